"""The fuels that the factor tables name, and the columns of those tables."""

from core.text import Text

MARINE_FUELS = {
    "hfo": Text("船用重质燃料油", "Heavy fuel oil (HFO)"),
    "lfo": Text("船用轻质燃料油", "Light fuel oil (LFO)"),
    "mgo": Text("船用柴油/轻柴油", "Marine diesel or gas oil"),
    "marine_lng": Text("船用液化天然气", "Marine LNG"),
    "propane": Text("船用液化石油气（丙烷）", "Marine LPG (propane)"),
    "butane": Text("船用液化石油气（丁烷）", "Marine LPG (butane)"),
    "methanol": Text("甲醇", "Methanol"),
    "ethanol": Text("乙醇", "Ethanol"),
}
COALS = {
    "anthracite": Text("无烟煤", "Anthracite"),
    "bituminous": Text("烟煤", "Bituminous coal"),
    "lignite": Text("褐煤", "Lignite"),
    "cleaned_coal": Text("洗精煤", "Cleaned coal"),
    "other_washed_coal": Text("其他洗煤", "Other washed coal"),
    "briquette": Text("型煤", "Briquettes"),
}
LAND_FUELS = {
    "diesel": Text("柴油", "Diesel"),
    "gasoline": Text("汽油", "Gasoline"),
    "natural_gas": Text("天然气", "Natural gas"),
    "lng": Text("液化天然气", "LNG"),
    "lpg": Text("液化石油气", "LPG"),
    "fuel_oil": Text("燃料油", "Fuel oil"),
    "crude": Text("原油", "Crude oil"),
    "kerosene": Text("一般煤油", "Kerosene"),
    "jet_kerosene": Text("喷气煤油", "Jet kerosene"),
    "naphtha": Text("石脑油", "Naphtha"),
    "ngl": Text("天然气凝液（NGL）", "Natural gas liquids"),
    "refinery_gas": Text("炼厂干气", "Refinery gas"),
    "petroleum_coke": Text("石油焦", "Petroleum coke"),
    "other_petroleum": Text("其他石油制品", "Other petroleum products"),
    **COALS,
    "coke": Text("焦炭", "Coke"),
    "coke_oven_gas": Text("焦炉煤气", "Coke oven gas"),
    "blast_furnace_gas": Text("高炉煤气", "Blast furnace gas"),
    "converter_gas": Text("转炉煤气", "Converter gas"),
    "other_gas": Text("其他煤气", "Other coal gas"),
    "other": Text("其他燃料", "Other fuel"),
}
FUELS = MARINE_FUELS | LAND_FUELS
LIQUID_FUELS = (
    *("hfo", "lfo", "mgo", "methanol", "ethanol", "diesel", "gasoline", "fuel_oil", "crude"),
    *("kerosene", "jet_kerosene", "naphtha"),
)

ENGINES = {
    "otto_medium": Text("奥托循环双燃料中速机", "Otto dual fuel, medium speed"),
    "otto_slow": Text("奥托循环双燃料低速机", "Otto dual fuel, slow speed"),
    "diesel_slow": Text("狄塞尔循环双燃料低速机", "Diesel dual fuel, slow speed"),
    "lean_burn": Text("稀薄燃烧火花点火发动机", "Lean-burn spark ignition"),
}
USES = {
    "stationary": Text("固定燃烧", "Stationary"),
    "road": Text("道路运输", "Road"),
    "rail": Text("铁路运输", "Rail"),
    "off_road": Text("非道路机械", "Off-road machinery"),
    "water": Text("水路运输", "Waterborne"),
}
SECTORS = {
    "coal_mining": Text("煤炭开采加工", "Coal mining"),
    "oil_gas": Text("油气开采加工", "Oil and gas"),
    "power_heat": Text("公共电力与热力", "Public power and heat"),
    "coking": Text("炼焦、煤制气等", "Coking and coal gas"),
    "steel": Text("钢铁", "Iron and steel"),
    "nonferrous": Text("有色", "Non-ferrous metals"),
    "chemicals": Text("化工", "Chemicals"),
    "building_materials": Text("建材", "Building materials"),
    "construction": Text("建筑", "Construction"),
    "other_industry": Text("其他工业", "Other industry"),
    "road": Text("公路", "Road"),
    "rail": Text("铁路", "Rail"),
    "water": Text("水运", "Waterborne"),
    "air": Text("航空", "Aviation"),
}
