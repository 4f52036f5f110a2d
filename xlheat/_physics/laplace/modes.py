"""A problem's transfer functions and the history of their inputs, put together."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from itertools import tee

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.contour import LOST_IN_ROUNDING, Contour, Response
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.history import STRETCH, Stretch, exact_history
from xlheat._physics.laplace.periodic import Cycle, PeriodicStart
from xlheat._physics.laplace.start import Steady
from xlheat._physics.laplace.transfer import INPUTS, Transfer
from xlheat._physics.problem.answer import CannotSolve
from xlheat._physics.problem.work import Work

STEP_TOLERANCE = 2e-5  # This fraction of the span of temperatures is a fifth of the stated accuracy.
_INSTANT = 1e-15  # seconds


def finest(drive: Drive, since_row: float) -> float:
    """The shortest time that the modes must resolve, to be read so soon after a row."""
    return min(since_row, drive.lengths.min()) * (1e-9 if drive.stepped.any() else 1e-6)


def instant_of(drive: Drive) -> float:
    """A crossing within this time after a row of the tables is reported at the row's own time."""
    return min(_INSTANT, 1e-9 * float(drive.lengths.min()))


class Modes:
    """The solution up to the drive's last time. It resolves times as soon as `shortest` after a row.

    With `keep`, the history is made once, at STEP_TOLERANCE, and can be read again. Otherwise each stretch is
    dropped once it has been read.
    """

    def __init__(self, drive: Drive, shortest: float, keep: bool = False) -> None:
        self.drive = drive
        self.stepped = bool(drive.stepped.any())
        self._shortest_step = shortest
        start, longest = drive.start, drive.breaks[-1]
        self._periodic = None
        if isinstance(start, Steady) and drive.problem.initial_condition == "periodic":
            self._periodic = PeriodicStart(longest, start.slowest_time()), start.probes
            longest = self._periodic[0].longest_history
        self.contour = Contour(longest, (1e3 if self.stepped else 1e2) / shortest)
        self.transfer = Transfer(start.body, drive.base_h, self.contour.samples)
        self.faces = self.contour.response(self.transfer.face_rise())
        self.cycle: Cycle | None = None
        self.heat_error = 0.0
        self.trouble = LOST_IN_ROUNDING
        self._kept = tee(self._stretches(STEP_TOLERANCE), 1)[0] if keep else None
        self.nbytes = 0  # of the longest history that has been read

    def history(self, work: Work, tolerance: float = STEP_TOLERANCE) -> Iterator[Stretch]:
        nbytes = 0
        for stretch in copy(self._kept) if self._kept else self._stretches(tolerance):
            if isinstance(stretch, str):
                raise CannotSolve(stretch)
            work.spend(stretch.work)
            nbytes += stretch.states.nbytes
            self.nbytes = max(self.nbytes, nbytes)
            yield stretch

    def _stretches(self, tolerance: float) -> Iterator[Stretch | str]:
        """A failure comes as its message, so that a kept history can give it again."""
        first, work = np.zeros((INPUTS, len(self.contour.rates)), complex), Work(self.drive.problem)

        def one_period(first: Complexes) -> Cycle:
            for last in self._stretches_from(first, tolerance):
                work.spend(last.work)
            return Cycle(np.array([first, last.states[-1]]), np.tile(last.inputs[-1].sum(axis=-1), (2, 1)))

        try:
            if self._periodic:
                start, probes = self._periodic
                span = self.drive.span
                self.cycle = start.cycle(one_period, self.contour, self.rise_at(probes), tolerance, span)
                first = self.cycle.states[0]
            for stretch in self._stretches_from(first, tolerance):
                yield replace(stretch, work=stretch.work + work.spent)
                work.spent = 0
        except CannotSolve as failure:
            yield str(failure)

    def _stretches_from(self, first: Complexes, tolerance: float) -> Iterator[Stretch]:
        if not self.stepped:
            return exact_history(self.drive, self.contour, first)
        from xlheat._physics.laplace.stepping import Stepper  # it loads scipy.linalg

        return Stepper(self.drive, self.contour, self.faces, tolerance, self._shortest_step).history(first)

    def states(
        self, times: Floats, work: Work, tolerance: float = STEP_TOLERANCE
    ) -> Iterator[tuple[Complexes, Floats]]:
        """The states and inputs at rising times, a batch at a time; NaN from where the steps fail."""
        done, self.heat_error, self.trouble = 0, 0.0, LOST_IN_ROUNDING
        try:
            for stretch in self.history(work, tolerance):
                self.heat_error += stretch.heat_error
                stop = int(np.searchsorted(times, stretch.ends[-1], side="right"))
                for first in range(done, stop, STRETCH):
                    yield stretch.at(times[first : min(first + STRETCH, stop)])
                done = stop
                if self._kept and done == len(times):
                    return
        except CannotSolve as failure:
            self.trouble = str(failure)
            for first in range(done, len(times), STRETCH):
                inputs = np.full((min(STRETCH, len(times) - first), INPUTS), np.nan)
                yield inputs[:, :, None] * self.contour.rates, inputs

    def rise_at(self, positions: Floats) -> Response:
        return self.contour.response(self.transfer.rise(positions))
