"""Filters for every template. Pages and PDFs share them, and so show the same digits."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode, urlsplit

from django import forms, template
from django.forms.utils import flatatt
from django.http import HttpRequest
from django.utils import timezone
from django.utils.safestring import SafeString

from core import timezones, wording
from core.quantities import rounding, unit_label

register = template.Library()
register.filter(wording.words)
register.filter(timezones.zone_name)
register.filter("attributes", flatatt)

_CURRENT = SafeString('aria-current="page"')


@register.filter
def tonnes(value: float | Decimal | str | None) -> str:
    return "—" if value is None or value == "" else rounding.display(_number(value))


@register.filter
def signed_tonnes(value: float | Decimal | str) -> str:
    return f"{'+' if rounding.rounded(_number(value)) > 0 else ''}{tonnes(value)}"


@register.filter
def amount(value: float) -> str:
    """Activity data: rounded like tonnes, but 140 valves are not 140.000."""
    return rounding.display(value).rstrip("0").rstrip(".")


@register.filter
def per_cent(fraction: float) -> str:
    return f"{rounding.display(fraction * 100, places=2)} %"


@register.filter
def whole(value: int) -> str:
    return rounding.display(Decimal(value), places=0)


@register.filter
def significant(value: float | Decimal | str, digits: int = 9) -> str:
    return rounding.significant(_number(value), digits)


@register.filter
def unit(symbol: str) -> str:
    return wording.words(unit_label(symbol)) if symbol else ""


@register.filter
def day(value: date | datetime | None) -> str:
    if isinstance(value, datetime):
        value = timezone.localdate(value)
    return value.isoformat() if value else ""


@register.filter
def moment(value: datetime | None, zone: str | None = None) -> str:
    if not value:
        return ""
    with timezone.override(zone or timezone.get_default_timezone()):
        return f"{timezone.localtime(value):%Y-%m-%d %H:%M}"


@register.filter
def iso_moment(moment_with_offset: str) -> str:
    return f"{datetime.fromisoformat(moment_with_offset):%Y-%m-%d %H:%M}"


@register.filter
def at(mapping: Mapping[str, Any], key: str) -> Any:
    return mapping[key]


@register.filter
def chinese_day(iso_day: str) -> str:
    parsed = date.fromisoformat(iso_day)
    return f"{parsed.year} 年 {parsed.month} 月 {parsed.day} 日"


@register.filter
def saved_value(field: forms.BoundField) -> str:
    """A form field's stored value, for those who may read but not edit."""
    if isinstance(field.field, forms.ChoiceField):
        labels = dict(field.field.widget.choices)
        values = field.initial if isinstance(field.initial, list) else [field.initial]
        return "\n".join(str(labels[value]) for value in values if value in labels)
    return str(field.initial or "")


@register.filter
def and_back_to(url: str, path: str) -> str:
    """A form's address, such that saving it leads back to `path`."""
    parts = urlsplit(url)
    query = "&".join(filter(None, [parts.query, urlencode({"back": path}, safe="/")]))
    return parts._replace(query=query).geturl()


@register.simple_tag
def current_if(value: Any, wanted: Any) -> str:
    return _CURRENT if value == wanted else ""


@register.simple_tag
def current_under(request: HttpRequest, *prefixes: str) -> str:
    return _CURRENT if request.path.startswith(prefixes) else ""


def _number(value: float | Decimal | str) -> float | Decimal:
    return Decimal(value) if isinstance(value, str) else value


@register.filter
def holder(subject: str) -> str:
    """The common name in a certificate's subject, or the whole of it where there is none."""
    named = re.search(r"(?:^|, )CN=(.+?)(?:, [A-Za-z0-9.]+=|$)", subject)
    return named[1] if named else subject
