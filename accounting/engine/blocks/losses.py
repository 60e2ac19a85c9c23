"""CO2 lost at counted points, from the ground, or in estimated amounts."""

from accounting.engine.blocks.co2_density import line_density
from accounting.engine.clauses import CSEE, DB37
from accounting.engine.lines import Measurement
from accounting.engine.metering.amounts import amount
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.monthly import by_month
from accounting.engine.row import Row
from core.quantities import Figure, derive
from core.quantities.conversion import converted
from core.quantities.figure import Expression
from core.text import Text


def measured_point_factor(row: Row) -> Figure:
    clause = row.clause("point_factor")
    opening = row.entered("area", "m2") * row.entered("velocity", "m/s")
    label = Text("每次排放的气体体积", "Gas released each time")
    released = derive(label, "m3", opening * row.entered("duration", "s"), clause)
    density = row.note("density", converted(line_density(row, Flow(released)), "t/m3"))
    yearly = released * row.entered("volume_fraction", "") * density * row.entered("per_year", "")
    return derive(row.label("factor"), "t/a", yearly, clause)


def _years(row: Row, name: str) -> Figure:
    """A rate per day or hour was made yearly at 365 days, so a leap day must be added to it."""
    if name not in row or "a" in row.unit(name).symbol.split("/"):
        return row.note("years", row.sheet.years)
    period = row.sheet.project.period
    days = Expression("div", ((period.end - period.start).days + 1.0, 365.0))
    label = Text("核算期长度（每年按 365 天）", "Length of the period, in years of 365 days")
    return row.note("years", derive(label, "a", days))


def points(row: Row) -> Measurement:
    factor = row.entered("factor", "t/a") if "factor" in row else measured_point_factor(row)
    row.note("factor", factor)
    count, years = row.entered("count", ""), _years(row, "factor")
    is_vent = row.activity.kind == "vent_points"
    clause = DB37.formula(4) if is_vent else row.rules.clauses.surface_leak
    return Measurement(derive(row.title, "t", factor * count * years, clause), count, factor)


def subsurface_leak(row: Row) -> Measurement:
    if "flow" in row:
        flow, duration = row.entered("flow", "t/h"), row.entered("duration", "h")
        return Measurement(
            derive(row.title, "t", flow * duration, CSEE.formula(26)), duration, flow
        )
    is_yearly = row.unit("flux").dimension.endswith("/time")
    flux = row.entered("flux", "t/km2/a" if is_yearly else "t/km2")
    area = row.entered("area", "km2")
    leaked = flux * area * _years(row, "flux") if is_yearly else flux * area
    return Measurement(
        derive(row.title, "t", leaked, row.rules.clauses.subsurface_leak), area, flux
    )


def estimated_mass(row: Row) -> Measurement:
    mass = amount(row, "mass", "t")
    tonnes = derive(row.title, "t", mass.figure, row.clause("estimated_mass"))
    return Measurement(tonnes, mass.figure, monthly=by_month(row, mass, mass))
