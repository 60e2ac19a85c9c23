"""What is to be checked at one site, or at all of them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import Http404

from verification import selectors
from verification.checklist.state import Entry, checklist_of
from verification.models import Engagement
from verification.sample import Sample, Sampled

_ON_SITE = {"ask", "look"}


@dataclass(frozen=True)
class SiteChecklist:
    engagement: Engagement
    site: dict[str, Any] | None = None

    @property
    def site_name(self) -> str:
        return str(self.site["name"]) if self.site else ""

    @property
    def query(self) -> str:
        return f"?site={self.site['id']}" if self.site else ""

    @property
    def title(self) -> str:
        statement = self.engagement.statement
        return " · ".join(filter(None, (self.engagement.title, str(statement), self.site_name)))

    @cached_property
    def planned(self) -> list[dict[str, Any]]:
        return selectors.planned_sites(self.engagement)

    @cached_property
    def entries(self) -> list[Entry]:
        used = [e for e in checklist_of(self.engagement).values() if not e.filled.is_unused]
        return [entry for entry in used if self.site is None or self._is_here(entry)]

    @cached_property
    def records(self) -> list[Sampled]:
        present = Sample(self.engagement).present
        return [each for each in present if self.site is None or self._has(each.ledger_rows)]

    def _is_here(self, entry: Entry) -> bool:
        """Default factors and comparisons of documents are work for the desk."""
        if entry.filled.rows:
            return self._has(entry.filled.rows)
        return any(way in _ON_SITE for way, _words in entry.item.ways)

    def _has(self, rows: list[dict[str, Any]]) -> bool:
        """A row that names no site may be at any."""
        return any(row.get("site", self.site_name) == self.site_name for row in rows)


def site_checklist_of(engagement: Engagement, site_id: str) -> SiteChecklist:
    """Of all sites, if `site_id` is empty."""
    sites = {str(site["id"]): site for site in engagement.statement.about["sites"]}
    if site_id and site_id not in sites:
        raise Http404
    return SiteChecklist(engagement, sites.get(site_id))
