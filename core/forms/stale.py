"""Keeps a form that was opened long ago from silently undoing somebody's later change."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from core.hashing import json_sha256


class StaleGuard(forms.BaseForm):
    """The form carries a hash of what it was opened on. If the stored values have moved since,
    it is refused once, with what they are now; sending it again then overwrites them knowingly."""

    stored_hash = ""

    def guard(self, stored: Any, in_words: str = "") -> None:
        self.stored_hash, self.stored_words = json_sha256(stored), in_words

    def full_clean(self) -> None:
        super().full_clean()
        opened_on = self.data.get("opened_on") if self.is_bound else None
        if self.stored_hash and opened_on not in (None, self.stored_hash):
            text = _(
                "This was changed after you opened the page. Reload to see that change, or save "
                "again to overwrite it."
            )
            self.add_error(None, f"{text} {self.stored_words}".strip())

    def offer_anew(self, name: str) -> None:
        """For a hash of what the page shows: a refusal's page shows the present state, so it
        sends the present hash. Call it last, since it validates what was sent."""
        if self.is_bound:
            self.full_clean()
            self.data = {**dict(self.data.items()), name: self.initial[name]}
