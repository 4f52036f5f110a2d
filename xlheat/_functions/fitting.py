"""h or α of a wall, cylinder or sphere, from a measured curve."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np

from xlheat._catalog.arguments import Flag, Number, as_array, is_range
from xlheat._catalog.cells import VALUE
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require
from xlheat._functions.glossary import (
    BodyShape,
    Conductivity,
    Convection,
    Degrees,
    Diffusivity,
    Metres,
    place,
    positive,
)
from xlheat._functions.rules import biot_number_of, position_in
from xlheat._functions.simple_body_fit import SHORTEST_LOG, WHY_NO_ALPHA, WHY_NO_H, Sought, fit_curve
from xlheat._functions.table_arguments import LoggedTemperatures, LoggedTimes, Start
from xlheat._physics.analytic import finite
from xlheat._physics.arithmetic import Floats, diffusion_length, ratio
from xlheat._physics.shapes import WALL, Shape
from xlheat._tables.cells import is_unknown
from xlheat._tables.pipeline import logged

__all__ = ["fit_alpha", "fit_h"]

_CATEGORY = "Fitting a measured curve"


class _NumberOrUnknown(Number):
    """A "?" reads as NaN."""

    def read(self, value: Any, name: str) -> float:
        return math.nan if is_unknown(value) else super().read(value, name)


_Initial = Annotated[
    Degrees, _NumberOrUnknown('Temperature of the whole body at the start, or "?" to fit it.')
]
_Fluid = Annotated[Degrees, _NumberOrUnknown('Temperature of the fluid, or "?" to fit it.')]
_Size = Annotated[Metres, positive("Half the thickness of a wall, or the radius. Above 0.")]
_Sensor = Annotated[
    Metres, place('Distance of the sensor from the centre, or "centre", "surface" or "mean".')
]
_Stats = Annotated[
    Any,
    Flag(
        "TRUE gives a row: the value, its standard error and the root-mean-square residual. With any"
        ' "?", the row goes on with the start, T_initial and T_fluid.'
    ),
]


def _sensor(shape: Shape, x: float, size: float) -> float:
    name = "half-thickness (size)" if shape is WALL else "radius (size)"
    return float(position_in(shape, np.float64(x), "x", np.float64(size), name))


def _refuse_logged_columns(given: Mapping[str, Any]) -> None:
    """Refuse a T_fluid or x with a cell for each reading, which would otherwise spill into a fit each."""
    if not is_range(given["temperatures"]):
        return
    readings = as_array(given["temperatures"], "temperatures")
    headed = tuple(max(length - isinstance(readings.flat[0], str), 1) for length in readings.shape)
    for name, what in ("T_fluid", "a fluid that changes"), ("x", "several sensors"):
        shape = as_array(given[name], name).shape if is_range(given[name]) else ()
        if shape in (readings.shape, headed) and math.prod(headed) >= SHORTEST_LOG:
            raise Refusal(
                f"{name} has a cell for each reading, but must be one value here. SIMULATE_FIT takes {what}.",
                VALUE,
            )


_fit_function = cell_function(_CATEGORY, one_by_one=True, table="stats", check_ranges=_refuse_logged_columns)


@_fit_function
def fit_h(
    shape: BodyShape,
    times: LoggedTimes,
    temperatures: LoggedTemperatures,
    t_initial: _Initial,
    t_fluid: _Fluid,
    k: Conductivity,
    alpha: Diffusivity,
    size: _Size,
    x: _Sensor = 0.0,
    stats: _Stats = False,
    start: Start = None,
) -> Any:
    """The heat transfer coefficient that best fits measured temperatures of a wall, cylinder or sphere.

    Least squares on temperature with the exact solution, from one reading or up to 200,000, with no first
    guess. If the log begins before the body meets the fluid, give start as "?". Readings that can't
    determine h, such as those of a centre that hasn't moved, and readings that no h fits, give #NUM!. The
    standard error covers the scatter of the readings, and not an error in the other arguments. Any
    consistent units serve; but if the times are dates or their header states a unit, the rest must be SI.

    Equation:
        h minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
        standard error = √(s²/Σ(∂T/∂h)²), with s² = S/(n − 1), where h alone is fitted
    Unit: W/(m²·K)
    Source: Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
    Examples:
        A 300 mm steel plate cools from 400 °C in air at 20 °C, and its middle is read three times:
        =FIT_H("wall", {3600, 7200, 14400}, {251, 156, 67}, 400, 20, 50, 15E-6, 0.15) -> 79.9
        After three seconds the middle hasn't moved, which says nothing about h:
        =FIT_H("wall", {1, 2, 3}, {400, 400, 400}, 400, 20, 50, 15E-6, 0.15) -> #NUM!
    """
    log = logged(times, temperatures, size * size / alpha, start is not None)
    position = _sensor(shape, x, size)

    def theta(bi: float, times: Floats) -> Floats:
        return _theta(shape, bi, diffusion_length(alpha, times) / size, position)

    def typical(duration: float) -> float:
        sqrt_fo = np.float64(math.sqrt(alpha * duration) / size)
        return float(np.tanh(1 / sqrt_fo) / sqrt_fo / shape.dimension)

    sought = Sought("h", theta, typical, lambda bi: float(ratio([bi, k], [size])), WHY_NO_H)
    return fit_curve(log, sought, start, t_initial, t_fluid, stats)


@_fit_function
def fit_alpha(
    shape: BodyShape,
    times: LoggedTimes,
    temperatures: LoggedTemperatures,
    t_initial: _Initial,
    t_fluid: _Fluid,
    h: Convection,
    k: Conductivity,
    size: _Size,
    x: _Sensor = 0.0,
    stats: _Stats = False,
    start: Start = None,
) -> Any:
    """The thermal diffusivity that best fits measured temperatures of a wall, cylinder or sphere.

    As `FIT_H`, but with h known. With h = "inf", as for a sample in a well-stirred bath, any k serves.

    Equation:
        α minimises S = Σ (T_measured − T_fluid − (T_initial − T_fluid)·θ(hL/k, α(t − start)/L², x/L))²
        θ(Bi, Fo, position) is HEISLER_THETA, and L = size
    Unit: m²/s
    Source: Çengel and Ghajar, section 4-2, Table 4-1, for θ; SciPy, optimize.curve_fit, for the fit.
    Examples:
        A potato, 50 mm across and at 20 °C, goes into boiling water. Its centre is read every five minutes:
        =FIT_ALPHA("sphere", {300, 600, 900}, {29, 58, 78}, 20, 100, "inf", 1, 0.025) -> 1.4E-07
    """
    # The check on the unit of time needs L²/α. α is unknown here, so a typical 1e-6 m²/s stands for it.
    log = logged(times, temperatures, size * size / 1e-6, start is not None)
    position = _sensor(shape, x, size)
    require(h > 0, "h is 0, but must be above 0: an insulated body stays at T_initial whatever alpha is.")
    require(
        h < math.inf or position != 1,
        'x is on the surface and h is "inf", so the temperature there is T_fluid whatever alpha is: the'
        " readings can't determine it.",
    )
    bi = float(biot_number_of(np.float64(h), np.float64(size), np.float64(k)))
    last = float(np.abs(log.times).max()) or 1.0  # The search is for Fo at this time.

    def theta(fo: float, times: Floats) -> Floats:
        return _theta(shape, bi, math.sqrt(fo) * (np.sqrt(times) / math.sqrt(last)), position)

    def typical(duration: float) -> float:
        return (0.5 + 1 / bi) / shape.dimension * last / duration

    sought = Sought("alpha", theta, typical, lambda fo: float(ratio([fo, size, size], [last])), WHY_NO_ALPHA)
    return fit_curve(log, sought, start, t_initial, t_fluid, stats)


def _theta(shape: Shape, bi: float, sqrt_fo: Floats, position: float) -> Floats:
    return finite.theta(shape, np.full(sqrt_fo.size, bi), sqrt_fo, np.full(sqrt_fo.size, position))
