"""From transfer functions to time: one set of exponentials that serves every time scale at once.

Conduction has all its poles on the negative real axis, so the trapezoidal rule on a hyperbola around
that axis inverts any of its transforms with an error that is known beforehand, about 1e-10. Each node s
of the rule is a mode with the state ∫ exp(s(t − τ))·input(τ) dτ, and an output is a weighted sum of states.
"""

import math
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats

_SPACING = 0.2  # the error falls as exp(−π²/(2·spacing))
# These bound the errors of the quadrature and of rounding, relative to the terms that are summed.
_NOISE, _ROUNDING = 1e-9, 2e-15
_REACH = 3.0  # The hyperbola's size is this number over the last time.
# Modes faster than the last node follow their input at once, so they make one direct term. It is the transfer
# function less the modes that are kept, taken at four real s and extrapolated to s = 0.
_PROBES = 1e-3 * np.arange(1, 5)
_EXTRAPOLATION = np.array([4.0, -6.0, 4.0, -1.0])

LOST_IN_ROUNDING = (
    "The answer is lost in rounding: far more heat has passed through the body than it holds. "
    "Ask for an earlier time."
)


class Response(NamedTuple):
    """Outputs = Re Σ weights·states + direct·inputs."""

    weights: Complexes  # [output, input, mode]
    direct: Floats  # [output, input]

    def of(self, states: Complexes, inputs: Floats) -> Floats:
        """[time, output], from states [time, input, mode] and inputs [time, input]."""
        weights = self.weights.conj().reshape(len(self.weights), -1).view(float)
        return states.reshape(len(states), -1).view(float) @ weights.T + inputs @ self.direct.T

    def rounding(self, states: Complexes) -> Floats:
        """[time, output]: how far rounding may have moved what `of` gives."""
        weights = np.abs(self.weights).reshape(len(self.weights), -1)
        return _ROUNDING * np.abs(states).reshape(len(states), -1) @ weights.T

    def noise(self, states: Complexes) -> Floats:
        """[time, output]: a bound on the quadrature's error. Unlike rounding, it cancels between inputs."""
        return _NOISE * np.abs(np.einsum("oim,tim->tom", self.weights, states)).sum(axis=-1)


class Contour:
    def __init__(self, last_time: float, fastest_rate: float) -> None:
        size = _REACH / last_time
        count = math.ceil(math.log(2 * fastest_rate / size) / _SPACING)
        angle = 1j * _SPACING * (np.arange(count) + 0.5) - math.pi / 4
        self.rates: Complexes = size * (1 + np.sin(angle))
        self.speeds: Floats = np.abs(self.rates)
        self._weights = size * _SPACING / math.pi * np.cos(angle)  # doubled, for the mirror-image nodes
        self._probes = fastest_rate * _PROBES
        self.samples: Complexes = np.concatenate([self.rates, self._probes])

    def response(self, transfer: Complexes) -> Response:
        """The response in time, from a transfer function's values at `samples`."""
        count = len(self.rates)
        weights = np.ascontiguousarray(transfer[..., :count] * self._weights)
        at_probes = (weights / (self._probes[:, None, None, None] - self.rates)).real.sum(axis=-1)
        lacking = transfer[..., count:].real - np.moveaxis(at_probes, 0, -1)
        return Response(weights, lacking @ _EXTRAPOLATION)

    def advance(self, durations: Floats, terms: int) -> tuple[Complexes, Complexes]:
        """What each duration does to the states.

        First the factor on a state, [duration, mode]. Then what the input (time/duration)^n adds to it,
        [duration, n, mode], for n below `terms`.
        """
        z = durations[:, None] * self.rates
        decay = np.exp(z, out=np.zeros_like(z), where=z.real > -50)
        near = durations[:, None] * self.speeds < max(0.5, terms / 6)
        gains = np.empty((terms, *z.shape), complex)

        # Integration by parts, which is stable upwards for large z and downwards for small.
        inverse = 1 / np.where(near, 1, z)
        gains[0] = (decay - 1) * inverse
        for n in range(1, terms):
            np.multiply(n * gains[n - 1] - 1, inverse, out=gains[n])
        small = z[near]
        gain = np.zeros_like(small)
        for n in range(terms + 12, -1, -1):
            gain *= small
            gain += 1
            gain *= 1 / (n + 1)
            if n < terms:
                gains[n][near] = gain
        gains *= durations[:, None]
        return decay, gains.transpose(1, 0, 2)
