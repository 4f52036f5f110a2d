"""Freezing, against a plain grid with CoolProp's properties, and against Plank's limit."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy import integrate

import xlheat
from tests.references.material_curves import food, water_and_ice
from tests.workbooks.box_grid import BoxGrid, conducted
from tests.workbooks.changing_grid import Cooling
from tests.workbooks.reading import calculated, chart_points, is_number
from workbooks.build.books._freezing_curve import ROWS

PEAS = {"water": 79, "protein": 5.4, "fat": 0.4, "carbohydrate": 9.2, "fibre": 5.1, "ash": 0.9}
FREEZER = {"size": 36, "T_initial": 15, "T_fluid": -25, "h": 45, "T_target": -12}


def sampled(properties, freezing_point, latent_heat):
    """T, k, and the heat held per m³ and per kg, from −25 °C to 15 °C. Also the frozen density."""
    frozen = freezing_point + 0.3 - np.geomspace(25.3 + freezing_point, 0.3 + 1e-7, 150)
    T = np.r_[frozen, np.linspace(freezing_point + 1e-7, 15, 6)]
    k, rho, cp = np.transpose([properties(each) for each in T])
    latent = latent_heat * (freezing_point < T)
    per_m3, per_kg = (integrate.cumulative_trapezoid(c, T, initial=0) for c in (rho * cp, cp))
    return T, k, per_m3 + rho[149] * latent, per_kg + latent, rho[149]


@pytest.fixture(scope="module")
def peas():
    return sampled(lambda T: food(T, list(PEAS.values()), -0.6), -0.6, 0)


@pytest.mark.parametrize(("shape", "P", "R"), [("slab", 1 / 2, 1 / 8), ("sphere", 1 / 6, 1 / 24)])
def test_a_food(peas, shape, P, R):
    T, k, per_m3, per_kg, rho = peas
    grid = Cooling(shape, 0.018, T, k, per_m3, lambda surface: 45 * (surface + 25), -12)
    result = calculated("freezing", FREEZER | PEAS | {"shape": shape, "T_freeze": -0.6})
    names = result.names
    assert names["minutes_to_target"] == pytest.approx(grid.seconds / 60, rel=2e-3)
    assert names["T_surface"] == pytest.approx(grid.surface[-1], abs=0.1)
    assert names["heat_removed"] == pytest.approx(grid.heat_removed / rho / 1000, rel=2e-3)
    assert names["least_heat"] == pytest.approx((per_kg[-1] - np.interp(-12, T, per_kg)) / 1000, rel=2e-3)
    plank = rho * 0.79 * 333_600 / 24.4 * (P * 0.036 / 45 + R * 0.036**2 / np.interp(-12.8, T, k))
    assert names["minutes_by_Plank"] == pytest.approx(plank / 60, rel=2e-3)
    assert names["minutes_to_solid"] == "n/a"
    assert names["status"].startswith("All inputs are valid")

    minutes, surface = chart_points(result, "freezing", "Surface")
    within = minutes * 60 <= grid.seconds
    assert surface[within] == pytest.approx(
        np.interp(minutes[within] * 60, grid.times, grid.surface), abs=0.2
    )
    temperature, heat = chart_points(result, "freezing", "Heat to remove")
    within = temperature >= -25
    assert heat[within] == pytest.approx(
        (per_kg[-1] - np.interp(temperature[within], T, per_kg)) / 1000, abs=1
    )


def with_gaps(result):
    """For `chart_points`, with NaN for each point that is left out."""

    def cells(*place):
        return [[each if is_number(each) else np.nan for each in row] for row in result.cells(*place)]

    return SimpleNamespace(cells=cells)


def frozen_in_steps(grid, T, k, heat):
    """Minutes, the centre's and the corner's temperatures, and the heat removed in J/m³, until −12 °C."""
    potential = integrate.cumulative_trapezoid(k, T, initial=0)
    surface = sum(map(grid.far_face, range(len(grid.shape))))
    alpha = np.max(np.diff(potential) / np.diff(heat))
    step = 0.3 / (alpha * sum(nodes[1] ** -2 for nodes in grid.lines))
    held, rows = np.full(grid.shape, heat[-1]), []
    while not rows or rows[-1][1] > -12:
        now = np.interp(held, heat, T)
        removed = heat[-1] - np.vdot(held, grid.volumes) / grid.volumes.sum()
        rows.append((len(rows) * step / 60, now.flat[0], now.flat[-1], removed))
        gains = conducted(grid.links, np.interp(held, heat, potential)) - 45 * surface * (now + 25)
        held += step * gains / grid.volumes
    return np.transpose(rows)


@pytest.mark.parametrize(
    ("body", "halves", "cells", "volume_over_surface"),
    [
        (
            {"shape": "short cylinder", "size": 60, "length": 36, "width": None},
            (30, 18),
            (20, 15),
            1 / (4 / 60 + 2 / 36),
        ),
        (
            {"shape": "box", "size": 50, "length": 36, "width": 70},
            (25, 18, 35),
            (11, 10, 12),
            1 / (2 / 50 + 2 / 36 + 2 / 70),
        ),
    ],
    ids=["a short cylinder", "a box"],
)
def test_a_food_with_ends(peas, body, halves, cells, volume_over_surface):
    T, k, per_m3, _, rho = peas
    lines = [np.linspace(0, half / 1000, count + 1) for half, count in zip(halves, cells, strict=True)]
    minutes, centre, corner, removed = frozen_in_steps(BoxGrid(lines, len(lines) == 2), T, k, per_m3)
    result = calculated("freezing", FREEZER | PEAS | body | {"T_freeze": -0.6})
    names = result.names
    assert names["status"].startswith("All inputs are valid")
    assert names["minutes_to_target"] == pytest.approx(minutes[-1], rel=1e-2)  # as the solver states
    assert names["T_surface"] == pytest.approx(corner[-1], abs=0.15)
    assert names["heat_removed"] == pytest.approx(removed[-1] / rho / 1000, rel=5e-3)
    plank = (
        rho
        * 0.79
        * 333_600
        / 24.4
        * volume_over_surface
        / 1000
        * (1 / 45 + 0.036 / 4 / np.interp(-12.8, T, k))
    )
    assert names["minutes_by_Plank"] == pytest.approx(plank / 60, rel=2e-3)
    for series, expected in {"Centre": centre, "Surface": corner}.items():
        times, values = chart_points(with_gaps(result), "freezing", series)
        assert np.isnan(values).sum() <= 6, series  # as the front reaches the centre
        within = times <= 0.8 * minutes[-1]  # after that the centre falls too fast to compare
        assert values[within] == pytest.approx(np.interp(times[within], minutes, expected), abs=0.4), series


def test_a_wide_disc_of_water_freezes_as_a_slab():
    T, k, per_m3, *_ = sampled(water_and_ice, 0, 333_400)
    slab = Cooling("slab", 0.018, T, k, per_m3, lambda surface: 45 * (surface + 25), -12)
    disc = {"shape": "short cylinder", "size": 600, "length": 36, "product": "water"}
    names = calculated("freezing", FREEZER | disc).names
    assert names["minutes_to_target"] == pytest.approx(slab.seconds / 60, rel=1e-2)
    assert names["minutes_to_solid"] == pytest.approx(slab.time_to(-0.1) / 60, rel=1e-2)
    assert names["least_heat"] < names["heat_removed"] < 15 * 4.2 + 333.4 + 25 * 2.05


def test_water_in_a_pipe():
    T, k, per_m3, per_kg, rho = sampled(water_and_ice, 0, 333_400)
    grid = Cooling("cylinder", 0.018, T, k, per_m3, lambda surface: 45 * (surface + 25), -12)
    result = calculated("freezing", FREEZER | {"shape": "cylinder", "product": "water", "T_freeze": None})
    names = result.names
    assert names["minutes_to_target"] == pytest.approx(grid.seconds / 60, rel=2e-3)
    assert names["minutes_to_solid"] == pytest.approx(grid.time_to(-0.1) / 60, rel=2e-3)
    # A kilogram that is cooled as water to 0 °C, and from there as ice.
    as_ice = (grid.heat_removed - (per_m3[-1] - per_m3[150])) / rho
    assert names["heat_removed"] == pytest.approx((per_kg[-1] - per_kg[150] + as_ice) / 1000, rel=2e-3)
    assert names["least_heat"] == pytest.approx(15 * 4.2 + 333.4 + 12 * 2.05, rel=1e-3)

    minutes, centre = chart_points(result, "freezing", "Centre")
    plateau = minutes[np.abs(centre) < 0.1]
    assert plateau[[0, -1]] == pytest.approx([grid.time_to(0.1) / 60, grid.time_to(-0.1) / 60], abs=2)


def test_plank_is_right_for_water_at_its_freezing_point_in_mild_frost():
    mild = {"product": "water", "T_initial": 0, "T_fluid": -1, "T_target": -0.01, "h": 100}
    names = calculated("freezing", mild).names
    plank = 916.7 * 333_400 * (0.05 / 2 / 100 + 0.05**2 / 8 / 2.22) / 60
    assert names["minutes_by_Plank"] == pytest.approx(plank, rel=1e-3)
    assert names["minutes_to_solid"] == pytest.approx(plank, rel=4e-3)  # the Stefan number is 0.006


def test_the_longest_curve_of_a_food_fits_the_sheet():
    assert len(xlheat.food_curve(1, 0, 0, 0, 0, 0, -0.01)) == 1 + ROWS


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"water": 0.72, "protein": 0.21, "fat": 0.06, "ash": 0.01}, "They make 1%"),
        ({"T_initial": -5}, "at or above its freezing point"),
        ({"T_target": -1}, "below the freezing point"),
        ({"T_fluid": -18}, "above the fluid's"),
        ({"T_target": -29.9}, "clear of the fluid"),
        ({"T_freeze": 1.7}, "It starts to freeze at"),
        ({"size": 0.05}, "in mm"),
        ({"shape": "short cylinder", "length": 0.12}, "in mm"),
        ({"shape": "short cylinder", "length": None}, "Whole length: enter"),
        ({"shape": "box", "width": 0}, "Whole width: enter"),
        ({"T_fluid": -196, "h": 150, "size": 10}, "where the curves end"),
    ],
)
def test_the_status_objects(inputs, reason):
    assert reason in calculated("freezing", inputs).names["status"]
