"""The fits on made-up curves whose truth is known, and on readings that hold no answer."""

import math

import numpy as np
import pytest

import xlheat
from xlheat._catalog import call
from xlheat._catalog.cells import CellError

SHAPES = ["wall", "cylinder", "sphere"]
NUM = CellError("#NUM!")


def fit_bi(shape, fos, thetas, position=0.0):
    return call("FIT_H", [shape, fos, thetas, 1, 0, 1, 1, 1, position])[0][0]


def fit_alpha(shape, times, thetas, bi, position=0.0):
    return call("FIT_ALPHA", [shape, times, thetas, 1, 0, bi, 1, 1, position])[0][0]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("position", [0.0, 0.6, "surface", "mean"])
def test_an_exact_curve_gives_its_values_back(shape, position):
    chance = np.random.default_rng(4)
    for bi, alpha in 10 ** chance.uniform((-6, -9), (3, 3), (6, 2)):
        fos = (0.2 + 0.3 / bi) * 10 ** chance.uniform(-2, 0, 12)
        thetas = xlheat.heisler_theta(shape, bi, fos, position)
        assert fit_bi(shape, fos, thetas, position) == pytest.approx(bi, 1e-8)
        assert fit_alpha(shape, fos / alpha, thetas, bi, position) == pytest.approx(alpha, 1e-8)


def test_a_loggers_thousands_in_any_order():
    chance = np.random.default_rng(5)
    times = chance.permutation(10_000) / 10
    readings = np.round(
        xlheat.cylinder_temp(times, 850, 40, 900, 30, 6e-6, 0.025) + chance.normal(0, 2, 10_000), 1
    )
    ((h, error, residual),) = xlheat.fit_h("cylinder", times, readings, 850, 40, 30, 6e-6, 0.025, stats=True)
    assert abs(h - 900) < 3 * error < 1
    misses = readings - xlheat.cylinder_temp(times, 850, 40, h, 30, 6e-6, 0.025)
    assert residual == pytest.approx(np.sqrt(np.mean(misses**2)), 1e-9)


@pytest.mark.parametrize(("early", "late", "alpha"), [(60, 50, 1.0), (50, 60, 1e-3)])
def test_of_two_valleys_the_deeper_is_found(early, late, alpha):
    """The early readings speak for α = 1 and the late ones for 0.001. The very first calm the scatter."""
    theta = xlheat.heisler_theta("wall", math.inf, 0.379)  # a half
    times = [0.379] * early + [379.0] * late + [1e-9] * 2000
    thetas = [theta] * (early + late) + [1.0] * 2000
    assert fit_alpha("wall", times, thetas, "inf") == pytest.approx(alpha, 1e-6)


def test_no_value_in_a_fine_scan_fits_wild_readings_better():
    chance = np.random.default_rng(7)
    scan = np.logspace(-5, 5, 1000)[:, None]
    fitted = 0
    for shape in SHAPES * 4:
        fos = np.repeat(10 ** chance.uniform(-1, 3, 3), 40)
        thetas = np.repeat(chance.uniform(0.1, 0.9, 3), 40)
        bi = fit_bi(shape, np.r_[fos, np.zeros(5000)], np.r_[thetas, np.ones(5000)])  # a long lead-in
        if bi != NUM:
            fitted += 1
            curves = xlheat.heisler_theta(shape, np.vstack([[bi], scan]), fos[::40])
            assert np.square(curves - thetas[::40]).sum(axis=1).argmin() == 0
    assert fitted > 7


@pytest.mark.parametrize("offset", [0, 0.002, -0.002])
@pytest.mark.parametrize("noise", [0, 0.001])
def test_readings_that_hold_no_answer_are_refused_with_the_reason(noise, offset):
    chance = np.random.default_rng(8)
    early, later = np.linspace(0.0005, 0.02, 40), np.linspace(0.01, 1, 40)
    for _ in range(15 if noise else 1):
        scatter = offset + chance.normal(0, noise, 40)
        assert "hasn't moved" in fit_bi("wall", early, 1 + scatter).reason
        assert "hasn't moved" in fit_alpha("wall", early, 1 + scatter, 5).reason
        assert "as good as held" in fit_bi("wall", later, scatter, "surface").reason
        held = xlheat.heisler_theta("sphere", math.inf, later)
        assert "as good as held" in fit_bi("sphere", later, held + scatter).reason
        assert "already reached" in fit_alpha("wall", later, scatter, 5).reason


@pytest.mark.parametrize("noise", [0, 0.001])
def test_readings_only_before_and_after_the_change_are_refused(noise):
    thetas = np.repeat([1.0, 0.0], 20) + np.random.default_rng(9).normal(0, noise, 40)
    assert "a wide range of values" in fit_alpha("wall", np.repeat([1, 1e5], 20), thetas, 5).reason


PLATE = (400, 20, 50, 15e-6, 0.15, 0, True)


@pytest.mark.parametrize(("step", "last_time", "last"), [(10, 60, 399.9), (5, 60, 399.9), (30, 90, 399)])
def test_one_tick_of_a_loggers_last_digit_is_no_answer(step, last_time, last):
    times = list(range(0, last_time + 1, step))
    ((result,),) = call("FIT_H", ["wall", times, [400] * (len(times) - 1) + [last], *PLATE])
    assert result == NUM and "hasn't moved" in result.reason


def test_rounded_readings_that_have_barely_moved_cover_the_truth():
    fitted = 0
    for last_time in range(60, 200, 7):
        times = np.linspace(0, last_time, 7)
        readings = np.round(xlheat.wall_temp(times, 400, 20, 1000, 50, 15e-6, 0.15))
        ((h, *rest),) = call("FIT_H", ["wall", times, readings, *PLATE])
        if h != NUM:
            fitted += 1
            assert abs(h - 1000) < 3 * rest[0]
    assert fitted > 10


def test_the_starting_temperature_is_no_evidence_of_scatter():
    def fit(times, readings):
        return call("FIT_H", ["wall", times, readings, *PLATE])[0]

    assert fit([0, 3600], [400, 251])[1] == NUM
    h, error, residual = fit([1800, 3600], [327, 251])
    assert fit([0, 1800, 3600], [400, 327, 251]) == pytest.approx([h, error, residual * math.sqrt(2 / 3)])


def test_times_in_minutes_are_too_fast_rather_than_unmoved():
    arguments = ["cylinder", [1, 2, 3, 4, 5], [600, 390, 255, 170, 120], 850, 40, 30, 6e-6, 0.025]
    assert "the unit of time" in call("FIT_H", arguments)[0][0].reason


def test_a_faint_but_real_change_is_fitted():
    fos = np.linspace(0.01, 1, 200)
    thetas = xlheat.heisler_theta("wall", 0.005, fos) + np.random.default_rng(10).normal(0, 0.001, 200)
    assert fit_bi("wall", fos, thetas) == pytest.approx(0.005, abs=4 * 0.00016)  # standard errors


def test_english_units_and_heating_give_the_same_fit():
    foot, hour, degree = 0.3048, 3600, 5 / 9
    k_unit = 1055.05585262 / hour / foot / degree
    times, readings = np.array([600, 1800, 3600, 7200]), np.array([347.2, 274.9, 192.4, 101.3])
    english = ("wall", times / hour, 32 + readings / degree, 752, 68)
    sizes = (0.15 / foot, 0.05 / foot, True)

    in_si = np.array(xlheat.fit_h("wall", times, 420 - readings, 20, 400, 50, 15e-6, 0.15, 0.05, True))
    result = xlheat.fit_h(*english, 50 / k_unit, 15e-6 * hour / foot**2, *sizes)
    assert np.multiply(result, [k_unit / foot, k_unit / foot, degree]) == pytest.approx(in_si, 1e-8)

    in_si = np.array(xlheat.fit_alpha("wall", times, readings, 400, 20, 80, 50, 0.15, 0.05, True))
    result = xlheat.fit_alpha(*english, 80 * foot / k_unit, 50 / k_unit, *sizes)
    assert np.multiply(result, [foot**2 / hour, foot**2 / hour, degree]) == pytest.approx(in_si, 1e-8)


@pytest.mark.parametrize("gap", [None, math.nan, "", " ", CellError("#N/A")])
def test_every_kind_of_gap_is_passed_over(gap):
    assert fit_bi("sphere", [0.1, gap, 0.5], [gap, 0.9, 0.3707774298]) == pytest.approx(1, 1e-8)


def test_a_bad_reading_is_named_by_its_place():
    assert fit_bi("wall", [1, 2, 3], [0.9, 0.8, "0.7 K"]).reason.startswith(
        'temperatures in reading 3 of the log is "0.7 K"'
    )


def test_too_many_readings_are_refused():
    assert "the limit is 200,000" in fit_bi("wall", np.ones(200_001), np.full(200_001, 0.5)).reason


def quenched(lead_in, t_initial=90, t_fluid=20, count=300):
    """A sphere with h = 800, read with 0.1 K of noise."""
    times = np.linspace(0, 299, count)
    curve = xlheat.sphere_temp(np.maximum(times - lead_in, 0), t_initial, t_fluid, 800, 15, 4e-6, 0.02)
    return times, curve + np.random.default_rng(1).normal(0, 0.1, count)


def by_either_fit(times, readings, start=None, t_initial=90, t_fluid=20):
    layer = {"thickness": 0.02, "k": 15, "alpha": 4e-6, "T0": t_initial}
    tables = layer, "insulated", {"h": "?", "T_fluid": t_fluid}, {"time": times, "centre": readings}
    simple = call("FIT_H", ["sphere", times, readings, t_initial, t_fluid, 15, 4e-6, 0.02, 0, False, start])
    rows = call("SIMULATE_FIT", ["sphere", *tables, start])
    return simple[0][0], next((row[1] for row in rows if row[0] == "h of outer"), rows[0][0])


@pytest.mark.parametrize("count", [15, 300])
def test_a_forgotten_lead_in_is_refused(count):
    log = quenched(10, count=count)
    assert all('Give start as "?"' in result.reason for result in by_either_fit(*log))
    assert by_either_fit(*log, "?") == pytest.approx((800, 800), rel=0.03)
    assert all(h < 700 for h in by_either_fit(*log, 0))  # a start that is given is believed
    assert by_either_fit(*quenched(0, count=count)) == pytest.approx((800, 800), rel=0.01)


@pytest.mark.parametrize("t_fluid", [60, 80, 95])
def test_an_open_sensor_is_named_and_not_the_good_readings(t_fluid):
    times, readings = quenched(40, 23, t_fluid)
    readings[:25] = 133
    simple, layered = by_either_fit(times, readings, "?", "?", t_fluid)
    assert simple.reason.startswith("Readings 1 to 25, such as 133")
    assert layered.reason.startswith("Readings 2 to 26, such as 133")  # under their header
