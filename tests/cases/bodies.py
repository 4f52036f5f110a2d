"""Bars, short cylinders and boxes.

The values are published, or from independent solvers, extrapolated from three meshes. Calls that are slow
are left to the evidence.
"""

import numpy as np

from tests.cases.case import case
from tests.references.simulate import hard_bodies, published_bodies
from tests.references.simulate.body_calls import Body, Call, temperatures, time_to
from tests.references.simulate.statement import table

SFPE_8 = temperatures(
    "a column whose k falls", published_bodies.SFPE_8, published_bodies.HALF_HOURS,
    published_bodies.CENTRE_SIDE_CORNER,
    [[17.982, 743.105, 815.008], [99.216, 883.755, 923.161], [189.715, 957.926, 984.834],
     [300.065, 1008.332, 1028.312], [410.953, 1046.386, 1061.940], [511.611, 1076.877, 1089.342]], 1090, 0.04,
)  # fmt: skip
COLUMN = temperatures(
    "a concrete column's corner bar",
    Body("bar", table(width=0.3, height=0.3, material=hard_bodies.CONCRETE, T_initial=20),
         table(h=25, T_fluid="ISO 834", emissivity=0.7)),
    [1800, 5400], ["x=0.11, y=0.11", "x=0.11, y=0", "mean"],
    [[261.220, 155.050, 231.568], [622.592, 411.667, 468.830]], 986, 0.04,
)  # fmt: skip
EVERYDAY = [
    SFPE_8,
    COLUMN,
    temperatures(
        "a steel beam under a slab",
        Body("bar",
             table(name=["web", "lower", "upper", "slab"], width=[0.008, 0.15, 0.15, 0.6],
                   height=[0.28, 0.01, 0.01, 0.1], y=[0, -0.145, 0.145, 0.2], k=[45, 45, 45, 1.3],
                   rho=[7850, 7850, 7850, 2300], cp=[600, 600, 600, 1000], T_initial=20),
             table(side=["top", "left, right", "bottom, recessed"], h=[9, 0, 25], T_fluid=[20, 20, "ISO 834"],
                   emissivity=[0, 0, 0.7])),
        [600, 1800], ["mean of lower", "mean of upper", "x=0, y=0.22"],
        [[566.942, 324.001, 20.220], [833.547, 727.167, 55.535]], 822, 0.25),
    time_to(
        "a carton of meat",
        Body("box", table(width=0.4, height=0.15, depth=0.6, material="meat", T_initial=5),
             table(h=25, T_fluid=-35), properties=hard_bodies.MEAT),
        -18, 57600, 44930, 40),
    temperatures(
        "a thermal bridge", published_bodies.ISO_2, [60],
        ["x=0, y=0.0475", "x=0.5, y=0.0475", "x=0, y=0.0415", "x=0.015, y=0.0415", "x=0, y=0.0365",
         "x=0, y=0", "x=0.5, y=0"],
        [[7.066, 0.761, 7.899, 6.262, 16.407, 16.766, 18.334]], 20, 0.015),
    temperatures(
        "a chimney",
        Body("bar",
             [["name", "width", "height", "material", "k", "rho", "cp", "T_initial"],
              ["flue", 0.2, 0.2, "void", None, None, None, None],
              ["brick", 0.5, 0.5, None, 0.8, 1800, 900, 15]],
             table(h=12, T_fluid=15), inner=table(h=40, T_fluid=300)),
        [3600, 28800], ["x=0.1, y=0", "x=0.25, y=0", "corner", "mean"],
        [[229.551, 17.514, 15.025, 52.147], [266.211, 74.031, 29.537, 124.814]], 285, 0.01),
    Call(
        "a can's hold, for an F0 of 6", "SIMULATE_SOLVE",
        Body("short cylinder", table(diameter=0.073, height=0.11, k=0.55, rho=1000, cp=3700, T_initial=40),
             table(time=[0, 600, "?", "?"], h=[2000, 2000, 2000, 300], T_fluid=[40, 121, 121, 20])),
        (table(result="lethality", position="centre", time=9000, target=6),), [[4700.1]], 47),
]  # fmt: skip
OTHERS = [
    *(call for name in hard_bodies.PROBLEMS for call in hard_bodies.calls(name)),
    *published_bodies.PUBLISHED,
]
# How the names of the quick ones begin.
QUICK = (
    "a panel", "a box of wool", "a beam", "an angle", "a can of water that freezes:", "SFPE case 9",
    "ISO 10211 case 2: its", "ISO 10211 case 4: its",
)  # fmt: skip


def _case(call):
    margin = float(call.allowed + np.max(call.doubt))
    return case(call.name, call.function, *call.arguments, gives=call.values, margin=margin)


CASES = [*map(_case, EVERYDAY), *(_case(call) for call in OTHERS if call.name.startswith(QUICK))]
