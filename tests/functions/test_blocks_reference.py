"""The reference solver for bars, cans and boxes, against values that are known without it."""

import numpy as np
import pytest
from scipy.special import j1, jn_zeros

from tests.references.simulate.block_mesh import Plan
from tests.references.simulate.blocks import extrapolated, history
from tests.references.simulate.body_calls import Body
from tests.references.simulate.published_bodies import PUBLISHED
from tests.references.simulate.statement import table

COARSE = 1, 2, 3


def solved(body, times, asked, plan):
    runs = (history(body, times, asked, plan, level) for level in plan.levels)
    return extrapolated([rows[steps.searchsorted(times)] for steps, rows in runs], plan.levels)[0]


@pytest.mark.parametrize(
    ("name", "plan", "margin"),
    [
        ("SFPE case 8", Plan("xy", 0.005, 0.03, 20, COARSE), 0.6),
        ("SFPE case 9", Plan("xy", 0.005, 0.03, 24, COARSE, 3), 0.6),
        ("ISO 10211 case 2: a metal", Plan("", 0.001, 0.1, 1), 0.05),
        ("ISO 10211 case 3: its heat", Plan("", 0.1, 1, 1, COARSE), 0.06),
    ],
)
def test_it_gives_the_published_values(name, plan, margin):
    (call,) = (call for call in PUBLISHED if call.name.startswith(name))
    if call.function == "SIMULATE_TEMP":
        (times,), (asked,) = call.question
    else:
        times, asked = [60], [surface for _, surface, _ in call.question[0][1:]]
    assert solved(call.body, times, asked, plan).ravel() == pytest.approx(np.ravel(call.values), abs=margin)


def test_a_short_cylinder_is_the_product_of_two_series():
    layers = table(diameter=2, height=2, k=1, rho=1, cp=1, T_initial=100)
    radial, axial = jn_zeros(0, 10), np.pi * (np.arange(10) + 0.5)
    of_cylinder = np.sum(2 / (radial * j1(radial)) * np.exp(-0.2 * radial**2))
    of_wall = np.sum(2 * np.sin(axial) / axial * np.exp(-0.2 * axial**2))
    body = Body("short cylinder", layers, table(h="inf", T_fluid=0))
    ((found,),) = solved(body, [0.2], ["centre"], Plan("z", 0.2, 0.3, 15))
    assert found == pytest.approx(100 * of_cylinder * of_wall, abs=0.02)
