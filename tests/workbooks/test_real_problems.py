"""The layered wall, with changed inputs."""

import numpy as np
import pytest

import xlheat
from tests.workbooks.reading import calculated, pasted


def layers_pasted(rows):
    return pasted("layered-wall", "layers", rows, down=1, across=3)


def transmittance(layers, h_inside, h_outside, cycles):
    """Complex, for so many cycles a day, from the layers' transfer matrices."""
    matrix = np.array([[1, 1 / h_inside], [0, 1]])
    for thickness, k, rho, cp, gap in layers:
        gamma = np.sqrt(2j * np.pi * (cycles or 1e-14) / 86400 * rho * cp / k)
        cosh, sinh = np.cosh(gamma * thickness / 1000), np.sinh(gamma * thickness / 1000)
        matrix = [[1, gap or 0], [0, 1]] @ (
            np.array([[cosh, sinh / (k * gamma)], [k * gamma * sinh, cosh]]) @ matrix
        )
    return 1 / (matrix[0, 1] + matrix[1, 1] / h_outside)


def periodic_flow(layers, h_inside, h_outside, excess):
    """Into the room at each minute of the day, harmonic by harmonic."""
    minutes = np.interp(np.arange(1440) / 60, range(24), excess, period=24)
    passed = [transmittance(layers, h_inside, h_outside, cycles) for cycles in range(721)]
    return np.fft.irfft(np.fft.rfft(minutes) * passed), minutes


def test_the_wall_against_the_periodic_solution():
    layers = [(12, 0.25, 900, 1000, None), (60, 0.035, 30, 1400, 0.18), (150, 1.6, 2300, 900, None)]
    air = [-2 + 5 * np.sin(np.pi * (hour - 8) / 12) for hour in range(24)]
    sun = [300.0 * (9 <= hour <= 15) for hour in range(24)]
    inputs = {"T_room": 20, "h_inside": 8, "h_outside": 20, "absorptance": 0.5}
    inputs |= pasted("layered-wall", "layers", [[None]], down=4) | layers_pasted([*layers, [None] * 5])
    inputs |= pasted("layered-wall", "air", [[float(a)] for a in air]) | pasted(
        "layered-wall", "sun", zip(sun)
    )
    names = calculated("layered-wall", inputs).names

    flow, excess = periodic_flow(layers, 8, 20, np.add(air, np.divide(sun, 40)) - 20)
    u_value = 1 / (1 / 8 + 0.012 / 0.25 + 0.06 / 0.035 + 0.18 + 0.15 / 1.6 + 1 / 20)
    assert names["U_value"] == pytest.approx(u_value)
    assert names["mean_flow"] == pytest.approx(flow.mean(), abs=0.01)
    assert names["peak_flow"] == pytest.approx(flow.max(), abs=0.01)
    assert names["least_flow"] == pytest.approx(flow.min(), abs=0.01)
    assert names["T_inner_min"] == pytest.approx(20 + flow.min() / 8, abs=0.002)
    assert names["decrement"] == pytest.approx(np.ptp(flow) / (u_value * np.ptp(excess)), abs=0.003)
    assert names["time_lag"] == pytest.approx((flow.argmax() - excess.argmax()) / 60, abs=0.25)
    assert names["status"].startswith("All inputs are valid")


@pytest.mark.parametrize(
    "layers",
    [
        [(1, 50, 7850, 480, None)],
        [(12, 0.25, 900, 1000, None), (60, 0.035, 30, 1400, 0.18), (150, 1.6, 2300, 900, None)],
        [(600, 2, 2400, 1000, None), (300, 0.04, 160, 2100, None), (400, 2, 2400, 1000, None)],
    ],
)
def test_the_decrement_of_iso_13786_is_that_of_a_daily_sine(layers):
    inputs = pasted("layered-wall", "layers", [[None]] * 4, down=1) | {"h_inside": 6, "h_outside": 15}
    inputs |= layers_pasted(layers + [[None] * 5] * 3)
    daily, steady = (abs(transmittance(layers, 6, 15, cycles)) for cycles in (1, 0))
    decrement = calculated("layered-wall", inputs).names["decrement_ISO"]
    assert decrement == pytest.approx(daily / steady, rel=1e-4)


def test_the_two_decrements_differ_only_by_the_shape_of_the_day():
    shipped = calculated("layered-wall").names
    assert (shipped["decrement"], shipped["decrement_ISO"]) == pytest.approx((0.316, 0.327), abs=5e-4)
    air = 22 + 10 * np.cos(np.pi * np.arange(24) / 12)
    sine = calculated("layered-wall", pasted("layered-wall", "air", zip(air.tolist())) | {"absorptance": 0})
    hourly_lines = np.sinc(1 / 24) ** 2  # the share of a sine that straight lines keep
    assert sine.names["decrement"] == pytest.approx(hourly_lines * shipped["decrement_ISO"], rel=1e-3)


@pytest.mark.parametrize(("thickness", "days"), [(1, 0), (600, 0), (1000, 1)])
def test_the_time_lag_counts_whole_days(thickness, days):
    layers = [(thickness, 2, 2400, 1000, None)]
    inputs = pasted("layered-wall", "layers", [[None]] * 3, down=2) | layers_pasted(layers + [[None] * 5] * 3)
    air = 22 + 15 * np.cos(np.pi * (np.arange(24) - 14) / 12)
    inputs |= pasted("layered-wall", "air", zip(air.tolist())) | {"absorptance": 0}
    flow, _ = periodic_flow(layers, 7.7, 25, air - 22)
    lag = (flow.argmax() / 60 - 14) % 24 + 24 * days  # the wave crosses 1 m of this stone in 25 h
    assert calculated("layered-wall", inputs).names["time_lag"] == pytest.approx(lag, abs=0.25)


def test_weather_that_does_not_change_gives_the_steady_flow():
    inputs = pasted("layered-wall", "air", [[-5]] * 24) | {"absorptance": 0}
    names = calculated("layered-wall", inputs).names
    resistance = 1 / 7.7 + 0.015 / 0.57 + 0.1 / 0.51 + 0.05 / 0.04 + 0.102 / 0.78 + 1 / 25
    assert names["least_flow"] == pytest.approx(-27 / resistance, rel=1e-4)
    assert (names["decrement"], names["time_lag"]) == ("n/a", "n/a")
    assert names["decrement_ISO"] == pytest.approx(0.327, abs=5e-4)
    assert names["status"].startswith("All inputs are valid")


def test_a_wall_that_would_take_months_to_settle():
    layers = [
        (800, 2, 2400, 1000, None),
        (200, 0.04, 30, 1400, None),
        (5, 1, 2000, 1000, None),
        (800, 2, 2400, 1000, None),
    ]
    names = calculated("layered-wall", layers_pasted(layers)).names
    excess = [air + 0.7 * sun / 25 - 22 for (air,), (sun,) in zip(names["air"], names["sun"], strict=True)]
    flow, _ = periodic_flow(layers, 7.7, 25, excess)
    assert names["mean_flow"] == pytest.approx(flow.mean(), abs=1e-4)
    assert names["status"].startswith("All inputs are valid")


def test_a_material_from_the_list_gives_what_its_typed_properties_do():
    k, rho, cp = (xlheat.material_property("granite", each) for each in ("k", "rho", "cp"))
    named = pasted("layered-wall", "layers", [["granite"]], down=4)
    listed, typed = (
        calculated("layered-wall", named | layers_pasted([[], [], [], [102, *properties]]))
        for properties in ([None] * 3, [k, rho, cp])
    )
    for name in ("U_value", "peak_flow", "time_lag", "status"):
        assert listed.names[name] == pytest.approx(typed.names[name])
    assert ["what is typed wins" in str(each.cells("Wall", "B1:B40")) for each in (listed, typed)] == [
        False,
        True,
    ]


def test_weather_from_noon_to_noon_with_hours_left_out():
    kept = [*range(12, 24, 3), *range(1, 12, 3)]
    air = [20 + 8 * np.sin(hour / 4) for hour in kept]
    rows = [[hour, float(each), 0] for hour, each in zip(kept, air, strict=True)] + [[None] * 3] * 16
    names = calculated("layered-wall", pasted("layered-wall", "hours", rows)).names
    layers = [
        (15, 0.57, 1300, 1000, 0),
        (100, 0.51, 1400, 1000, 0),
        (50, 0.04, 32, 840, 0),
        (102, 0.78, 1760, 800, 0),
    ]
    flow, excess = periodic_flow(layers, 7.7, 25, np.interp(range(24), kept, air, period=24) - 22)
    assert names["T_sol_air"] == pytest.approx(22 + excess.mean())
    assert names["peak_flow"] == pytest.approx(flow.max(), abs=0.01)
    assert names["time_lag"] == pytest.approx((flow.argmax() - excess.argmax()) / 60 % 24, abs=0.25)


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([[15, None]], "k [W/(m·K)] in row 18"),
        ([[], [], [], [], [20]], "k [W/(m·K)] in row 22"),
        ([[], [], [], [102, 0.78, 1760, 800, 0.1]], "last layer"),
    ],
)
def test_layers_that_are_wrong(rows, reason):
    names = calculated("layered-wall", layers_pasted(rows)).names
    assert reason in names["status"]
    assert not isinstance(names["peak_flow"], float)
