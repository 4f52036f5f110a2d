"""The temperatures at some positions, from the states of the modes."""

import math

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.laplace.drive import Drive
from xlheat._physics.laplace.modes import STEP_TOLERANCE, Modes
from xlheat._physics.problem.answer import TOO_COLD
from xlheat._physics.problem.extremes import extreme
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.positions import as_array, points_among

NEGLIGIBLE = 1e-9  # A change below this fraction of the span of temperatures may count as none.
# An extreme is sought among points that are this fraction of their depth apart, and then between them. On a
# profile such as erfc, or a wave that fades with depth, its relative error is then within 2e-5.
_SPACING = 0.17
_WIDEST = 1 / 20  # No two of those points are further apart than this fraction of the layer.


class Points:
    """Turns positions into `linear` ones, points and means, which alone have transfer functions.

    An extreme becomes points across its layers, close enough to resolve the profile `since_row` after a row.
    """

    def __init__(self, body: LayeredBody, positions: Floats, since_row: float) -> None:
        self.linear = positions
        self._extremes = {i: each for i, each in points_among(positions)[1].items() if each.kind != "mean"}
        self._count, self._layers = len(positions), dict[int, tuple[Floats, slice]]()
        if self._extremes:
            linear = [body.edges[0] if i in self._extremes else each for i, each in enumerate(positions)]
            for layer in {layer for each in self._extremes.values() for layer in each.layers}:
                thickness, edge = body.thickness[layer], body.edges[layer]
                reach = math.sqrt(since_row * body.k[layer] / body.heat_capacity[layer])
                x = _fractions(min(reach, (body.dimension > 1 and edge) or math.inf) / thickness)
                self._layers[layer] = x, slice(len(linear), len(linear) + len(x))
                # An interface belongs to its inner side.
                linear += np.maximum(edge + thickness * x, edge * (1 + 1e-13 * bool(layer))).tolist()
            self.linear = as_array(linear)

    def positions_from(self, T: Floats) -> Floats:
        """[time, position], from the temperatures at `linear`."""
        result = T[:, : self._count].copy()
        for index, (kind, layers) in self._extremes.items():
            profiles = (self._layers[layer] for layer in layers)
            result[:, index] = extreme(kind, [(x, T[:, nodes]) for x, nodes in profiles])
        return result


def _fractions(reach: float) -> Floats:
    half = [0.0]
    while half[-1] < 0.5:
        half.append(half[-1] + min(_SPACING * max(half[-1], reach, 1e-9), _WIDEST))
    x = np.array(half) / (2 * half[-1])
    return np.r_[x, 1 - x[-2::-1]]


def initial_temperatures(drive: Drive, positions: Floats) -> Floats:
    """[1, position], before any cycle is added."""
    points = Points(drive.problem.layered, positions, math.inf)
    return points.positions_from(drive.start.at(points.linear)[None])


class Probe:
    def __init__(self, modes: Modes, positions: Floats, since_row: float) -> None:
        self._modes, self._points = modes, Points(modes.drive.problem.layered, positions, since_row)
        self._response = modes.rise_at(self._points.linear)
        self._start = modes.drive.start.at(self._points.linear)
        self.trouble = ""  # why a temperature is NaN, if the modes don't say
        self.span = 0.0  # the widest span of temperatures that has been read

    def __call__(self, states: Complexes, inputs: Floats) -> Floats:
        """[time, position]"""
        modes, drive = self._modes, self._modes.drive
        rise, rounding = self._response.of(states, inputs), self._response.rounding(states)
        reached = np.abs(np.hstack([rise, modes.faces.of(states, inputs)])).max(axis=1, keepdims=True)
        span = np.maximum(reached, drive.span)
        self.span = float(np.fmax.reduce(span, axis=None, initial=self.span))
        # A place that the heat hasn't got to stays at exactly its initial temperature.
        rise[np.abs(rise) < np.minimum(NEGLIGIBLE * span, 1e6 * rounding)] = 0
        T = np.clip(self._start + np.where(rounding <= STEP_TOLERANCE * span, rise, np.nan), *drive.bounds)
        zero = drive.problem.absolute_zero
        too_cold = zero - STEP_TOLERANCE * (drive.hottest - T) > T
        self.trouble = TOO_COLD if too_cold.any() else self.trouble
        return self._points.positions_from(np.where(too_cold, np.nan, np.maximum(T, zero)))
