"""Sources, results and sizing where a closed form is known, and at their edges."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import xlheat
from xlheat._catalog import call

HEADERS = ["thickness", "k", "rho", "cp", "T_initial"]
ASKED = ["result", "position", "time", "T_target"]
# It changes nothing, but sends a problem to the finite-volume solver.
NO_LOSS = [["loss", "T_fluid"], [1e-9, 20.0]]
both_solvers = pytest.mark.parametrize("sources", [None, NO_LOSS], ids=["exact", "mesh"])


def air(h, T):
    return [["h", "T_fluid"], [h, T]]


def results(layers, outer, rows, sources=None, inner="insulated"):
    rows = [ASKED, *([*row, None][:4] for row in rows)]
    return [
        row[0] for row in call("SIMULATE_RESULT", ["wall", layers, inner, outer, rows, 0, "C", None, sources])
    ]


@both_solvers
def test_a_stirred_layer_that_is_ramped_takes_its_whole_capacity(sources):
    tank, ramp = [HEADERS, [0.1, "inf", 1000, 4000, 20]], [["time", "T_surface"], [0, 20], [100, 30]]
    rows = [["heat rate", "outer", 50], ["time to rise", "inner", 50, 22], ["heat rate", "outer", 500]]
    assert results(tank, ramp, rows, sources) == pytest.approx([4e4, 20, 0], 1e-3, abs=1e-2)


@both_solvers
def test_a_peak_of_a_millisecond_in_a_day_is_found(sources):
    """A thick body under a flux q rises by 2q·√(t/π)/e at its face."""
    pulse = [["time", "flux"], [5000, 0], [5000, 1e6], [5000.001, 1e6], [5000.001, 0]]
    rise = 2e6 * math.sqrt(1e-3 / math.pi) / 1e3
    rows = [
        ["peak", "max", 86400],
        ["time of peak", "outer", 86400],
        ["time to rise", "max", 86400, 20 + rise / 2],
    ]
    peak, when, half_way = results([HEADERS, [0.1, 1, 1000, 1000, 20]], pulse, rows, sources)
    assert peak == pytest.approx(20 + rise, abs=1e-4 * rise)
    assert [when, half_way] == pytest.approx([5000.001, 5000.00025], abs=2e-7)


@both_solvers
def test_a_pulse_that_fades_peaks_before_its_end(sources):
    """A lump of 100 kJ/(m²·K) gains 81 kJ/m² before its flux turns negative."""
    pulse = [["time", "flux"], [3, 0], [3, 1.8e6], [3.1, -2e5], [3.1, 0]]
    (peak,) = results([HEADERS, [0.01, "inf", 1e4, 1000, 20]], pulse, [["peak", "max", 5]], sources)
    assert peak == pytest.approx(20.81, abs=8e-5)


@both_solvers
def test_a_brief_peak_that_no_table_announces_is_found(sources):
    """A foil between a hot film and a cold bath is warmed within microseconds, and soon is cold again."""
    layers = [
        [*HEADERS, "contact_resistance"],
        [1e-5, "inf", 1000, 1000, 120, 1e-6],
        [1e-5, "inf", 1000, 1000, 20, None],
    ]
    layers = [[name, *row] for name, row in zip(["name", "film", "foil"], layers, strict=True)]
    sources = sources and [["layer", *sources[0]], ["foil", *sources[1]]]
    # Two equal lumps: x′ = a(y − x) and y′ = a(x − y) − b·y.
    rates, modes = np.linalg.eigh([[-1e5, 1e5], [1e5, -1e5 - 1e4]])
    times = np.geomspace(1e-7, 1e-3, 20001)
    outer = (modes[1] * modes[0] * 100) @ np.exp(np.outer(rates, times))
    peak, when = results(
        layers, air(1e5, 20), [["peak", "outer", 3600], ["time of peak", "outer", 3600]], sources
    )
    assert peak == pytest.approx(20 + outer.max(), abs=0.01)
    assert np.interp(when, times, outer) == pytest.approx(outer.max(), abs=0.01)


@both_solvers
@pytest.mark.parametrize("when", [0, 1000])
def test_the_difference_peaks_in_the_instant_that_a_cold_face_is_made_hot(sources, when):
    """The face is then at 150, and what lies just under it is still at 20."""
    wall, jump = [HEADERS, [0.1, 1, 2000, 1000, "steady"]], [["time", "T_surface"], [when, 20], [when, 150]]
    (peak,) = results(wall, jump, [["peak", "difference", 5000]], sources, [["T_surface"], [100]])
    assert peak == pytest.approx(130, abs=0.013)


@both_solvers
def test_the_hottest_place_may_lie_between_any_nodes(sources):
    """With generation between faces at 20 and 50, the steady parabola has its top at 0.1·(1/2 + 30/500)."""
    layers = [[*HEADERS, "generation"], [0.1, 2, 1000, 1000, "steady", 1e5]]
    rows = [["temperature", "max", 0], ["temperature", "difference", 9], ["heat rate", "inner", 0]]
    got = results(layers, [["T_surface"], [50]], rows, sources, [["T_surface"], [20]])
    assert got == pytest.approx([20 + 250 * 0.56**2, 250 * 0.56**2, -5600], 1e-4)


@both_solvers
def test_a_temperature_that_only_creeps_up_to_its_fluid_never_passes_it(sources):
    (time,) = results(
        [HEADERS, [0.01, 1, 1000, 1000, 20]], air(100, 80), [["time to rise", 0, 1e5, 80]], sources
    )
    assert "doesn't rise through" in time.reason


def test_a_conductor_runs_away_when_it_should_and_not_before():
    load = [["generation", "temperature_coefficient", "T_reference"], [4e6, 0.004, 20]]
    tau = 4e6 / (4e6 * 0.004)
    rows = [["temperature", 0, tau], ["time to rise", 0, 1e9, 1020], ["peak", "max", 1e9]]
    early, time, peak = results([HEADERS, [0.01, 400, 4000, 1000, 20]], "insulated", rows, load)
    assert [early, time] == pytest.approx([20 + 250 * (math.e - 1), tau * math.log(5)], 1e-4)
    assert "runs away" in peak.reason and "by about 70" in peak.reason  # tau·ln(1 + 3980/250) is 707 s


@pytest.mark.parametrize(("delta", "runs_away"), [(0.8, False), (0.95, True)])
def test_a_heap_runs_away_beyond_the_critical_size(delta, runs_away):
    """Frank-Kamenetskii's slab, θ″ + δ·exp(θ) = 0, has a steady state up to δ = 0.878."""
    table = [
        ["T", "generation"],
        *([T, delta * 10 * math.exp(T / 10)] for T in np.linspace(0, 40, 401).tolist()),
    ]
    (peak,) = results([HEADERS, [1, 1, 1000, 1000, 0]], [["T_surface"], [0]], [["peak", "max", 1e8]], table)
    if runs_away:
        assert "runs away" in peak.reason
    else:
        theta = brentq(lambda t: math.exp(t / 2) - math.cosh(math.sqrt(delta * math.exp(t) / 2)), 0.1, 1.18)
        assert peak == pytest.approx(10 * theta, 2e-4)


def test_a_periodic_load_and_a_periodic_curve():
    """A lump with a time constant of 100 s is driven towards 120 for 100 s, and towards 20 for 200 s."""
    lump = [HEADERS, [0.01, "inf", 1000, 1000, "periodic"]]
    highest = 100 * (1 - math.exp(-1)) / (1 - math.exp(-3))
    rows = [["peak", 0, 1e4], ["lowest", 0, 1e4], ["time of peak", 0, 1e4]]
    load = [["time", "generation"], [-50, 0], [-50, 1e6], [50, 1e6], [50, 0], [250, 0]]
    stages = [
        ["time", "T_surface", "h", "T_fluid"],
        [-50, 0, 100, 120],
        [-50, 200, 100, 120],
        [50, None, 100, 20],
        [250, None, 100, 20],
    ]
    for got in results(lump, air(100, 20), rows, load), results(lump, stages, rows):
        assert got == pytest.approx([20 + highest, 20 + highest * math.exp(-2), 50], abs=0.006)


def test_a_lethality_adds_up_over_the_periods():
    wall = [HEADERS, [0.01, 1, 1000, 1000, "periodic"]]
    held = [["time", "T_surface"], [0, 111.1], [60, 121.1], [120, 111.1]]
    (lethality,) = results(wall, held, [["lethality", "outer", 660]])
    assert lethality == pytest.approx(11 * 0.9 / math.log(10))


def test_both_sides_of_the_critical_radius_are_found():
    def loss(thickness):
        radius = 0.005 + thickness
        return 2 * math.pi * 80 / (math.log(radius / 0.005) / 0.2 + 1 / (10 * radius))

    def coat(**limits):
        target = [
            ["result", "position", "time", "target", *limits],
            ["heat rate", "inner", 0, 42, *limits.values()],
        ]
        layers = [HEADERS, ["?", 0.2, 100, 840, "steady"]]
        return xlheat.simulate_solve("cylinder", layers, [["T_surface"], [100]], air(10, 20), target, 0.005)

    with pytest.raises(xlheat.InputError, match="More than one value of thickness"):
        coat()
    thin, thick = coat(high=0.015), coat(low="15 mm")
    assert thin < 0.015 < thick and [loss(thin), loss(thick)] == pytest.approx([42, 42], 1e-3)


def test_tight_limits_around_the_answer_are_no_second_answer():
    """A stirred layer that takes 1000 s to go 63% of the way has an h of 200."""
    tank = [HEADERS, [0.1, "inf", 2000, 1000, 20]]
    target = [
        [*ASKED[:3], "target", "low", "high"],
        ["temperature", "mean", 1000, 120 - 100 / math.e, 199.99, 200.01],
    ]
    assert xlheat.simulate_solve("wall", tank, "insulated", air("?", 120), target) == pytest.approx(
        200, abs=0.01
    )


def test_an_iteration_that_breaks_down_is_no_fault_of_the_program():
    """A film of such a k is beyond the arithmetic. No thickness cools steel in a fire, so it is refused."""
    steel, fire = [0.005, 45, 7850, 600, 20], [["h", "T_fluid", "emissivity"], [25, "ISO 834", 0.8]]
    target = [[*ASKED[:3], "target", "high"], ["temperature", "inner", 5400, 10, 1e-7]]
    with pytest.raises(xlheat.InputError):
        xlheat.simulate_solve(
            "wall", [HEADERS, steel, ["?", 1e9, 500, 1100, 20]], "insulated", fire, target, 0, "C"
        )


def test_a_hold_may_be_the_only_time_in_its_table():
    outer = [["time [min]", "h", "T_fluid"], ["?", 100, 120], ["?", 100, 20]]
    target = [["result", "position", "time", "target"], ["peak", "mean", 60, 70]]
    hold = xlheat.simulate_solve("wall", [HEADERS, [0.06, "inf", 1000, 1000, 20]], "insulated", outer, target)
    assert hold == pytest.approx(10 * math.log(2), 2e-4)


def test_a_point_of_a_curve_that_the_readings_never_reach_is_left_out():
    """An insulated lump whose generation rises with T warms exponentially."""
    times = np.linspace(0, 3000, 16)
    readings = [
        ["time", "mean"],
        *zip(times.tolist(), (20 * np.exp(times / 5000)).round(3).tolist(), strict=True),
    ]
    sources = [["T", "generation"], [0, "?1"], [50, "?2"], [200, "?3"], [300, 0]]
    lump = [HEADERS, [0.01, "inf", 1000, 1000, 20]]
    rows = call("SIMULATE_FIT", ["wall", lump, "insulated", "insulated", readings, 0, 0, "C", None, sources])
    assert [row[1] for row in rows[:2]] == pytest.approx([0, 1e4], abs=10)
    assert rows[2][0] == "generation ?3 of sources" and "can't determine" in rows[2][1].reason


def test_an_unknown_temperature_in_properties_is_on_their_own_scale():
    """An insulated kilogram takes 60 kJ: 1 kJ/K up to the T that is sought, and 3 kJ/K for the last 10 K."""
    wax = [["material", "T [°F]", "k", "rho", "cp"], ["wax", "?", 1, 1000, 1000], ["wax", "?", 1, 1000, 3000]]
    layers = [["thickness", "material", "T_initial [K]", "generation"], [0.01, "wax", 293.15, 1e5]]
    target = [["result", "position", "time", "target"], ["temperature", "mean", 600, 333.15]]
    T = xlheat.simulate_solve("wall", layers, "insulated", "insulated", target, properties=wax)
    assert pytest.approx(122, abs=0.02) == T
