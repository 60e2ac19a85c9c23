"""The factor of electricity from the grid."""

from accounting.engine.clauses import CECRPA
from accounting.engine.row import Row
from accounting.engine.worksheet import MissingFactorError, gather
from core.faults import Fault
from core.quantities import Figure, derive
from core.text import Text
from factors.library import TABLES, Factor, FactorSet
from factors.library.provinces import PROVINCES, region_of, regions_of
from monitoring.records import REGIONS, ProjectFile


def _missing(row: Row, message: Text) -> MissingFactorError:
    return MissingFactorError(Fault(message, row.activity.id, "grid"))


def _editions(
    project: ProjectFile, factors: FactorSet, table: str, suffix: str
) -> tuple[Text, list[Factor]]:
    """The project's area, and each edition's value for it, oldest first."""
    if table == "grid_national":
        return Text("全国", "national"), factors.editions(table, "china")
    if project.region:
        return REGIONS[project.region], factors.editions(table, project.region + suffix)
    province = str(project.province)
    found = [
        factor
        for region in regions_of(province)
        for factor in factors.editions(table, region + suffix)
        if region_of(province, table, factor.edition) == region
    ]
    return PROVINCES[province], sorted(found, key=lambda factor: factor.edition)


def _edition(row: Row, table: str, suffix: str = "") -> Figure:
    project = row.sheet.project
    area, editions = _editions(project, row.sheet.factors, table, suffix)
    named, end = project.grid_year, project.period.end
    if fitting := [f for f in editions if (f.edition == str(named) if named else f.has_begun(end))]:
        return row.sheet.use(fitting[-1], "t/MWh")
    message = Text(
        "“{table}”没有{area}电网 {year}的数值（现有年度：{editions}）。"
        "请为本核算期另选电网因子年度，或填写“{factor}”。",
        "“{table}” has no value for the {area} grid {year} (editions: {editions}). Choose another "
        "grid year for the period, or give the “{factor}”.",
    ).format(
        table=TABLES[table],
        area=area,
        year=Text(f"{named} 年", f"in {named}")
        if named
        else Text(f"{end.year} 年及以前", f"in or before {end.year}"),
        editions=Text.listing([factor.edition for factor in editions] or ["—"]),
        factor=row.label("factor"),
    )
    raise _missing(row, message)


def combined_margin(row: Row) -> Figure:
    operating, build = gather(
        lambda: _edition(row, "grid_margins", ".om"), lambda: _edition(row, "grid_margins", ".bm")
    )
    om_weight, bm_weight = (row.sheet.constant(key, "") for key in ("om_weight", "bm_weight"))
    margin = operating * om_weight + build * bm_weight
    return derive(row.label("factor"), "t/MWh", margin, CECRPA.formula("A.12"))


def grid_factor(row: Row) -> Figure:
    if row.rules.grid == "national":
        return _edition(row, "grid_national")
    if not (row.sheet.project.region or row.sheet.project.province):
        message = Text(
            "使用电网电力时，请为本核算期选择所在的省份或区域电网，或填写“{factor}”。",
            "For grid electricity, choose the period's province or grid region, or give the "
            "“{factor}”.",
        )
        raise _missing(row, message.format(factor=row.label("factor")))
    if row.rules.grid == "margins":
        return combined_margin(row)
    return _edition(row, "grid_regional")
