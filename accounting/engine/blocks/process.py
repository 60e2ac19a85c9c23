"""Haulage by distance, and desulphurisation."""

from accounting.engine.clauses import CECRPA, CSEE
from accounting.engine.lines import Measurement
from accounting.engine.metering.amounts import amount
from accounting.engine.metering.monthly import by_month
from accounting.engine.metering.samples import sample
from accounting.engine.row import Row
from core.quantities import derive
from core.quantities.figure import total
from core.text import Text


def haulage(row: Row) -> Measurement:
    distance = total(row.entered(n, "km") for n in ("distance", "empty_return") if n in row)
    load = total(row.entered(n, "t") for n in ("cargo", "container") if n in row)
    work = derive(Text("运输周转量", "Haulage work"), "t·km", distance * load, CECRPA.table(23, 24))
    if "factor" in row:
        factor = row.entered("factor", "g/t/km")
    else:
        factor = row.sheet.tabled("haulage", row.values["mode"], "g/t/km")
    tonnes = derive(row.title, "t", work * factor / 1e6, CECRPA.formula("A.17"))
    return Measurement(tonnes, work, factor)


def desulphurisation(row: Row) -> Measurement:
    sorbent = amount(row, "sorbent", "t")
    if "content" in row:
        content = sample(row, "content", "", sorbent)
    else:
        content = row.note("content", row.sheet.constant("carbonate_content", ""))
    carbonate = sorbent.times(content, Text("碳酸盐消耗量", "Carbonate used"), "t", CSEE.formula(6))
    factor = row.sheet.tabled("carbonates", row.values["carbonate"], "t/t")
    row.note("carbonate_factor", factor)
    if "conversion" in row:
        converted = factor * sample(row, "conversion", "", carbonate)
        factor = derive(Text("脱硫排放因子", "Sorbent's factor"), "t/t", converted, CSEE.formula(7))
    tonnes = carbonate.times(factor, row.title, "t", CSEE.formula(5))
    return Measurement(
        tonnes.figure, sorbent.figure, factor, monthly=by_month(row, sorbent, tonnes)
    )
