"""The stepper on its own: its order, its energy balance, sources, and more than one dimension."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from tests.physics.networks import Run, constant, face, rectangle
from xlheat._physics.finite_volume.bdf2 import BDF2
from xlheat._physics.finite_volume.inflows import Inflow
from xlheat._physics.finite_volume.sources import Generation
from xlheat._physics.problem.body import Material

UNEVEN = np.cumsum([0.05, 0.1, 0.03, 0.3, 0.02, 0.2, 0.3])  # the ends of steps, up to 1


def orders(errors):
    return np.log2(np.divide(errors[:-1], errors[1:]))


def test_a_step_of_any_length_is_exact_for_a_parabola_and_knows_its_error_for_a_cubic():
    def exact(t):
        return np.array([1 + 2 * t - 3 * t**2, t**3])

    method = BDF2(exact(0.0))
    method.accept(exact(0.3), 0.3)
    method.accept(exact(0.5), 0.2)
    prediction, base, gamma, share = method.prepare(0.7)
    step = base + gamma * np.array([2 - 6 * 1.2, 3 * 1.2**2])
    assert [prediction[0], step[0]] == pytest.approx([exact(1.2)[0]] * 2)
    assert share * (step - prediction)[1] == pytest.approx((step - exact(1.2))[1])


def test_the_error_in_time_is_of_second_order_on_uneven_steps():
    """Against scipy's Radau method on the same five nodes, with radiation and a k and cp that change."""
    material = Material(*np.array([[0, 1000], [1, 3], [1, 1], [10, 30]], float))
    run = Run(rectangle(1, 1, 4, 0), material, 0, 1, right=face(h=2, t_fluid=500, emissivity=0.1))

    def rates(_, T):
        flows = -4 * np.diff(T + T**2 / 1000)
        taken_in = 2 * (500 - T[-1]) + 0.1 * 5.670374419e-8 * (773.15**4 - (T[-1] + 273.15) ** 4)
        return -np.diff(np.r_[0, flows, -taken_in]) / (np.r_[0.5, 1, 1, 1, 0.5] / 4 * (10 + T / 50))

    exact = solve_ivp(rates, (0, 1), np.zeros(5), "Radau", rtol=1e-11, atol=1e-11).y[:, -1]
    errors = [np.abs(run.divided(UNEVEN, parts)[run.balance.T] - exact).max() for parts in (8, 16, 32, 64)]
    assert orders(errors) == pytest.approx([2, 2, 2], abs=0.15)


@pytest.mark.parametrize("up", [0, 3])
@pytest.mark.parametrize("liquidus", [20, 25])
def test_energy_is_conserved_to_rounding_however_loose_the_tolerance(up, liquidus):
    network = rectangle(0.02, 0.01, 6, up)
    material = constant(2, 2e6, latent_heat=50, t_solidus=20, t_liquidus=liquidus)
    bath = face([0, 500, 500, 900], [200, 50, 400, 400], [90, 60, -30, 10], emissivity=0.9)
    heater = Generation(1e4 * network.volumes)
    run = Run(network, material, 0, 900, [heater], right=bath, top=face(flux=300))
    stops, states = zip(*run.adaptive(0.05, 100), strict=True)
    states, times = np.array(states), np.array([stop.origin + stop.clock for stop in stops])
    held, heats = states[:, run.balance.H] @ network.volumes, states[:, run.balance.heats]
    assert states[:, run.balance.T].max() > liquidus
    assert held == pytest.approx(heats.sum(axis=1), abs=1e-12 * held.max())
    assert heats[:, 1:] == pytest.approx(np.outer(times, [300 * 0.02, 1e4 * 0.02 * 0.01]))


class Curing(Inflow):
    """Its state is the degree of cure a at each node, with da/dt = (1 − a)·(1 + t)·exp(T − 1)."""

    nodes = slice(None)

    def __init__(self, volumes):
        self._volumes, self.initial_state = volumes, np.zeros(len(volumes))

    def state(self, instant, rate):
        return self.base + instant.gamma * rate / self._volumes

    def heat_rate(self, instant, T):
        pace = instant.gamma * (1 + instant.elapsed) * np.exp(T - 1)
        rate = self._volumes * ((self.base + pace) / (1 + pace) - self.base) / instant.gamma
        return rate, rate / (1 + pace)


def test_a_source_may_follow_time_temperature_and_a_state_of_its_own():
    network = rectangle(1, 1, 2, 0)
    run = Run(network, constant(), 0, 1, [Curing(network.volumes)])
    # The body is insulated and its heat capacity is 1, so T is the degree of cure.
    exact = solve_ivp(lambda t, T: (1 - T) * (1 + t) * np.exp(T - 1), (0, 1), [0], rtol=1e-12, atol=1e-12)
    states = [run.divided(UNEVEN, parts) for parts in (8, 16, 32)]
    errors = [np.abs(state[run.balance.T] - exact.y[0, -1]).max() for state in states]
    assert orders(errors) == pytest.approx([2, 2], abs=0.15)
    assert errors[-1] < 1e-5
    assert states[-1][run.balance.own[0]] == pytest.approx(states[-1][run.balance.T], abs=1e-8)


def wall(bi, fo, x):
    roots = np.array(
        [brentq(lambda z: z * np.tan(z) - bi, n * np.pi, (n + 0.4999) * np.pi) for n in range(30)]
    )
    amplitudes = 4 * np.sin(roots) / (2 * roots + np.sin(2 * roots)) * np.exp(-(roots**2) * fo)
    return np.cos(np.outer(x, roots)) @ amplitudes


def test_a_rectangle_agrees_with_the_product_of_two_walls():
    exact = np.outer(wall(3 * 0.6, 0.1 / 0.6**2, np.linspace(0, 1, 4)), wall(2, 0.1, np.linspace(0, 1, 6)))

    def solved(parts):
        run = Run(rectangle(1, 0.6, 5 * parts, 3 * parts), constant(), 1, 0.1, right=face(h=2), top=face(h=3))
        T = run.divided(0.1 * np.linspace(0, 1, 11)[1:] ** 2, parts)[run.balance.T]
        return T.reshape(3 * parts + 1, -1)[::parts, ::parts]

    found = [solved(parts) for parts in (1, 2, 4)]
    assert orders([np.abs(T - exact).max() for T in found]) == pytest.approx([2, 2], abs=0.2)
    assert (4 * found[2] - found[1]) / 3 == pytest.approx(exact, abs=1e-4)


class Failing(Inflow):
    """One watt, but Newton's method fails on the 15 tries that follow the fifth."""

    nodes = 0

    def __init__(self):
        self._tries = {}

    def heat_rate(self, instant, T):
        number = self._tries.setdefault(instant, len(self._tries))
        return np.nan if 5 <= number < 20 else 1.0, 0.0


def test_the_steps_grow_again_after_they_were_cut_to_almost_nothing():
    run = Run(rectangle(1, 1, 2, 0), constant(), 0, 1, [Failing()])
    stops, states = zip(*run.adaptive(1, 100), strict=True)
    lengths = np.diff([stop.clock for stop in stops])
    assert lengths[5] < 1e-6 * lengths[4]
    assert len(stops) < 100
    assert states[-1][run.balance.heats] == pytest.approx([1])
