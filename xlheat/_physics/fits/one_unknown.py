"""The least-squares value of one positive unknown, such as Bi, with which every θ of a curve falls.

Between two values of the unknown each θ lies between its two ends, which puts a floor under the sum of
squares there. So the whole range of floats can be searched by halving, and a part dropped only when it is
proved to hold no better fit. What is left is narrow enough for a polynomial to stand for the curve.
"""

import heapq
import math
from collections.abc import Callable
from enum import Enum, auto
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from xlheat._physics.arithmetic import Floats
from xlheat._physics.fits.scatter import variance_of_rounding

Curve: TypeAlias = Callable[[float], Floats]  # the unknown -> θ at each reading

_SPACING = 0.125  # The search runs over marks: whole numbers n that stand for the values exp(n·spacing).
_LAST_MARK = 5600  # This stands for exp(700), which is near the largest float.
_DEGREE = 12
_RESOLUTION = 1e-6  # a change in θ that no thermometer sees
_SIGNIFICANT = 4.0  # standard deviations by which the fit must beat a rival
_RIVAL = 10.0  # values this many times larger and smaller are rivals, as 0 and infinity are
_LARGEST_OFFSET = 0.01  # in θ: a steady difference from a limit that may be no more than a sensor's error
_PLAIN_TO_SEE = 0.05  # in θ: readings this far from a limit are not at it, however they scatter


class Fit(NamedTuple):
    value: float
    relative_error: float  # the standard error over the value; NaN from one reading
    squares: float  # the sum of the squared residuals in θ


class Undetermined(Enum):
    """What else fits the readings as well as any one value, or better."""

    ZERO = auto()
    INFINITY = auto()
    WIDE_RANGE = auto()


class _Minimum(NamedTuple):
    squares: float
    value: float
    slopes: Floats  # of each θ against the logarithm of the unknown


def least_squares(curve: Curve, measured: Floats) -> Fit | Undetermined:
    count = measured.size
    margin, least_variance = _margin(_SIGNIFICANT, count), variance_of_rounding(measured)
    least, best, limits = _least(curve, measured, margin)

    rounding = 1e-9 * least + 1e-24 * count
    at_limits = {limit: _squares(misses) for limit, misses in limits.items()}
    with_offset = {
        limit: _squares(misses - np.clip(misses.mean(), -_LARGEST_OFFSET, _LARGEST_OFFSET))
        for limit, misses in limits.items()
    }
    if count > 1 and _margin(2, count) * min(with_offset.values()) + rounding < least:
        at_limits, least = with_offset, min(with_offset.values())
    elif best and best.squares <= least + rounding and np.abs(best.slopes).max() > _RESOLUTION:
        rivals = [_squares(curve(best.value * factor) - measured) for factor in (1 / _RIVAL, _RIVAL)]
        variance = max(best.squares / (count - 1), least_variance) if count > 1 else 0.0
        if min(*at_limits.values(), *rivals) > best.squares + _SIGNIFICANT**2 * variance:
            return _fit_at(best, variance, count)
    if np.median(limits[Undetermined.INFINITY]) > _LARGEST_OFFSET:
        return Undetermined.INFINITY  # The readings move faster than any curve, so this is not scatter.
    # A limit explains the readings if its sum of squares is no more than this.
    fair = margin**2 * least + 2 * _SIGNIFICANT**2 * least_variance + count * (2 * _RESOLUTION) ** 2
    fair = min(fair, count * _PLAIN_TO_SEE**2)
    return next((limit for limit, squares in at_limits.items() if squares <= fair), Undetermined.WIDE_RANGE)


def least_sum_of_squares(curve: Curve, measured: Floats) -> float:
    """The least sum of squares, even if no one value stands out or the best is 0 or infinity."""
    return _least(curve, measured, 1.0)[0]


def _least(
    curve: Curve, measured: Floats, margin: float
) -> tuple[float, _Minimum | None, dict[Undetermined, Floats]]:
    """The least sum of squares; the best value between the limits, if any; and the misfits at the limits."""

    def misfit(value: float) -> Floats:
        return curve(value) - measured

    at_zero, at_infinity = misfit(_value(-_LAST_MARK)), misfit(_value(_LAST_MARK))
    least, promising = _search(misfit, at_zero, at_infinity, margin)
    best = min((_minimum_near(misfit, mark) for mark in promising), key=lambda m: m.squares, default=None)
    limits = {Undetermined.ZERO: at_zero, Undetermined.INFINITY: at_infinity}
    return min(least, best.squares) if best else least, best, limits


def _fit_at(best: _Minimum, variance: float, count: int) -> Fit:
    if count == 1:
        return Fit(best.value, math.nan, 0.0)
    return Fit(best.value, math.sqrt(variance / _squares(best.slopes)), best.squares)


def _margin(deviations: float, count: int) -> float:
    """The ratio of two sums of squares that are so many standard deviations apart."""
    return 1 + deviations**2 / (count - 1) if count > 1 else 1.0


def _value(mark: float) -> float:
    return math.exp(mark * _SPACING)


def _squares(values: Floats) -> float:
    return float(np.square(values).sum())


def _search(misfit: Curve, at_zero: Floats, at_infinity: Floats, margin: float) -> tuple[float, list[int]]:
    """The least sum of squares that was met, and the marks next to which the best fit may lie."""
    squares = {-_LAST_MARK: _squares(at_zero), _LAST_MARK: _squares(at_infinity)}
    spans: list[tuple[float, int, int, Floats, Floats]] = []

    def keep(low: int, high: int, at_low: Floats, at_high: Floats) -> None:
        if (at_low - at_high).max() > _RESOLUTION * _SPACING / 2:  # on a plateau nothing is determined
            floor = _squares(np.minimum(at_low, 0)) + _squares(np.maximum(at_high, 0))
            heapq.heappush(spans, (floor, low, high, at_low, at_high))

    keep(-_LAST_MARK, _LAST_MARK, at_zero, at_infinity)
    good_enough = min(squares.values()) / margin  # to be told from the limits
    ends: set[int] = set()
    while spans:
        floor, low, high, at_low, at_high = heapq.heappop(spans)
        if floor > min(good_enough, *squares.values()) * (1 + 1e-9):
            break
        if high - low == 1:
            ends |= {low, high}
        else:
            middle = (low + high) // 2
            at_middle = misfit(_value(middle))
            squares[middle] = _squares(at_middle)
            keep(low, middle, at_low, at_middle)
            keep(middle, high, at_middle, at_high)
    return min(squares.values()), [
        mark
        for mark in sorted(ends)
        if all(squares[mark] <= squares[other] for other in (mark - 1, mark + 1) if other in ends)
    ]


@cache
def _interpolation() -> tuple[Floats, Floats]:
    """Chebyshev's points, and the matrix from values there to coefficients. It is quicker than chebfit."""
    points = chebyshev.chebpts1(_DEGREE + 1)
    return points, np.linalg.inv(chebyshev.chebvander(points, _DEGREE)).astype(float)


def _minimum_near(misfit: Curve, mark: int) -> _Minimum:
    """The best fit between the two neighbours of a mark."""
    points, to_coefficients = _interpolation()
    misses = to_coefficients @ np.array([misfit(_value(mark + point)) for point in points])
    slopes = chebyshev.chebder(misses)
    products = misses @ slopes.T

    def gradient(offsets: Floats) -> Floats:
        basis = chebyshev.chebvander(offsets, _DEGREE)
        return ((basis @ products) * basis[:, :-1]).sum(axis=1)

    offsets = np.linspace(-1, 1, 65)
    for _ in range(10):  # each pass narrows the bracket 32-fold
        rises = gradient(offsets)
        lowest = int(np.concatenate([[0], np.cumsum(rises[1:] + rises[:-1])]).argmin())
        offset = float(offsets[lowest])
        offsets = np.linspace(offsets[max(lowest - 1, 0)], offsets[min(lowest + 1, 64)], 65)
    value = _value(mark + offset)
    return _Minimum(_squares(misfit(value)), value, chebyshev.chebval(offset, slopes) / _SPACING)
