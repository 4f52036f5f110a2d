"""The fit behind FIT_H and FIT_ALPHA, and the reasons given when it fails."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.cells import NUM, CellError
from xlheat._catalog.errors import Refusal, require
from xlheat._functions.fit_checks import Measurements, refuse_undecided
from xlheat._physics.arithmetic import Floats
from xlheat._physics.fits.one_unknown import Undetermined, least_squares, least_sum_of_squares
from xlheat._tables.measures import UNKNOWN
from xlheat._tables.series import Log

SHORTEST_LOG = 10  # Fewer readings are too few to diagnose a mistake in the call.
_CONDITION_NAMES = "start", "T_initial", "T_fluid"
_WIDE_RANGE = (
    "a wide range of values fits as well as any one. Take more readings while the temperature is changing,"
    " and look for stray ones."
)
_IF_DAYS = 'If the times are a spreadsheet\'s clock times or dates, head them "clock" or "date".'
_TOO_FAST = "check alpha, size, x and the unit of time"
WHY_NO_H = {
    Undetermined.ZERO: "within their scatter the temperature hasn't moved from T_initial towards T_fluid, so"
    " h = 0 fits as well as any. Measure for longer or nearer the surface.",
    Undetermined.INFINITY: "within their scatter the surface is as good as held at T_fluid, or they change"
    f" faster than any h allows. Measure nearer the surface, and {_TOO_FAST}.",
    Undetermined.WIDE_RANGE: _WIDE_RANGE,
}
WHY_NO_ALPHA = {
    Undetermined.ZERO: "within their scatter the temperature hasn't moved from T_initial towards T_fluid, so"
    " no alpha is too small. Measure for longer.",
    Undetermined.INFINITY: "within their scatter the temperature has already reached T_fluid, so no alpha is"
    " too large. Measure earlier.",
    Undetermined.WIDE_RANGE: _WIDE_RANGE,
}


class Sought(NamedTuple):
    """h or α, as the search sees it: a Biot or Fourier number, with which every θ falls."""

    name: str
    theta: Callable[[float, Floats], Floats]  # θ for a value of that number, at times since the start
    typical: Callable[[float], float]  # a first guess, from the duration of the change
    with_unit: Callable[[float], float]  # h or α, from that number
    reasons: dict[Undetermined, str]


class _Found(NamedTuple):
    value: float
    relative_error: float
    rms: float
    conditions: list[float]  # the start, T_initial and T_fluid


class _Curve:
    """A log in order of time. `conditions` has the start, T_initial and T_fluid, with NaN for an unknown."""

    def __init__(self, log: Log, sought: Sought, conditions: list[float]) -> None:
        order = np.argsort(log.times, kind="stable")
        self._times, self._readings = log.times[order], log.temperatures[order]
        self._sought, self._clock, self._conditions = sought, log.clock, conditions
        given = np.array([each for each in conditions[1:] if not math.isnan(each)])
        self._measurements = Measurements(self._times, self._readings[:, None], log.numbers[order], given)

    def fitted(self) -> _Found:
        start, t_initial, t_fluid = self._conditions
        require(
            t_initial != t_fluid,
            "T_initial and T_fluid are both {fluid}, but must differ, or there is nothing to fit.",
            fluid=t_fluid,
        )
        require(not self._times[-1] <= start, "A fit needs a reading after the start, but times has none.")
        require(
            0 < self._measurements.span < math.inf, "The readings never change, or are too far apart to fit."
        )
        if self._measurements.given.size == 2:
            self._measurements.refuse_strays()
        if np.isnan(self._conditions).any():
            return self._with_unknown_conditions()
        return self._with_known_conditions()

    def _with_known_conditions(self) -> _Found:
        start, t_initial, t_fluid = self._conditions
        times, theta = np.maximum(self._times - start, 0), (self._readings - t_fluid) / (t_initial - t_fluid)
        # A reading of T_initial at the start lies on every curve, so counting it would understate scatter.
        informative = (times > 0) | (theta != 1)
        informative_times, theta = times[informative], theta[informative]

        def curve(value: float) -> Floats:
            return self._sought.theta(value, informative_times)

        fit = least_squares(curve, theta)
        squares = least_sum_of_squares(curve, theta) if isinstance(fit, Undetermined) else fit.squares
        rms = abs(t_initial - t_fluid) * math.sqrt(squares / informative.size)
        self._measurements.refuse_misfit(rms, lambda: self._why_it_misses(fit is Undetermined.INFINITY))
        if isinstance(fit, Undetermined):
            raise self._undetermined(fit)
        self._measurements.refuse_jumps(self._temperatures(fit.value, self._conditions), rms)
        return _Found(fit.value, fit.relative_error, rms, self._conditions)

    def _with_unknown_conditions(self) -> _Found:
        estimate = self._estimate(self._conditions)
        self._measurements.refuse_strays(estimate.fitted)
        value, conditions = estimate.values[0], np.array(self._conditions)
        free = np.isnan(conditions)
        conditions[free] = estimate.values[1:]
        times = np.maximum(self._times - conditions[0], 0)
        here, unmoved, fastest = (self._sought.theta(each, times) for each in (value, 1e-300, 1e300))
        resolution = 2 * max(estimate.rms / abs(conditions[1] - conditions[2]), 1e-6)
        in_doubt = {*estimate.unfelt, *estimate.undecided}  # Unknown 0 is h or α.
        as_fast = 0 in in_doubt and np.abs(here - fastest).max() < resolution
        self._measurements.refuse_misfit(estimate.rms, lambda: self._why_it_misses(as_fast))
        self._measurements.refuse_jumps(estimate.fitted, estimate.rms)
        if 0 in in_doubt and np.abs(here - unmoved).max() < resolution:
            raise self._undetermined(Undetermined.ZERO)
        if as_fast and in_doubt == {0}:
            raise self._undetermined(Undetermined.INFINITY)
        others = np.array(_CONDITION_NAMES)[free].tolist()
        refuse_undecided(estimate, [self._sought.name, *others])
        return _Found(float(value), float(estimate.errors[0] / value), estimate.rms, conditions.tolist())

    def _temperatures(self, value: float, conditions: list[float]) -> Floats:
        start, t_initial, t_fluid = conditions
        return t_fluid + (t_initial - t_fluid) * self._sought.theta(value, np.maximum(self._times - start, 0))

    def _estimate(self, conditions: list[float]) -> Any:
        from xlheat._physics.fits.simple_body import fit_with_conditions  # it loads scipy.optimize

        sought, measured = self._sought, self._measurements.measured
        estimate = fit_with_conditions(
            sought.theta, sought.typical, self._times, measured, conditions, self._measurements.span
        )
        require(estimate is not None, _out_of_range(sought.name))
        return estimate

    def refuse_lead_in(self, found: _Found) -> None:
        fitted = self._temperatures(found.value, found.conditions)
        values = np.r_[found.value, np.array(found.conditions)[np.isnan(self._conditions)]]

        def with_start() -> tuple[float, Floats, float]:
            other = self._estimate([math.nan, *self._conditions[1:]])
            return other.rms, np.delete(other.values, 1), other.values[1]

        self._measurements.refuse_lead_in(fitted, values, with_start, self._clock)

    def _undetermined(self, like: Undetermined) -> Refusal:
        return Refusal(f"The readings can't determine {self._sought.name}: {self._sought.reasons[like]}")

    def _why_it_misses(self, too_fast: bool) -> str:
        """Advice for a poor fit. Each given condition is fitted in turn, to see if it is the wrong one."""
        for index, name in enumerate(_CONDITION_NAMES):
            if not math.isnan(self._conditions[index]) and self._times.size >= SHORTEST_LOG:
                conditions = [math.nan if i == index else each for i, each in enumerate(self._conditions)]
                other = self._estimate(conditions)
                if not (self._measurements.misses(5 * other.rms) or other.undecided or other.unfelt):
                    value = other.values[np.isnan(conditions[: index + 1]).sum()]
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


def fit_curve(log: Log, sought: Sought, start: Any, t_initial: float, t_fluid: float, stats: bool) -> Any:
    """The result of FIT_H or FIT_ALPHA. `t_initial` and `t_fluid` are NaN where they are to be fitted."""
    conditions = [math.nan if start == UNKNOWN else log.clock.start(start), t_initial, t_fluid]
    require(
        start is not None or log.times.min() >= 0,
        'times has a time below 0, {time}. If the log begins before the start, give start, or "?" to fit it.',
        time=log.clock.outward(float(log.times.min())),
    )
    try:
        curve = _Curve(log, sought, conditions)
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
    row = [value, error, found.rms]
    if np.isnan(conditions).any():
        row += [log.clock.outward(found.conditions[0]), *found.conditions[1:]]
    return [row]
