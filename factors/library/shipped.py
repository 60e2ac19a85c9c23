"""The tables that come with the product: one CSV file each, in `tables/`."""

import csv
from decimal import Decimal
from functools import cache
from importlib.resources import files

from core.text import Text
from factors.library.factor import Factor, day_of

TABLES = {
    "grid_regional": Text("区域电网平均排放因子", "Regional grid average factors"),
    "grid_national": Text("全国电网平均排放因子", "National grid average factor"),
    "grid_margins": Text("区域电网基准线排放因子", "Regional grid margin factors"),
    "marine_fuels": Text("船用燃料排放因子", "Marine fuels"),
    "methane_slip": Text("液化天然气发动机甲烷逃逸率", "Methane slip of LNG engines"),
    "csice_fuels": Text(
        "燃料低位热值和碳氧化率（T/CSICE 表 C.2）", "Heating values and oxidation (T/CSICE C.2)"
    ),
    "csice_carbon": Text(
        "燃料分部门碳排放系数（T/CSICE 表 C.3）", "Carbon per unit of heat by sector (T/CSICE C.3)"
    ),
    "csee_fuels": Text("化石燃料特性参数（CSEE 表 A.1）", "Fuel properties (CSEE A.1)"),
    "ipcc_co2": Text("IPCC 燃料 CO2 排放因子", "IPCC CO2 factors of fuels"),
    "ipcc_ch4_n2o": Text("IPCC 燃料 CH4 和 N2O 排放因子", "IPCC CH4 and N2O factors of fuels"),
    "gwp": Text("全球变暖潜势", "Global warming potentials"),
    "haulage": Text("运输排放因子", "Haulage factors"),
    "carbonates": Text("碳酸盐排放因子", "Carbonate factors"),
    "molar_masses": Text("摩尔质量", "Molar masses"),
    "constants": Text("标准规定的常数和缺省值", "Constants and defaults of the standards"),
}


# Editions that their sources do not name by a year or a number.
UNNAMED_EDITIONS = {
    "1": Text("初始版本", "First edition"),
    "draft": Text("标准草案", "The draft standard's"),
    "trial": Text("试行指南", "The trial guide's"),
}


def rows_of(name: str) -> list[dict[str, str]]:
    text = files("factors.library").joinpath("tables", f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def _shipped() -> tuple[Factor, ...]:
    sources = {row["source"]: Text(row["zh"], row["en"]) for row in rows_of("sources")}
    dates = {(row["table"], row["edition"]): row for row in rows_of("editions")}
    return tuple(
        Factor(
            table=table,
            key=row["key"],
            edition=row["edition"],
            value=Decimal(row["value"]),
            unit=row["unit"],
            source=sources[row["source"]],
            checked=row["checked"],
            label=Text(row["zh"], row["en"]),
            valid_from=day_of(dates[table, row["edition"]]["valid_from"]),
            valid_until=day_of(dates[table, row["edition"]]["valid_until"]),
        )
        for table in TABLES
        for row in rows_of(table)
    )


def shipped_factors() -> list[Factor]:
    return list(_shipped())
