"""Reading the instruments and their calibration certificates."""

from dataclasses import replace
from functools import partial

from core.quantities import Quantity, QuantityError, parse_quantity
from core.text import Text
from monitoring.records.declaration import Field
from monitoring.records.entry import Entry
from monitoring.records.project import Calibration, Instrument, Range
from monitoring.records.values import (
    BadValueError,
    is_blank,
    read_date,
    read_name,
    read_quantity,
    read_text,
    unknown_name,
)

_INSTRUMENTS = Text("计量器具", "Instruments")
_ID = Text("编号", "Id")
_CALIBRATIONS = Text("校准记录", "Calibrations")
_VALID_UNTIL = Text("有效期至", "Valid until")
_RANGE = Text("量程", "Range")
_INSTALLED = Text("启用日期", "Installed")
_REPLACES = Text("替换的计量器具", "Replaces")
_KEYS = (
    *("id", "accuracy", "range", "calibrations", "installed", "replaces"),
    *("name", "serial", "retired", "place", "site", "note"),
)
_ACCURACY = Field("accuracy", Text("准确度", "Accuracy"), units=("%",))
_ERROR = Field("error", Text("示值误差", "Error"), units=("%",), sign="any")


def _calibration(entry: Entry) -> Calibration | None:
    entry.allow_only(("date", "valid_until", "error", "certificate", "number", "issuer", "note"))
    entry.optional("certificate", Text("证书编号", "Certificate"), read_text)
    day = entry.required("date", Text("校准日期", "Date"), read_date)
    until = entry.required("valid_until", _VALID_UNTIL, read_date)
    error = entry.optional("error", _ERROR.label, partial(read_quantity, field=_ERROR))
    if day is None or until is None:
        return None
    if until < day:
        message = Text("不能早于校准日期。", "It cannot be before the date of calibration.")
        entry.refuse("valid_until", _VALID_UNTIL, message)
    return Calibration(day, until, error)


def _any_quantity(raw: object) -> Quantity:
    try:
        return parse_quantity(read_name(raw))
    except QuantityError as error:
        raise BadValueError(error.message) from None


def _range(instrument: Entry) -> Range | None:
    raw = instrument.raw.get("range")
    entry = None if is_blank(raw) else instrument.child("range", _RANGE, raw)
    if entry is None:
        return None
    entry.allow_only(("low", "high"))
    low_label = Text("下限", "Low end")
    low = entry.optional("low", low_label, _any_quantity)
    high = entry.required("high", Text("上限", "High end"), _any_quantity)
    if low and high and low.unit.dimension != high.unit.dimension:
        message = Text("须与上限使用同类单位。", "Its unit must be of the high end's kind.")
        entry.refuse("low", low_label, message)
    elif low and high and low.exactly(high.unit.symbol) >= high.value:
        entry.refuse("low", low_label, Text("须小于上限。", "It must be below the high end."))
    return Range(low, high) if high else None


def _succession_fault(new: Instrument, instruments: dict[str, Instrument]) -> Text | None:
    """Each replacement comes later than the last, so a line of them cannot be a circle."""
    old = instruments.get(new.replaces or "")
    if old is None:
        return unknown_name(new.replaces or "", instruments)
    if new.installed is None:
        return Text("须同时填写启用日期。", "It needs the date of installation too.")
    if old.installed and old.installed >= new.installed:
        message = Text("启用日期须晚于 {id} 的启用日期。", "It must be installed after {id} was.")
        return message.format(id=old.id)
    if any(each.replaces == old.id and each is not new for each in instruments.values()):
        message = Text("{id} 已被另一件器具替换。", "Another instrument replaces {id} already.")
        return message.format(id=old.id)
    return None


def read_instruments(project: Entry, *, needs_accuracy: bool) -> dict[str, Instrument]:
    instruments: dict[str, Instrument] = {}
    entries: dict[str, Entry] = {}
    for raw in project.items("instruments", _INSTRUMENTS):
        entry = project.child("instruments", _INSTRUMENTS, raw)
        if entry is None:
            continue
        if name := entry.required("id", _ID, read_name):
            entry.title = Text("计量器具 {id}", "Instrument {id}").format(id=name)
        entry.allow_only(_KEYS)
        entry.optional("name", Text("名称", "Name"), read_text)
        entry.optional("place", Text("安装位置", "Place"), read_text)
        read = entry.required if needs_accuracy else entry.optional
        accuracy = read("accuracy", _ACCURACY.label, partial(read_quantity, field=_ACCURACY))
        certificates = [
            calibration
            for each in entry.items("calibrations", _CALIBRATIONS)
            if (child := entry.child("calibrations", _CALIBRATIONS, each))
            and (calibration := _calibration(child))
        ]
        measures = _range(entry)
        installed = entry.optional("installed", _INSTALLED, read_date)
        replaces = entry.optional("replaces", _REPLACES, read_name)
        if name in instruments:
            entry.refuse(
                "id", _ID, Text("重复了，请改用其他编号。", "It is used twice; change one.")
            )
        elif name:
            certificates.sort(key=lambda certificate: certificate.valid_from)
            instruments[name] = Instrument(
                name, accuracy, tuple(certificates), measures, installed, replaces
            )
            entries[name] = entry
    for name, entry in entries.items():
        new = instruments[name]
        if new.replaces and (fault := _succession_fault(new, instruments)):
            entry.refuse("replaces", _REPLACES, fault)
            instruments[name] = replace(new, replaces=None)
    return instruments
