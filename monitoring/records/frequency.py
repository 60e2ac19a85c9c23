"""How often something is measured or surveyed."""

from dataclasses import dataclass
from datetime import timedelta

from core.text import Text
from monitoring.records.declaration import DURATION, Field
from monitoring.records.values import BadValueError, read_choice, read_name, read_quantity

FREQUENCIES = {
    "continuous": Text("连续监测", "Continuously"),
    "day": Text("每天", "Daily"),
    "week": Text("每周", "Weekly"),
    "month": Text("每月", "Monthly"),
    "quarter": Text("每季度", "Quarterly"),
    "half_year": Text("每半年", "Twice a year"),
    "year": Text("每年", "Yearly"),
    "batch": Text("每批次", "Each batch"),
    "event": Text("每次", "Each time"),
}
_MONTHS = {"month": 1, "quarter": 3, "half_year": 6, "year": 12}
_LONGEST_DAYS = {"day": 1, "week": 7, "month": 31, "quarter": 92, "half_year": 184, "year": 366}
_DURATION = Field("frequency", Text("频次", "Frequency"), units=DURATION, sign="positive")
_SECONDS = (1, 10 * 366 * 86_400)


@dataclass(frozen=True, slots=True)
class Frequency:
    """`name` is a key of `FREQUENCIES`, or a duration such as "15 min".

    `longest` is the longest step that keeps to it; there is none for `continuous`, `batch` and
    `event`. `months` is set where it counts in calendar months.
    """

    name: str
    longest: timedelta | None = None
    months: int | None = None

    @property
    def label(self) -> Text:
        every = Text("每 {step}", "Every {step}")
        return FREQUENCIES.get(self.name) or every.format(step=self.name)


def read_step(raw: object) -> Frequency:
    step = read_quantity(raw, _DURATION)
    if step.to("s") < _SECONDS[0]:
        raise BadValueError(
            Text("间隔 {step} 短于 1 秒。", "{step} is shorter than 1 s."), step=step
        )
    if step.to("s") > _SECONDS[1]:
        raise BadValueError(
            Text("间隔 {step} 长于 10 年。", "{step} is longer than 10 years."), step=step
        )
    return Frequency(str(step), timedelta(seconds=step.to("s")))


def read_frequency(raw: object) -> Frequency:
    typed = read_name(raw)
    if not typed[0].isalpha():
        return read_step(typed)
    try:
        name = read_choice(typed, FREQUENCIES)
    except BadValueError:
        message = Text(
            "无法识别频次“{text}”。请填 1 秒至 10 年之间的时长（如 15 min），或{words}。",
            "The frequency “{text}” is not known. Give a duration from 1 s to 10 years, such as "
            "15 min, or one of: {words}.",
        )
        words = Text.listing(Text(label.zh, name) for name, label in FREQUENCIES.items())
        raise BadValueError(message, text=typed[:40], words=words) from None
    days = _LONGEST_DAYS.get(name)
    return Frequency(name, timedelta(days=days) if days else None, _MONTHS.get(name))
