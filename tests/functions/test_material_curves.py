import numpy as np
import pytest

import xlheat
from tests.references.material_curves import heat_to_freeze
from xlheat._tables.material_names import curve_named


def test_lean_beef_has_the_specific_heats_of_a_hand_calculation():
    T, _, rho, cp = np.array([row[1:] for row in xlheat.food_curve(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)[1:]]).T
    assert np.interp([20, -5, -20], T, cp) == pytest.approx([3566, 17_084, 3152], rel=0.006)
    assert np.ptp(rho) < 1e-9


def test_nearly_pure_water_gives_up_the_heat_of_water_and_ice():
    T, *_, cp = np.array([row[1:] for row in xlheat.food_curve(1, 0, 0, 0, 0, 0, -0.01)[1:]]).T
    heat = np.diff(T) * (cp[1:] + cp[:-1]) / 2
    # IAPWS's enthalpies of water at 20 °C and of ice at −40 °C.
    assert heat[T[1:] <= 20].sum() == pytest.approx(84_007 + 411_364, rel=0.005)


@pytest.mark.parametrize("cold", [-18, -30])
def test_the_heat_to_freeze_beef_is_up_to_2_per_cent_above_that_from_iapws(cold):
    T, *_, cp = np.array([row[1:] for row in xlheat.food_curve(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7)[1:]]).T
    enthalpy = np.r_[0, np.cumsum(np.diff(T) * (cp[1:] + cp[:-1]) / 2)]
    heat = np.interp(10, T, enthalpy) - np.interp(cold, T, enthalpy)
    assert 1 < heat / heat_to_freeze(10, cold, [0.72, 0.21, 0.06, 0, 0, 0.01], -1.7) < 1.02


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("CONCRETE EN 1992-1-2, upper k, 3 % moisture", "concrete (EN 1992-1-2), 3% moisture, upper k"),
        ("concrete (EN 1992–1–2), 1,5% moisture", "concrete (EN 1992-1-2), 1.5% moisture, lower k"),
        ("Ice and water", "water and ice"),
    ],
)
def test_a_name_as_people_type_it(typed, name):
    assert xlheat.material_curve(typed)[1][0] == name


def test_no_curve_takes_the_name_of_a_constant_material():
    assert not any(curve_named(name) for (name,) in xlheat.material_names())
