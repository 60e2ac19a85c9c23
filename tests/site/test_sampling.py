from collections import Counter

from verification.site_sampling import draw_sites

SITES = [{"id": n, "name": f"ship {n}", "stage": "capture"} for n in range(1, 13)] + [
    {"id": 13, "name": "terminal", "stage": "transfer"},
    {"id": 14, "name": "well", "stage": "storage"},
]
TONNES = {f"ship {n}": 10.0 for n in range(2, 13)} | {"ship 1": 500.0, "well": 9000.0}


def test_a_draw_has_five_sites_and_every_stage():
    for seed in range(200):
        drawn = draw_sites(SITES, TONNES, seed)
        assert len(set(drawn)) == 5
        assert {13, 14} <= set(drawn)


def test_a_seed_gives_one_sample_whatever_the_order():
    assert draw_sites(SITES, TONNES, 7) == draw_sites(SITES[::-1], TONNES, 7)
    assert len({tuple(draw_sites(SITES, TONNES, seed)) for seed in range(20)}) > 10


def test_a_site_is_drawn_by_its_share():
    drawn = Counter(site for seed in range(500) for site in draw_sites(SITES, TONNES, seed))
    assert drawn[1] > 480
    assert all(50 < drawn[n] < 140 for n in range(2, 13))
