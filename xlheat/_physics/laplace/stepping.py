"""Chooses the steps for faces with radiation or a changing h, so that each meets the tolerance."""

import math
from collections.abc import Iterator

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.collocation import POINTS, TERMS, TO_POWERS, Collocation, Step
from xlheat._physics.laplace.contour import Contour, Response
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.history import STRETCH, Stretch
from xlheat._physics.laplace.transfer import INPUTS
from xlheat._physics.problem.answer import CannotSolve

# Steps grow by at most this factor, even across rows, so that a pulse on its way to a face isn't skipped.
_GROWTH = 4.0
# In a short table it costs little to refine further, so that a steady temperature doesn't waver.
_FEW_ROWS, _FINE = 50, 0.02
_ATTEMPTS, _ATTEMPTS_A_ROW = 10_000, 200  # more than these show that the steps have stalled
_WORK_OF_AN_ATTEMPT = 1500  # measured, in the unit of `Work`


class Stepper:
    """`tolerance` is a share of the span of temperatures. A step of `shortest` is taken whatever its error,
    which the caller makes so short that the error has died away before it matters."""

    def __init__(
        self, drive: Drive, contour: Contour, faces: Response, tolerance: float, shortest: float
    ) -> None:
        self._drive, self._contour = drive, contour
        self._tolerance, self._shortest = tolerance, shortest
        self._collocation = Collocation(drive, contour, faces, tolerance)
        self._temperatures = self._collocation.initial.tolist()
        self._low, self._high = min(self._temperatures), max(self._temperatures)
        # The span reached so far sets the tolerance, with floors for the start and for rounding.
        self._least_span = max(0.1 * drive.span, 1e-5 * abs(self._high), 1e-100)
        self._refines = len(drive.lengths) <= _FEW_ROWS
        self._radiating = np.flatnonzero(drive.radiates).tolist()
        self._attempts_left = _ATTEMPTS + _ATTEMPTS_A_ROW * len(drive.lengths)
        self._work = 0.0  # since the last stretch
        body = drive.problem.layered
        self._wanted = max(0.01 * float((body.thickness**2 * body.heat_capacity / body.k).min()), shortest)
        self._rows, self._first_row = np.empty((0, 0, 0)), 0

    def history(self, first: Complexes) -> Iterator[Stretch]:
        breaks, lengths = self._drive.breaks.tolist(), self._drive.lengths.tolist()
        states = np.zeros((STRETCH + 1, INPUTS, len(self._contour.rates)), complex)
        states[0] = first
        times: list[tuple[float, float, float, float]] = []
        steps: list[Step] = []
        room = 16  # the first stretches are short, for a search that ends early
        for interval, duration in enumerate(lengths):
            origin, offset = breaks[interval], 0.0
            while offset < duration:
                count = len(steps)
                try:
                    length, step = self._step(interval, duration, offset, states[count], states[count + 1])
                except CannotSolve:
                    if steps:  # a search may find its answer before the trouble
                        yield self._stretch(times, steps, states)
                    raise
                reached = duration if length == duration - offset else offset + length
                end = (
                    breaks[interval + 1]
                    if reached >= duration
                    else min(origin + reached, breaks[interval + 1])
                )
                times.append((origin, offset, length, end))
                steps.append(step)
                offset = reached
                if len(steps) == room:
                    yield self._stretch(times, steps, states)
                    states[0] = states[room]
                    times, steps, room = [], [], min(2 * room, STRETCH)
        if steps:
            yield self._stretch(times, steps, states)

    def _stretch(
        self, times: list[tuple[float, float, float, float]], steps: list[Step], states: Complexes
    ) -> Stretch:
        inputs = np.zeros((len(steps), INPUTS, TERMS))
        inputs[:, :2] = (TO_POWERS @ np.array([step.drive for step in steps])).transpose(0, 2, 1)
        inputs[:, 2, 0] = 1
        origins, offsets, lengths, ends = np.array(times).T
        heat_error = np.vdot(np.abs([step.miss for step in steps]), [step.exposure for step in steps])
        kept = states[: len(steps) + 1].copy()
        work, self._work = self._work, 0.0
        return Stretch(self._contour, origins, offsets, lengths, ends, inputs, kept, work, float(heat_error))

    def _step(
        self, interval: int, duration: float, offset: float, state: Complexes, following: Complexes
    ) -> tuple[float, Step]:
        """Take the next step, as long as its error allows, and leave its states in `following`."""
        shortest = max(self._shortest, 1e-13 * offset)
        while True:
            # Halves, quarters and so on of the interval, so that few different lengths need working out.
            length = duration * 2.0 ** math.floor(math.log2(max(self._wanted, shortest) / duration))
            if 1.01 * length >= duration - offset:
                length = duration - offset
            operators = self._collocation.operators(length)
            exchange = self._exchange(interval, offset / duration, length / duration)
            reached = max(self._high - self._low, self._least_span)
            step = self._collocation.attempt(operators, state, exchange, self._temperatures, reached)
            self._attempts_left -= 1
            self._work += _WORK_OF_AN_ATTEMPT
            last_resort = self._wanted <= shortest
            if self._attempts_left < 0 or (step is None and last_resort):
                raise CannotSolve(
                    f"The accuracy cannot be held beyond {self._now(interval, offset)}: h or the radiation "
                    "changes too sharply or too often for this body."
                )
            if step is None:
                self._wanted = length / 8
                continue
            low, high = min(self._low, *step.temperatures), max(self._high, *step.temperatures)
            allowed = self._tolerance * max(high - low, self._least_span)
            excess = step.error / allowed
            if excess > 1 and not last_resort:
                # At a row's time the error falls slowly with the step, since the solution has a corner there.
                self._wanted = length * min(0.5, max(1e-3, excess ** (-0.7 if offset == 0 else -0.2)))
                continue
            if self._refines and excess > _FINE and length > offset / 16 > shortest:
                self._wanted = length / 2
                continue
            if low < -allowed and any(step.temperatures[face] < -allowed for face in self._radiating):
                if last_resort:
                    raise CannotSolve(
                        f"A radiating face falls to absolute zero at {self._now(interval, offset)}: "
                        "more heat is drawn from it than it can give."
                    )
                self._wanted = length / 4
                continue
            self._collocation.carry(operators, state, step, following)
            self._temperatures, self._low, self._high = step.temperatures, low, high
            growth = _GROWTH if excess < 0.02 or offset == 0 else 2.0 if excess < 0.5 else 1.0
            self._wanted = max(growth * length, min(self._wanted, _GROWTH * (offset + length)))
            if offset + length >= duration and excess < 0.5:
                self._wanted = max(self._wanted, min(duration, _GROWTH * self._wanted))
            return length, step

    def _exchange(self, interval: int, start: float, share: float) -> Floats:
        if share < 1:
            return self._drive.exchange(slice(interval, interval + 1), start + share * POINTS)[0]
        if interval - self._first_row >= len(self._rows):  # whole intervals are the common case
            self._first_row = interval
            self._rows = self._drive.exchange(slice(interval, interval + STRETCH), POINTS)
        return self._rows[interval - self._first_row]

    def _now(self, interval: int, offset: float) -> str:
        return f"{self._drive.breaks[interval] + offset:.6g} s"
