"""What one version changed against another: in tonnes, and in inputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from accounting import plan_in_statement
from accounting.models import Statement
from core.wording import words
from factors.library.provinces import PROVINCES
from monitoring import describe
from monitoring.records import (
    COMMON_FIELDS,
    KINDS,
    LATE_CALIBRATION,
    OPERATORS,
    PHASES,
    REGIONS,
    STAGES,
)
from monitoring.records.yardsticks import REFERENCES


@dataclass(frozen=True)
class Change:
    place: str
    before: str
    after: str


def changed_totals(earlier: Statement, later: Statement) -> Iterator[dict[str, Any]]:
    for name, method in later.results.methods.items():
        for total in method.totals:
            old = earlier.results.methods[name].total[total["key"]]
            if (before := old["value"]) != total["value"]:
                standard = method.stored["standard"]
                yield {
                    **total,
                    "standard": standard,
                    "before": before,
                    "was_unreported": old["node"] in earlier.results.methods[name].unreported,
                    "is_unreported": total["node"] in method.unreported,
                    "by": total["value"] - before,
                }


def changed_inputs(earlier: Statement, later: Statement) -> Iterator[Change]:
    before, after = _facts(earlier), _facts(later)
    for place in dict.fromkeys([*after, *before]):
        if before.get(place) != after.get(place):
            yield Change(" · ".join(place), before.get(place, ""), after.get(place, ""))


def _facts(statement: Statement) -> dict[tuple[str, ...], str]:
    inputs, about = statement.inputs, statement.about
    grid = inputs.get("grid", {})
    area = REGIONS.get(grid.get("region")) or PROVINCES.get(grid.get("province"))
    facts: dict[tuple[str, ...], Any] = {
        (_("Period"),): "{start} ~ {end} ({timezone})".format(**inputs["period"]),
        (_("Grid"),): f"{words(area)} {grid.get('year', '')}".strip(),
        (_("Deduction"),): inputs.get("deduction"),
        (_("Phase"),): words(PHASES.get(inputs.get("phase"))),
        (_("Reporting entity"),): words(OPERATORS.get(inputs.get("operator"))),
        (_("Systems"),): ", ".join(words(STAGES[each]) for each in inputs.get("systems", ())),
        (_("Instruments"),): words(LATE_CALIBRATION.get(inputs.get("late_calibration"))),
        (_("Project owner"),): _joined(about["owner"]),
        (_("About the project"),): _joined(about["project"]),
        (_("Period settings"),): _joined(about["period"]),
    }
    for row in inputs["activities"]:
        facts[row["id"], _("Stage")] = words(STAGES[row["stage"]])
        facts[row["id"], _("Evidence")] = ", ".join(row.get("evidence", ()))
        for label, value in describe.all_fields(row["kind"], _with_defaults(row)):
            facts[row["id"], words(label)] = words(value)
    for warning in statement.results.warnings:
        if warning["code"] in ("readings_corrected", "gap_explained"):
            remark = (warning["activity"], words(warning["label"]))
            facts[remark] = f"{facts.get(remark, '')} {words(warning['message'])}".strip()
    facts.update(plan_in_statement.facts(inputs))
    for each in inputs.get("cross_checks", ()):
        against = f"{words(REFERENCES[each['against']])} {each.get('month', '')}".strip()
        said = [each.get(key) for key in ("amount", "opening", "closing", "note")]
        facts[each["activity"], against] = ", ".join(filter(None, said))
    for check in statement.results.answered_checks:
        place = (_("The owner's answer"), check["activity"], words(check["label"]), check["topic"])
        facts[tuple(filter(None, place))] = check["answer"]["reason"]
    for site in about["sites"]:
        details = (words(site["stage_label"]), site["imo"], site["location"])
        facts[_("Ship or site"), site["name"]] = " ".join(details).strip()
    for meter in about["meters"]:
        facts[_("Meter"), meter["name"]] = words(meter["settings"])
    for instrument in about["instruments"]:
        for each in instrument.get("calibrations", ()):
            certificate = (_("Calibration certificate"), instrument["id"], each["date"])
            span = f"{each['date']} ~ {each['valid_until']}"
            facts[certificate] = ", ".join(filter(None, (span, each.get("error"))))
        said = [instrument.get(key) for key in ("accuracy", "place", "installed", "replaces")]
        said += [instrument.get("range", {}).get(end) for end in ("low", "high")]
        facts[_("Instruments"), instrument["id"]] = ", ".join(filter(None, said))
    for file in about["files"]:
        facts[_("File"), file["name"]] = f"SHA-256 {file['sha256'][:12]}"
    for factor in statement.results.applied_factors:
        facts[_("Factor"), words(factor["label"])] = f"{factor['value']} {factor['unit']}"
        stated = inputs.get("factor_uncertainty", {}).get(f"{factor['table']}/{factor['key']}")
        facts[_("Uncertainty"), words(factor["label"])] = stated
    return {place: str(value) for place, value in facts.items() if value}


def _with_defaults(row: Mapping[str, Any]) -> dict[str, Any]:
    """A form writes out the choices that an import left unsaid, which changes nothing."""
    fields = (*KINDS[row["kind"]].fields, *COMMON_FIELDS)
    defaults = {field.name: field.default for field in fields if field.default}
    said = {**defaults, **row}
    applying = (f.name for f in fields if all(said.get(name) in ok for name, ok in f.when))
    return {**{name: defaults[name] for name in applying if name in defaults}, **row}


def _joined(part: Mapping[str, Any]) -> str:
    values = [value for _key, value in sorted({**part, **part.get("particulars", {})}.items())]
    return " · ".join(value for value in values if value and isinstance(value, str))
