"""One step for faces whose drive depends on their own temperature: radiation, or an h that changes.

The drive is the polynomial that meets the face's condition at the Radau points of the step. What it
misses at other points is a residual flux into the face, and the temperature that this flux would cause
there is the step's error. By the maximum principle the error is no larger anywhere inside.
Vectors hold both faces at the first point, then both at the second, and so on.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgesv, dgetrs

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.contour import Contour, Response
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.transfer import INPUTS

TERMS = 9
_NODES = (1 - np.polynomial.legendre.legroots([0] * (TERMS - 1) + [1, 1]).real[::-1]) / 2
_NODES[-1] = 1.0
_CHECKS = np.r_[0.0, (_NODES[:-1] + _NODES[1:])[[0, TERMS // 2, -1]] / 2]
POINTS = np.r_[_NODES, _CHECKS]
TO_POWERS = np.linalg.inv(np.vander(_NODES, increasing=True))
_UNKNOWNS = 2 * TERMS
_IDENTITY = np.eye(_UNKNOWNS)
_NO_DRIVE = np.zeros(_UNKNOWNS)
_THREE = np.full(2 * len(POINTS), 3.0)  # an array is quicker to multiply by than a number
_FACE = np.tile([0, 1], len(POINTS))
_POWERS = np.vander(POINTS, TERMS, increasing=True)
_INTERPOLATE = np.kron(np.r_[np.eye(TERMS), _POWERS[TERMS:] @ TO_POWERS], np.eye(2))
# For how much of the step a residual flux keeps its sign around each point.
_OF_ONE_SIGN = np.r_[np.full(TERMS, 1 / TERMS), _NODES[0], np.diff(_NODES)[[0, TERMS // 2, -1]]]
_LASTING = 3e-3  # At most this fraction of a residual flux fails to cancel within its step, and accumulates.
# Newton's method gets only this fraction of the tolerance, since its errors all have one sign and add up.
_NEWTON_SHARE = 3e-3
_NEWTON_ITERATIONS = 10


class _Operators(NamedTuple):
    """All that depends on the length of the step alone."""

    decay: Complexes  # [input, mode], over the whole step
    carried: Floats  # [point and face, input and mode as two reals]: the temperatures that the past leaves
    gains: Floats  # [node, mode as two reals]: what a drive adds to the states; last, the constant input
    start: Floats  # [point and face]: the initial temperature and what the constant input adds, in kelvins
    influence: Floats  # [point and face, node and face]: temperature for each unit of drive
    transposed: Floats  # its rows for the nodes, as LAPACK wants them
    conductance: Floats  # [point and face]: residual flux for each kelvin of error
    exposure: Floats  # [point and face]: residual heat for each unit of residual flux


class Step(NamedTuple):
    drive: Floats  # [node, face]
    temperatures: list[float]  # of both faces at the end, in kelvins
    error: float
    miss: Floats  # [point and face]: the residual flux
    exposure: Floats


class Collocation:
    def __init__(self, drive: Drive, contour: Contour, faces: Response, tolerance: float) -> None:
        self._contour, self._faces, self._newton_tolerance = contour, faces, _NEWTON_SHARE * tolerance
        self._radiates = bool(drive.radiates.any())
        self._areas = drive.problem.layered.face_areas * drive.stepped
        self.initial = drive.start.faces - drive.problem.absolute_zero
        self._mean_interval = drive.lengths.mean()
        self._final_rise = self._rise_under_unit_drive(contour.advance(drive.breaks[-1:], 1)[1][:, 0])[0]
        self._inputs = np.zeros((INPUTS, TERMS + 1))  # kept, so that a step need only write its drives
        self._inputs[-1, -1], self._drives = 1, self._inputs[:2, :TERMS].T
        self.operators = lru_cache(maxsize=128)(self._operators)

    def _rise_under_unit_drive(self, gains: Complexes) -> Floats:
        own = [0, 1], [0, 1]
        return np.abs((gains @ self._faces.weights[own].T).real + self._faces.direct[own]) + 1e-300

    def _operators(self, length: float) -> _Operators:
        weights, direct = self._faces
        count = len(POINTS)
        decay, gains = self._contour.advance(length * np.r_[POINTS, _OF_ONE_SIGN[TERMS:]], TERMS)
        flat = weights.conj().reshape(6, -1).view(float)
        rise = (gains[:count].view(float) @ flat.T + direct.ravel()) * _POWERS[:, :, None]
        rise = rise.reshape(count, TERMS, 2, 3)  # [point, power, face, input]
        influence = np.einsum("pnfi,nd->pfdi", rise[..., :2], TO_POWERS).reshape(2 * count, _UNKNOWNS)

        whole = gains[TERMS - 1]
        local = self._rise_under_unit_drive(gains[np.r_[np.full(TERMS, TERMS - 1), count : len(gains)], 0])
        lasting = _LASTING * self._final_rise * min(1.0, length / self._mean_interval)
        resistance = np.maximum(local, lasting)
        return _Operators(
            decay=np.tile(decay[TERMS - 1], (INPUTS, 1)),
            carried=(decay[:count, None, None] * weights).conj().reshape(2 * count, -1).view(float),
            gains=np.vstack([TO_POWERS.T @ whole.view(float), whole[:1].view(float)]),
            start=(rise[:, 0, :, 2] + self.initial).ravel(),
            influence=influence,
            transposed=influence[:_UNKNOWNS].T.copy(),
            conductance=1 / resistance.ravel(),
            exposure=np.outer(length * _OF_ONE_SIGN, self._areas).ravel(),
        )

    def attempt(
        self, operators: _Operators, state: Complexes, exchange: Floats, guess: list[float], span: float
    ) -> Step | None:
        """The step, or None if Newton's method fails. `span` is that of the temperatures so far."""
        # This runs once for each row of a long table, and numpy's overhead is most of its time.
        a, b, c = exchange[0], exchange[1], exchange[2]
        influence = operators.influence
        free = operators.carried.dot(state.ravel().view(float)) + operators.start

        kelvins = np.array(guess)[_FACE]
        radiative = c * kelvins * kelvins * kelvins
        beyond_secant = _THREE * radiative
        slope = b + radiative + beyond_secant
        miss = a + beyond_secant * kelvins - slope * free
        drive = _NO_DRIVE
        for iteration in range(_NEWTON_ITERATIONS):
            if iteration == 0:
                jacobian = _IDENTITY + slope[:_UNKNOWNS] * operators.transposed
                factors, pivots, correction, _ = dgesv(jacobian.T, miss[:_UNKNOWNS], 1)
            elif iteration <= 2:  # These are usually the last iterations, so the old factors will do.
                correction = dgetrs(factors, pivots, miss[:_UNKNOWNS])[0]
            else:  # The rows are scaled, or else rounding at a face with a huge h would swamp the other face.
                jacobian = _IDENTITY + slope[:_UNKNOWNS] * operators.transposed
                size = np.abs(jacobian).max(axis=0)
                correction = dgesv((jacobian / size).T, miss[:_UNKNOWNS] / size)[2]
            drive = drive + correction
            kelvins = free + influence.dot(drive)
            radiative = c * kelvins * kelvins * kelvins
            secant = b + radiative
            miss = a - secant * kelvins - _INTERPOLATE.dot(drive)
            if self._radiates and iteration == 0:
                continue
            slope = secant + _THREE * radiative
            errors = np.abs(miss / (operators.conductance + slope)).tolist()
            if not sum(errors) < np.inf:
                return None
            ends = kelvins[_UNKNOWNS - 2 : _UNKNOWNS].tolist()
            left = max(errors[:_UNKNOWNS]) / self._newton_tolerance
            if left <= span or left <= max(abs(ends[0] - guess[0]), abs(ends[1] - guess[1])):
                return Step(drive.reshape(TERMS, 2), ends, max(errors), miss, operators.exposure)
        return None

    def carry(self, operators: _Operators, state: Complexes, step: Step, following: Complexes) -> None:
        """Write the states at the step's end into `following`."""
        self._drives[...] = step.drive
        self._inputs.dot(operators.gains, following.view(float))
        following += state * operators.decay
