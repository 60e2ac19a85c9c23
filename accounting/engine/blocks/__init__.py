"""The building blocks that the methods share: each turns one kind of activity into tonnes."""

from collections.abc import Callable

from accounting.engine.blocks import energy, fuel, leak_rates, losses, process, streams
from accounting.engine.lines import Measurement
from accounting.engine.row import Row

MEASURES: dict[str, Callable[[Row], Measurement]] = {
    "fuel": fuel.combustion,
    "electricity": energy.electricity,
    "heat": energy.heat,
    "haulage": process.haulage,
    "injection": streams.stream,
    "vent": streams.stream,
    "export": streams.stream,
    "flue_gas": streams.stream,
    "handover": streams.stream,
    "stock": streams.stock,
    "vent_points": losses.points,
    "surface_leak": losses.points,
    "subsurface_leak": losses.subsurface_leak,
    "accidental_release": losses.estimated_mass,
    "undetected_leak": losses.estimated_mass,
    "leak_rate": leak_rates.leak_rate,
    "desulphurisation": process.desulphurisation,
}
