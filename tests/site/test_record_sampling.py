from collections import Counter
from math import fsum

import pytest
import yaml

from core.text import Text
from tests.site.checklist_support import results_of, revise, trace
from tests.site.helpers import refused
from tests.support import ROOT
from verification import procedure
from verification.models import StepCode
from verification.record_sampling import Record, coverage, draw, records_of
from verification.sample import Sample
from verification.services import samples

TONNES = {"a": 60.0, "b": 30.0, "c": 10.0, "d": 0.0}
RECORDS = [Record(k, "entry", Text(k, k), t, k == "a", (k,), ()) for k, t in TONNES.items()]


def counted_tonnes(results):
    return fsum(abs(line["tonnes"]) for line in results.main.stored["lines"] if line["counted"])


def test_a_record_is_drawn_by_its_share_of_the_tonnes():
    first = Counter(draw(RECORDS, seed, {"entry": 1})[0] for seed in range(3000))
    assert {key: first[key] / 30 for key in TONNES} == pytest.approx(TONNES, abs=2.5)


def test_a_seed_repeats_its_draw_and_a_larger_size_keeps_it():
    for seed in range(50):
        small, large = draw(RECORDS, seed, {"entry": 2}), draw(RECORDS[::-1], seed, {"entry": 9})
        assert (small, len(large)) == (large[:2], 4)


def test_coverage_is_in_tonnes_by_kind_and_by_side():
    shares = [(each.count, each.tonnes, each.share) for each in coverage(RECORDS, {"b"})]
    assert shares == [(1, 30, 0.3), (1, 30, 0.3), (0, 0, 0), (1, 30, 0.75)]


def test_every_counted_tonne_is_in_one_record(statement):
    by_batch = results_of(yaml.safe_load((ROOT / "examples" / "ship-batches.yaml").read_text()))
    for results in (statement.results, by_batch):
        records = records_of(results).values()
        assert fsum(each.tonnes for each in records) == pytest.approx(counted_tonnes(results))
    assert Counter(r.kind for r in records_of(statement.results).values()) == {
        "month": 12,
        "entry": 6,
    }
    batches = [each for each in records_of(by_batch).values() if each.kind == "batch"]
    assert batches
    assert all(len(each.rows) > 1 for each in batches)


def test_a_sample_keeps_its_seed_and_only_grows(walk, cast, signed_in):
    client, url = signed_in(cast.lead), walk.to(StepCode.SITE_CHECK).engagement.url("sample")
    assert client.post(url, {"month": 13, "entry": 1}).context["form"].errors.keys() == {"month"}
    client.post(url, {"month": 3, "entry": 1})
    with refused("没有增加"):
        samples.draw_records(**walk.by(cast.lead), sizes={"month": 2, "entry": 1})
    client.post(url, {"month": 5, "entry": 1})
    first, second = walk.engagement.record_draws.all()
    sample = Sample(walk.engagement)
    assert first.seed == second.seed
    assert second.keys == draw(sample.records.values(), second.seed, second.sizes)
    assert {each.row.key for each in sample.sampled} == set(second.keys) > set(first.keys)
    assert sample.site_coverage.share == pytest.approx(1)
    page = client.get(url).text
    assert str(first.seed) in page
    assert "5 / 12" in page


def test_each_sampled_record_is_traced_and_a_difference_needs_a_finding(walk, cast):
    walk.to(StepCode.REPORT).do(StepCode.REPORT)

    def missing():
        return " ".join(each.text for each in procedure.still_missing(walk.engagement))

    for key in ("row:码头用电", "row:注入泵柴油"):
        samples.add_record(**walk.by(cast.lead), key=key)
    assert "2 条" in missing()
    trace(walk, "row:注入泵柴油")
    trace(walk, "row:码头用电", "differs")
    assert "追溯未能证实“码头用电”" in missing()
    revise(walk, "码头用电", amount="190000 kWh")
    assert {row.key: row.conclusion for row in walk.engagement.sampled_records.all()} == {
        "row:码头用电": "",
        "row:注入泵柴油": "agrees",
    }
