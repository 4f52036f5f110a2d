"""The inflows that act throughout a region."""

from typing import Any

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.inflows import CurveBoundary, Inflow, Instant, Lines
from xlheat._physics.finite_volume.network import PERFECT, Network, Surface
from xlheat._physics.problem.faces import Column, Curve
from xlheat._physics.problem.schedule import Schedule
from xlheat._physics.problem.sources import GAS_CONSTANT, HOTTEST_SOLID, Curing, SelfHeating

_MOST_ITERATIONS = 8  # If these don't find a curing node's age, the step's own iterations go on from there.
# The age is found to this share of what a step adds to it. Newton's method converges quadratically, so it
# stops when its last change is below the square root of that.
_AGE_WITHIN = 1e-7
_QUICKEST = 50.0  # The logarithm of the pace of ageing is capped at this, to prevent an overflow.


class Generation(Inflow):
    is_linear = True

    def __init__(self, watts: Floats) -> None:
        self.nodes, self._watts = slice(None), watts

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        return self._watts, 0.0


class FixedTemperature(Inflow):
    """It fixes a whole region's temperature. `conductances` is the sum of each node's links, in W/K."""

    is_linear = True

    def __init__(self, nodes: slice, conductances: Floats, T: float) -> None:
        self.nodes, self.T, self._conductance = nodes, T, PERFECT * conductances[nodes]

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        return self._conductance * (self.T - T), -self._conductance


class _Load(Inflow):
    """`values` is [the `Load`'s column, interval, its start or end]."""

    def __init__(self, network: Network, region: int, zero: float, values: Floats, lengths: Floats) -> None:
        self.nodes = network.regions[region]
        self._volumes, self._lines = network.volumes[self.nodes], Lines(values, lengths)
        self._range = zero, zero + 2 * HOTTEST_SOLID

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        line, t = self._lines.of(instant.interval), instant.elapsed
        generation, coefficient, t_reference, loss, t_fluid = (line[i] + line[i + 5] * t for i in range(5))
        rate, slope = generation + loss * (t_fluid - T), -loss
        if gain := generation * coefficient:
            # Nothing is answered outside this range. Capping the generation there prevents an overflow.
            within = np.minimum(np.maximum(T, self._range[0]), self._range[1])
            rate, slope = rate + gain * (within - t_reference), slope + gain * (within == T)
        return self._volumes * rate, self._volumes * slope


class _Curing(Inflow):
    """Its state is each node's age on the test's record, and then the heat that each has been given.

    The rate is whatever brings that heat up to the record's at the new age. So none is lost at the record's
    corners, however long the step.
    """

    work = 1000  # measured

    def __init__(self, network: Network, region: int, zero: float, curing: Curing) -> None:
        self.nodes = network.regions[region]
        self._volumes, self._zero = network.volumes[self.nodes], zero
        self._activation = curing.activation_energy / GAS_CONSTANT
        columns = np.array([curing.heat, np.maximum(curing.t_test - zero, 1)])
        slopes = np.pad(np.diff(columns) / np.diff(curing.age), ((0, 0), (0, 1)))
        self._knots, self._pieces = curing.age[1:], np.vstack([curing.age, columns, slopes])
        self.initial_state = np.zeros(2 * len(self._volumes))
        self._age, self._pace = np.zeros(len(self._volumes)), np.ones(len(self._volumes))

    def heat_rate(self, instant: Instant, T: Any) -> tuple[Any, Any]:
        (base_age, base_heat), gamma = self.base.reshape(2, -1), instant.gamma
        per_kelvin = 1 / np.maximum(T - self._zero, 1)
        own, age = self._activation * per_kelvin, base_age + gamma * self._pace
        for _ in range(_MOST_ITERATIONS):  # Newton's method, on age = base + γ·pace(age, T)
            start, heat, t_test, dheat, dt_test = self._pieces.take(self._knots.searchsorted(age, "right"), 1)
            t_test += dt_test * (age - start)
            tested = self._activation / t_test
            gain = gamma * np.exp(np.minimum(tested - own, _QUICKEST))
            stiffness = 1 + gain * tested / t_test * np.maximum(dt_test, 0)
            change = (base_age + gain - age) / stiffness
            age = age + change
            if (change * change <= _AGE_WITHIN * gain * gain).all():
                break
        start, heat, _, dheat, _ = self._pieces.take(self._knots.searchsorted(age, "right"), 1)
        self._age, self._pace, volumes = age, (age - base_age) / gamma, self._volumes / gamma
        slope = dheat * gain * own * per_kelvin / stiffness
        return volumes * (heat + dheat * (age - start) - base_heat), volumes * slope

    def state(self, instant: Instant, rate: Any) -> Floats:
        return np.concatenate([self._age, self.base[len(rate) :] + instant.gamma * rate / self._volumes])


def inflow_of(schedule: Schedule, region: int, network: Network, absolute_zero: float) -> Inflow:
    """The inflow from the schedule's source in this region."""
    source, nodes = schedule.sources[region], network.regions[region]
    if isinstance(source, Curing):
        return _Curing(network, region, absolute_zero, source)
    if isinstance(source, SelfHeating):  # it is a flux that follows temperature, with volumes for areas
        columns = np.zeros((len(Column), len(source.T)))
        columns[Column.flux] = source.generation
        whole = Surface(np.arange(nodes.start, nodes.stop), network.volumes[nodes])
        return CurveBoundary(whole, absolute_zero, Curve(source.T, columns))
    return _Load(network, region, absolute_zero, schedule.loads[region], np.diff(schedule.breaks))
