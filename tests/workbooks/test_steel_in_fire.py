"""Steel in fire, against a fine grid and against the released sheets."""

import numpy as np
import pytest
from scipy import integrate

from tests.references.material_curves import carbon_steel, stainless_steel
from tests.references.simulate.design import FIRES
from tests.released import FOLDERS
from tests.workbooks.reading import calculated, chart_points, loaded
from xlheat._hosts.calc import recalculate

CARBON, STAINLESS = "carbon steel (EN 1993-1-2)", "stainless steel (EN 1993-1-2)"
BOARD = {"thickness": 15, "k_protection": 0.2, "rho_protection": 800, "cp_protection": 1700}
FIRE = {"section_factor": 220, "h": 35, "emissivity": 0.6}
GREEN = "All inputs are valid"


def one_lump(cp, thickness, minutes, critical, fire="ISO 834", h=35):
    """Its temperature after `minutes`, and the minutes to `critical`, in FIRE behind so many mm of BOARD."""
    cells = 60 if thickness else 0
    dx = thickness / 1000 / 60
    board = 800 * 1700 * dx * np.convolve(np.ones(cells), [0.5, 0.5]) if cells else np.zeros(1)

    def warming(time, t):
        gas = FIRES[fire](time / 60)
        face = h * (gas - t[-1]) + 0.6 * 5.670374e-8 * ((gas + 273.15) ** 4 - (t[-1] + 273.15) ** 4)
        capacity = board + 7850 * cp(t[0]) / 220 * (np.arange(cells + 1) == 0)
        return np.diff([0, *(0.2 * np.diff(t) / dx), face]) / capacity

    start = np.full(cells + 1, 20.0)
    grid = integrate.solve_ivp(
        warming, (0, 9000), start, "LSODA", [60 * minutes], events=lambda _, t: t[0] - critical, rtol=1e-8
    )
    return grid.y[0, 0], grid.t_events[0][0] / 60


@pytest.mark.parametrize(("protected", "minutes"), [(True, 30), (False, 10)])
@pytest.mark.parametrize(("fire", "h"), [("ISO 834", 35), ("hydrocarbon", 50), ("external", 25)])
def test_typed_properties(fire, h, protected, minutes):
    inputs = FIRE | (BOARD if protected else {"thickness": 0, "k_protection": None})
    inputs |= {"fire": fire, "h": h, "T_critical": 500, "minutes": minutes, "k_steel": 900, "rating": None}
    result = calculated("steel-in-fire", inputs)
    names = result.names
    temperature, time = one_lump(lambda _: 600, 15 * protected, minutes, 500, fire, h)
    assert names["T_steel"] == pytest.approx(temperature, abs=0.15)
    assert names["minutes_to_critical"] == pytest.approx(time, abs=0.02)
    assert names["thickness_needed"] == "n/a"
    assert names["status"].startswith(GREEN)
    times, gas = chart_points(result, "steel-in-fire", "Fire")
    assert gas == pytest.approx(FIRES[fire](times))


@pytest.mark.parametrize(("protected", "minutes"), [(True, 100), (False, 25)])
@pytest.mark.parametrize(("steel", "curve"), [(CARBON, carbon_steel), (STAINLESS, stainless_steel)])
def test_the_eurocodes_steels_past_the_peak_of_c(steel, curve, protected, minutes):
    inputs = FIRE | (BOARD if protected else {"thickness": 0})
    inputs |= {"steel": steel, "cp_steel": None, "T_critical": 750, "minutes": minutes, "rating": None}
    names = calculated("steel-in-fire", inputs).names
    temperature, time = one_lump(lambda t: curve(t)[2], 15 * protected, minutes, 750)
    # The sheet's steel is no lump: its middle lags by up to a kelvin.
    assert names["T_steel"] == pytest.approx(temperature, abs=1)
    assert names["minutes_to_critical"] == pytest.approx(time, rel=0.005)
    assert names["status"].startswith(GREEN)


@pytest.mark.parametrize(
    ("inputs", "cp"),
    [
        ({"fire": "ISO 834", "h": 25, "rating": 30, "T_critical": 500, "thickness": 0}, lambda _: 600),
        ({"fire": "external", "h": 25, "rating": 60, "T_critical": 400}, lambda _: 600),
        (
            {"fire": "hydrocarbon", "h": 50, "rating": 120, "T_critical": 620, "steel": CARBON},
            lambda t: carbon_steel(t)[2],
        ),
    ],
)
def test_the_thickness_meets_the_rating_and_a_little_less_does_not(inputs, cp):
    names = calculated("steel-in-fire", FIRE | BOARD | {"k_steel": 900} | inputs).names
    rating, critical, needed = inputs["rating"], inputs["T_critical"], names["thickness_needed"]
    thinner, thicker = (
        one_lump(cp, needed + more, rating, critical, inputs["fire"], inputs["h"])[1]
        for more in (-0.11, 0.01)
    )
    assert thinner < rating < thicker
    assert names["status"].startswith(GREEN)


@pytest.mark.parametrize(
    ("inputs", "needed"),
    [
        ({"rating": 5}, 0),
        ({"fire": "external", "T_critical": 700, "steel": CARBON, "minutes": 360, "rating": 360}, 0),
        ({"thickness": 0, "cp_protection": None}, "n/a"),
    ],
)
def test_a_rating_with_nothing_to_size_is_no_error(inputs, needed):
    result = calculated("steel-in-fire", inputs)
    assert (result.names["thickness_needed"], result.problems) == (needed, [])
    assert result.names["status"].startswith(GREEN)


@pytest.mark.parametrize(
    ("inputs", "short"), [({}, False), ({"thickness": 18}, True), ({"thickness": 18, "rating": None}, False)]
)
def test_a_note_says_when_the_typed_thickness_misses_the_rating(inputs, short):
    notes = str(calculated("steel-in-fire", inputs).cells("Steel in fire", "H1:H60"))
    assert ("short of the rating" in notes) == short


@pytest.mark.parametrize("version", FOLDERS)
@pytest.mark.parametrize(
    "inputs",
    [
        {},
        FIRE | BOARD | {"k_steel": 30, "rho_steel": 7900, "cp_steel": 520, "T_critical": 620, "minutes": 360},
        {"thickness": 24, "T_critical": 1090},  # reached between 325 and 360 minutes
    ],
)
def test_the_released_names_give_what_they_did(inputs, version):
    """Those sheets drew the fire in straight lines, up to 0.1 K from the curve."""
    released = (FOLDERS[version] / "templates/steel-in-fire.xlsx").read_bytes()
    then, now = recalculate(released, inputs).names, calculated("steel-in-fire", inputs).names
    assert isinstance(then["minutes_to_critical"], float)
    for name, value in then.items():
        assert now[name] == (pytest.approx(value, rel=3e-4) if isinstance(value, float) else value), name


@pytest.mark.parametrize("steel", [{}, {"steel": CARBON}])
def test_steel_that_never_gets_critical_is_no_error(steel):
    result = calculated("steel-in-fire", steel | {"thickness": 150})
    assert result.names["minutes_to_critical"] == "n/a"
    assert not result.problems


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"steel": CARBON, "minutes": 340}, "at most 325 min"),
        ({"steel": CARBON, "rating": 340}, "at most 325 min"),
        ({"fire": "hydrocarbon"}, "Enter 50 for h"),
        ({"fire": "external", "T_critical": 680, "thickness": 0}, "levels off"),
        ({"thickness": 0, "rho_protection": 0.35}, "No ordinary solid"),
        ({"section_factor": 8, "thickness": 40, "rating": 120}, "too thick"),
        ({"steel": CARBON, "thickness": 0, "section_factor": 20}, "too thick"),
        ({"thickness": 0.02}, "in mm"),
        ({"section_factor": 0.15}, "in 1/m"),
    ],
)
def test_the_status_objects(inputs, reason):
    assert reason in calculated("steel-in-fire", inputs).names["status"]


def test_the_fire_sheet_states_its_limits_on_its_face():
    words = " ".join(str(cell.value) for (cell,) in loaded("steel-in-fire").active["B1:B10"])
    assert "no code check" in words
    assert "properties are constant" in words
