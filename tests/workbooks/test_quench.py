"""Quenching, against a plain grid with the textbook's h, and against the series."""

import numpy as np
import pytest
from scipy import integrate, interpolate

from tests.references.coefficients import mean_h
from tests.references.material_curves import carbon_steel, stainless_steel
from tests.released import FOLDERS
from tests.workbooks.changing_grid import Cooling
from tests.workbooks.independent import theta, time_when
from tests.workbooks.reading import calculated, chart_points, pasted
from xlheat._hosts.calc import recalculate

CARBON, STAINLESS = "carbon steel (EN 1993-1-2)", "stainless steel (EN 1993-1-2)"
PROPERTIES = {
    CARBON: carbon_steel,
    STAINLESS: stainless_steel,
    "constant, as typed": lambda _: (25, 7850, 600),
}
# Made up, like water's. Its rows fall, as a log's do.
WATER = [(900, 400), (620, 500), (500, 6000), (330, 14000), (120, 3000), (30, 900)]
SHARP = [(0, 500), (400, 1500), (560, 5000), (580, 200), (900, 200)]
COLD_BATH = {"T_initial": 880, "T_bath": 30}


def typed(curve):
    return pasted("quench", "boiling_T", [*curve, *[(None, None)] * (15 - len(curve))])


def assert_agrees(inputs, loss):
    """From 880 °C to 150 °C."""
    T = np.linspace(20, 880, 8601)
    k, rho, cp = np.transpose([PROPERTIES[inputs["material"]](each) for each in T])
    heat = integrate.cumulative_trapezoid(rho * cp, T, initial=0)
    grid = Cooling(inputs["shape"], inputs["size"] / 2000, T, k, heat, loss, 150)
    rates = -np.gradient(grid.centre, grid.times)

    result = calculated("quench", inputs | {"T_initial": 880, "T_target": 150})
    names = result.names
    assert names["time_to_target"] == pytest.approx(grid.seconds, rel=1e-3)
    assert names["time_between"] == pytest.approx(grid.time_to(500) - grid.time_to(800), rel=2e-3)
    assert names["fastest_cooling"] == pytest.approx(rates.max(), rel=0.01)
    assert names["T_fastest"] == pytest.approx(grid.centre[rates.argmax()], abs=8)
    assert names["largest_difference"] == pytest.approx(max(grid.centre - grid.surface), rel=2e-3)
    assert names["status"].startswith("All inputs are valid")
    seconds, centre = chart_points(result, "quench", "Centre")
    assert centre == pytest.approx(np.interp(seconds, grid.times, grid.centre), abs=2)
    rate, temperature = chart_points(result, "quench", "Rate")
    expected = np.interp(-temperature, -np.minimum.accumulate(grid.centre), rates)
    later = temperature < 860
    assert rate[later] == pytest.approx(expected[later], abs=0.04 * rates.max())


@pytest.mark.parametrize(
    ("shape", "size", "material", "factor"),
    [
        ("cylinder", 12.5, STAINLESS, 1),
        ("plate", 3, "constant, as typed", 1),
        ("sphere", 80, STAINLESS, 0.75),
    ],
)
def test_a_boiling_curve(shape, size, material, factor):
    T, h = np.transpose(WATER[::-1])
    inputs = {"shape": shape, "size": size, "material": material, "h_factor": factor, "T_bath": 30}
    assert_agrees(inputs | typed(WATER), lambda surface: factor * np.interp(surface, T, h) * (surface - 30))


@pytest.mark.parametrize(
    ("shape", "surface", "length", "material", "speed", "emissivity"),
    [
        ("cylinder", "cylinder", 0.02, CARBON, 0, 0.8),
        ("plate", "vertical plate", 0.3, STAINLESS, 0, 0.1),
        ("sphere", "sphere", 0.02, "constant, as typed", 12, 0.3),
    ],
)
def test_air(shape, surface, length, material, speed, emissivity):
    T = np.linspace(100, 880, 40)
    h = interpolate.CubicSpline(T, [mean_h(surface, length, each, 25, "C", "air", speed) for each in T])
    inputs = {"shape": shape, "size": 40, "height": 300, "material": material, "emissivity": emissivity}
    inputs |= {"cooling": "moving air" if speed else "still air", "velocity": 12, "T_air": 25} | typed([])
    assert_agrees(
        inputs, lambda T: h(T) * (T - 25) + emissivity * 5.670374e-8 * ((T + 273.15) ** 4 - 298.15**4)
    )


def test_a_flat_curve_gives_the_series():
    names = calculated("quench", typed([(0, 2000), (1000, 2000)])).names
    fourier = time_when(lambda fo: theta("cylinder", 2000 * 0.0125 / 25, fo, 0), 140 / 790, 0.01, 10)
    assert names["time_to_target"] == pytest.approx(fourier * 0.0125**2 * 7850 * 600 / 25, rel=1e-6)


@pytest.mark.parametrize(
    "inputs", [{}, {"shape": "plate", "size": 60, "material": STAINLESS, "T_target": 90}]
)
def test_the_released_names_give_what_they_did(inputs):
    then = recalculate((FOLDERS[2] / "templates/quench.xlsx").read_bytes(), inputs).names
    now = calculated("quench", inputs).names
    assert now["T_fastest"] == pytest.approx(then.pop("T_fastest"), abs=5)  # a step of either chart
    for name, value in then.items():
        assert now[name] == (pytest.approx(value, rel=2e-3) if isinstance(value, float) else value), name


def test_a_range_that_is_not_passed_through_is_no_error():
    result = calculated("quench", {"T_initial": 530})
    assert (result.names["time_between"], result.problems) == ("n/a", [])


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"T_target": 60}, "above that of the air or bath"),
        ({"T_lower": 800}, "from hot to cold"),
        ({"T_initial": 1000}, "beyond the boiling curve"),
        (typed(WATER[:4]), "beyond the boiling curve"),
        (typed([*WATER, (500, 7000)]), "stands twice"),
        (typed([(T, h / 1000) for T, h in WATER]), "peaks at"),
        ({"material": CARBON}, "change of structure"),
        ({"material": STAINLESS, "T_initial": 1300}, "end at 1200"),
        ({"cooling": "moving air", "shape": "sphere", "size": 500}, "Reynolds number"),
        ({"cooling": "still air", "shape": "plate", "height": 0.5}, "height is in mm"),
        (typed(SHARP) | COLD_BATH | {"shape": "sphere", "size": 1.3, "k": 400, "T_target": 126}, "too brief"),
        (typed(SHARP) | COLD_BATH | {"shape": "plate", "size": 11.5, "k": 200, "T_target": 191}, "too brief"),
    ],
)
def test_the_status_objects(inputs, reason):
    assert reason in calculated("quench", inputs).names["status"]
