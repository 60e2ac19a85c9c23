import json
from collections.abc import Iterable, Iterator
from datetime import date
from functools import lru_cache

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core.models import User
from core.quantities.units import plain
from core.selectors import organisation_ids_of
from factors.library import TABLES, Factor, FactorSet
from factors.library.catalogue import YEARLY_TABLES
from factors.library.provinces import PROVINCES, region_of
from factors.models import Edition, FactorValue, OwnValue


def require_factor_admin(user: User) -> None:
    if not (user.is_active and user.is_factor_admin):
        raise PermissionDenied(_("Only a factor administrator can do this."))


def editions_visible_to(user: User) -> QuerySet[Edition]:
    editions = Edition.objects.all()
    return editions if user.is_factor_admin else editions.exclude(status=Edition.Status.DRAFT)


def edition_to_manage(user: User, edition_id: int) -> Edition:
    require_factor_admin(user)
    return get_object_or_404(Edition, pk=edition_id)


def editions_in_force() -> QuerySet[Edition]:
    return Edition.objects.filter(status=Edition.Status.PUBLISHED)


def factors_of(editions: QuerySet[Edition]) -> list[Factor]:
    return [_factor_of(*value) for value in _stored_in(editions)]


def _stored_in(editions: QuerySet[Edition]) -> tuple[tuple[str, bool], ...]:
    # Not as models: every calculation of a draft loads them all.
    values = FactorValue.objects.filter(edition__in=editions)
    texts = values.values_list(Cast("stored", TextField()), "confirmation")
    return tuple((text, bool(confirmation)) for text, confirmation in texts)


@lru_cache(maxsize=10_000)
def _factor_of(stored: str, is_confirmed: bool) -> Factor:
    return FactorValue.factor_of(json.loads(stored), is_confirmed=is_confirmed)


def published_factors() -> list[Factor]:
    return factors_of(editions_in_force())


def published_set() -> FactorSet:
    """The same object while no value changes, so that it is arranged and hashed once."""
    return _set_of(_stored_in(editions_in_force()))


@lru_cache(maxsize=2)
def _set_of(values: tuple[tuple[str, bool], ...]) -> FactorSet:
    return FactorSet(_factor_of(*value) for value in values)


def matching(factors: Iterable[Factor], query: str) -> list[Factor]:
    """Those that hold every word of the query, in either language."""
    wanted = plain(query).casefold().split()

    def words_of(factor: Factor) -> str:
        texts = (factor.label, factor.source, TABLES[factor.table])
        both = [side for text in texts for side in (text.zh, text.en)]
        if factor.table in YEARLY_TABLES:
            both += ["电力", "electricity", *_provinces_in(factor)]
        return plain(" ".join([factor.key, factor.edition, *both])).casefold()

    return [factor for factor in factors if all(word in words_of(factor) for word in wanted)]


def _provinces_in(factor: Factor) -> Iterator[str]:
    for province, name in PROVINCES.items():
        if region_of(province, factor.table, factor.edition) == factor.key.partition(".")[0]:
            yield from (name.zh, name.en)


def own_values_visible_to(user: User) -> QuerySet[OwnValue]:
    """A body sees one only inside a statement that used it."""
    return OwnValue.objects.filter(organisation__in=organisation_ids_of(user))


def own_values_for(organisation_id: int, start: date, end: date) -> QuerySet[OwnValue]:
    return OwnValue.objects.filter(
        organisation_id=organisation_id,
        withdrawn_for="",
        valid_from__lte=start,
        valid_until__gte=end,
    )


def own_values_partly_for(organisation_id: int, start: date, end: date) -> QuerySet[OwnValue]:
    """Those that the period passes over, since they cover only some of it."""
    touching = OwnValue.objects.filter(
        organisation_id=organisation_id,
        withdrawn_for="",
        valid_from__lte=end,
        valid_until__gte=start,
    )
    return touching.exclude(pk__in=own_values_for(organisation_id, start, end))


def needs_second_administrator(edition: Edition, user: User) -> bool:
    others = User.objects.filter(is_active=True, is_factor_admin=True).exclude(pk=user.pk)
    return edition.edited_by_id == user.pk and others.exists()
