from dataclasses import replace

import pytest
from django.core.cache import caches

from accounting import engine
from accounting.drafts import Candidate
from accounting.services import submit
from core import files
from factors.selectors import published_factors
from monitoring.services import ledger


@pytest.fixture
def opened(monkeypatch):
    """The stored files that are read, starting from an empty cache."""
    caches["calculations"].clear()
    seen, real = [], files.default_storage.open
    monkeypatch.setattr(files.default_storage, "open", lambda path: seen.append(path) or real(path))
    return seen


def test_a_new_ledger_row_reads_no_file_but_submitting_reads_them_all(cast, period, opened):
    before = Candidate(period).results.accounting.net
    first_read = set(opened)
    assert first_read
    opened.clear()
    ledger.save_activity(
        actor=cast.owner,
        period_id=period.pk,
        name="意外放空",
        kind="accidental_release",
        stage="storage",
        values={"mass": "7 t"},
    )
    shown = Candidate(period)
    assert shown.results.accounting.net == pytest.approx(before - 7)
    assert not opened

    statement = submit(actor=cast.owner, period_id=period.pk, seen=shown.statement.sha256)
    assert first_read <= set(opened)
    assert statement.calculation == shown.results.calculation


def test_an_unchanged_draft_is_not_calculated_again(period, monkeypatch):
    fresh = Candidate(period, afresh=True).results.calculation
    Candidate(period)
    monkeypatch.delattr(engine, "calculate_mapping")
    assert Candidate(period).results.calculation == fresh


def test_a_draft_follows_its_factors_there_and_back(period):
    usual = published_factors()
    doubled = [replace(f, value=f.value * 2) if "grid" in f.table else f for f in usual]
    nets = []
    for factors in (usual, doubled, usual):
        shown, fresh = (Candidate(period, factors, afresh=each).results for each in (False, True))
        assert shown.calculation == fresh.calculation
        nets.append(shown.accounting.net)
    assert nets[0] == nets[2] != nets[1]
