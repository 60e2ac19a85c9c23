from collections import defaultdict
from collections.abc import Iterable

from django.db import transaction

from core import audit
from factors import events
from factors.library import Factor, shipped_factors
from factors.models import Edition, FactorValue
from factors.selectors import editions_in_force


@transaction.atomic
def load_shipped_factors(shipped: Iterable[Factor] | None = None) -> int:
    """Adds the shipped values that this site lacks, changes none, and returns their number."""
    loaded = FactorValue.objects.filter(edition__is_shipped=True)
    known = set(loaded.values_list("edition__table", "edition__name", "key"))
    new = defaultdict(list)
    for factor in shipped_factors() if shipped is None else shipped:
        if factor.identity not in known:
            new[factor.table, factor.edition].append(factor)
    for factors in new.values():
        edition = _shipped_edition(factors[0])
        freeze(edition, factors)
        added = {factor.key: [f"{factor.value:f}", factor.unit] for factor in factors}
        audit.record(edition, events.LOADED, actor=None, trail=edition.trail, after={"rows": added})
    return sum(len(factors) for factors in new.values())


def freeze(edition: Edition, factors: Iterable[Factor]) -> None:
    FactorValue.objects.bulk_create(
        FactorValue(edition=edition, key=factor.key, stored=factor.to_json()) for factor in factors
    )


def _shipped_edition(factor: Factor) -> Edition:
    named = {"table": factor.table, "name": factor.edition}
    # An edition that the site published itself under this name stays in force.
    is_taken = editions_in_force().filter(**named).exists()
    defaults = {
        "status": Edition.Status.SUPERSEDED if is_taken else Edition.Status.PUBLISHED,
        "valid_from": factor.valid_from,
        "valid_until": factor.valid_until,
    }
    return Edition.objects.get_or_create(**named, is_shipped=True, defaults=defaults)[0]
