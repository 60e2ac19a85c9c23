from pytest import approx

from accounting.analysis.batches import follow
from tests.analysis.support import any_ship, handover, injection, ship, statement, stock, vent
from tests.calculator.support import DB37

A = "batch: A"
LANDED = (
    handover("transport", "transfer", 99, A),
    handover("capture", "transport", 100, A),
    stock("transfer", 0, 99, A),
)


def periods(*each):
    return follow((str(2024 + n), *ship(*activities)) for n, activities in enumerate(each))


def injected_from(opening):
    return (
        injection(95, A),
        handover("transfer", "storage", 95, A),
        vent("transfer", 4, A),
        stock("transfer", opening, 0, A),
    )


def test_a_batch_waits_in_stock_at_a_periods_end():
    (batch,) = periods(LANDED).batches
    assert (batch.entered, batch.held, batch.injected, batch.unexplained) == (100, 99, None, 1)
    assert batch.standing.en == "In stock: Transfer"


def test_a_batch_is_followed_into_the_next_period():
    followed = periods(LANDED, injected_from(99))
    (batch,) = followed.batches
    assert [(event.period, event.movement.tonnes) for event in batch.events] == [
        *(("2024", tonnes) for tonnes in (100, 99, 99)),
        *(("2025", tonnes) for tonnes in (99, 4, 95, 95)),
    ]
    assert (batch.lost, batch.injected, batch.held, batch.unexplained) == (4, 95, 0, 1)
    assert (batch.standing.en, followed.mismatches) == ("Injected", [])


def test_stock_that_does_not_carry_over_is_flagged():
    (batch,) = periods(LANDED, injected_from(90)).batches
    assert [(m.stage, m.closing, m.opening) for m in batch.mismatches] == [("transfer", 99, 90)]


def test_stock_that_is_forgotten_or_appears_is_flagged_with_or_without_a_batch():
    found = periods(LANDED, [stock("capture", 12, 0)], []).mismatches
    assert [(m.batch, m.closing, m.opening) for m in found] == [("A", 99, None), ("", None, 12)]
    assert "not recorded" in found[0].message.en


def test_a_trail_that_ends_is_not_a_loss():
    followed = periods([handover("capture", "transport", 100, A), injection(100)])
    (batch,) = followed.batches
    assert (batch.standing.en, batch.unexplained) == ("Last seen: Transport", None)
    assert followed.unnamed == 1


def test_an_oil_fields_batch_keeps_its_losses():
    field = statement(DB37, injection(50, A), vent("gathering", 2, A))
    (batch,) = follow([("2025", *field)]).batches
    assert (batch.lost, batch.injected, batch.unexplained) == (2, 50, None)


def test_every_tonne_of_a_batch_is_somewhere():
    for seed in range(0, 80, 2):
        for batch in follow([("1", *any_ship(seed)), ("2", *any_ship(seed + 1))]).batches:
            onward = sum(account.went("unmeasured") or 0 for account in batch.accounts)
            parts = batch.lost, batch.injected, batch.held, batch.unexplained, onward
            assert sum(part or 0 for part in parts) == approx(batch.entered or 0, abs=0.005)
