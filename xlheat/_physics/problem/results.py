"""What a design asks of a solution, and how each answer follows from the temperature's course in time."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.problem.answer import CannotSolve, TooHot
from xlheat._physics.problem.positions import Position

_TIME_ACCURACY = 1e-3  # Sizing takes a time to be known to this relative accuracy.
# Where it matters, straight lines between a trace's samples must be right to this fraction of the span.
# That is ten times the rounding of single precision.
RESOLUTION = 1e-6
_NEAR = 0.05  # A coarse solution may be wrong by this fraction of the span.
# The curvature may be this many times what three samples show, since their times can differ twofold.
_CURVATURE_MARGIN = 3.0
_PARTS = np.arange(1, 8) / 8
_MOST_ROUNDS = 16
_ROUGHER = 10  # A trace that only guides a search may be this many times coarser.


class Trace(NamedTuple):
    """A temperature at rising times, and straight between them."""

    times: Floats
    values: Floats

    def only(self, which: Flags) -> "Trace":
        return Trace(self.times[which], self.values[which])


class Result(NamedTuple):
    value: float
    accuracy: float  # in the value's own unit


class NotReached(CannotSolve):
    def __init__(self, trace: Trace | None = None) -> None:
        super().__init__("The temperature doesn't pass through T_target in that time.")
        self.extremes = None if trace is None else np.array([trace.values.min(), trace.values.max()])


@dataclass(frozen=True)
class Temperature:
    position: Position
    time: float


@dataclass(frozen=True)
class HeatRate:
    faces: tuple[int, ...]  # A layered body is asked about one face at a time.
    time: float


@dataclass(frozen=True)
class OverTime(ABC):
    """A question whose answer depends on the whole trace, from time 0 to `time`."""

    position: Position
    time: float

    @abstractmethod
    def answer(self, trace: Trace, span: float, accuracy: float) -> Result:
        """`accuracy` is that of the temperatures."""

    @abstractmethod
    def matters(self, low: Floats, high: Floats, so_far: tuple[float, float], span: float) -> Flags:
        """Whether temperatures in these ranges could change the answer. `so_far` are the trace's extremes."""

    @abstractmethod
    def holds(self, trace: Trace, errors: Floats, accuracy: float) -> bool:
        """Whether the answer has its stated accuracy, if the samples have these errors."""

    def resolution(self, span: float) -> float:
        return RESOLUTION * span

    def is_near(self, values: Floats, span: float) -> Flags:
        """Which samples of a coarse solution lie where the true solution could decide the answer."""
        extremes = float(values.min()), float(values.max())
        return self.matters(values - _NEAR * span, values + _NEAR * span, extremes, span)


@dataclass(frozen=True)
class Peak(OverTime):
    sign: int = 1  # −1 for the lowest
    gives_time: bool = False

    def answer(self, trace: Trace, span: float, accuracy: float) -> Result:
        values = self.sign * trace.values
        if not self.gives_time:
            return Result(self.sign * float(values.max()), accuracy)
        # Of peaks that are equal but for the solution's error, it is the first.
        is_top = np.r_[values[:-1] >= values[1:], True] & (values >= values.max() - accuracy / 5)
        time = float(trace.times[is_top.argmax()])
        return Result(time, _TIME_ACCURACY * time)

    def matters(self, low: Floats, high: Floats, so_far: tuple[float, float], span: float) -> Flags:
        margin = 20 * RESOLUTION * span
        return high >= so_far[1] - margin if self.sign > 0 else low <= so_far[0] + margin

    def holds(self, trace: Trace, errors: Floats, accuracy: float) -> bool:
        values = self.sign * trace.values
        return bool((errors <= np.maximum(accuracy, values.max() - values)).all())


@dataclass(frozen=True)
class Crossing(OverTime):
    """The first time that the temperature passes the target: upwards, or downwards with a `sign` of −1."""

    target: float
    sign: int

    def time_in(self, trace: Trace, span: float, must_pass: bool = False) -> float | None:
        """The time of the crossing, or None. The temperature must first be short of the target or on it.

        Touching the target counts as a crossing, unless `must_pass`.
        """
        times, beyond, margin = trace.times, self.sign * (trace.values - self.target), RESOLUTION * span
        was_short = np.logical_or.accumulate(beyond < -margin) | (beyond[0] <= margin)
        for i in np.flatnonzero(was_short & (beyond > margin))[:1]:
            if (np.abs(beyond[:i]) <= margin).all() and beyond[0] >= -margin / 1e3:
                return 0.0
            # If the temperature pauses on the target, as at a melting point, the pause's end counts.
            last = np.flatnonzero(beyond[:i] <= margin / 1e3)[-1]
            return _time_at(0, times, beyond, last)
        touched = np.logical_or.accumulate(beyond < -margin) & (beyond >= -margin)
        if must_pass or not touched.any():
            return None
        # A temperature that only creeps up to the target, as to that of a fluid, never gets there.
        i = int(touched.argmax())
        short = np.flatnonzero(beyond[:i] < -100 * margin)
        nearly = _time_at(-100 * margin, times, beyond, short[-1]) if short.size else 0
        return float(times[i]) if nearly >= 0.95 * times[i] else None

    def answer(self, trace: Trace, span: float, accuracy: float) -> Result:
        time = self.time_in(trace, span)
        if time is None:
            raise NotReached(trace)
        return Result(time, _TIME_ACCURACY * time)

    def matters(self, low: Floats, high: Floats, so_far: tuple[float, float], span: float) -> Flags:
        margin = 100 * RESOLUTION * span
        return (low <= self.target + margin) & (high >= self.target - margin)

    def holds(self, trace: Trace, errors: Floats, accuracy: float) -> bool:
        return bool((errors <= np.maximum(accuracy, np.abs(trace.values - self.target))).all())


def _time_at(level: float, times: Floats, values: Floats, row: int) -> float:
    """When the values reach `level`, on the rising line from sample `row` to the next."""
    return float(np.interp(level, values[row : row + 2], times[row : row + 2]))


@dataclass(frozen=True)
class Lethality(OverTime):
    """∫ 10^((T − t_reference)/z) dt, in seconds."""

    t_reference: float
    z: float
    within: float = 5e-3  # half of the stated accuracy

    def _parts(self, trace: Trace) -> Floats:
        """The integral over each gap between samples. T is linear there, so the rate is an exponential."""
        logarithms = (trace.values - self.t_reference) * (math.log(10) / self.z)
        higher, fall = np.maximum(logarithms[1:], logarithms[:-1]), np.abs(np.diff(logarithms)) + 1e-100
        return np.diff(trace.times) * np.exp(higher) * -np.expm1(-fall) / fall

    def answer(self, trace: Trace, span: float, accuracy: float) -> Result:
        total = float(self._parts(trace).sum())
        if total == math.inf:
            raise TooHot("The lethality is too large for a number. Check T_reference, z_value and the scale.")
        return Result(total, self.within * total)

    def matters(self, low: Floats, high: Floats, so_far: tuple[float, float], span: float) -> Flags:
        return high >= so_far[1] - 7 * self.z  # the rate is then 1e-7 of its highest

    def holds(self, trace: Trace, errors: Floats, accuracy: float) -> bool:
        worst = self._parts(Trace(trace.times, trace.values + errors)).sum()
        return bool(worst <= (1 + self.within) * self._parts(trace).sum())

    def resolution(self, span: float) -> float:
        # With the margin on the curvature, this keeps the rate within 0.15%.
        return max(3e-3 * self.z, RESOLUTION * span)


Question = Temperature | HeatRate | OverTime


def refined(
    question: OverTime,
    trace: Trace,
    read: Callable[[Floats], Floats],
    can_split: Callable[[Floats, Floats], Flags],
    corners: Floats,
    span: float,
    before: tuple[float, float] = (math.inf, -math.inf),
    rough: bool = False,
) -> Trace:
    """The trace with more samples wherever it could stray from a straight line enough to matter.

    `can_split` takes the starts and the ends of gaps. At `corners`, which are rising times, the temperature
    isn't smooth. `before` are its extremes at earlier times. A `rough` trace only guides a search.
    """
    (times, values), resolution = trace, question.resolution(span) * (_ROUGHER if rough else 1)
    for _ in range(_MOST_ROUNDS if len(times) > 2 else 0):
        widths = np.diff(times)
        bends = np.abs(np.diff(np.diff(values) / widths)) / (widths[1:] + widths[:-1])
        bends[corners.take(corners.searchsorted(times[1:-1]), mode="clip") == times[1:-1]] = 0
        stray = _CURVATURE_MARGIN / 4 * widths**2 * np.maximum(np.append(bends, 0), np.append(0, bends))
        low, high = np.minimum(values[1:], values[:-1]) - stray, np.maximum(values[1:], values[:-1]) + stray
        so_far = min(before[0], values.min()), max(before[1], values.max())
        split = (stray > resolution) & question.matters(low, high, so_far, span)
        if isinstance(question, Crossing):  # where the temperature moves slowly, the time needs more
            beyond = question.sign * (values - question.target)
            crosses = (beyond[:-1] < 0) & (beyond[1:] > 0) & (stray > 1e-5 * np.diff(beyond))
            split |= crosses & (widths > 1e-3 * times[1:])
        split &= can_split(times[:-1], times[1:]) & (widths > 1e-12 * times[1:])
        if not split.any():
            break
        more = (times[:-1][split, None] + widths[split, None] * _PARTS).ravel()
        order = np.argsort(times := np.concatenate([times, more]))
        times, values = times[order], np.concatenate([values, read(more)])[order]
    return Trace(times, values)
