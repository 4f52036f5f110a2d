"""The faces' boundary conditions, as inputs to the transfer functions."""

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.laplace.start import Start, Steady
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.schedule import Schedule


def distinct(durations: Floats) -> tuple[Floats, Indices]:
    """The different durations and which each one is. Those that differ by rounding alone count as one."""
    mantissa, exponent = np.frexp(durations)
    rounded = np.ldexp(np.round(mantissa * 2.0**32), exponent)
    _, first, which = np.unique(rounded, return_index=True, return_inverse=True)
    return durations[first], which


class Drive:
    """A face's drive is the part of its flux that the transfer functions take as an input.

    The arrays of conditions are indexed [interval, its start or end, face].
    """

    def __init__(self, problem: Problem, last_time: float) -> None:
        self.problem = problem
        self.schedule = schedule = Schedule(problem.faces, last_time)
        self.breaks = schedule.breaks
        lengths, which = distinct(np.diff(self.breaks))
        self.lengths = lengths[which]

        self._columns = columns = schedule.values
        self._h, self._t_fluid, self._flux, self._emissivity, _ = columns
        self.radiates = schedule.radiates
        # With radiation or a changing h, the drive depends on the face's temperature and is found in steps.
        self.stepped = schedule.nonlinear

        self.start = Start(problem.layered)
        if problem.initial_condition != "given":
            self.start = Steady(
                problem.layered, schedule.constant(problem.initial_condition), problem.absolute_zero
            )
        given = np.r_[self.start.extremes, schedule.temperatures]
        self.bounds = schedule.bounds(problem, self.start.extremes)
        coldest, self.hottest = float(given.min()), float(given.max())
        self.span = self.hottest - coldest
        # The constant part of each face's exchange, which the transfer functions take care of.
        radiative = 4 * STEFAN_BOLTZMANN * (coldest - problem.absolute_zero) ** 3
        self.base_h = self._h.min(axis=(0, 1)) + radiative * self._emissivity.min(axis=(0, 1))

    @property
    def at_rest(self) -> bool:
        return self.bounds[0] == self.bounds[1]

    def since_row(self, times: Floats) -> float:
        """The shortest time by which any of these times, all above 0, follows a row of the tables."""
        return float((times - self.breaks[self.breaks.searchsorted(times) - 1]).min())

    def known(self) -> Floats:
        """The drive of faces that aren't stepped."""
        return self._h * (self._t_fluid - self.start.reference) + self._flux - self.start.inflow

    def exchange(self, intervals: slice, fractions: Floats) -> Floats:
        """a, b and c of drive = a − b·T − c·T⁴, with T in kelvins, at these fractions of each interval.

        Indexed [interval, coefficient, fraction and face].
        """
        zero, reference = self.problem.absolute_zero, self.start.reference
        start, end = self._columns[:, intervals, :1], self._columns[:, intervals, 1:]
        h, t_fluid, flux, emissivity, t_surroundings = start + (end - start) * fractions[:, None]
        b, c = h - self.base_h, STEFAN_BOLTZMANN * emissivity
        a = (
            b * (t_fluid - zero)
            + self.base_h * (t_fluid - reference)
            + (flux - self.start.inflow)
            + c * (t_surroundings - zero) ** 4
        )
        return np.stack([a, b, c], axis=1).reshape(len(a), 3, -1)
