"""Words of the calculator, held in both languages.

The calculator runs without Django, and its words are frozen into statements. Carrying both
languages keeps a stored result readable after any catalogue has changed.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

_PLURAL = re.compile(r"\{(\w+):([^{}|]*)\|([^{}|]*)\}")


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
        """Fill `{name}` places. Users' text belongs in `values`, never in the pattern.

        `{count:row|rows}` is the word that goes with that number.
        """

        def side(language: str) -> str:
            worded = {
                name: value.in_language(language) if isinstance(value, Text) else value
                for name, value in values.items()
            }
            pattern = self.in_language(language)
            if "|" in pattern:
                pattern = _PLURAL.sub(lambda m: m[2 if str(values[m[1]]) == "1" else 3], pattern)
            return pattern.format(**worded)

        return Text(side("zh"), side("en"))

    def in_language(self, language: str | None) -> str:
        return self.en if language and language.startswith("en") else self.zh
