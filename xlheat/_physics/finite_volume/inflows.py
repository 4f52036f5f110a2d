"""Heat that enters nodes from outside the network, and the boundaries through which it does."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from typing import Any, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.finite_volume.network import Surface
from xlheat._physics.problem.faces import STEFAN_BOLTZMANN, Column, Curve
from xlheat._physics.problem.fires import Fire
from xlheat._physics.problem.schedule import Schedule

# A jump in a face's table becomes a ramp of this half-width, as a share of the table's temperatures. It is
# the square root of rounding, which leaves as many digits for the temperature as for the place on the ramp.
_RAMP = 1e-8


class Instant(NamedTuple):
    """The end of an implicit step, at which anything that changes is: base + gamma · its rate of change."""

    interval: int  # of the schedule
    elapsed: float  # since that interval began
    gamma: float


class Inflow(ABC):
    """It may depend on time, on temperature, and on a state of its own, such as the age of curing concrete.

    The stepper keeps that state with the rest, and sets `base` to its base before each step.
    """

    nodes: Indices | slice | int  # one node is worked on as a number, which is far quicker than an array
    is_linear = False  # in T
    work = 80  # of one call, in the unit of `Work`. Measured
    initial_state: Floats = np.zeros(0)
    base: Floats = np.zeros(0)

    @abstractmethod
    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        """What enters each of its nodes at these temperatures, in W; and the slope of that with T."""

    def state(self, instant: Instant, rate: Any) -> Floats:
        """Its own state at the step's end, where `heat_rate` was last called and `rate` was taken in."""
        return self.base


class Lines:
    """Columns that are linear in each interval. `values` is [column, interval, its start or end]."""

    def __init__(self, values: Floats, lengths: Floats) -> None:
        self._lines = np.r_[values[..., 0], np.diff(values)[..., 0] / lengths].T
        self._interval, self._line = -1, list[float]()

    def of(self, interval: int) -> list[float]:
        """Each column's value at the start of that interval, and then each column's slope."""
        if interval != self._interval:
            self._interval, self._line = interval, self._lines[interval].tolist()
        return self._line


class _Boundary(Inflow):
    def __init__(self, surface: Surface, absolute_zero: float) -> None:
        nodes, areas = surface
        self.nodes = nodes.item() if len(nodes) == 1 else nodes
        self._areas: Any = areas.item() if len(nodes) == 1 else areas
        self._zero = absolute_zero
        self._radiates = False
        self.fire: Fire | None = None  # A fire's temperature takes the place of T_fluid.
        self.starts: Sequence[float] = ()  # The times at which the intervals begin give the fire's own time.

    def _in_fire(self, instant: Instant, t_seen: Any) -> tuple[float, Any]:
        """T_fluid and T_surroundings during the fire."""
        assert self.fire
        gas = float(self.fire.at(self.starts[instant.interval] + instant.elapsed))
        return gas, gas if self.fire.is_seen else t_seen

    def _exchange(
        self, T: Any, h: Any, t_fluid: Any, flux: Any, emissivity: Any, t_seen: Any
    ) -> tuple[Any, Any]:
        """area·(h·(T_fluid − T) + flux + ε·σ·(T_surroundings⁴ − T⁴)), and its slope for constant columns."""
        flux = flux + h * (t_fluid - T)
        if self._radiates:
            own, seen = T - self._zero, t_seen - self._zero
            cube = abs(own * own * own)  # so that the flux still falls with T below absolute zero
            sigma = STEFAN_BOLTZMANN * emissivity
            flux, h = flux + sigma * (seen**4 - cube * own), h + 4 * sigma * cube
        return self._areas * flux, -self._areas * h


class TimedBoundary(_Boundary):
    """`values` is [column, interval, its start or end]. An h of `fixed_h` or more fixes the temperature."""

    def __init__(
        self, surface: Surface, absolute_zero: float, values: Floats, lengths: Floats, fixed_h: float
    ) -> None:
        super().__init__(surface, absolute_zero)
        self._radiates, self._fixed_h = bool(values[Column.emissivity].any()), fixed_h
        self.is_linear = not self._radiates
        self._lines = Lines(values, lengths)

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        line, t = self._lines.of(instant.interval), instant.elapsed
        h, t_fluid, flux, emissivity, t_seen, dh, dt_fluid, dflux, demissivity, dt_seen = line
        h, flux, emissivity = h + dh * t, flux + dflux * t, emissivity + demissivity * t
        if h > self._fixed_h:
            h, flux, emissivity = self._fixed_h, flux * self._fixed_h / h, emissivity * self._fixed_h / h
        t_fluid, t_seen = t_fluid + dt_fluid * t, t_seen + dt_seen * t
        if self.fire:
            t_fluid, t_seen = self._in_fire(instant, t_seen)
        return self._exchange(T, h, t_fluid, flux, emissivity, t_seen)


class CurveBoundary(_Boundary):
    """Its columns follow its own temperature, as on a boiling curve."""

    work = 250  # measured

    def __init__(self, surface: Surface, absolute_zero: float, curve: Curve) -> None:
        super().__init__(surface, absolute_zero)
        T, columns = curve.T.copy(), curve.columns
        jumps = np.flatnonzero(np.diff(T) == 0)
        gaps = np.r_[np.inf, np.diff(T), np.inf]
        half = np.minimum(_RAMP * np.abs(np.r_[T, 1]).max(), np.minimum(gaps[jumps], gaps[jumps + 2]) / 3)
        T[jumps] -= half
        T[jumps + 1] += half
        slopes = np.pad(np.diff(columns) / np.maximum(np.diff(T), 1e-200), ((0, 0), (1, 1)))
        self._knots, self._pieces = T, np.vstack([np.r_[T[0], T], np.c_[columns[:, :1], columns], slopes])
        self._radiates = bool(columns[Column.emissivity].any())
        # A face can come to rest on a jump at which its flux falls. Newton's method would hop across it.
        sides = (self._on_curve(Instant(0, 0, 0), T[jumps + side, None])[0] for side in (0, 1))
        below, above = (np.mean(rates, axis=-1) for rates in sides)
        self._resting = np.r_[-np.inf, curve.T[jumps[above < below]], np.inf]
        self._last: Any = None  # the temperatures at which the tangents were last taken

    def rest_on_any_jump(self, curve: Curve) -> None:
        """If the fluid's temperature changes, the flux may come to fall at any of the curve's jumps."""
        self._resting = np.r_[-np.inf, curve.T[1:][np.diff(curve.T) == 0], np.inf]

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        """The tangent is taken at T, unless a jump where the flux falls lies on the way from the last T."""
        if len(self._resting) == 2:
            return self._on_curve(instant, T)
        last, resting = T if self._last is None else self._last, self._resting
        low, high = resting[resting.searchsorted(last) - 1], resting[resting.searchsorted(last, "right")]
        self._last = at = np.minimum(np.maximum(T, low), high)
        rate, slope = self._on_curve(instant, at)
        return rate + slope * (T - at), slope

    def _on_curve(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        piece = self._pieces[:, self._knots.searchsorted(T, "right")]
        start, h, t_fluid, flux, emissivity, t_seen, dh, dt_fluid, dflux, demissivity, dt_seen = (
            piece.tolist() if piece.ndim == 1 else piece
        )
        d = T - start
        h, t_fluid, emissivity, t_seen = (
            h + dh * d,
            t_fluid + dt_fluid * d,
            emissivity + demissivity * d,
            t_seen + dt_seen * d,
        )
        if self.fire:
            t_fluid, t_seen = self._in_fire(instant, t_seen)
        rate, slope = self._exchange(T, h, t_fluid, flux + dflux * d, emissivity, t_seen)
        turning = dh * (t_fluid - T) + h * dt_fluid + dflux  # what the columns' own slopes add
        if self._radiates:
            seen = t_seen - self._zero
            turning += STEFAN_BOLTZMANN * (
                demissivity * (seen**4 - (T - self._zero) ** 4) + 4 * emissivity * seen**3 * dt_seen
            )
        return rate, slope + self._areas * turning


class StagedBoundary(Inflow):
    """One of several boundaries on the same nodes. `stage_of` says which, in each interval."""

    def __init__(self, stages: Sequence[Inflow], stage_of: Indices) -> None:
        self._stages, self._stage_of = stages, stage_of.tolist()
        self.nodes, self.work = stages[0].nodes, max(each.work for each in stages)
        self.is_linear = all(each.is_linear for each in stages)

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        return self._stages[self._stage_of[instant.interval]].heat_rate(instant, T)


def boundary(
    surface: Surface, absolute_zero: float, schedule: Schedule, index: int, fixed_h: float
) -> Inflow:
    """The inflow through the schedule's face at this index."""
    lengths, stages = np.diff(schedule.breaks), list[Inflow]()
    timed = TimedBoundary(surface, absolute_zero, schedule.values[..., index], lengths, fixed_h)
    for curve, fire in schedule.faces[index].stages:
        stage = CurveBoundary(surface, absolute_zero, curve) if curve else copy(timed)
        if fire:
            stage.fire, stage.starts = fire, schedule.breaks.tolist()
            if curve and isinstance(stage, CurveBoundary):
                stage.rest_on_any_jump(curve)
        stages.append(stage)
    return StagedBoundary(stages, schedule.stages[index]) if stages[1:] else (stages or [timed])[0]
