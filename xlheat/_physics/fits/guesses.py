"""Where a fit begins: values with which the body would answer at about the pace of the readings."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.fits.scatter import noise_of
from xlheat._physics.fits.several_unknowns import Guess, Kind
from xlheat._physics.problem.body import Body

# Each starting point of a fit has three factors. The first two scale the diffusion time and the surface
# resistance 1/h that would match the readings' pace. The third is how long the start comes before the
# readings' onset, as a fraction of their duration.
SCALINGS = (1.0, 1.0, 0.2), (30.0, 0.3, 0.5), (1 / 30, 3.0, 0.02), (1000.0, 0.03, 1.0), (3.0, 30.0, 0.1)
_ORDINARY = {"k": 1.0, "rho": 2000.0, "cp": 1000.0, "thickness": 0.01, "latent_heat": 1e5, "emissivity": 0.5}
_ORDINARY |= {"alpha": 1e-6, "activation_energy": 4e4}
_SIZES = {"enthalpy": 3e4, "heat": 2e7, "temperature_coefficient": 4e-3}  # changes that matter


class Outline(NamedTuple):
    """The outline of the sensor that moves the most."""

    onset: float  # when it leaves its first value
    duration: float  # from then until it has gone most of its way
    first: float
    last: float

    @classmethod
    def of(cls, times: Floats, measured: Floats) -> "Outline":
        """`measured` has a row for each of the rising `times`, and a column for each sensor."""
        sensors = [(times[~np.isnan(each)], each[~np.isnan(each)]) for each in measured.T]
        times, readings = max(sensors, key=lambda sensor: np.ptp(sensor[1]) if sensor[1].size else -1)
        first = float(np.median(readings[: 1 + readings.size // 200]))
        gone = np.abs(readings - first)
        most = int(np.argmax(gone >= 0.7 * gone.max()))
        still = np.flatnonzero(gone[:most] <= max(0.05 * gone.max(), noise_of(readings)))
        onset = float(times[still[-1] if still.size else 0])
        return cls(onset, float(times[most] - onset or np.ptp(times) or abs(onset) or 1), first, readings[-1])

    def start(self, scaling: int) -> Guess:
        """A sensor that lies deep leaves its first value well after the start."""
        *_, lead = SCALINGS[scaling]
        return Guess(Kind.SHIFT, self.onset - lead * self.duration, self.duration / 2)


class Quantity(NamedTuple):
    name: str  # such as k or T_fluid
    layer: int  # the first in which it counts, if it doesn't belong to a face
    low: float
    high: float
    between: float = math.nan  # in a column that rises, a value between its neighbours'


def ordinary_values(quantities: Sequence[Quantity], outline: Outline, deepest: float) -> Floats:
    """Any values that make a body, with room in it for the `deepest` sensor."""
    values = _ORDINARY | {"thickness": 1.5 * deepest or _ORDINARY["thickness"], "T_initial": outline.first}
    values |= dict.fromkeys(["T_fluid", "T_surroundings", "T_surface"], outline.last)
    values |= {"T_solidus": min(outline.first, outline.last), "T_liquidus": max(outline.first, outline.last)}
    values |= {"T_melt": (outline.first + outline.last) / 2, "h": 10.0, "liquid_initial": 0.5}
    values |= {"T_reference": outline.first}
    return np.array(
        [
            min(max(values.get(name, 0.0) if math.isnan(between) else between, low), high)
            for name, _, low, high, between in quantities
        ]
    )


def _resistance_and_capacity(body: Body, duration: float) -> tuple[float, float]:
    R, C = body.resistance_and_capacity
    return R or 1e-3 * duration / C, C  # a stirred body has no resistance


def guesses(
    quantities: Sequence[Quantity],
    ordinary: Floats,
    body_with: Callable[[Floats], Body],
    duration: float,
    span: float,
    scaling: int,
) -> list[Guess]:
    slowness, resistance, _ = SCALINGS[scaling]
    body, values = body_with(ordinary), ordinary.copy()
    R, C = _resistance_and_capacity(body, duration)
    conducting = {quantity.layer for quantity in quantities if quantity.name == "k"}
    for i, (name, layer, low, high, _) in enumerate(quantities):
        if name == "k":
            values[i] = body.thickness[layer] * C / (slowness * duration)
        elif name in ("rho", "cp") and layer not in conducting:
            values[i] *= slowness * duration / (R * C)
        elif name == "alpha":
            values[i] = body.thickness[layer] ** 2 / (slowness * duration)
        elif name == "thickness":
            values[i] *= max(math.sqrt(slowness * duration / (R * C)), 1 / resistance)
        values[i] = min(max(values[i], low), high)
    body = body_with(values)
    R, C = _resistance_and_capacity(body, duration)
    # The flux that moves the surface by a kelvin in that time: the admittance of a slab.
    Y = math.sqrt(C / (R * duration)) * math.tanh(math.sqrt(R * C / duration))

    def guess(name: str, value: float) -> tuple[Kind, float, float]:
        match name:
            case "k" | "rho" | "cp" | "alpha" | "thickness" | "size":
                return Kind.POSITIVE, value, value
            case "centre":
                return Kind.SHIFT, value, body.extent / 10
            case "h":
                return Kind.FROM_ZERO, Y / resistance, Y
            case "contact_resistance":
                return Kind.FROM_ZERO, resistance / Y, 1 / Y
            case "loss":
                return Kind.FROM_ZERO, Y / body.thickness.sum() / resistance, Y / body.thickness.sum()
            case "enthalpy" | "heat" | "temperature_coefficient":
                return Kind.SHIFT, value, _SIZES[name]
            case "latent_heat" | "activation_energy":
                return Kind.FROM_ZERO, value / resistance, value
            case "flux":
                return Kind.AMPLITUDE, 0.0, Y * span
            case "generation":
                return Kind.AMPLITUDE, 0.0, Y * span / body.thickness.sum()
            case "emissivity" | "liquid_initial":
                return Kind.FROM_ZERO, value, 1.0
            case "T_initial" | "T_fluid":
                return Kind.AMPLITUDE, value, span
        return Kind.SHIFT, value, span / 3

    return [
        Guess(*guess(name, value), low, high)
        for (name, _, low, high, _), value in zip(quantities, values.tolist(), strict=True)
    ]
