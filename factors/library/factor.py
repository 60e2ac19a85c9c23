"""One value, with where it comes from and when it applies."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from core.text import Text

CHECKED = {
    "standard": Text("已核对标准原文", "Read in the standard's own text"),
    "confirmed": Text("因子管理员已核对原件", "Confirmed against the original by an administrator"),
    "two copies": Text("见于两份转引资料，未核对原文", "Seen in two copies, not in the original"),
    "one copy": Text("见于一份转引资料，未核对原文", "Seen in one copy, not in the original"),
    "entered": Text("由因子管理员录入，未附原件", "Entered by an administrator, with no original"),
    "own": Text("项目业主的自有因子，附有证据", "The owner's own value, with evidence"),
}
# In the order in which they are chosen (T/CSICE table 2). Only "official" is not an owner's own.
TIERS = {
    "measured": Text("实测值", "Measured"),
    "supplier": Text("供应商提供值", "From the supplier"),
    "official": Text("缺省值", "Official default"),
    "literature": Text("文献值", "From the literature"),
}


@dataclass(frozen=True, slots=True)
class Factor:
    """Unique by table, edition and key. A pure number has the unit "".

    The dates bound the last days of the periods that it is for; None is no bound.
    """

    table: str
    key: str
    edition: str
    value: Decimal
    unit: str
    source: Text
    checked: str
    label: Text
    valid_from: date | None = None
    valid_until: date | None = None
    tier: str = "official"

    @property
    def identity(self) -> tuple[str, str, str]:
        return self.table, self.edition, self.key

    def has_begun(self, day: date) -> bool:
        return self.valid_from is None or self.valid_from <= day

    def has_ended(self, day: date) -> bool:
        return self.valid_until is not None and self.valid_until < day

    def to_json(self) -> dict[str, Any]:
        return {
            "table": self.table,
            "key": self.key,
            "edition": self.edition,
            # Fixed-point with no trailing zeros, whichever way a database padded it.
            "value": f"{self.value.normalize():f}",
            "unit": self.unit,
            "source": self.source.to_json(),
            "checked": self.checked,
            "label": self.label.to_json(),
            "valid_from": self.valid_from and self.valid_from.isoformat(),
            "valid_until": self.valid_until and self.valid_until.isoformat(),
            "tier": self.tier,
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Factor":
        return cls(
            table=stored["table"],
            key=stored["key"],
            edition=stored["edition"],
            value=Decimal(stored["value"]),
            unit=stored["unit"],
            source=Text.from_json(stored["source"]),
            checked=stored["checked"],
            label=Text.from_json(stored["label"]),
            valid_from=day_of(stored["valid_from"]),
            valid_until=day_of(stored["valid_until"]),
            tier=stored["tier"],
        )


def day_of(iso_day: str | None) -> date | None:
    return date.fromisoformat(iso_day) if iso_day else None
