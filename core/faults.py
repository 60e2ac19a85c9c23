"""Faults in a user's input, and the refusal that carries all of them."""

from collections.abc import Iterable
from dataclasses import dataclass

from core.text import Text


@dataclass(frozen=True, slots=True)
class Fault:
    """What is wrong and what to do about it. A file's row is named in the message."""

    message: Text
    activity: str | None = None
    field: str | None = None
    stage: str | None = None  # where a row of the kind `field` is wanted


class InputError(Exception):
    def __init__(self, faults: Fault | Iterable[Fault]) -> None:
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        super().__init__("; ".join(fault.message.en for fault in self.faults))
