"""The unknowns p that minimise S = Σ (T_measured − T(p))², and their standard errors √diag(s²(JᵀJ)⁻¹).

scipy's trust-region method goes downhill from the most promising of several guesses, and then from the
others, until the residuals are mere noise or two descents have ended in one place.
"""

import math
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.optimize import least_squares

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.fits.scatter import has_no_pattern, variance_of_rounding

# The unknowns' values and some rows of the readings -> a row of temperatures for each; NaN if there are none.
Model: TypeAlias = Callable[[Floats, Indices], Floats]
# The same for several trials at once, along one more axis in front. It first takes a refinement level.
Together: TypeAlias = Callable[[int, Floats, Indices], Floats]
# On a boiling curve, standard errors were out by a factor of 3 on level 1, and within 3% on level 2.
_SEARCH_LEVEL, _FINAL_LEVEL = 1, 2
# This finite-difference step serves trials that are solved together. It was measured where a temperature
# leaps as the last solid melts: 3e-3 misses the valley's direction, and 1e-5 is lost in Newton's residual.
_STEP_TOGETHER = 1e-4
_NEARBY = 0.01  # A change of this size in the unknowns moves such a leap off a reading.

_SEARCH_ROWS = 150  # About this many rows of a long log are used until the valley is found.
_MOST_DESCENTS, _MOST_STEPS = 6, 60
# An unknown that may be 0 has a linear scale below this fraction of its typical value, and a log scale above.
_NEAR_ZERO = 0.01
_WIDEST = 30.0  # An unknown's logarithm stays within this distance of that of its typical value.
_RESOLUTION = 1e-7  # No readings are taken to be more precise than this fraction of the span.


class Kind(Enum):
    POSITIVE = auto()  # such as k, which is known only to a factor
    FROM_ZERO = auto()  # such as h, which may also be 0
    AMPLITUDE = auto()  # such as a flux, in which the temperatures are nearly linear
    SHIFT = auto()  # such as the start


class Guess(NamedTuple):
    kind: Kind
    value: float
    size: float  # a typical value if the kind is POSITIVE or FROM_ZERO, and otherwise a change that matters
    low: float = -math.inf
    high: float = math.inf


class Estimate(NamedTuple):
    values: Floats
    errors: Floats  # NaN where no reading is left over to show the scatter
    fitted: Floats  # the temperatures, like the readings
    rms: float
    unfelt: list[int]  # unknowns that change no reading
    undecided: list[int]  # unknowns for which a wide range of values, or of combinations, fits as well
    converged: bool
    spent: float = 0.0  # the work that it took


class _Axes:
    """Coordinates u in which a change of 1 matters about equally for every unknown."""

    def __init__(self, guesses: Sequence[Guess]) -> None:
        kinds = np.array([guess.kind for guess in guesses])
        value, self.size, self._low, self._high = np.array([guess[1:] for guess in guesses], float).T
        self.positive, self.from_zero = kinds == Kind.POSITIVE, kinds == Kind.FROM_ZERO
        self.amplitude = kinds == Kind.AMPLITUDE
        self._origin = np.where(self.positive | self.from_zero, 0, value)
        self.first = self.coordinates(value)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """Distant bounds are left out, since scipy scales its steps by the distance to a bound."""
        low, high = self.coordinates(self._low), self.coordinates(self._high)
        return np.where(low > -_WIDEST / 3, low, -math.inf), np.where(high < _WIDEST / 3, high, math.inf)

    def coordinates(self, values: Floats) -> Floats:
        x = (values - self._origin) / self.size
        logarithmic = np.log(np.maximum(x, 0)), np.arcsinh(np.maximum(x, 0) / _NEAR_ZERO)
        return np.select([self.positive, self.from_zero], logarithmic, x)

    def values(self, u: Floats) -> Floats:
        tame = np.clip(u, -_WIDEST, _WIDEST)
        x = np.select([self.positive, self.from_zero], [np.exp(tame), _NEAR_ZERO * np.sinh(tame)], u)
        return np.clip(self._origin + self.size * x, self._low, self._high)

    def slopes(self, u: Floats) -> Floats:
        return self.size * np.select([self.positive, self.from_zero], [np.exp(u), _NEAR_ZERO * np.cosh(u)], 1)


class _Point(NamedTuple):
    axes: _Axes
    u: Floats
    residuals: Floats
    converged: bool = False

    @property
    def squares(self) -> float:
        return float(np.nan_to_num(self.residuals @ self.residuals, nan=math.inf))

    def distance_to(self, other: "_Point") -> float:
        return float(np.abs(self.axes.coordinates(other.axes.values(other.u)) - self.u).max())


class _Misfit:
    """The residuals at some rows, as shares of the span, one sensor after another."""

    def __init__(
        self,
        model: Model,
        together: Model | None,
        measured: Floats,
        rows: Indices,
        span: float,
        noise: float,
        close: float,
    ) -> None:
        self._model, self._together, self._rows, self._span, self._noise = model, together, rows, span, noise
        self._measured, self.close = measured[rows].T, close
        self.present = ~np.isnan(self._measured)

    def _residuals(self, temperatures: Floats) -> Floats:
        return (temperatures.T - self._measured)[self.present] / self._span

    def at(self, axes: _Axes, u: Floats) -> _Point:
        return _Point(axes, u, self._residuals(self._model(axes.values(u), self._rows)))

    def _changes_together(self, axes: _Axes, u: Floats, moves: Floats) -> Floats | None:
        """The change in the residuals for each move from u. It is None if any of the trials fails."""
        if not self._together or not len(moves):
            return None
        values = np.array([axes.values(each) for each in (u, *(u + moves))])
        here, *moved = map(self._residuals, self._together(values, self._rows))
        return None if np.isnan(here).any() else np.array(moved) - here

    def _changes_alone(self, point: _Point, moves: Floats) -> Floats:
        moved = [self.at(point.axes, point.u + move).residuals for move in moves]
        return np.reshape(moved, (-1, point.residuals.size)) - point.residuals

    def slopes_together(self, axes: _Axes, u: Floats) -> Floats | None:
        steps = np.where(u + _STEP_TOGETHER <= axes.bounds[1], _STEP_TOGETHER, -_STEP_TOGETHER)
        changes = self._changes_together(axes, u, np.diag(steps))
        return None if changes is None else changes.T / steps

    def jacobian(self, point: _Point, central: bool = False) -> Floats:
        """The slopes come from trials solved together if possible, and otherwise from forward differences.

        Backward differences are added if `central`, and used where a bound or a failed trial is in the way.
        """
        if (slopes := self.slopes_together(point.axes, point.u)) is not None:
            return slopes
        step, (low, high) = self._noise ** (1 / 3 if central else 1 / 2), point.axes.bounds
        sums, counts = np.zeros((point.u.size, point.residuals.size)), np.zeros(point.u.size)
        for move in step, -step:
            wanted = (central | (counts == 0)) & (low <= point.u + move) & (point.u + move <= high)
            slopes = self._changes_alone(point, move * np.eye(point.u.size)[wanted]) / move
            found = np.isfinite(slopes).all(axis=1)
            sums[wanted] += np.where(found[:, None], slopes, 0)
            counts[wanted] += found
        return (sums / np.maximum(counts, 1)[:, None]).T

    def with_amplitudes(self, guesses: Sequence[Guess]) -> _Point:
        """A guess with its amplitudes fitted, and sized so that each moves the readings by their span."""
        axes = _Axes(guesses)
        point = self.at(axes, axes.first)
        if not axes.amplitude.any() or point.squares == math.inf:
            return point
        probes = 0.1 * np.eye(point.u.size)[axes.amplitude]
        changes = self._changes_together(axes, point.u, probes)
        effects = np.nan_to_num((self._changes_alone(point, probes) if changes is None else changes).T / 0.1)
        reach = np.clip(np.abs(effects).max(axis=0), 1e-4, 1)
        axes.size[axes.amplitude] /= reach
        u = point.u.copy()
        u[axes.amplitude] -= np.linalg.lstsq(effects / reach, point.residuals, rcond=1e-2)[0]
        return min(point, self.at(axes, np.clip(u, *axes.bounds)), key=lambda each: each.squares)

    def in_one_valley(self, best: _Point, other: _Point) -> bool:
        """With a noisy model a descent stops anywhere in a flat valley, so curves that agree are enough."""
        curves_agree = np.sum((best.residuals - other.residuals) ** 2) < best.squares / 4
        return best.distance_to(other) < (1 if self._together and curves_agree else 0.05)

    def descend(self, start: _Point) -> _Point:
        # scipy takes the length of the first point for the first step, and for its tolerance's scale.
        shift, last = start.u - 1 / math.sqrt(start.u.size), [start]

        def point(x: Floats) -> _Point:
            if not np.allclose(x + shift, last[0].u, rtol=0, atol=1e-14):
                last[0] = self.at(start.axes, x + shift)
            return last[0]

        low, high = start.axes.bounds
        run = least_squares(
            lambda x: point(x).residuals,
            np.clip(start.u, low, high) - shift,
            lambda x: self.jacobian(point(x)),
            (low - shift, high - shift),
            ftol=1e-3 / start.residuals.size,  # a thirtieth of a standard error
            xtol=max(1e-7, 10 * self._noise, self.close / 2),
            gtol=1e-15,
            max_nfev=_MOST_STEPS,
        )
        return _Point(start.axes, run.x + shift, run.fun, run.status > 0)


def estimate(
    model: Model,
    measured: Floats,
    guesses: Sequence[Sequence[Guess]],
    further: Sequence[Sequence[Guess]],
    span: float,
    noise: float,
    together: Together | None = None,
    leaps: bool = False,
    close: float = 0.0,
) -> Estimate | None:
    """None if the model has no answer at any of the guesses. `further` ones serve if those leave a pattern.

    `measured` has a row for each time, in order, and a column for each sensor, with NaN for a blank. `noise`
    is the model's numerical noise between nearby values, as a fraction of the `span` of the temperatures.
    If trials can be solved `together`, that gives every slope. It is quicker than the model and ten
    times as noisy, and it also stands in for the model until the valley is found. `leaps` says that a
    temperature may change all at once, as it does when the last solid has melted. A model that is slow
    gives its accuracy as `close`, and no fit is sought that is better by less.
    """
    rows = np.arange(len(measured))
    few = _sample_of_rows(measured)
    whole = _Misfit(model, together and partial(together, _FINAL_LEVEL), measured, rows, span, noise, close)
    search = _Misfit(model, None, measured, few, span, noise, close)
    if together:
        rough = partial(together, _SEARCH_LEVEL)
        search = _Misfit(
            lambda each, rows: rough(each[None], rows)[0], rough, measured, few, span, 10 * noise, close
        )
    best = _deepest_valley(search, guesses)
    # Among a few rows that lie far apart, a daily swing looks like noise. So all rows are looked at.
    if best is not None and further and not has_no_pattern(whole.at(best.axes, best.u).residuals):
        other = _deepest_valley(search, further)
        best = other if other is not None and other.squares < 0.9 * best.squares else best
    if best is not None and (together or few.size < rows.size):
        best = whole.at(best.axes, best.u)
        best = whole.descend(best) if best.squares < math.inf else None
    return None if best is None else _estimate_at(best, whole, measured, span, noise, leaps)


def _estimate_at(
    best: _Point, whole: _Misfit, measured: Floats, span: float, noise: float, leaps: bool
) -> Estimate:
    """The standard errors at the best fit, and which unknowns the readings fail to determine."""
    jacobian = whole.jacobian(best, central=True)
    # A reading that lies on every curve, such as T_initial at the start, is no sign of little scatter.
    spare = np.count_nonzero(jacobian.any(axis=1) | (np.abs(best.residuals) > 1e-13)) - best.u.size
    floor = max(variance_of_rounding(measured.T[whole.present], span) / span**2, _RESOLUTION**2)
    variance = max(best.squares / spare if spare > 0 else 0.0, floor)
    unfelt = np.abs(jacobian).max(axis=0) < 10 * _RESOLUTION
    errors_of = partial(_errors, unfelt=unfelt, variance=variance, accuracy=30 * noise ** (2 / 3))
    errors, entangled = errors_of(jacobian)
    # One reading on a leap can have slopes that are far out. That only makes the errors seem smaller.
    for move in (-_NEARBY, _NEARBY) if leaps else ():
        nearby = whole.slopes_together(best.axes, np.clip(best.u + move, *best.axes.bounds))
        if nearby is not None and nearby[:, ~unfelt].any(axis=0).all():
            errors = np.maximum(errors, errors_of(nearby)[0])

    axes, values = best.axes, best.axes.values(best.u)
    errors *= axes.slopes(best.u)
    # At half of its value, an unknown is within two standard errors of 0 or of infinity.
    scale = np.select([axes.positive, axes.from_zero], [values, np.maximum(values, axes.size)], math.inf)
    undecided = ~unfelt & (entangled | (errors > scale / 2))
    fitted = np.full(measured.T.shape, np.nan)
    fitted[whole.present] = measured.T[whole.present] + span * best.residuals
    return Estimate(
        values,
        errors if spare > 0 else np.full(values.size, np.nan),
        fitted.T,
        span * math.sqrt(best.squares / best.residuals.size),
        np.flatnonzero(unfelt).tolist(),
        np.flatnonzero(undecided).tolist(),
        best.converged,
    )


def _sample_of_rows(measured: Floats) -> Indices:
    """Rows spread over each sensor's readings, and as many again where its temperature moves."""
    if len(measured) <= 2 * _SEARCH_ROWS:
        return np.arange(len(measured))
    marks, chosen = np.linspace(0, 1, max(_SEARCH_ROWS // (2 * measured.shape[1]), 20)), []
    for readings in measured.T:
        rows = np.flatnonzero(~np.isnan(readings))
        if rows.size:
            moved = np.cumsum(np.diff(readings[rows], prepend=readings[rows[0]]) ** 2)
            chosen += [
                rows[(marks * (rows.size - 1)).astype(int)],
                rows[moved.searchsorted(marks * moved[-1])],
            ]
    return np.unique(np.concatenate(chosen))


def _deepest_valley(misfit: _Misfit, guesses: Sequence[Sequence[Guess]]) -> _Point | None:
    starts = sorted(map(misfit.with_amplitudes, guesses), key=lambda point: point.squares)
    ends: list[_Point] = []
    for start in starts[:_MOST_DESCENTS]:
        if start.squares == math.inf:
            break
        ends = sorted([*ends, misfit.descend(start)], key=lambda point: point.squares)
        best = ends[0]
        exact = np.abs(best.residuals).max() < 100 * _RESOLUTION
        exact = exact or best.squares < misfit.close**2 * best.residuals.size
        if best.converged and (
            exact
            or has_no_pattern(best.residuals)
            or any(misfit.in_one_valley(best, end) for end in ends[1:])
        ):
            break
    return ends[0] if ends else None


def _errors(jacobian: Floats, unfelt: Flags, variance: float, accuracy: float) -> tuple[Floats, Flags]:
    """Standard errors, and which unknowns are collinear to within the Jacobian's `accuracy`."""
    count = jacobian.shape[1]
    norms = np.where(unfelt, math.inf, np.linalg.norm(jacobian, axis=0))
    columns = np.vstack([jacobian / norms, np.diag(unfelt.astype(float))])
    _, singular, directions = np.linalg.svd(columns, full_matrices=False)
    null = singular < accuracy
    spread = np.linalg.norm(directions[~null] / singular[~null, None], axis=0)
    return math.sqrt(variance) * spread / norms, np.linalg.norm(directions[null], axis=0) > 0.01 / count
