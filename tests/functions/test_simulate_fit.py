"""Fits to logs that the finite-element reference made, and the reasons when there is no answer."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.special import exp1

from tests.cases.logs import BAR, SECONDS
from tests.references import conduction
from tests.references.simulate import elements
from tests.references.simulate.statement import Statement, table
from xlheat._catalog import call


def hot_wire(k, cp):
    layers = table(thickness=0.03, k=k, rho=1500, cp=cp, T_initial=20)
    return "cylinder", layers, table(flux=3000), "insulated", 0.0005


def alternating_baths(k, h):
    baths = table(time=[0, 60, 60, 120, 120], h=h, T_fluid=[80, 80, 0, 0, 80])
    return "sphere", table(thickness=0.01, k=k, rho=1200, cp=1400, T_initial=20), "insulated", baths, 0


def coating(thickness):
    layers = table(thickness=[0.004, thickness], k=[45, 0.2], rho=[7850, 900], cp=[480, 1500], T_initial=20)
    return "wall", layers, "insulated", table(h=200, T_fluid=300), 0


def joint(resistance, generation):
    layers = table(
        thickness=[0.01, 0.02], k=20, rho=8000, cp=500, T_initial=20,
        generation=[generation, 0], contact_resistance=[resistance, 0],
    )  # fmt: skip
    return "wall", layers, "insulated", table(h=500, T_fluid=20), 0


def radiating(h, emissivity):
    layers = table(thickness=0.005, k=30, rho=7900, cp=550, T_initial=900)
    return "cylinder", layers, "insulated", table(h=h, T_fluid=20, emissivity=emissivity), 0


PROBLEMS = [
    (hot_wire, [0.6, 1100], 120, [0.0005]),
    (alternating_baths, [0.25, 400], 240, [0.0, 0.008]),
    (coating, [0.002], 400, [0.0]),
    (joint, [5e-4, 1e6], 300, [0.0, 0.02]),
    (radiating, [12, 0.7], 900, [0.0]),
]


def fitted(problem, readings, start=0):
    shape, layers, inner, outer, radius = problem
    return call("SIMULATE_FIT", [shape, layers, inner, outer, readings, start, radius, "C"])


def logged(problem, times, sensors):
    return np.array(elements.solve(Statement(*problem, "C"), times, sensors)[0])


@pytest.mark.parametrize(("make", "truth", "end", "sensors"), PROBLEMS, ids=[p[0].__name__ for p in PROBLEMS])
def test_an_exact_log_gives_its_values_back(make, truth, end, sensors):
    times = np.linspace(0, end, 21)[1:]
    readings = [["time", *sensors], *np.c_[times, logged(make(*truth), times, sensors)].tolist()]
    *rows, residual = fitted(make(*"?" * len(truth)), readings)
    assert sorted(row[1] for row in rows) == pytest.approx(sorted(truth), rel=1e-3)
    assert residual[0] == "rms residual" and residual[1] < 0.01


def test_four_unknowns_and_their_errors_are_those_of_scipy_on_the_exact_series():
    def misses(p):
        h, start, T_initial, T_fluid = p
        fos = 5e-6 * (np.array(SECONDS) - start) / 0.012**2
        thetas = [float(conduction.theta("cylinder", h * 0.012 / 20, fo, 0)) if fo > 0 else 1 for fo in fos]
        return T_fluid + (T_initial - T_fluid) * np.array(thetas) - readings

    readings = np.array(BAR) + np.random.default_rng(3).normal(0, 0.2, len(BAR))
    best = least_squares(misses, [3000, 22.5, 20, 70], x_scale=[100, 1, 1, 1], diff_step=1e-6, max_nfev=4)
    errors = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)) * 2 * best.cost / (len(BAR) - 4))

    bar = "cylinder", table(thickness=0.012, k=20, rho=8000, cp=500, T_initial="?"), "insulated"
    rows = fitted((*bar, table(h="?", T_fluid="?"), 0), table(time=SECONDS, centre=readings), "?")
    assert [row[0] for row in rows[:4]] == ["T_initial", "h of outer", "T_fluid of outer", "start"]
    values, stated = np.array([rows[i][1:] for i in (1, 3, 0, 2)]).T
    assert (np.abs(values - best.x) < errors / 10).all()
    assert stated == pytest.approx(errors, rel=0.01)

    arguments = ["cylinder", SECONDS, readings, "?", "?", 20, 5e-6, 0.012, 0, True, "?"]
    ((h, error, _, *ends),) = call("FIT_H", arguments)
    assert (np.abs([h, *ends] - best.x) < errors / 10).all()
    assert error == pytest.approx(errors[0], rel=0.01)


STEEL = table(thickness=0.012, k=20, rho=8000, cp=500, T_initial=20)
BATH = table(h="?", T_fluid=70)


def bar(readings=BAR, layers=STEEL, outer=BATH, start=22.5, times=SECONDS):
    return fitted(("cylinder", layers, "insulated", outer, 0), table(time=times, centre=readings), start)


def test_a_fitted_start_is_a_date_where_the_times_are():
    moments = [datetime(2024, 1, 1, 12) + timedelta(seconds=second) for second in SECONDS]
    h, start, _ = bar(times=moments, start="?")
    assert h[1] == pytest.approx(3000, rel=1e-3)
    assert start[1] == pytest.approx(45292.5 + 22.5 / 86400, abs=0.05 / 86400)


UNPLUGGED = [*BAR[:16], *[0.0] * 25]
DROPPED_OUT = [*BAR[:30], 52.0, 52.0, 52.0, *BAR[33:]]  # to a temperature that the body can have
REASONS = {
    "can't tell rho and cp apart": {"layers": table(thickness=0.012, k=20, rho="?", cp="?", T_initial=20)},
    "can't determine T_fluid": {"outer": table(time=[0, 100, 200], h=3000, T_fluid=[70, 70, "?"])},
    'give start as "?"': {"start": 0},
    "Readings 18 to 42": {"readings": UNPLUGGED},
    "jumps from": {"readings": DROPPED_OUT},
    "never change": {"readings": [45.0] * 41},
    "type ? over": {"outer": table(h=3000, T_fluid=70)},
    "the limit is 20": {"outer": table(time=range(21), flux=[f"?{n}" for n in range(21)])},
    "need as many readings": {"outer": table(h="?", T_fluid="?"), "times": [40], "readings": [54.6]},
}


@pytest.mark.parametrize(("words", "arguments"), REASONS.items(), ids=REASONS)
def test_a_refusal_names_its_cause(words, arguments):
    assert words in bar(**arguments)[0][0].reason


def fit_h(readings, T_initial=20, T_fluid=70, x=0, start=22.5, size=12e-3):
    arguments = ["cylinder", SECONDS, readings, T_initial, T_fluid, 20, 5e-6, size, x, False, start]
    return call("FIT_H", arguments)[0][0]


FIT_H_REASONS = {
    "Readings 17 to 41": {"readings": UNPLUGGED},
    "if start is about 22.5 s": {"readings": BAR, "start": 0},
    "At reading 31 the log jumps": {"readings": DROPPED_OUT},
    "to 52, where the best curve hardly moves": {"readings": DROPPED_OUT, "T_fluid": "?", "start": "?"},
    "check alpha, size": {"readings": BAR, "T_initial": "?", "T_fluid": "?", "size": 12},
    "mostly scatter": {
        "readings": ([54.2] * 6 + [54.3]) * 5 + [54.2] * 5 + [54.1],
        "T_initial": "?",
        "T_fluid": "?",
    },
    "the other arguments": {"readings": [27 + 34 * (n % 20) / 19 for n in range(41)], "start": 0},
    "SIMULATE_FIT takes several sensors": {"readings": BAR, "x": [0.0] * 41},
    "SIMULATE_FIT takes a fluid that changes": {"readings": BAR, "T_fluid": [70.0] * 41},
}


@pytest.mark.parametrize(("words", "arguments"), FIT_H_REASONS.items(), ids=FIT_H_REASONS)
def test_a_refusal_of_fit_h_names_its_cause(words, arguments):
    assert words in fit_h(**arguments).reason


def test_readings_that_move_the_wrong_way_are_not_said_to_stand_still():
    reason = fit_h(np.linspace(27, 61, 41), T_initial=61, T_fluid=20, start=0).reason
    assert "hasn't moved" not in reason and "misses the readings" in reason


def test_months_of_weather_are_not_fitted_by_a_wall_too_slow_to_follow_the_days():
    hours, random = np.arange(2000.0), np.random.default_rng(0)
    air = 5 + 8 * np.sin(hours * np.pi / 12) + random.normal(0, 1, hours.size)
    sun = np.maximum(600 * np.sin(hours * np.pi / 12), 0) * random.uniform(0.2, 1, hours.size)

    def wall(k, h):
        layers = table(thickness=[0.1, 0.05], k=[k, 0.04], rho=[1800, 30], cp=[900, 1400], T_initial=20)
        return "wall", layers, table(h=h, T_fluid=20), table(time=3600 * hours, h=25, T_fluid=air, flux=sun)

    inner = np.ravel(call("SIMULATE_TEMP", [*wall(0.8, 8), 3600 * hours, "inner"]))
    readings = table(time=3600 * hours, inner=inner + random.normal(0, 0.05, hours.size))
    k, h, residual = (row[1] for row in fitted((*wall("?", "?"), 0), readings))
    assert [k, h, residual] == pytest.approx([0.8, 8, 0.05], rel=0.05)


def test_the_guide_s_borehole_agrees_with_a_line_source_behind_a_resistance():
    """The two models differ in where the borehole's heat is stored, so they agree only to a few per cent."""
    k, resistance, watts_per_metre, core, radius = 2.04, 0.11, 48, 0.02, 0.0665
    seconds = 3600 * np.arange(12.0, 85)
    ground = exp1(radius**2 * 2.3e6 / (4 * k * seconds)) / (4 * np.pi * k)
    readings = table(time=seconds.tolist(), centre=(11.7 + watts_per_metre * (ground + resistance)).tolist())
    layers = table(
        thickness=[core, radius - core, 10], k=["inf", "?1", "?2"], rho=[1000, 2000, 2000],
        cp=[4190, 1150, 1150], T_initial=11.7, generation=[watts_per_metre / (np.pi * core**2), 0, 0],
    )  # fmt: skip
    (_, k_grout, _), (_, k_ground, _), _ = fitted(("cylinder", layers, "insulated", "insulated", 0), readings)
    assert k_ground == pytest.approx(k, rel=0.03)
    assert np.log(radius / core) / (2 * np.pi * k_grout) == pytest.approx(resistance, rel=0.05)
