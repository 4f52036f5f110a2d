"""alpha and enthalpy as columns, and latent heat that would be lost or counted twice."""

import numpy as np
import pytest

import xlheat
from tests.references import conduction
from xlheat._catalog import call

FOOD = xlheat.food_curve(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)
BATH, FREEZER = {"h": 3000, "T_fluid": 70}, {"h": 25, "T_fluid": -35}
PLATE = {"thickness": 0.02, "k": 20, "T0": 20}  # with α = 5e-6, Bi = 3 and Fo = t/80
CENTRE = {time: float(70 - 50 * conduction.theta("wall", 3, time / 80, 0)) for time in (15, 30, 60, 90)}


@pytest.mark.parametrize(
    "columns",
    [
        {"alpha": 5e-6},
        {"α [mm²/s]": 5},
        {"Thermal diffusivity (m2/h)": 0.018, "rho": 3},
        {"alpha": 5e-6, "cp": 7},
        {"alpha": 5.1e-6, "rho": 8000, "cp": 500},
        {"alpha": 5e-6, "material": "copper"},
    ],
    ids=str,
)
def test_alpha_stands_for_rho_and_cp(columns):
    assert xlheat.simulate_temp("wall", PLATE | columns, "insulated", BATH, 30, 0) == [
        [pytest.approx(CENTRE[30])]
    ]


def test_alpha_is_fitted():
    readings = {"time": list(CENTRE), 0: list(CENTRE.values())}
    rows = xlheat.simulate_fit("wall", PLATE | {"alpha [mm2/s]": "?"}, "insulated", BATH, readings)
    assert rows[0][:2] == ["alpha", pytest.approx(5, rel=1e-3)]


def heat_to_freeze(layer, properties=None, unit="C", air=-35):
    """Per kilogram of a thin layer, once it has reached the air."""
    layer = {"thickness": 0.01, "k": 1, "rho": 1000} | layer
    outer = {"h": 25, "T_fluid": air}
    return -xlheat.simulate_heat("wall", layer, "insulated", outer, 3e5, 0, unit, properties)[0][1] / 10


def test_latent_heat_beside_alpha():
    layer = {"alpha": 5e-7, "T0": 5, "latent_heat": 2e5, "T_melt": 0}
    assert heat_to_freeze(layer) == pytest.approx(2000 * 40 + 2e5, rel=2e-3)


@pytest.mark.parametrize(
    ("T", "enthalpy", "given_up"),
    [
        ([-40, -20, -10, -5, -2, 0, 20], [0, 40, 75, 105, 200, 300, 370], 317.5 - 10),
        ([20, 0, -10, -40], [70, 0, None, -200], 17.5 + 175),
        ([-40, -1, -1, 20], [0, 78, 328, 412], 352 - 10),
    ],
    ids=["a food", "falling, with a gap", "a jump"],
)
def test_the_heat_given_up_is_the_fall_in_enthalpy(T, enthalpy, given_up):
    layer = {"material": "fish", "T0": 5}
    table = {"material": "fish", "T": T, "enthalpy [kJ/kg]": enthalpy}
    assert heat_to_freeze(layer, table) == pytest.approx(1e3 * given_up, rel=2e-3)
    in_fahrenheit = table | {"T": 32 + 1.8 * np.array(T)}
    assert heat_to_freeze(layer | {"T0": 41}, in_fahrenheit, "F", -31) == pytest.approx(
        1e3 * given_up, rel=2e-3
    )


def reason(layer, properties=None, outer=FREEZER):
    layer = {"thickness": 0.02, "T0": 5} | layer
    return call("SIMULATE_TEMP", ["wall", layer, "insulated", outer, 3600, 0, 0, "C", properties])[0][
        0
    ].reason


FISH = {"material": "fish", "T": [-40, 0, 20], "k": 1, "rho": 1000}
MELTS = {"latent_heat": 2.4e5, "T_melt": -1.7}
REFUSED = [
    ({"k": 20, "alpha": 5e-6, "rho": 8000, "cp": 900}, None, "Leave out alpha"),
    ({"k": 1, "alpha": 5e-7, **MELTS}, None, "Latent heat needs rho"),
    ({"material": "water and ice", "alpha": 5e-7}, None, "follows temperature"),
    ({"material": "fish"}, FISH | {"enthalpy": [0, 300, 370]}, '"enthalpy [kJ/kg]"'),
    ({"material": "fish"}, FISH | {"enthalpy": [0, 3e5, 2e5]}, "must rise with T"),
    ({"material": "fish"}, FISH | {"enthalpy": [0, 3e5, 4e5], "cp": 3000}, "leave those out"),
    ({"material": "fish", **MELTS}, FISH | {"enthalpy": [0, 3e5, 4e5]}, "already holds"),
    ({"material": "food", **MELTS}, FOOD, "already holds"),
    ({"material": "food", **MELTS}, xlheat.food_curve(0.05, 0.2, 0.5, 0.2, 0.03, 0.02, -5), "already holds"),
    ({"material": "water", "latent_heat": 334, "T_melt": 0}, None, '"latent_heat [kJ/kg]"'),
    ({"material": "fish"}, FISH | {"cp": 3000, "latent_heat": 240, "T_melt": 0}, "In properties"),
    ({"k": 1, "alpha": 0.5}, None, '"alpha [mm²/s]"'),
    ({"material": "fish", "cp": 3000}, FISH | {"enthalpy": [0, 3e5, 4e5]}, "would replace"),
    ({"material": "ice"}, None, "gets above 0 °C at 0 s"),
]


@pytest.mark.parametrize(("layer", "properties", "words"), REFUSED, ids=[words for *_, words in REFUSED])
def test_a_refusal_says_what_to_type(layer, properties, words):
    assert words in reason(layer, properties)


def test_what_a_refusal_says_to_type_is_taken():
    small = {"cp": 2000, "T0": 5, "latent_heat [J/kg]": 240, "T_melt": 0}
    assert heat_to_freeze(small) == pytest.approx(2000 * 40 + 240, rel=2e-3)
    supercooled = {"material": "water", "T0": 5, "latent_heat": 0}
    assert heat_to_freeze(supercooled) == pytest.approx(4179 * 40, rel=2e-3)


@pytest.mark.parametrize(
    ("unit", "zero", "degree"), [("C", 0, 1), (None, 0, 1), ("F", 32, 1.8), (None, 273.15, 1)]
)
@pytest.mark.parametrize(("material", "sign"), [("water", 1), ("ice", -1)])
def test_water_and_ice_hold_until_they_pass_zero(material, sign, unit, zero, degree):
    k, alpha = (xlheat.material_property(material, name) for name in ("k", "alpha"))
    layer = {"material": material, "thickness": 0.02, "T0": zero + 10 * sign * degree}
    tables = "sphere", layer, "insulated", {"h": k / 0.02, "T_fluid": zero - 30 * sign * degree}
    time = xlheat.simulate_time(*tables, zero, "surface", 1e5, 0, unit)
    assert float(conduction.theta("sphere", 1, alpha * time / 0.02**2, 1)) == pytest.approx(0.75, abs=1e-4)
    (early,), (late,) = call("SIMULATE_TEMP", [*tables, [[0.9 * time], [1.1 * time]], "centre", 0, unit])
    assert sign * (early - zero) > 0 and '"water and ice"' in late.reason
    assert "gets" in call("SIMULATE_TIME", [*tables, zero, "centre", 1e5, 0, unit])[0][0].reason
    assert "gets" in call("SIMULATE_HEAT", [*tables, 2 * time, 0, unit])[0][0].reason


def test_water_behind_a_wall_that_keeps_it_from_freezing():
    layers = {"material": ["water", "steel"], "thickness": 0.01, "T0": 10, "contact_resistance": [1, 0]}
    ((temperature,),) = xlheat.simulate_temp("wall", layers, {"T_surface": 10}, FREEZER, 1e6, 0.01)
    resistances = 0.01 / 0.613, 1 + 0.01 / 50 + 1 / 25
    assert temperature == pytest.approx(10 - 45 * resistances[0] / sum(resistances))
