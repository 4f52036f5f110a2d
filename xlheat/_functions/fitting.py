"""h or α of a wall, cylinder or sphere, from a measured curve."""

import math
from collections.abc import Callable, Mapping
from typing import Annotated, Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Flag, Number, as_array, is_range
from xlheat._catalog.cells import NUM, VALUE, CellError
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require
from xlheat._functions.fit_checks import Evidence, refuse_undecided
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
from xlheat._functions.table_arguments import LoggedTemperatures, LoggedTimes, Start
from xlheat._physics.analytic import finite
from xlheat._physics.arithmetic import Floats, diffusion_length, ratio
from xlheat._physics.fits.one_unknown import Undetermined, least_squares, least_sum_of_squares
from xlheat._physics.shapes import WALL, Shape
from xlheat._tables.cells import is_unknown
from xlheat._tables.measures import UNKNOWN
from xlheat._tables.pipeline import logged
from xlheat._tables.series import Log

__all__ = ["fit_alpha", "fit_h"]

_CATEGORY = "Fitting a measured curve"
_A_LOG = 10  # readings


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

_WIDE_RANGE = (
    "a wide range of values fits as well as any one. Take more readings while the temperature is changing,"
    " and look for stray ones."
)
_IF_DAYS = 'If the times are a spreadsheet\'s clock times or dates, head them "clock" or "date".'
_TOO_FAST = "check alpha, size, x and the unit of time"
_WHY_NO_H = {
    Undetermined.ZERO: "within their scatter the temperature hasn't moved from T_initial towards T_fluid, so"
    " h = 0 fits as well as any. Measure for longer or nearer the surface.",
    Undetermined.INFINITY: "within their scatter the surface is as good as held at T_fluid, or they change"
    f" faster than any h allows. Measure nearer the surface, and {_TOO_FAST}.",
    Undetermined.WIDE_RANGE: _WIDE_RANGE,
}
_WHY_NO_ALPHA = {
    Undetermined.ZERO: "within their scatter the temperature hasn't moved from T_initial towards T_fluid, so"
    " no alpha is too small. Measure for longer.",
    Undetermined.INFINITY: "within their scatter the temperature has already reached T_fluid, so no alpha is"
    " too large. Measure earlier.",
    Undetermined.WIDE_RANGE: _WIDE_RANGE,
}


class _Sought(NamedTuple):
    """The unknown, as a number with no unit that makes every θ fall."""

    name: str
    theta: Callable[[float, Floats], Floats]  # for its value, at times since the start
    typical: Callable[[float], float]  # its value in a body that takes about so long
    with_unit: Callable[[float], float]
    reasons: dict[Undetermined, str]


class _Found(NamedTuple):
    value: float
    relative_error: float
    rms: float
    ends: list[float]  # the start, T_initial and T_fluid


class _Curve:
    """A log in order of time. In `ends`, the start, T_initial and T_fluid, NaN is an unknown."""

    def __init__(self, log: Log, sought: _Sought, ends: list[float]) -> None:
        order = np.argsort(log.times, kind="stable")
        self._times, self._readings = log.times[order], log.temperatures[order]
        self._sought, self._clock, self._ends = sought, log.clock, ends
        given = np.array([end for end in ends[1:] if not math.isnan(end)])
        self._evidence = Evidence(self._times, self._readings[:, None], log.numbers[order], given)

    def fitted(self) -> _Found:
        start, t_initial, t_fluid = self._ends
        require(
            t_initial != t_fluid,
            "T_initial and T_fluid are both {fluid}, but must differ, or there is nothing to fit.",
            fluid=t_fluid,
        )
        require(not self._times[-1] <= start, "A fit needs a reading after the start, but times has none.")
        require(0 < self._evidence.span < math.inf, "The readings never change, or are too far apart to fit.")
        if self._evidence.given.size == 2:
            self._evidence.refuse_strays()
        return self._with_unknown_ends() if np.isnan(self._ends).any() else self._with_known_ends()

    def _with_known_ends(self) -> _Found:
        start, t_initial, t_fluid = self._ends
        times, theta = np.maximum(self._times - start, 0), (self._readings - t_fluid) / (t_initial - t_fluid)
        # T_initial at the start lies on every curve, and would pass for a sign of little scatter.
        telling = (times > 0) | (theta != 1)
        telling_times, theta = times[telling], theta[telling]

        def curve(value: float) -> Floats:
            return self._sought.theta(value, telling_times)

        fit = least_squares(curve, theta)
        squares = least_sum_of_squares(curve, theta) if isinstance(fit, Undetermined) else fit.squares
        rms = abs(t_initial - t_fluid) * math.sqrt(squares / telling.size)
        self._evidence.refuse_misfit(rms, lambda: self._why_it_misses(fit is Undetermined.INFINITY))
        if isinstance(fit, Undetermined):
            raise self._undetermined(fit)
        fitted = t_fluid + (t_initial - t_fluid) * self._sought.theta(fit.value, times)
        self._evidence.refuse_jumps(fitted, rms)
        return _Found(fit.value, fit.relative_error, rms, self._ends)

    def _with_unknown_ends(self) -> _Found:
        estimate = self._estimate(self._ends)
        self._evidence.refuse_strays(estimate.fitted)
        value, ends = estimate.values[0], np.array(self._ends)
        free = np.isnan(ends)
        ends[free] = estimate.values[1:]
        times = np.maximum(self._times - ends[0], 0)
        here, unmoved, fastest = (self._sought.theta(each, times) for each in (value, 1e-300, 1e300))
        unseen = 2 * max(estimate.rms / abs(ends[1] - ends[2]), 1e-6)
        in_doubt = {*estimate.unfelt, *estimate.undecided}
        as_fast = 0 in in_doubt and np.abs(here - fastest).max() < unseen
        self._evidence.refuse_misfit(estimate.rms, lambda: self._why_it_misses(as_fast))
        self._evidence.refuse_jumps(estimate.fitted, estimate.rms)
        if 0 in in_doubt and np.abs(here - unmoved).max() < unseen:
            raise self._undetermined(Undetermined.ZERO)
        if as_fast and in_doubt == {0}:
            raise self._undetermined(Undetermined.INFINITY)
        others = np.array(["start", "T_initial", "T_fluid"])[free].tolist()
        refuse_undecided(estimate, [self._sought.name, *others])
        return _Found(float(value), float(estimate.errors[0] / value), estimate.rms, ends.tolist())

    def _estimate(self, ends: list[float]) -> Any:
        from xlheat._physics.fits.simple_body import fit_with_ends  # it loads scipy.optimize

        sought, measured = self._sought, self._evidence.measured
        estimate = fit_with_ends(
            sought.theta, sought.typical, self._times, measured, ends, self._evidence.span
        )
        require(estimate is not None, _out_of_range(sought.name))
        return estimate

    def refuse_lead_in(self, found: _Found) -> None:
        start, t_initial, t_fluid = found.ends
        fitted = t_fluid + (t_initial - t_fluid) * self._sought.theta(
            found.value, np.maximum(self._times - start, 0)
        )
        values = np.r_[found.value, np.array(found.ends)[np.isnan(self._ends)]]

        def with_start() -> tuple[float, Floats, float]:
            other = self._estimate([math.nan, *self._ends[1:]])
            return other.rms, np.delete(other.values, 1), other.values[1]

        self._evidence.refuse_lead_in(fitted, values, with_start, self._clock)

    def _undetermined(self, like: Undetermined) -> Refusal:
        return Refusal(f"The readings can't determine {self._sought.name}: {self._sought.reasons[like]}")

    def _why_it_misses(self, too_fast: bool) -> str:
        """Find out, by fitting in turn what was given."""
        for index, name in enumerate(["start", "T_initial", "T_fluid"]):
            if not math.isnan(self._ends[index]) and self._times.size >= _A_LOG:
                ends = [math.nan if i == index else end for i, end in enumerate(self._ends)]
                other = self._estimate(ends)
                if not (self._evidence.misses(5 * other.rms) or other.undecided or other.unfelt):
                    value = other.values[np.isnan(ends[: index + 1]).sum()]
                    near = f"{value:.4g}" if index else self._clock.written(float(f"{value:.4g}"))
                    return f'They fit if {name} is about {near}: correct it, or give it as "?".'
        if too_fast and self._sought.name == "h":
            return f"They change faster than any h allows: {_TOO_FAST}."
        return (
            "Check size, the other arguments and the unit of time, and look for stray readings. If the log"
            ' begins before the body meets the fluid, give start as "?". If the fluid or h changes, use'
            " SIMULATE_FIT."
        )


def _out_of_range(name: str) -> str:
    return f"The {name} that fits is outside the range of numbers, 1e-307 to 1e307."


def _result(log: Log, sought: _Sought, start: Any, t_initial: float, t_fluid: float, stats: bool) -> Any:
    ends = [math.nan if start == UNKNOWN else log.clock.start(start), t_initial, t_fluid]
    require(
        start is not None or log.times.min() >= 0,
        'times has a time below 0, {time}. If the log begins before the start, give start, or "?" to fit it.',
        time=log.clock.outward(float(log.times.min())),
    )
    try:
        curve = _Curve(log, sought, ends)
        found = curve.fitted()
        if start is None:
            curve.refuse_lead_in(found)
    except Refusal as refusal:
        if not log.may_be_days:
            raise
        raise Refusal(f"{refusal} {_IF_DAYS}", refusal.code) from None
    value = sought.with_unit(found.value)
    require(1e-307 < value < 1e307, _out_of_range(sought.name))
    if not stats:
        return value
    error = (
        CellError(NUM, "A standard error needs more readings after the start than there are unknowns.")
        if math.isnan(found.relative_error)
        else value * found.relative_error
    )
    used = [log.clock.outward(found.ends[0]), *found.ends[1:]] if np.isnan(ends).any() else []
    return [[value, error, found.rms, *used]]


def _sensor(shape: Shape, x: float, size: float) -> float:
    name = "half-thickness (size)" if shape is WALL else "radius (size)"
    return float(position_in(shape, np.float64(x), "x", np.float64(size), name))


def _refuse_logged_columns(given: Mapping[str, Any]) -> None:
    """A range that lies along the readings is part of one log, and not as many problems."""
    if not is_range(given["temperatures"]):
        return
    readings = as_array(given["temperatures"], "temperatures")
    headed = tuple(max(length - isinstance(readings.flat[0], str), 1) for length in readings.shape)
    for name, what in ("T_fluid", "a fluid that changes"), ("x", "several sensors"):
        shape = as_array(given[name], name).shape if is_range(given[name]) else ()
        if shape in (readings.shape, headed) and math.prod(headed) >= _A_LOG:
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

    sought = _Sought("h", theta, typical, lambda bi: float(ratio([bi, k], [size])), _WHY_NO_H)
    return _result(log, sought, start, t_initial, t_fluid, stats)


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
    # α is unknown, and only a sample under a millimetre could be done within a second.
    log = logged(times, temperatures, size * size / 1e-6, start is not None)
    position = _sensor(shape, x, size)
    require(h > 0, "h is 0, but must be above 0: an insulated body stays at T_initial whatever alpha is.")
    require(
        h < math.inf or position != 1,
        'x is on the surface and h is "inf", so the temperature there is T_fluid whatever alpha is: the'
        " readings can't determine it.",
    )
    bi = float(biot_number_of(np.float64(h), np.float64(size), np.float64(k)))
    last = float(np.abs(log.times).max()) or 1.0  # the unknown is Fo after so long

    def theta(fo: float, times: Floats) -> Floats:
        return _theta(shape, bi, math.sqrt(fo) * (np.sqrt(times) / math.sqrt(last)), position)

    def typical(duration: float) -> float:
        return (0.5 + 1 / bi) / shape.dimension * last / duration

    sought = _Sought(
        "alpha", theta, typical, lambda fo: float(ratio([fo, size, size], [last])), _WHY_NO_ALPHA
    )
    return _result(log, sought, start, t_initial, t_fluid, stats)


def _theta(shape: Shape, bi: float, sqrt_fo: Floats, position: float) -> Floats:
    return finite.theta(shape, np.full(sqrt_fo.size, bi), sqrt_fo, np.full(sqrt_fo.size, position))
