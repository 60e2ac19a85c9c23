"""What a step lacks, as one person sees it: a link where they can mend it, or else who can."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from django.urls import ResolverMatch, resolve

from core.missing import Missing
from verification import procedure
from verification.selectors import Standing

# By route: whose form it is.
_FILLED_IN_BY = {
    **dict.fromkeys(("appoint", "body", "competence", "members"), procedure.BODY_MANAGER),
    **dict.fromkeys(
        ("visit", "finding_create", "misstatement", "misstatement_create"), procedure.TEAM
    ),
}
# The team works on these too, but others may read them, and so keep the link.
_TEAMS_PAGES = ("checklist", "checklist_item", "sample", "finding", "materiality")


def by_party(
    missing: Iterable[Missing], standing: Standing
) -> list[tuple[procedure.Party | None, list[Missing]]]:
    """The reader's own come first, under no party."""
    groups: dict[procedure.Party | None, list[Missing]] = {None: []}
    for item in missing:
        route = resolve(urlsplit(item.url).path) if item.url else None
        party = _party(route) if route else None
        if party is None or party.includes(standing):
            groups[None].append(item)
        else:
            is_readable = route is not None and route.url_name in _TEAMS_PAGES
            groups.setdefault(party, []).append(item if is_readable else Missing(item.text))
    return [(party, items) for party, items in groups.items() if items]


def _party(route: ResolverMatch) -> procedure.Party | None:
    if route.url_name in _TEAMS_PAGES:
        return procedure.TEAM
    if route.url_name == "step":
        return procedure.STEPS[route.kwargs["code"]].written_by
    return _FILLED_IN_BY.get(route.url_name or "")
