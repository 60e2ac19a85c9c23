"""Reading `storage_kind`, `design_estimate`, `previous_period` and `cross_checks`."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records.declaration import MASS, METER_UNITS, Field
from monitoring.records.entry import Entry
from monitoring.records.field_rules import unit_of
from monitoring.records.project import Activity, Period
from monitoring.records.values import (
    is_blank,
    read_choice,
    read_month,
    read_name,
    read_number,
    read_quantity,
    read_text,
    unknown_name,
)
from monitoring.records.vocabulary import METHODS
from monitoring.records.yardsticks import (
    REFERENCES,
    STORAGE_KINDS,
    PreviousPeriod,
    Reference,
    Yardsticks,
)

YARDSTICK_LABELS = {
    "storage_kind": Text("封存方式", "Kind of storage"),
    "design_estimate": Text("设计预估值", "Design estimate"),
    "previous_period": Text("上一核算期", "The period before"),
    "cross_checks": Text("交叉核对", "Cross-checks"),
}
REFERENCE_LABELS = {
    "activity": Text("台账记录", "Ledger row"),
    "against": Text("核对依据", "Checked against"),
    "month": Text("月份", "Month"),
    "amount": Text("数量", "Amount"),
    "opening": Text("期初库存", "Opening stock"),
    "closing": Text("期末库存", "Closing stock"),
    "note": Text("凭证", "Record"),
}
CHECKABLE = ("amount", "steam", "hot_water", "mass", "volume", "flow", "sorbent", "cargo")
_TOTALS = ("net", "emissions", "injected", "captured")
_TONNES = partial(read_quantity, field=Field("", Text.verbatim("t"), units=MASS, sign="any"))
_AMOUNT = partial(read_quantity, field=Field("", Text.verbatim(""), units=METER_UNITS["amount"]))


def _previous(project: Entry) -> PreviousPeriod | None:
    raw, label = project.raw.get("previous_period"), YARDSTICK_LABELS["previous_period"]
    entry = None if is_blank(raw) else project.child("previous_period", label, raw)
    if entry is None:
        return None
    entry.allow_only(("days", *METHODS))
    days_label = Text("天数", "Days")
    days = entry.required("days", days_label, read_number)
    if days is not None and days < 1:
        entry.refuse("days", days_label, Text("至少为 1。", "It must be at least 1."))
        return None
    totals = {}
    for name, method in METHODS.items():
        if name in entry and (own := entry.child(name, method.standard, entry.raw[name])):
            own.allow_only(_TOTALS)
            read = {key: own.optional(key, Text.verbatim(key), _TONNES) for key in _TOTALS}
            totals[name] = {key: value.to("t") for key, value in read.items() if value}
    return PreviousPeriod(int(days), totals) if days else None


def _dimensions(activity: Activity) -> set[str]:
    """Fuel metered by volume is bought by mass, and steam may be billed as heat."""
    own = unit_of(activity.values[activity.main_amount or ""]).numerator.dimension
    accounted = {("fuel", "volume"): "mass", ("heat", "mass"): "energy"}
    if "fluid_density" in activity.values:
        return {"mass"} if "flow" in activity.values else {own, "mass"}
    return {own, accounted.get((activity.kind, own), own)}


def reference_faults(
    reference: Reference, activity: Activity, period: Period | None
) -> Iterator[tuple[str, Text]]:
    if activity.main_amount not in CHECKABLE:
        yield "activity", Text("此记录没有可核对的数量。", "This row has no amount to check.")
        return
    dimension, month = reference.amount.unit.dimension, reference.month
    if dimension not in _dimensions(activity):
        yield "amount", Text("单位与该记录的数量不是同一类。", "Its unit is not of the row's kind.")
    for key, stock in (("opening", reference.opening), ("closing", reference.closing)):
        if stock and reference.against != "purchases":
            yield key, Text("只用于按购入量核对。", "It goes with purchases only.")
        elif stock and stock.unit.dimension != dimension:
            yield key, Text("须与购入量使用同类单位。", "Its unit must be of the amount's kind.")
    is_metered = isinstance(activity.values[activity.main_amount], SeriesSpec)
    if month and period and not f"{period.start:%Y-%m}" <= month <= f"{period.end:%Y-%m}":
        yield "month", Text("不在核算期之内。", "It is outside the period.")
    elif month and not is_metered and month != activity.values.get("month"):
        yield (
            "month",
            Text("此记录没有该月的数据，请留空。", "The row has no such month; leave it out."),
        )


def _reference(entry: Entry) -> Reference | None:
    labels = REFERENCE_LABELS
    entry.allow_only(labels)
    entry.optional("note", labels["note"], read_text)
    activity = entry.required("activity", labels["activity"], read_name)
    against = entry.required("against", labels["against"], partial(read_choice, choices=REFERENCES))
    amount = entry.required("amount", labels["amount"], _AMOUNT)
    month = entry.optional("month", labels["month"], read_month)
    opening, closing = (entry.optional(key, labels[key], _AMOUNT) for key in ("opening", "closing"))
    if activity and against and amount:
        return Reference(activity, against, amount, month, opening, closing)
    return None


def _references(
    project: Entry, activities: Sequence[Activity], period: Period | None
) -> Iterator[Reference]:
    label, sound = YARDSTICK_LABELS["cross_checks"], {each.id: each for each in activities}
    listed = project.raw.get("activities")
    rows = [row for row in listed if isinstance(row, Mapping)] if isinstance(listed, list) else []
    refused = {str(row.get("id")) for row in rows} - set(sound)
    seen = set()
    for number, raw in enumerate(project.items("cross_checks", label), 1):
        entry = project.child(
            "cross_checks", Text(f"{label.zh} {number}", f"Cross-check {number}"), raw
        )
        if entry is None or (reference := _reference(entry)) is None:
            continue
        if reference.activity in sound:
            faults = list(reference_faults(reference, sound[reference.activity], period))
        elif reference.activity in refused:
            continue
        else:
            faults = [("activity", unknown_name(reference.activity, sound))]
        if (key := (reference.activity, reference.against, reference.month)) in seen:
            faults.append(
                ("against", Text("列出了两次，请合并。", "It is listed twice; merge them."))
            )
        seen.add(key)
        for name, message in faults:
            entry.refuse(name, REFERENCE_LABELS[name], message)
        if not faults:
            yield reference


def read_yardsticks(
    project: Entry, activities: Sequence[Activity], period: Period | None
) -> Yardsticks:
    labels, kind = YARDSTICK_LABELS, partial(read_choice, choices=STORAGE_KINDS)
    estimate = project.optional("design_estimate", labels["design_estimate"], _TONNES)
    return Yardsticks(
        project.optional("storage_kind", labels["storage_kind"], kind),
        estimate.to("t") if estimate else None,
        _previous(project),
        tuple(_references(project, activities, period)),
    )
