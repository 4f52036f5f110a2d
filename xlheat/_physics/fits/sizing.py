"""The one value of an unknown at which a result meets its target.

Rough results are scanned across all plausible values, so that a second answer is noticed. Results of the
stated accuracy then close in on the one that was found. If the rough ones leave any doubt, all is done again
with those.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlheat._physics.problem.answer import CannotSolve, TooHot, Work
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.results import Crossing, HeatRate, Lethality, NotReached, Peak, Question
from xlheat._physics.solve.results import trial_result

# The values that are scanned first, in SI. Further ones are tried only if none of these meets the target.
_PLAUSIBLE = {
    "thickness": (1e-4, 3.0),
    "k": (1e-2, 1e3),
    "rho": (1.0, 2e4),
    "cp": (1e2, 1e4),
    "alpha": (1e-8, 1e-3),
    "h": (1.0, 1e5),
    "contact_resistance": (1e-5, 10.0),
    "latent_heat": (1e3, 3e6),
    "loss": (10.0, 1e7),
    "activation_energy": (1e4, 1e5),
    "flux": (1e2, 1e6),
    "generation": (1e2, 1e8),
    "temperature_coefficient": (1e-3, 1e-2),
    "enthalpy": (1e4, 1e6),
    "heat": (1e6, 1e9),
    "adiabatic_rise": (10.0, 100.0),
}
_TEMPERATURES = 30.0, 1500.0  # either side of those that are given
_SCANNED, _FURTHER = 6, (30.0, 1e3, 1e6)
_CLOSER = 4  # times the stated accuracy, which leaves room for the solution's own error
_IN_DOUBT = 4  # times a rough result's accuracy
_MOST_STEPS, _MOST_PROBES = 40, 8
_TRIAL_SHARE, _ALL_TRIALS = 1 / 2, 1.5  # of one call's work
_TOO_MUCH_WORK = (
    "This search would take more work than one call is allowed. Give low and high close to the answer, ask"
    " for a shorter time, or give the tables fewer rows."
)

Stated = Callable[[float], tuple[Problem, Question]]  # for a value of the unknown


class Trial(NamedTuple):
    value: float
    result: float  # infinite if it is beyond any target, and NaN if there is none
    accuracy: float = 0.0
    why: str = ""  # it is not finite


class NoOneValue(Exception):
    """`met` are values that meet the target, and `jumps` are pairs of trials that leap over it."""

    def __init__(self, trials: list[Trial], met: list[float], jumps: list[tuple[Trial, Trial]]) -> None:
        self.trials, self.met, self.jumps = trials, met, jumps


class Axis:
    """A coordinate u in which results change about evenly: a logarithm, or one that is straight near 0."""

    def __init__(
        self, name: str, low: float, high: float, is_bounded: tuple[bool, bool], typical: float
    ) -> None:
        """`is_bounded` says which limits the user chose. `typical` is one of the given temperatures."""
        self._low, self._high, self._origin = low, high, 0.0
        self._size, reach = _PLAUSIBLE.get(name, _TEMPERATURES)
        self.is_linear = name in ("flux", "generation", "heat", "adiabatic_rise") or name.startswith("T")
        if name.startswith("T"):
            self._origin = typical
        elif name not in _PLAUSIBLE:  # a time or a fraction
            self._origin = 0.0 if low < 0 else low
            self._size, reach = (
                (high - self._origin) / (30 if name == "time" else 3) or 1.0,
                high - self._origin,
            )
        self._is_logarithm = name in _PLAUSIBLE and low > 0
        first = self._size if self._is_logarithm else self._origin - reach
        first, last = (
            (low if is_bounded[0] else max(first, low)),
            (high if is_bounded[1] else min(self._origin + reach, high)),
        )
        if first >= last:  # the user's limit lies beyond the plausible values
            first, last = (
                (first, min(first + 1e3 * abs(first) + reach, high))
                if is_bounded[0]
                else (max(last / 1e3 if self._is_logarithm else last - 1e3 * abs(last) - reach, low), last)
            )
        count = _SCANNED + (first < self._origin < last)
        self.first_values = [
            first,
            *map(self.value, np.linspace(self.u(first), self.u(last), count)[1:-1]),
            last,
        ]
        self.further_values = [
            sorted(
                {self.value(self.u(first) - math.log(times)), self.value(self.u(last) + math.log(times))}
                - {first, last}
            )
            for times in _FURTHER
        ]

    def u(self, value: float) -> float:
        return math.log(value) if self._is_logarithm else math.asinh((value - self._origin) / self._size)

    def value(self, u: float) -> float:
        u = min(max(u, -700), 700)
        value = math.exp(u) if self._is_logarithm else self._origin + self._size * math.sinh(u)
        return min(max(value, self._low), self._high)

    def between(self, one: float, other: float, share: float = 0.5) -> float:
        return self.value(self.u(one) + share * (self.u(other) - self.u(one)))


def size(stated: Stated, axis: Axis, target: float) -> float:
    """It raises NoOneValue, or CannotSolve."""
    rough = _Search(stated, axis, target, rough=True)
    met, jumps = rough.scan()
    exact = _Search(stated, axis, target, rough=False, spent=rough.spent)
    if len(met) == 1 and not rough.is_in_doubt(met[0]) and (found := exact.from_nearby(met[0], rough)):
        return found.value
    is_far = all(abs(rough.miss(each)) > _IN_DOUBT for each in rough.trials if not math.isnan(each.result))
    if met or jumps or not is_far:
        met, jumps = exact.scan()
        if len(met) == 1:
            return met[0].value
    raise NoOneValue(sorted(exact.trials or rough.trials), [each.value for each in met], jumps)


class _Search:
    def __init__(self, stated: Stated, axis: Axis, target: float, rough: bool, spent: float = 0.0) -> None:
        self._stated, self._axis, self._target, self._rough = stated, axis, target, rough
        self.trials: list[Trial] = []
        self.spent, self._by_logarithm = spent, False

    def miss(self, trial: Trial) -> float:
        """In units of the result's accuracy."""
        return (trial.result - self._target) / (trial.accuracy or 1e-300)

    def _residual(self, trial: Trial) -> float:
        if self._by_logarithm and self._target > 0:
            return math.log(trial.result / self._target) if trial.result else -math.inf
        return trial.result - self._target

    def _try(self, value: float) -> Trial:
        for trial in (each for each in self.trials if each.value == value):
            return trial
        try:
            problem, question = self._stated(value)
        except CannotSolve as failure:
            self.trials.append(Trial(value, math.nan, why=str(failure)))
            return self.trials[-1]
        if self.spent > _ALL_TRIALS:
            raise CannotSolve(_TOO_MUCH_WORK)
        if isinstance(question, Crossing):  # how much later it is makes no difference
            question = replace(question, time=4 * self._target or question.time)
        work, self._by_logarithm = Work(problem, _TRIAL_SHARE), isinstance(question, Lethality | Crossing)
        outcome = trial_result(problem, question, work, self._rough)
        self.spent += _TRIAL_SHARE * work.spent / work.limit
        if isinstance(outcome, CannotSolve):
            is_a_level = not (
                isinstance(question, HeatRate | Crossing)
                or (isinstance(question, Peak) and (question.gives_time or question.sign < 0))
            )
            is_beyond = isinstance(outcome, NotReached) or (isinstance(outcome, TooHot) and is_a_level)
            self.trials.append(Trial(value, math.inf if is_beyond else math.nan, why=str(outcome)))
        else:
            self.trials.append(Trial(value, *outcome))
        return self.trials[-1]

    def scan(self) -> tuple[list[Trial], list[tuple[Trial, Trial]]]:
        """The trials that meet the target, and the pairs that leap over it."""
        for value in self._axis.first_values:
            self._try(value)
        self._probe_humps()
        for further in (*self._axis.further_values, None):
            if self._crossings():
                break
            for value in further or ():
                self._try(value)
            if further is None:
                self._probe_humps()
                self._probe_edges()
        ends = [self._close_in(*pair) for pair in self._crossings()]
        return [each[0] for each in ends if len(each) == 1], [
            (each[0], each[1]) for each in ends if len(each) == 2
        ]

    def _crossings(self) -> list[tuple[Trial, Trial]]:
        """Pairs that lie either side of the target. A trial that meets it by itself is given twice."""
        known = [each for each in sorted(self.trials) if not math.isnan(each.result)]
        clear = [each for each in known if abs(self.miss(each)) > 1]
        pairs = [(a, b) for a, b in pairwise(clear) if (a.result > self._target) != (b.result > self._target)]
        for each in (each for each in known if abs(self.miss(each)) <= 1):
            if not any(a.value < each.value < b.value for a, b in pairs):
                pairs.append((each, each))
        return sorted(pairs)

    def is_in_doubt(self, met: Trial) -> bool:
        """Whether the result also comes near the target away from that trial."""
        trials = sorted(each for each in self.trials if not math.isnan(each.result))
        near = np.array([abs(self.miss(each)) <= _IN_DOUBT for each in trials])
        return int(np.count_nonzero(np.diff(near.astype(int), prepend=0) == 1)) > 1

    def _probe_humps(self) -> None:
        """Between two trials, the result may turn after it has crossed the target."""
        for _ in range(_MOST_PROBES):
            finite = [each for each in sorted(self.trials) if math.isfinite(each.result)]
            for before, top, after in zip(finite, finite[1:], finite[2:], strict=False):
                short = self._target - top.result
                falls = [math.copysign(1, short) * (top.result - each.result) for each in (before, after)]
                if (
                    min(falls) > 0
                    and abs(short) > top.accuracy
                    and max(falls) > max(abs(short) / 2, top.accuracy)
                ):
                    wider = max(
                        before,
                        after,
                        key=lambda each: abs(self._axis.u(each.value) - self._axis.u(top.value)),
                    )
                    self._try(self._axis.between(top.value, wider.value, 0.4))
                    break
            else:
                return

    def _probe_edges(self) -> None:
        """The target may be met just before the values at which there is no result."""
        for _ in range(_MOST_PROBES):
            edges = [
                (a, b)
                for a, b in pairwise(sorted(self.trials))
                if math.isnan(a.result) != math.isnan(b.result)
            ]
            if self._crossings():
                return
            for a, b in edges:
                self._try(self._axis.between(a.value, b.value))

    def _close_in(self, low: Trial, high: Trial) -> tuple[Trial, ...]:
        """One trial that meets the target, or else the two that leap over it."""
        spread, widths = abs(high.result - low.result), [math.inf] * 2
        for _ in range(_MOST_STEPS):
            inside = [each for each in self.trials if low.value <= each.value <= high.value]
            inside = [each for each in sorted(inside) if not math.isnan(each.result)]
            best = min(inside, key=lambda each: abs(self.miss(each)))
            widths.append(self._axis.u(high.value) - self._axis.u(low.value))
            if abs(self.miss(best)) <= (1 if self._rough else 1 / _CLOSER) or len(inside) == 1:
                return (best,)
            low, high = next(
                (a, b) for a, b in pairwise(inside) if (a.result > self._target) != (b.result > self._target)
            )
            if widths[-1] < (1e-3 if self._rough else 1e-8):
                break
            value = (
                self._interpolated(low, high)
                if widths[-1] < widths[-3] / 2 or abs(self.miss(best)) < 30
                else None
            )
            trial = self._try(self._axis.between(low.value, high.value) if value is None else value)
            if math.isnan(trial.result):
                raise CannotSolve(trial.why)
        is_met = abs(self.miss(best)) <= (_IN_DOUBT if self._rough else 1) or (
            math.isfinite(spread) and abs(best.result - self._target) <= 1e-7 * spread
        )
        return (best,) if is_met else (low, high)

    def _coordinate(self, value: float) -> float:
        return value if self._axis.is_linear else self._axis.u(value)

    def _interpolated(self, low: Trial, high: Trial) -> float | None:
        """By the parabola through the three trials that are nearest to the target, or else by the chord."""
        middle = self._axis.u(self._axis.between(low.value, high.value))
        finite = (each for each in self.trials if math.isfinite(self._residual(each)))
        nearby = sorted(finite, key=lambda each: abs(self._axis.u(each.value) - middle))[:5]
        nearest = sorted(nearby, key=lambda each: abs(self._residual(each)))
        for trials in nearest[:3], [low, high]:
            r, x = (
                [self._residual(each) for each in trials],
                [self._coordinate(each.value) for each in trials],
            )
            if len(set(r)) == len(r) > 1 and all(map(math.isfinite, r)):
                root = sum(
                    at * math.prod(b / (b - a) for b in r if b != a) for a, at in zip(r, x, strict=True)
                )
                value = root if self._axis.is_linear else self._axis.value(root)
                if low.value < value < high.value:
                    return value
        return None

    def from_nearby(self, start: Trial, rough: "_Search") -> Trial | None:
        """By the secant method, with a first slope from the rough trials. None if that doesn't get there."""
        others = [
            each
            for each in rough.trials
            if abs(rough.miss(each)) > 2 and math.isfinite(rough._residual(each))
        ]
        if not others:
            return None
        other = min(others, key=lambda each: abs(self._axis.u(each.value) - self._axis.u(start.value)))
        run = self._coordinate(other.value) - self._coordinate(start.value)
        slope = (rough._residual(other) - rough._residual(start)) / run
        trial = self._try(start.value)
        for _ in range(_MOST_PROBES):
            if abs(self.miss(trial)) <= 1 / _CLOSER:
                return trial
            if not (slope and math.isfinite(slope) and math.isfinite(self._residual(trial))):
                return None
            x = self._coordinate(trial.value) - self._residual(trial) / slope
            value = self._axis.value(self._axis.u(x) if self._axis.is_linear else x)
            if value == trial.value or abs(self._axis.u(value) - self._axis.u(start.value)) > 2:
                return None
            last, trial = trial, self._try(value)
            if abs(trial.result - last.result) > trial.accuracy:  # or the slope would be mostly error
                slope = (self._residual(trial) - self._residual(last)) / (
                    self._coordinate(value) - self._coordinate(last.value)
                )
        best = min(
            (each for each in self.trials if math.isfinite(each.result)),
            key=lambda each: abs(self.miss(each)),
        )
        return best if abs(self.miss(best)) <= 1 else None
