"""An open period, calculated as it stands, and what it lacks before it can be submitted."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.core.cache import caches
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounting import engine, history, plan_in_statement, remembered
from accounting.checks.claims import lock_claims
from accounting.checks.frozen import checks_of
from accounting.checks.yardsticks import yardsticks
from accounting.models import Statement, StatementFile
from accounting.open_gaps import unexplained_gaps
from accounting.results import Results
from core.faults import Fault, InputError
from core.missing import Missing
from core.quantities import parse_quantity
from core.wording import in_both_languages, words
from factors.library import Factor, FactorSet
from factors.models import OwnValue
from factors.selectors import own_values_for, published_set
from monitoring.corners import parse_corners
from monitoring.models import Period, Project
from monitoring.project_file import Draft
from monitoring.records import STAGES
from monitoring.stored_readings import StoredReadings

_Outcome = tuple[dict[str, Any] | None, tuple[Fault, ...]]


def _own_values(period: Period) -> list[OwnValue]:
    return list(own_values_for(period.project.owner_id, period.start, period.end))


def _factor_set(own_values: list[OwnValue], published: list[Factor] | None = None) -> FactorSet:
    official = published_set() if published is None else FactorSet(published)
    own = [each.as_factor() for each in own_values]
    return FactorSet([*official, *own]) if own else official


def _memory(source: StoredReadings) -> engine.Memory:
    return engine.Memory(caches["calculations"], source.fingerprint)


def activity_faults(draft: Draft) -> list[Fault]:
    """Checks ledger rows as they are saved (settings.ACTIVITY_CHECKS)."""
    source = draft.readings()
    faults = engine.activity_faults(
        draft.mapping, _factor_set(_own_values(draft.period)), source, _memory(source)
    )
    # The grid is mended on another page, so the row is kept and the result page asks for it.
    return [fault for fault in faults if fault.field != "grid"]


class Candidate:
    """The statement that submitting now would freeze, or would with other `published` factors.

    What has not changed is recalled, unless it is calculated `afresh`.
    """

    def __init__(
        self, period: Period, published: list[Factor] | None = None, *, afresh: bool = False
    ) -> None:
        self.period = period
        self._own_values = _own_values(period)
        self.draft, self._factors = Draft(period), _factor_set(self._own_values, published)
        self.draft.mapping |= yardsticks(period)
        self.faults: tuple[Fault, ...] = ()
        self.results: Results | None = None
        if self.draft.mapping["activities"]:
            source = self.draft.readings()
            calculation, self.faults = (
                self._calculated(source) if afresh else self._recalled(source)
            )
            if calculation:
                self.results = Results(self.draft.mapping, calculation)

    def _calculated(self, source: StoredReadings, memory: engine.Memory | None = None) -> _Outcome:
        try:
            done = engine.calculate_mapping(self.draft.mapping, self._factors, source, memory)
        except InputError as error:
            return None, error.faults
        return done.to_json(), ()

    def _recalled(self, source: StoredReadings) -> _Outcome:
        return remembered.latest(
            f"calculation of {self.period.pk}",
            (self.draft.mapping, self._factors.fingerprint, source.fingerprints()),
            lambda: self._calculated(source, _memory(source)),
        )

    @cached_property
    def files(self) -> list[StatementFile]:
        meter_files = dict.fromkeys(column.meter_file for column in self.draft.columns.values())
        kinds_and_rows: list[tuple[str, Any]] = [
            *((document.kind, document) for document in self.period.documents.all()),
            *((StatementFile.METER_FILE, meter_file) for meter_file in meter_files),
            *(
                (StatementFile.CERTIFICATE, calibration)
                for instrument in self.draft.instruments
                for calibration in instrument.calibrations.all()
            ),
        ]
        return [
            StatementFile(kind=kind, name=row.name, file_id=row.file_id)
            for kind, row in kinds_and_rows
        ] + [
            StatementFile(kind=StatementFile.FACTOR_EVIDENCE, name=name, file_id=own.evidence_id)
            for own, name in self._own_evidence.items()
        ]

    @cached_property
    def _own_evidence(self) -> dict[OwnValue, str]:
        """The own values that were used, and no others, each with a unique name for its file."""
        factors = self.results.calculation["factors"] if self.results else []
        used = {factor["edition"] for factor in factors}
        own_values = [own for own in self._own_values if own.edition in used]
        return {own: f"{number}-{own.evidence_name}" for number, own in enumerate(own_values, 1)}

    @cached_property
    def statement(self) -> Statement:
        return self.as_statement()

    @cached_property
    def preview(self) -> Statement:
        """For pages: without its hash and its changes of method, which take long to find."""
        return self._checked(locks_claims=False)

    def as_statement(self, *, locks_claims: bool = False) -> Statement:
        statement = self._checked(locks_claims=locks_claims)
        statement.about["method_changes"] = history.method_changes(self.period, statement.results)
        statement.sha256 = statement.content_hash()
        return statement

    def _checked(self, *, locks_claims: bool) -> Statement:
        assert self.results, "Only a period that calculates can be a statement"
        statement = Statement(
            period=self.period,
            engine_version=engine.ENGINE_VERSION,
            about=self._about(self.results),
            inputs=self.results.inputs,
            calculation=self.results.calculation,
        )
        if locks_claims:
            lock_claims(statement)
        statement.about["checks"] = checks_of(statement, self._factors)
        del statement.results  # it was arranged before it had them
        return statement

    def faults_to_mend(self) -> Iterator[Missing]:
        rows = {row.name: row for row in self.period.activities.all()} if self.faults else {}
        for fault in self.faults:
            if fault.field == "cross_checks":
                yield Missing(words(fault.message), self._url("checks"))
                continue
            if fault.stage:
                new_row = reverse("activity_create", args=[self.period.pk, fault.field])
                yield Missing(words(fault.message), f"{new_row}?stage={fault.stage}")
                continue
            row = rows.get(fault.activity or "")
            is_rows_own = row is not None and fault.field != "grid"
            is_setting = fault.field in ("grid", "period", "deduction")
            elsewhere = "period_edit" if is_setting else "ledger"
            url = row.get_absolute_url() if row and is_rows_own else self._url(elsewhere)
            yield Missing(f"{row} · {words(fault.message)}" if row else words(fault.message), url)

    def missing(self) -> Iterator[Missing]:
        project = self.period.project
        is_ship, add_site = (
            project.kind == Project.Kind.SHIP,
            reverse("site_create", args=[project.pk]),
        )
        if not is_ship and not project.sites.exists():
            yield Missing(_("Add the project's sites."), add_site)
        if is_ship and not project.sites.exclude(imo="").exists():
            yield Missing(_("Add the project's ships."), reverse("ship_create", args=[project.pk]))
        if is_ship and not project.sites.filter(stage__in=("storage", "post_injection")).exists():
            yield Missing(_("Add the storage site."), f"{add_site}?stage=storage")
        if self.period.start > timezone.localdate():
            yield Missing(
                _("This period has not begun. Check its dates."), self._url("period_edit")
            )
        if not self.draft.mapping["activities"]:
            yield Missing(_("Enter the ledger's rows."), self._url("ledger"))
        yield from self.faults_to_mend()
        if self.results:
            yield from unexplained_gaps(self.draft, self.results)
        yield from plan_in_statement.missing(self.period)
        if is_ship and self.period.design_estimate is None:
            text = _("Give the design estimate of the removal.")
            yield Missing(text, self._url("period_edit"))
        if is_ship:
            yield from self._undetected_leak()

    def _undetected_leak(self) -> Iterator[Missing]:
        """T/CECRPA 6.5."""
        rows = self.period.activities.filter(kind="undetected_leak")
        warnings = self.results.warnings if self.results else []
        if not rows or any(warning["code"] == "undetected_leak_missing" for warning in warnings):
            yield Missing(
                _("Add the most that could leak undetected (T/CECRPA draft, clause 6.5)."),
                reverse("activity_create", args=[self.period.pk, "undetected_leak"]),
            )
        for row in rows:
            mass = row.values["mass"]
            is_zero = isinstance(mass, str) and not parse_quantity(mass).value
            if is_zero and not row.values.get("note"):
                text = _("“%(row)s” is zero. Justify that in the row's note.") % {"row": row}
                yield Missing(text, row.get_absolute_url())

    def _url(self, name: str) -> str:
        return reverse(name, args=[self.period.pk])

    def _about(self, results: Results) -> dict[str, Any]:
        period, project = self.period, self.period.project
        described = ("name", "location", "industry", "scale", "process", "particulars")
        is_oilfield, estimate = project.kind == Project.Kind.OILFIELD, period.design_estimate
        return {
            "owner": {"name": project.owner.name, "address": project.owner.address},
            "is_demo": project.owner.is_demo,
            "kind": project.kind,
            "project": {
                **{name: getattr(project, name) for name in described},
                "corners": [list(corner) for corner in parse_corners(project.corners)],
            },
            "period": {
                "design_estimate": "" if estimate is None else f"{estimate.normalize():f}",
                "particulars": period.particulars,
                "monitoring_notes": period.monitoring_notes,
                "remarks": period.remarks,
            },
            "sites": [
                {
                    "id": site.pk,
                    "name": site.name,
                    "stage": site.stage,
                    "stage_label": STAGES[site.stage].to_json(),
                    "imo": site.imo,
                    "location": site.location,
                }
                for site in project.sites.all()
            ],
            "instruments": results.inputs.get("instruments", []),
            "plan": plan_in_statement.about_plan(period),
            "own_factors": {own.edition: name for own, name in self._own_evidence.items()},
            "life_cycle": history.life_cycle(period, results) if is_oilfield else None,
            "meters": [
                {"name": name, "settings": in_both_languages(meter.settings_in_words).to_json()}
                for name, meter in sorted(self.draft.meters.items())
            ],
            "files": [{"name": f.name, "kind": f.kind, "sha256": f.file_id} for f in self.files],
        }
