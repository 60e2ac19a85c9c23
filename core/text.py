"""Words of the calculator, held in both languages.

The calculator runs without Django, and its words are frozen into statements. Carrying both
languages keeps a stored result readable after any catalogue has changed.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Text:
    zh: str
    en: str

    @classmethod
    def verbatim(cls, words: str) -> "Text":
        """Words that are not translated: a user's own, or a symbol."""
        return cls(words, words)

    @classmethod
    def listing(cls, items: Iterable["Text | str"]) -> "Text":
        texts = [item if isinstance(item, Text) else cls.verbatim(item) for item in items]
        return cls("、".join(text.zh for text in texts), ", ".join(text.en for text in texts))

    @classmethod
    def from_json(cls, stored: Mapping[str, str]) -> "Text":
        return cls(stored["zh"], stored["en"])

    def to_json(self) -> dict[str, str]:
        return {"zh": self.zh, "en": self.en}

    def format(self, **values: object) -> "Text":
        """Fill `{name}` places. Users' text belongs in `values`, never in the pattern."""

        def side(language: str) -> str:
            worded = {
                name: value.in_language(language) if isinstance(value, Text) else value
                for name, value in values.items()
            }
            return self.in_language(language).format(**worded)

        return Text(side("zh"), side("en"))

    def in_language(self, language: str | None) -> str:
        return self.en if language and language.startswith("en") else self.zh
