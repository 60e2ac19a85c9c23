from django import template

from core.wording import words
from factors.library.digits import published_digits
from factors.library.shipped import UNNAMED_EDITIONS

register = template.Library()
register.filter(published_digits)


@register.filter
def is_named_edition(edition: str) -> bool:
    """Years and names such as AR6 tell a reader something; the others only tell editions apart."""
    return edition not in UNNAMED_EDITIONS and not edition.startswith("own-")


@register.filter
def edition_name(edition: str) -> str:
    return words(UNNAMED_EDITIONS.get(edition)) or edition
