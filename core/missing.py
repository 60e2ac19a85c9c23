from collections.abc import Iterable
from dataclasses import dataclass

from django.core.exceptions import ValidationError


@dataclass(frozen=True)
class Missing:
    """Something that a step still lacks, and the page on which it is supplied."""

    text: str
    url: str = ""


def refuse_if_any(missing: Iterable[Missing]) -> None:
    if reasons := [item.text for item in missing]:
        raise ValidationError(reasons)
