"""The columns that each table may have: what they measure, their range in SI, and the words for them."""

import math
from typing import NamedTuple

from xlheat._catalog.arguments import INFINITY_WORDS, Number
from xlheat._tables import units
from xlheat._tables.units import Kind

SMALLEST_LENGTH, LARGEST_LENGTH = 1e-12, 1e7
HOTTEST = 1e9
LEAST_CP = 50.0  # J/(kg·K): no solid's is so low, but in the deepest cold
MOST_LAYERS, MOST_ROWS, MOST_READINGS, MOST_RESULTS = 100, 100_000, 200_000, 1000
MOST_POINTS = 40_000


class Quantity(NamedTuple):
    kind: Kind | None  # None: the column holds words
    number: Number
    words: str = ""  # its other names, with commas between. Case, spaces, _ and - don't count
    with_unit: str = ""  # names that could mean something else, unless a unit of this kind follows
    blank: float | None = math.nan  # what a layer's blank or missing column stands for. None: it is needed


# The limits lie far beyond any material. Within them no step of the solution overflows.
_PROPERTY = Number("", 1e-15, 1e15)
_SOURCE = Number("", -1e20, 1e20)
_FRACTION = Number("", 0, 1)
_ANY = Number("")


def _temperature(symbols: str = "", of: str = "", words: str = "") -> Quantity:
    """A column headed T_<symbol> or "<of> temperature". Its range is checked once the scale is known."""
    names = [f"T {symbol}" for symbol in (symbols + " " + of).split()]
    for what in of.split():
        names += [f"{what} temperature, {what} temp, {what} T, temperature {what}, temp {what}"]
    return Quantity(units.TEMPERATURE, _ANY, ", ".join([*names, words]))


NAME = "name"  # the user's own labels, in any number of columns
NOTES = ["notes", "note", "comment", "comments", "remark", "remarks"]
_LABELS = (
    "layer, layers, layer name, layer no, description, label, no, nr, #, index, id, item, row, record, scan"
)
LABELS = Quantity(None, _ANY, ", ".join([_LABELS, "sample, unnamed 0, property, parameter", *NOTES]))

# Words for time, by what they say of the numbers under them.
SECONDS_IN = {
    **dict.fromkeys(["millisecond", "milliseconds", "millis", "msec"], 1e-3),
    **dict.fromkeys(["second", "seconds", "sec", "secs"], 1.0),
    **dict.fromkeys(["minute", "minutes", "mins"], 60.0),
    **dict.fromkeys(["hour", "hours", "hr", "hrs", "hourofday"], units.HOUR),
    **dict.fromkeys(["day", "days", "dayofyear"], units.DAY),
}
DATED = ["date", "dates", "date/time", "datetime", "dateandtime", "date&time", "timestamp"]
DATED += ["clock", "clocktime", "timeofday", "time/date", "localtime"]
ELAPSED_WORDS = ["elapsed", "elapsedtime", "timeelapsed", "runtime", "testtime", "relativetime"]
ELAPSED_WORDS += ["timesincestart"]
FOR_STAGES = 'give the time since the start under "time", and a time twice where a value jumps'

TIME = Quantity(
    units.TIME,
    Number("", -1e300, 1e300),
    ", ".join(["t, times, measurement time", *ELAPSED_WORDS, *SECONDS_IN, *DATED]),
    "τ",
)
_AGE = TIME._replace(words=f"{TIME.words}, age")

_PLAIN_T = "T, temperature, temperatures, temp"
TEMPERATURE = _temperature(words=_PLAIN_T)
_MATERIAL = {
    "material": Quantity(None, _ANY, "materials, material name"),
    "k": Quantity(
        units.CONDUCTIVITY,
        _PROPERTY,
        "λ, lambda, conductivity, thermal conductivity, heat conductivity, therm cond, k value, λ value",
        "cond, κ, λ_D",
    ),
    "rho": Quantity(units.DENSITY, _PROPERTY, "ρ, density, dens, mass density, bulk density, dry density"),
    "cp": Quantity(
        units.SPECIFIC_HEAT,
        _PROPERTY,
        "c, specific heat, specific heat capacity, heat capacity, sp heat, spec heat, spec heat capacity,"
        " SHC",
    ),
    "latent_heat": Quantity(
        units.LATENT_HEAT,
        Number("", 0, 1e15),
        "latent, heat of fusion, latent heat of fusion, enthalpy of fusion, h_sf, h_sl",
    ),
    "T_melt": _temperature("m", "melt melting freeze freezing", "melting point, freezing point"),
    "T_solidus": _temperature("", "solidus", "solidus"),
    "T_liquidus": _temperature("", "liquidus", "liquidus"),
}
WALL_ONLY = ("d", "l")  # elsewhere they might mean a diameter or a length
LAYERS = {
    "thickness": Quantity(
        units.LENGTH,
        Number("", SMALLEST_LENGTH, LARGEST_LENGTH),
        "d, L, layer thickness, wall thickness, thick, thk, Δx, dx",
        "e, s, δ",
        blank=None,
    ),
    **_MATERIAL,
    "alpha": Quantity(units.DIFFUSIVITY, _PROPERTY, "α, diffusivity, thermal diffusivity", "a, κ"),
    "T_initial": _temperature(
        "0 i o ini", "initial init start starting", f"{_PLAIN_T}, T(0), T(t=0), θ0"
    )._replace(blank=None),
    "generation": Quantity(
        units.GENERATION,
        _SOURCE,
        "heat generation, q_gen, q''', q_dot, heat source, volumetric heat generation",
        blank=0.0,
    ),
    "contact_resistance": Quantity(
        units.RESISTANCE, Number("", 0, 1e20), "R_c, R_contact, R_tc, thermal contact resistance", blank=0.0
    ),
    "liquid_initial": Quantity(units.FRACTION, _FRACTION, "initial liquid, initial liquid fraction"),
}
SIZES, CENTRES, COORDINATES = ("width", "height", "depth", "diameter"), ("x", "y", "z"), ("x", "y", "r", "z")
_SIZE, _COORDINATE = LAYERS["thickness"].number, Number("", -LARGEST_LENGTH, LARGEST_LENGTH)
BLOCKS = {
    "width": Quantity(units.LENGTH, _SIZE, "breadth, b, w"),
    "height": Quantity(units.LENGTH, _SIZE, "h"),
    "depth": Quantity(units.LENGTH, _SIZE),
    "diameter": Quantity(units.LENGTH, _SIZE, "dia, diam, Ø, ⌀"),
    **{
        axis: Quantity(
            units.LENGTH, _COORDINATE, f"{axis}c, {axis} centre, {axis} center, centre {axis}, center {axis}"
        )
        for axis in CENTRES
    },
    **LAYERS,
    "thickness": Quantity(units.LENGTH, _SIZE, "layer thickness, wall thickness, wrap, thick, thk"),
}
POINTS = {
    **dict.fromkeys(COORDINATES, Quantity(units.LENGTH, _COORDINATE)),
    "r": Quantity(units.LENGTH, _COORDINATE, "radius"),
    "point": Quantity(None, _ANY, "points, sensor, node"),
}
SIDE = Quantity(None, _ANY, "sides, face, faces")
PROPERTIES = {
    "T": _temperature("", "mean", _PLAIN_T),
    **_MATERIAL,
    "enthalpy": Quantity(units.LATENT_HEAT, _SOURCE, "specific enthalpy", "H"),
}
_FLUIDS = "fluid air ambient gas bath water oil coolant oven furnace fire retort steam room medium"
_SIDES = "outside outdoor external exterior inside indoor internal interior"
_AIR = [f"{side} air {word}" for side in ["ambient", *_SIDES.split()] for word in ("temperature", "temp")]
FLUID = {
    "time": TIME,
    "T_fluid": _temperature(
        "∞ inf infinity f a g e out ext env 2m",
        f"{_FLUIDS} {_SIDES} amb bulk drybulb",
        ", ".join([_PLAIN_T, "ambient, dry bulb, temperature 2m, θ_g", *_AIR]),
    )._replace(with_unit=", ".join(f"{_FLUIDS} {_SIDES}".split())),
}
FACE = {
    **FLUID,
    "time": _AGE,
    "h": Quantity(
        units.CONDUCTANCE,
        Number("", 0, math.inf, words=INFINITY_WORDS),
        "HTC, h_c, h_conv, h_i, h_in, h_int, h_o, h_out, h_e, h_ext, h_si, h_se, heat transfer coefficient,"
        " heat transfer coeff, convection coefficient, convection coeff, film coefficient,"
        " surface coefficient, convective heat transfer coefficient",
        "α",
    ),
    "flux": Quantity(units.FLUX, _SOURCE, "q, q'', q\", heat flux, absorbed flux"),
    "emissivity": Quantity(units.FRACTION, _FRACTION, "ε, eps, epsilon, emittance"),
    "T_surroundings": _temperature("sur surr rad", "surroundings surrounding sky radiant"),
    "T_surface": _temperature("s surf", "surface"),
}
_T_REFERENCE = _temperature("ref", "reference")
SOURCES = {
    "layer": Quantity(None, _ANY, "layers, layer name, material"),
    "time": _AGE,
    "generation": LAYERS["generation"],
    "temperature_coefficient": Quantity(units.PER_DEGREE, Number("", -1e3, 1e3), "temp coefficient, TCR"),
    "T_reference": _T_REFERENCE,
    "loss": Quantity(units.LOSS, Number("", 0, 1e20), "loss coefficient"),
    "T_fluid": _temperature("∞ inf infinity f a amb", "fluid air ambient"),
    "T": TEMPERATURE,
    "adiabatic_rise": Quantity(
        units.DIFFERENCE, Number("", -1e4, 1e4), "adiabatic temperature rise, temperature rise, ΔT_ad"
    ),
    "heat": Quantity(units.HEAT_DENSITY, _SOURCE, "heat of hydration, cumulative heat"),
    "activation_energy": Quantity(units.MOLAR_ENERGY, Number("", 0, 1e7), "E_a"),
}
RESULTS = {
    "result": Quantity(None, _ANY, "results"),
    "position": Quantity(units.LENGTH, _ANY, "positions, place, location"),
    "time": TIME._replace(words=f"{TIME.words}, time limit, until"),
    "T_target": _temperature("", "target"),
    "T_reference": _T_REFERENCE,
    "z_value": Quantity(units.DIFFERENCE, _ANY, "z"),
    "target": Quantity(units.ANY, _ANY),
    "low": Quantity(units.ANY, _ANY),
    "high": Quantity(units.ANY, _ANY),
}
PROPERTY_NAMES = ("k", "rho", "cp")
MELTING = ("latent_heat", "T_melt", "T_solidus", "T_liquidus")
