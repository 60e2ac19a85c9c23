"""One mapping of the project file, read so that every fault is kept and none stops the rest."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeVar

from core.faults import Fault
from core.text import Text
from monitoring.records.values import BadValueError, is_blank, unknown_name

T = TypeVar("T")

REQUIRED = Text("此项必填。", "This is required; fill it in.")
NOT_A_MAPPING = Text("应写成“名称: 值”的形式。", "Write it as “name: value” pairs.")


def labelled(label: Text, message: Text) -> Text:
    return Text("{label}：{message}", "{label}: {message}").format(label=label, message=message)


class Entry:
    """Within a nested mapping a fault's `field` is the outermost key; its message says more."""

    def __init__(
        self,
        raw: Mapping[Any, Any],
        faults: list[Fault],
        activity: str | None = None,
        field: str | None = None,
        title: Text | None = None,
    ) -> None:
        self.raw = {str(key).strip(): value for key, value in raw.items()}
        self.faults = faults
        self.activity = activity
        self.field = field
        self.title = title

    def __contains__(self, key: str) -> bool:
        return key in self.raw

    def _title(self, label: Text) -> Text:
        if self.title is None:
            return label
        return Text("{a} · {b}", "{a} · {b}").format(a=self.title, b=label)

    def refuse(self, key: str, label: Text, message: Text) -> None:
        worded = labelled(self._title(label), message)
        self.faults.append(Fault(worded, self.activity, self.field or key))

    def allow_only(self, known: Collection[str]) -> None:
        for key in self.raw:
            if key not in known:
                shown = key[:60].encode(errors="replace").decode()
                self.refuse(shown, Text("字段名", "Field name"), unknown_name(key, known))

    def required(self, key: str, label: Text, read: Callable[[Any], T]) -> T | None:
        if key not in self.raw:
            self.refuse(key, label, REQUIRED)
            return None
        try:
            return read(self.raw[key])
        except BadValueError as error:
            self.refuse(key, label, error.message)
            return None

    def optional(self, key: str, label: Text, read: Callable[[Any], T]) -> T | None:
        """For settings, where a blank can safely mean the default."""
        return None if is_blank(self.raw.get(key)) else self.required(key, label, read)

    def child(self, key: str, label: Text, raw: object) -> "Entry | None":
        if not isinstance(raw, Mapping):
            self.refuse(key, label, REQUIRED if is_blank(raw) else NOT_A_MAPPING)
            return None
        return Entry(raw, self.faults, self.activity, self.field or key, self._title(label))

    def items(self, key: str, label: Text) -> list[Any]:
        """A list that may be absent, or be written as its only item."""
        raw = self.raw.get(key)
        if isinstance(raw, Mapping):
            self.refuse(key, label, Text("应写成列表。", "Write it as a list."))
            return []
        if isinstance(raw, list | tuple):
            return list(raw)
        return [] if is_blank(raw) else [raw]
