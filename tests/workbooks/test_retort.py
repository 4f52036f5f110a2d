"""The retort, against a plain grid and the product solution."""

import numpy as np
import pytest
from scipy import integrate

from tests.workbooks.independent import theta
from tests.workbooks.reading import calculated, chart_points, loaded

GREEN = "All inputs are valid"
FOOD = {"size": 40, "k": 0.48, "rho": 1060, "cp": 3500, "T_initial": 25}
HEATING = {"T_start": 70, "come_up": 7, "T_retort": 118, "hold": 90, "h_heating": 900}
COOLING = {"T_water": 15, "cooling": 45, "h_cooling": 250}
STERILISING = FOOD | HEATING | COOLING | {"T_reference": 121.1, "z_value": 10, "target": 5}
PASTEURISING = STERILISING | {"come_up": 0, "T_retort": 85, "T_reference": 80, "z_value": 7, "target": 20}


def on_a_grid(process, cells=60):
    """Minutes, the temperatures of the centre and the surface, and the lethality so far at every node."""
    n, radius = {"slab": 1, "cylinder": 2, "sphere": 3}[process["shape"]], process["size"] / 2000
    edges = np.r_[0, (np.arange(cells) + 0.5) / cells, 1] * radius
    areas, held = edges ** (n - 1), process["rho"] * process["cp"] * np.diff(edges**n) / n

    def rates(minute, T, h, fluid):
        inward = np.r_[0, process["k"] * np.diff(T) * cells / radius, h * (fluid(minute) - T[-1])]
        return 60 * np.diff(inward * areas) / held

    def ramp(minute):
        return np.interp(minute, [0, process["come_up"]], [process["T_start"], process["T_retort"]])

    minutes, T = np.zeros(1), np.full((cells + 1, 1), float(process["T_initial"]))
    for length, *face in (
        (process["come_up"], process["h_heating"], ramp),
        (process["hold"], process["h_heating"], lambda _: process["T_retort"]),
        (process["cooling"], process["h_cooling"], lambda _: process["T_water"]),
    ):
        if length:
            times = minutes[-1] + length * np.linspace(0, 1, 1500) ** 2
            options = {"args": face, "lband": 1, "uband": 1, "rtol": 1e-8, "atol": 1e-8}
            run = integrate.solve_ivp(rates, times[[0, -1]], T[:, -1], "LSODA", times[1:], **options)
            minutes, T = np.r_[minutes, run.t], np.c_[T, run.y]
    rate = 10 ** ((T - process["T_reference"]) / process["z_value"])
    return minutes, T[0], T[-1], integrate.cumulative_trapezoid(rate, minutes, initial=0)


def lethality(process, hold):
    return on_a_grid(process | {"hold": hold})[3][0, -1]


@pytest.mark.parametrize(
    "process",
    [
        STERILISING | {"shape": "slab"},
        STERILISING | {"shape": "cylinder"},
        PASTEURISING | {"shape": "sphere"},
    ],
    ids=lambda process: process["shape"],
)
def test_a_process(process):
    minutes, centre, surface, so_far = on_a_grid(process)
    result = calculated("retort", process)
    names = result.names
    assert names["status"].startswith(GREEN)
    assert names["lethality"] == pytest.approx(so_far[0, -1], rel=3e-3)
    before_cooling = np.interp(process["come_up"] + process["hold"], minutes, so_far[0])
    assert names["lethality_heating"] == pytest.approx(before_cooling, rel=3e-3)
    assert names["T_peak"] == pytest.approx(centre.max(), abs=0.02)
    assert names["T_end"] == pytest.approx(centre[-1], abs=0.02)
    needed = names["hold_needed"]
    assert lethality(process, needed - 0.12) < process["target"] < lethality(process, needed + 0.02)
    for series, expected in {"Centre": centre, "Surface": surface, "Lethality": so_far[0]}.items():
        times, values = chart_points(result, "retort", series)
        assert times[-1] == pytest.approx(minutes[-1])
        assert values == pytest.approx(np.interp(times, minutes, expected), rel=3e-3, abs=0.05), series


def by_products(process, factors, places):
    """Minutes, and the temperature and the lethality so far at a point, with one h throughout.

    `factors` are the shapes and half-sizes whose product the body is, and `places` the shares of each.
    """
    alpha, minutes = process["k"] / (process["rho"] * process["cp"]), np.arange(0, 120, 0.1)
    left = np.ones_like(minutes)
    for (shape, half), place in zip(factors, places, strict=True):
        bi, fo = process["h_heating"] * half / process["k"], alpha * minutes * 60 / half**2
        left *= [theta(shape, bi, each, place) if each > 0.003 or place == 1 else 1 for each in fo]
    left[0] = 1

    def step_at(start):
        return np.interp(minutes - start, minutes, 1 - left, left=0)

    ramp = np.mean([step_at(process["come_up"] * (part + 0.5) / 100) for part in range(100)], axis=0)
    hold_ends = process["come_up"] + process["hold"]
    T = (
        process["T_initial"]
        + (process["T_start"] - process["T_initial"]) * step_at(0)
        + (process["T_retort"] - process["T_start"]) * ramp
        + (process["T_water"] - process["T_retort"]) * step_at(hold_ends)
    )
    within = minutes <= hold_ends + process["cooling"] + 1e-9
    rate = 10 ** ((T[within] - process["T_reference"]) / process["z_value"])
    return minutes[within], T[within], integrate.cumulative_trapezoid(rate, minutes[within], initial=0)


@pytest.mark.parametrize(
    ("body", "factors"),
    [
        ({"shape": "can", "size": 44, "length": 60, "width": None}, [("cylinder", 0.022), ("wall", 0.03)]),
        (
            {"shape": "pouch", "size": 36, "length": 70, "width": 50},
            [("wall", 0.018), ("wall", 0.035), ("wall", 0.025)],
        ),
    ],
    ids=["a can", "a pouch"],
)
def test_a_body_with_ends(body, factors):
    process = STERILISING | body | {"hold": 60, "h_heating": 150, "h_cooling": 150}
    middle = [0] * len(factors)
    minutes, centre, so_far = by_products(process, factors, middle)
    result = calculated("retort", process)
    names = result.names
    assert names["status"].startswith(GREEN)
    assert names["lethality"] == pytest.approx(so_far[-1], rel=5e-3)
    assert names["lethality_heating"] == pytest.approx(np.interp(67, minutes, so_far), rel=5e-3)
    assert names["T_peak"] == pytest.approx(centre.max(), abs=0.05)
    assert names["T_end"] == pytest.approx(centre[-1], abs=0.05)
    enough = by_products(process | {"hold": names["hold_needed"]}, factors, middle)[2][-1]
    assert enough == pytest.approx(process["target"], rel=1.5e-2)
    corner = by_products(process, factors, [1] * len(factors))[1]
    for series, expected in {"Centre": centre, "Surface": corner, "Lethality": so_far}.items():
        times, values = chart_points(result, "retort", series)
        assert values == pytest.approx(np.interp(times, minutes, expected), rel=5e-3, abs=0.2), series


def test_the_example_as_a_can():
    """A separate fine grid ends the hold of this 73 mm by 110 mm can at 4700.1 s."""
    names = calculated("retort", {"shape": "can"}).names
    assert names["status"].startswith(GREEN)
    assert names["hold_needed"] == pytest.approx(4700.1 / 60 - 10, abs=0.2)


def test_after_a_hot_fill_the_rim_of_a_can_gets_the_least():
    hot = {"T_initial": 85, "T_start": 85, "hold": 5, "h_heating": 60, "h_cooling": 60}
    process = PASTEURISING | hot | {"shape": "can", "size": 30, "length": 40}
    rim = by_products(process, [("cylinder", 0.015), ("wall", 0.02)], [1, 1])[2][-1]
    names = calculated("retort", process).names
    assert "A point further out gets less" in names["status"]
    assert names["lethality_least"] == pytest.approx(rim, rel=2e-2)


def test_in_a_squat_can_the_least_lethality_is_off_the_centre():
    process = STERILISING | {"shape": "can", "size": 66, "length": 50, "hold": 30}
    process |= {"h_heating": 2000, "h_cooling": 2000}
    halves = [("cylinder", 0.033), ("wall", 0.025)]
    centre, *around = (
        by_products(process, halves, place)[2][-1]
        for place in [(0, 0), (0.25, 0.25), (0.25, 0), (0.5, 0), (0, 0.25)]
    )
    names = calculated("retort", process).names
    assert min(around) < 0.95 * centre
    assert names["lethality"] == pytest.approx(centre, rel=2e-2)
    assert names["lethality_least"] == pytest.approx(min(around), rel=2e-2)


def test_the_hold_that_is_found_meets_the_target_when_it_is_typed_in():
    short = calculated("retort", {"hold": 5}).names
    assert "too short" in short["status"]
    assert calculated("retort", {"hold": short["hold_needed"]}).names["status"].startswith(GREEN)


def test_a_target_that_the_come_up_meets_needs_the_shortest_hold():
    process = STERILISING | {"shape": "sphere", "size": 8, "come_up": 30, "target": 0.1}
    assert lethality(process, 0) > 0.1
    names = calculated("retort", process).names
    assert names["hold_needed"] == 0.1
    assert names["status"].startswith(GREEN)


def test_after_a_hot_fill_the_centre_does_not_get_the_least():
    process = PASTEURISING | {"shape": "cylinder", "T_initial": 85, "T_start": 85, "hold": 5}
    whole = on_a_grid(process)[3][:, -1]
    assert whole[-1] < 0.9 * whole[0]
    assert "A point further out gets less" in calculated("retort", process).names["status"]


def test_the_sheet_says_that_a_process_must_be_measured():
    words = [str(cell.value) for (cell,) in loaded("retort")["Retort"]["B1:B10"]]
    assert any("A food process must be confirmed by measurement" in each for each in words)


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"cooling": 2}, "after the cooling ends"),
        ({"T_retort": 250}, "Held at: enter"),
        ({"T_retort": 90}, "over a day"),
        ({"T_initial": -18}, "Food at first: enter"),
        ({"T_start": 130}, "can't start hotter"),
        ({"T_water": 121}, "must be colder"),
        ({"size": 0.073}, "in mm"),
        ({"shape": "can", "length": 0.11}, "in mm"),
        ({"shape": "pouch", "width": None}, "Whole width: enter"),
        ({"cp": 3.7}, "No ordinary solid"),
    ],
)
def test_the_status_objects(inputs, reason):
    assert reason in calculated("retort", inputs).names["status"]
