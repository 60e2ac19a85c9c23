import io
import re

import openpyxl
from django.core.files.base import ContentFile
from django.db import transaction

from accounting import engine
from accounting.results import Results
from accounting.services import start_revision, submit
from factors.library import FactorSet
from factors.selectors import published_factors
from monitoring.meters.folder import FolderSource
from monitoring.services.ledger import save_activity
from tests.support import ROOT
from verification import merging
from verification.checklist.state import checklist_of
from verification.models import ReportText
from verification.sample import Sample
from verification.services import checklist, samples, work


def results_of(mapping):
    factors = FactorSet(published_factors())
    return Results(
        mapping, engine.calculate_mapping(mapping, factors, FolderSource(ROOT)).to_json()
    )


def entry(walk, key):
    walk.engagement.refresh_from_db()
    return checklist_of(walk.engagement)[key]


def edit_of(opened, **values):
    seen = merging.token(opened.basis, opened.row.edited)
    return merging.Edit(opened.row.edited | values, seen)


def conclude(walk, key, actor=None, **values):
    edit = edit_of(entry(walk, key), **{"notes": "已核对", "conclusion": "conforms"} | values)
    checklist.save_item(**walk.by(actor or walk.cast.lead), key=key, edit=edit)


@transaction.atomic
def hand_in(walk, **headings):
    """With these conclusions in place of the walk's own "conforms"."""
    walk.to("report").do("report")
    items = {key: {"conclusion": value, "notes": "见清单项"} for key, value in headings.items()}
    work.save_paper(**walk.by(walk.cast.lead), model=ReportText, values={}, items=items)
    work.end_step(**walk.by(walk.cast.lead), step="report")


def trace(walk, key, conclusion="agrees"):
    walk.engagement.refresh_from_db()
    sampled = next(each for each in Sample(walk.engagement).sampled if each.row.key == key)
    edit = edit_of(sampled, notes="已追溯", conclusion=conclusion)
    samples.save_tracing(**walk.by(walk.cast.lead), record_id=sampled.row.pk, edit=edit)


def revise(walk, name, uploads=(), **values):
    acting = {"actor": walk.cast.owner, "period_id": walk.period.pk}
    start_revision(**acting)
    row = walk.period.activities.get(name=name)
    save_activity(
        **acting,
        activity_id=row.pk,
        **{field: getattr(row, field) for field in ("name", "kind", "stage", "site")},
        values=row.values | values,
        evidence=list(row.evidence.all()),
        uploads=uploads,
    )
    submit(**acting, reason="更正")
    walk.engagement.refresh_from_db()


def hidden(response, name):
    return re.search(rf'name="{name}" value="([^"]*)"', response.text)[1]


class Workbook:
    """An exported workbook, filled in as somebody would in a spreadsheet."""

    def __init__(self, response):
        self.book = openpyxl.load_workbook(io.BytesIO(b"".join(response.streaming_content)))
        self.items, self.records, self.interviews = self.book.worksheets

    def row_of(self, key):
        return next(row[0].row for row in self.items.rows if f"/{key}/" in str(row[-1].value))

    def fill(self, key, *cells):
        for column, value in enumerate(cells, 5):
            self.items.cell(self.row_of(key), column).value = value

    def interview(self, row, *cells):
        for column, value in enumerate(cells, 1):
            self.interviews.cell(row, column).value = value

    def upload(self):
        content = io.BytesIO()
        self.book.save(content)
        return ContentFile(content.getvalue(), name="现场.xlsx")
