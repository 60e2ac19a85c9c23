"""The made-up row that each sheet of the template begins with."""

from typing import Any

from monitoring.sheets.rows import Offer, Row

EXAMPLE_NAME = "示例（不导入）"
_STREAM = {"mass": "120 t", "mass_fraction": "99.2 %"}
_POINTS = {"count": "40", "factor": "0.012 t/a"}
_VALUES: dict[str, dict[str, Any]] = {
    "injection": {"mass": "5200 t", "mass_fraction": "99.2 %"},
    "fuel": {"fuel": "diesel", "amount": "36 t"},
    "electricity": {"amount": "186 MWh", "supply": "grid"},
    "heat": {"steam": "520 t", "pressure": "0.6 MPag", "supply": "purchased"},
    "haulage": {"mode": "barge", "distance": "120 km", "empty_return": "120 km", "cargo": "900 t"},
    "vent": _STREAM,
    "vent_points": _POINTS,
    "surface_leak": _POINTS,
    "subsurface_leak": {"flux": "3 t/km2/a", "area": "4 km2"},
    "accidental_release": {"mass": "2 t"},
    "undetected_leak": {"mass": "5 t"},
    "handover": _STREAM,
    "stock": {"opening": "80 t", "closing": "95 t"},
    "flue_gas": {"volume": "900 万Nm3", "volume_fraction": "12 %"},
    "export": {"mass": "5100 t", "mass_fraction": "31 %"},
    "leak_rate": {"rate": "0.05 %"},
    "desulphurisation": {"sorbent": "380 t", "carbonate": "CaCO3"},
}


def example(kind: str, offer: Offer) -> Row:
    receiver = {"to": offer.stages[1]} if kind == "handover" else {}
    return Row(EXAMPLE_NAME, kind, offer.stages_of(kind)[0], _VALUES[kind] | receiver)
