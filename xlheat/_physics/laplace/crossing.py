"""The first time at which one output reaches a target, however briefly.

Within a step the output is a sum of exponentials, which bounds how far it can stray from a straight
line between two times. A bracket that cannot reach the target is dropped, and any other is split.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.laplace.contour import LOST_IN_ROUNDING, Response
from xlheat._physics.laplace.history import STRETCH, Stretch
from xlheat._physics.problem.answer import CannotSolve

_EVEN = np.linspace(0, 1, 5)
_FROM_START = np.r_[0, 1 / 64, 1 / 16, 1 / 4, 1]  # the fast changes are at the start of a step
# The output counts as straight over a bracket shorter than this fraction of the time since the step began.
_NARROW = 1 / 512
_MOST_BRACKETS = 1_000_000


class FirstCrossing(NamedTuple):
    time: float
    log_slope: float  # the output's rate of change there, times the time since the last row of the tables


class _Brackets(NamedTuple):
    steps: Indices
    times: Floats  # [bracket, its start or end], from the start of its step
    gaps: Floats  # likewise: how far the output is short of the target

    def only(self, which: slice | Indices) -> "_Brackets":
        return _Brackets(self.steps[which], self.times[which], self.gaps[which])


class Search:
    """The output starts below `target`. It may miss a peak by `tolerance`, and a crossing
    within `instant` of a row's time is at that time."""

    def __init__(self, response: Response, target: float, tolerance: float, instant: float) -> None:
        self._response, self._target, self._tolerance, self._instant = response, target, tolerance, instant
        self._brackets_left = _MOST_BRACKETS

    def first(self, history: Iterable[Stretch]) -> FirstCrossing | None:
        for stretch in history:
            bracket = self._first_bracket(stretch)
            if bracket is not None:
                if (
                    self._response.rounding(stretch.within(bracket.steps, bracket.times[:, 0])[0])
                    > 10 * self._tolerance
                ):
                    raise CannotSolve(LOST_IN_ROUNDING)
                return self._refine(stretch, bracket)
        return None

    def _gaps(self, stretch: Stretch, steps: Indices, times: Floats) -> Floats:
        states, inputs = stretch.within(np.repeat(steps, times.shape[1]), times.ravel())
        return self._target - self._response.of(states, inputs).reshape(times.shape)

    def _first_bracket(self, stretch: Stretch) -> _Brackets | None:
        rates, lengths, inputs = stretch.contour.rates, stretch.lengths, stretch.inputs
        weights, speeds = self._response.weights[0], stretch.contour.speeds
        # The output's second derivative is Re Σ amplitude·s²·exp(st), plus the response to the inputs' own.
        slopes = inputs[:, :, 1] / lengths[:, None]
        amplitudes = np.einsum("im,nim->nm", weights, stretch.states[:-1])
        amplitudes = np.abs(amplitudes + (inputs[:, :, 0] @ weights + slopes @ weights / rates) / rates)
        powers = np.arange(inputs.shape[-1])
        unit_rise = np.minimum(lengths[:, None], 2 / speeds) @ np.abs(weights).T + np.abs(
            self._response.direct
        )
        curvature = (np.abs(inputs) @ (powers * (powers - 1)) * unit_rise).sum(axis=1)

        starts = self._response.of(stretch.states[:-1], inputs[:, :, 0])
        ends = self._response.of(stretch.states[1:], inputs.sum(axis=-1))
        times = np.column_stack([np.zeros_like(lengths), lengths])
        waiting = [_Brackets(np.arange(len(lengths)), times, self._target - np.hstack([starts, ends]))]
        while waiting:  # the earliest brackets are on top
            brackets = waiting.pop()
            start, width = brackets.times[:, 0], brackets.times[:, 1] - brackets.times[:, 0]
            bends = np.minimum((width[:, None] * speeds) ** 2 / 4, 3) * np.exp(start[:, None] * rates.real)
            deviation = (amplitudes[brackets.steps] * bends).sum(axis=1)
            deviation += curvature[brackets.steps] * (width / lengths[brackets.steps]) ** 2 / 8
            straight = (deviation <= self._tolerance) | (width <= np.maximum(_NARROW * start, self._instant))
            nearest = brackets.gaps.min(axis=1)
            possible = np.flatnonzero(nearest <= np.where(straight, 0, deviation))
            if not len(possible):
                continue
            if brackets.gaps[possible[0], 0] <= 0 or straight[possible[0]]:
                return brackets.only(possible[:1])
            reached = np.flatnonzero(nearest[possible] <= 0)
            if len(reached):
                possible, waiting = possible[: reached[0] + 1], []
            batch = STRETCH // 4
            if len(possible) > batch:
                waiting.append(brackets.only(possible[batch:]))
            waiting.append(self._split(stretch, brackets.only(possible[:batch])))
        return None

    def _split(self, stretch: Stretch, brackets: _Brackets) -> _Brackets:
        self._brackets_left -= 4 * len(brackets.steps)
        if self._brackets_left < 0:
            raise CannotSolve(
                "The temperature stays too close to T_target for too long to tell when it is first reached."
            )
        start, end = brackets.times[:, :1], brackets.times[:, 1:]
        times = start + (end - start) * np.where(start == 0, _FROM_START, _EVEN)
        times[:, -1:] = end
        gaps = np.hstack(
            [brackets.gaps[:, :1], self._gaps(stretch, brackets.steps, times[:, 1:-1]), brackets.gaps[:, 1:]]
        )

        def pairs(values: Floats) -> Floats:
            return np.column_stack([values[:, :-1].ravel(), values[:, 1:].ravel()])

        return _Brackets(np.repeat(brackets.steps, 4), pairs(times), pairs(gaps))

    def _refine(self, stretch: Stretch, bracket: _Brackets) -> FirstCrossing:
        step = bracket.steps[0]
        origin, offset = float(stretch.origins[step]), float(stretch.offsets[step])
        while True:
            (start, end), (short, over) = bracket.times[0].tolist(), bracket.gaps[0].tolist()
            if offset + end <= self._instant:
                return FirstCrossing(origin, np.inf)
            if short <= 0:
                return FirstCrossing(origin + offset + start, np.inf)
            if end - start <= 1e-4 * (offset + end):
                elapsed = offset + start + (end - start) * short / (short - over)
                time = min(origin + elapsed, float(stretch.ends[step]))
                return FirstCrossing(time, (short - over) / (end - start) * elapsed)
            parts = self._split(stretch, bracket)
            bracket = parts.only(np.flatnonzero(parts.gaps[:, 1] <= 0)[:1])
