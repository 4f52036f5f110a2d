"""The one value of an unknown at which a result meets its target.

Rough results are scanned across all plausible values, so that a second answer is noticed. Results of the
stated accuracy then close in on the one that was found. If the rough ones leave any doubt, all is done again
with those.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from xlheat._physics.fits.axis import Axis
from xlheat._physics.problem.answer import CannotSolve, TooHot
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.positions import is_difference
from xlheat._physics.problem.results import Crossing, Lethality, NotReached, Peak, Question, Temperature
from xlheat._physics.problem.work import Work
from xlheat._physics.solve.results import trial_result

# The search gets this many times closer than the stated accuracy, to leave room for the solution's own error.
_CLOSER = 4
_IN_DOUBT = 4  # A rough result within this many times its accuracy of the target may really meet it.
# A wild trial has a wide span, and so a loose accuracy. To be a hit, a rough or an accurate trial must also
# come within these fractions of the span of the given temperatures and the target.
_ROUGH_HIT, _HIT = 5e-2, 4e-3
_ONE_VALUE = 0.2  # Neighbouring hits within this fraction, as between a tight low and high, are one answer.
_MOST_STEPS, _MOST_PROBES = 40, 8
_TRIAL_SHARE, _ALL_TRIALS = 1 / 2, 1.0  # One trial, and all of them, may take these shares of a call's work.
_TOO_MUCH_WORK = (
    "This search would take more work than one call is allowed. Give low and high close to the answer, ask"
    " for a shorter time, or give the tables fewer rows."
)

Stated = Callable[[float], tuple[Problem, Question]]  # for a value of the unknown


class Trial(NamedTuple):
    value: float
    result: float  # infinite if it is beyond any target, and NaN if there is none
    residual: float  # from the target; for a time or a lethality, in the logarithm
    miss: float  # the distance from the target, in units of what counts as a hit
    accuracy: float = 0.0
    why: str = ""  # why the result is not finite


Pair = tuple[Trial, Trial]


class NoOneValue(Exception):
    """`met` are values that meet the target, and `jumps` are pairs of trials that leap over it."""

    def __init__(self, trials: list[Trial], met: list[float], jumps: list[Pair]) -> None:
        self.trials, self.met, self.jumps = trials, met, jumps


def size(stated: Stated, axis: Axis, target: float) -> float:
    """The one value that meets the target. None or several raise NoOneValue, and failures CannotSolve."""
    rough = _Search(stated, axis, target, rough=True)
    met, jumps = rough.scan()
    accurate = _Search(stated, axis, target, rough=False, spent=rough.spent)
    near = [abs(each.result - target) <= _IN_DOUBT * each.accuracy for each in rough.known]
    approaches = sum(is_near for is_near, _ in groupby(near))
    if len(met) == 1 and approaches <= 1 and (found := accurate.from_nearby(met[0], rough.known)):
        return found.value
    if met or jumps or approaches:
        met, jumps = accurate.scan()
        if len(met) == 1:
            return met[0].value
    raise NoOneValue(sorted((accurate.trials or rough.trials).values()), [each.value for each in met], jumps)


def _straddles(pair: Pair) -> bool:
    return (pair[0].residual > 0) != (pair[1].residual > 0)


class _Search:
    def __init__(self, stated: Stated, axis: Axis, target: float, rough: bool, spent: float = 0.0) -> None:
        self._stated, self._axis, self._target, self._rough = stated, axis, target, rough
        self.trials: dict[float, Trial] = {}
        self.spent = spent

    @property
    def known(self) -> list[Trial]:
        """The trials that have a result, in order of their value."""
        return [each for each in sorted(self.trials.values()) if not math.isnan(each.result)]

    def _try(self, value: float) -> Trial:
        if value not in self.trials:
            if self.spent > _ALL_TRIALS:
                raise CannotSolve(_TOO_MUCH_WORK)
            try:
                self.trials[value] = self._solved(value, *self._stated(value))
            except CannotSolve as failure:
                self.trials[value] = Trial(value, math.nan, math.nan, math.nan, why=str(failure))
        return self.trials[value]

    def _solved(self, value: float, problem: Problem, question: Question) -> Trial:
        target, work = self._target, Work(problem, _TRIAL_SHARE, _ALL_TRIALS - self.spent)
        if isinstance(question, Crossing):  # A crossing long after the target time is as good as none.
            question = replace(question, time=4 * target or question.time)
        outcome = trial_result(problem, question, work, self._rough)
        self.spent += math.inf if work.ends_the_search(outcome) else work.spent / work.of_a_call
        is_temperature = isinstance(question, Temperature) or (
            isinstance(question, Peak) and not question.gives_time
        )
        if isinstance(outcome, CannotSolve):
            grows = isinstance(question, Lethality) or (is_temperature and getattr(question, "sign", 1) > 0)
            if isinstance(outcome, NotReached) or (isinstance(outcome, TooHot) and grows):
                return Trial(value, math.inf, math.inf, math.inf, why=str(outcome))
            raise outcome
        (result, accuracy), residual = outcome, outcome.value - target
        hit = accuracy
        if is_temperature and isinstance(question, Temperature | Peak):
            given = problem.given_temperatures
            level = target + given[:1] if is_difference(question.position) else target
            span = np.ptp(np.append(given, level))
            hit = min(accuracy, (_ROUGH_HIT if self._rough else _HIT) * float(span))
        miss = abs(residual) / (hit or 1e-300)
        if isinstance(question, Lethality | Crossing) and target > 0:
            residual = math.log(result) - math.log(target) if result else -math.inf
        return Trial(value, result, residual, miss, accuracy)

    def scan(self) -> tuple[list[Trial], list[Pair]]:
        """The trials that meet the target, and the pairs that leap over it."""
        for values in self._axis.first_values, *self._axis.further_values:
            for value in values:
                self._try(value)
            self._probe_humps()
            if self._crossings():
                break
        self._probe_edges()
        ends = [self._close_in(*pair) for pair in self._crossings()]
        return [low for low, high in ends if low is high], [pair for pair in ends if pair[0] is not pair[1]]

    def _crossings(self) -> list[Pair]:
        """Pairs that lie either side of the target. A hit that no pair encloses is given twice."""
        pairs = list(filter(_straddles, pairwise(each for each in self.known if each.miss > 1)))
        lone: list[Trial] = []
        for is_hit, run in groupby(self.known, lambda each: each.miss <= 1):
            hits = [hit for hit in run if is_hit and not any(a.value < hit.value < b.value for a, b in pairs)]
            if hits and math.isclose(hits[0].value, hits[-1].value, rel_tol=_ONE_VALUE):
                hits = [min(hits, key=lambda hit: hit.miss)]
            lone += hits
        return sorted(pairs + [(hit, hit) for hit in lone])

    def _probe_humps(self) -> None:
        """Between two trials, the result may cross the target and turn back."""
        for _ in range(_MOST_PROBES):
            finite = [each for each in self.known if math.isfinite(each.result)]
            for before, top, after in zip(finite, finite[1:], finite[2:], strict=False):
                short = self._target - top.result
                falls = [math.copysign(1, short) * (top.result - each.result) for each in (before, after)]
                if min(falls) > 0 and top.miss > 1 and max(falls) > max(abs(short) / 2, top.accuracy):
                    left, right = (self._axis.distance(each.value, top.value) for each in (before, after))
                    self._try(self._axis.between(top.value, (before if left > right else after).value, 0.4))
                    break
            else:
                return

    def _probe_edges(self) -> None:
        """The target may be met just before the values at which there is no result."""
        for _ in range(_MOST_PROBES):
            for a, b in () if self._crossings() else pairwise(sorted(self.trials.values())):
                if math.isnan(a.result) != math.isnan(b.result):
                    self._try(self._axis.between(a.value, b.value))

    def _close_in(self, low: Trial, high: Trial) -> Pair:
        """One trial that meets the target, twice; or else the two that leap over it."""
        spread, widths = abs(high.result - low.result), [math.inf] * 2
        for _ in range(_MOST_STEPS):
            inside = [each for each in self.known if low.value <= each.value <= high.value]
            best = min(inside, key=lambda each: each.miss)
            if best.miss <= (1 if self._rough else 1 / _CLOSER) or low is high:
                return best, best
            low, high = next(filter(_straddles, pairwise(inside)))
            widths.append(self._axis.distance(low.value, high.value))
            # At the brink of a runaway each trial takes more work than the last, so the search stops sooner.
            is_brink = math.inf in (low.result, high.result)
            if widths[-1] < (1e-3 if self._rough else 2e-4 if is_brink else 1e-8):
                break
            is_converging = widths[-1] < widths[-3] / 2 or best.miss < 30
            value = self._interpolated(low, high) if is_converging else None
            trial = self._try(self._axis.between(low.value, high.value) if value is None else value)
            if math.isnan(trial.result):
                raise CannotSolve(trial.why)
        allowed = (_IN_DOUBT if self._rough else 1) * best.accuracy
        allowed = max(allowed, 1e-7 * spread if math.isfinite(spread) else 0)  # for a target of 0
        return (best, best) if abs(best.result - self._target) <= allowed else (low, high)

    def _interpolated(self, low: Trial, high: Trial) -> float | None:
        """The next value to try, by inverse quadratic interpolation or else by the chord."""
        axis, middle = self._axis, self._axis.between(low.value, high.value)
        finite = (each for each in self.known if math.isfinite(each.residual))
        nearby = sorted(finite, key=lambda each: axis.distance(each.value, middle))[:5]
        for trials in sorted(nearby, key=lambda each: abs(each.residual))[:3], [low, high]:
            points = {each.residual: axis.straightened(each.value) for each in trials}
            if len(points) == len(trials) > 1 and all(map(math.isfinite, points)):
                root = sum(x * math.prod(b / (b - a) for b in points if b != a) for a, x in points.items())
                if low.value < (value := axis.from_straightened(root)) < high.value:
                    return value
        return None

    def from_nearby(self, start: Trial, rough: list[Trial]) -> Trial | None:
        """A hit near `start`, or None. The secant method takes its first slope from the `rough` trials."""
        axis = self._axis

        def slope_between(one: Trial, other: Trial) -> float:
            return (one.residual - other.residual) / (
                axis.straightened(one.value) - axis.straightened(other.value)
            )

        others = [
            each for each in rough if each.miss > 2 and math.isfinite(each.residual) and each is not start
        ]
        if not others:
            return None
        slope = slope_between(start, min(others, key=lambda each: axis.distance(each.value, start.value)))
        trial = self._try(start.value)
        for _ in range(_MOST_PROBES):
            if trial.miss <= 1 / _CLOSER:
                return trial
            if not (slope and math.isfinite(slope) and math.isfinite(trial.residual)):
                return None
            value = axis.from_straightened(axis.straightened(trial.value) - trial.residual / slope)
            if value == trial.value or axis.distance(value, start.value) > 2:
                return None
            last, trial = trial, self._try(value)
            if abs(trial.result - last.result) > trial.accuracy:  # or the slope would be mostly error
                slope = slope_between(trial, last)
        best = min(self.known, key=lambda each: each.miss)
        return best if best.miss <= 1 else None
