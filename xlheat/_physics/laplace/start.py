"""The base temperatures, to which the solver adds a rise: the initial ones, or those of a steady state."""

from dataclasses import replace

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.transfer import Transfer
from xlheat._physics.problem.answer import TOO_COLD, CannotSolve
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.schedule import Schedule

_NEWTON_ITERATIONS = 300  # With radiation, an iteration from far above the root lowers T by only a quarter.


class Start:
    """Each layer at its own initial temperature."""

    def __init__(self, body: LayeredBody) -> None:
        self.body = body  # as the transfer functions are to see it
        self.extremes = body.t_initial
        self.faces = body.t_initial[[0, -1]]
        self.reference = body.t_initial[[0, 0]]  # T_reference of each face's drive
        self.inflow = np.zeros(2)  # the steady flux into each face at these temperatures

    def at(self, positions: Floats) -> Floats:
        return self.body.initial_at(positions)


class Steady(Start):
    """The state under constant conditions: the transfer functions' limit as s goes to 0."""

    def __init__(self, body: LayeredBody, constant: Schedule, zero: float) -> None:
        h, t_fluid, flux, emissivity, t_surroundings = constant.values[:, 0, 0]
        given = constant.temperatures
        nothing = np.zeros_like(body.thickness)
        self._level, self._source = float(given[0]), replace(body, t_initial=nothing)
        sigma = STEFAN_BOLTZMANN * emissivity
        kelvins = np.full(2, max(given.max() - zero, 1.0))
        for _ in range(_NEWTON_ITERATIONS):
            h_rad = 4 * sigma * kelvins**3
            radiated = sigma * (kelvins**4 - (t_surroundings - zero) ** 4)
            drive = h * (t_fluid - self._level) + flux - radiated + h_rad * (kelvins + zero - self._level)
            self._h, self._inputs = h + h_rad, np.r_[drive, 1.0]
            self._transfer, s = _steady_transfer(self._source, self._h)
            self.faces = self._level + self._value(self._transfer.face_rise())
            step, kelvins = self.faces - zero - kelvins, self.faces - zero
            if not (kelvins >= 0).all():
                raise CannotSolve(TOO_COLD)
            if not sigma.any() or np.abs(step).max() <= 1e-11 * (1 + kelvins.max()):
                break
        area = body.face_areas
        self.inflow = s * self._value(self._transfer.heat()) / np.where(area > 0, area, np.inf)
        self.body = replace(self._source, generation=nothing)
        self.reference = self.faces
        self.probes = np.ravel(body.edges[:-1, None] + np.outer(body.thickness, np.linspace(0, 1, 9)))
        self.extremes = self.at(self.probes)

    def _value(self, transfer: Complexes) -> Floats:
        return transfer[..., 0].real @ self._inputs

    def at(self, positions: Floats) -> Floats:
        return self._level + self._value(self._transfer.rise(positions))

    def slowest_time(self) -> float:
        """A little over the longest time constant: the steady rise where every point gains 1 K a second."""
        warmed = replace(self._source, generation=self._source.heat_capacity)
        return float(_steady_transfer(warmed, self._h)[0].rise(self.probes)[:, -1].real.max())


def _steady_transfer(body: LayeredBody, h: Floats) -> tuple[Transfer, float]:
    """The transfer functions at an s that is as good as 0, and that s."""
    layers = (body.thickness / body.k + body.contact_resistance) / body.area(body.edges[1:])
    resistance = layers.sum() + 1 / (h @ body.face_areas)
    s = 1e-18 / float(resistance * (body.heat_capacity @ body.volumes))
    return Transfer(body, h, np.array([s], complex)), s
