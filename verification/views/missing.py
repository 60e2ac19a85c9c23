"""What a step lacks, as one person sees it: a link where they can mend it, or else who can."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from django.urls import resolve

from core.missing import Missing
from verification import procedure
from verification.selectors import Standing

# By route: whose form it is. The pages that are not listed are worth reading for anyone.
_FILLED_IN_BY = {
    **dict.fromkeys(("appoint", "body", "competence", "members"), procedure.BODY_MANAGER),
    **dict.fromkeys(
        ("visit", "finding_create", "misstatement", "misstatement_create"), procedure.TEAM
    ),
}


def by_party(
    missing: Iterable[Missing], standing: Standing
) -> list[tuple[procedure.Party | None, list[Missing]]]:
    """The reader's own come first, under no party."""
    groups: dict[procedure.Party | None, list[Missing]] = {None: []}
    for item in missing:
        party = _party(item.url) if item.url else None
        if party is None or party.includes(standing):
            groups[None].append(item)
        else:
            groups.setdefault(party, []).append(Missing(item.text))
    return [(party, items) for party, items in groups.items() if items]


def _party(url: str) -> procedure.Party | None:
    route = resolve(urlsplit(url).path)
    if route.url_name == "step":
        return procedure.STEPS[route.kwargs["code"]].written_by
    return _FILLED_IN_BY.get(route.url_name or "")
