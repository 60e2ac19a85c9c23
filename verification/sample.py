"""An engagement's samples of sites and records, set against the version under verification."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from accounting.models import Statement, StatementFile
from core.hashing import json_sha256
from core.missing import Missing
from core.text import Text
from verification import record_sampling, selectors
from verification.models import Engagement, SampledRecord
from verification.record_sampling import Coverage, Record

_SITES = Text("现场", "Sites")


@dataclass(frozen=True)
class Sampled:
    row: SampledRecord
    # None once a new version has dropped it.
    record: Record | None
    statement: Statement

    @property
    def title(self) -> Text:
        return Text.from_json(self.row.label)

    @property
    def url(self) -> str:
        return self.row.engagement.url("sampled_record", self.row.pk)

    @property
    def subject(self) -> str:
        return f"activity:{self.record.rows[0]}" if self.record else "statement"

    @cached_property
    def ledger_rows(self) -> list[dict[str, Any]]:
        names = self.record.rows if self.record else ()
        return [row for row in self.statement.inputs["activities"] if row["id"] in names]

    @property
    def files(self) -> list[dict[str, Any]]:
        names = {name for row in self.ledger_rows for name in row.get("evidence", ())}
        return [
            {**file, "number": number}
            for number, file in enumerate(self.statement.about["files"])
            if file["name"] in names and StatementFile.group_of(file["kind"]) == "document"
        ]

    @property
    def basis(self) -> str:
        if self.record is None:
            return json_sha256(None)
        amounts, files = [each.zh for each in self.record.amounts], self.files
        return json_sha256([round(self.record.tonnes, 6), amounts, [f["sha256"] for f in files]])


class Sample:
    def __init__(self, engagement: Engagement, statement: Statement | None = None) -> None:
        self.engagement, self.statement = engagement, statement or engagement.statement

    @cached_property
    def records(self) -> dict[str, Record]:
        return record_sampling.records_of(self.statement.results)

    @cached_property
    def sampled(self) -> list[Sampled]:
        rows = self.engagement.sampled_records.select_related("changed_by")
        return [Sampled(row, self.records.get(row.key), self.statement) for row in rows]

    @property
    def present(self) -> list[Sampled]:
        return [each for each in self.sampled if each.record]

    @property
    def others(self) -> list[Record]:
        keys = {each.row.key for each in self.sampled}
        return [record for key, record in self.records.items() if key not in keys]

    @property
    def coverage(self) -> list[Coverage]:
        keys = {each.row.key for each in self.sampled}
        return record_sampling.coverage(self.records.values(), keys)

    @property
    def site_coverage(self) -> Coverage:
        """Of all counted tonnes, so also of those that name no site."""
        tonnes = self.statement.results.tonnes_by_site()
        planned = selectors.planned_sites(self.engagement)
        sites = [(tonnes[site["name"]], site in planned) for site in self.statement.about["sites"]]
        lines = self.statement.results.main.stored["lines"]
        whole = fsum(abs(x["tonnes"] or 0) for x in lines if x["counted"] and x["activity"])
        return replace(record_sampling.covered(_SITES, sites), of_tonnes=whole)


def untraced(engagement: Engagement) -> Iterator[Missing]:
    if count := sum(not each.row.conclusion for each in Sample(engagement).present):
        text = _("Sampled records not yet traced: %(count)s") % {"count": count}
        yield Missing(text, engagement.url("sample"))


def unraised_differences(engagement: Engagement) -> Iterator[Missing]:
    raised = set(engagement.findings.values_list("subject", flat=True))
    for each in Sample(engagement).present:
        subjects = {f"activity:{row['id']}" for row in each.ledger_rows}
        if each.row.conclusion in SampledRecord.FAULTS and not subjects & raised:
            text = _("Tracing did not confirm “%(record)s”. Raise a finding.")
            url = f"{engagement.url('finding_create')}?{urlencode({'subject': each.subject})}"
            yield Missing(text % {"record": each.row}, url)
