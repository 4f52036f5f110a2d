"""Published benchmarks in two and three dimensions, as calls with their published values.

The SFPE's verification cases are as firemodels/fds states them, in Verification/Heat_Transfer/SFPE_Case_N.fds
and .csv. ISO 10211's cases 1 and 2 are from the standard's figures in sebbypy/MScalculator,
doc/validation.md. Its cases 3 and 4 are from feelpp/feelpp, in the .geo and .json files of
toolboxes/heat/cases/Building/ThermalBridgesENISO10211. Neither standard itself was opened.

The doubt in a value is its rounding, or where that is more, how far it is from the solver in blocks.py.
"""

import math

from tests.references.simulate.body_calls import Body, heat_rates, temperatures
from tests.references.simulate.statement import table

FDS, FIGURES, FEELPP = "firemodels/fds", "sebbypy/MScalculator", "feelpp/feelpp"
HALF_HOURS = [1800, 3600, 5400, 7200, 9000, 10800]
CENTRE_SIDE_CORNER = ["centre", "x=0.1, y=0", "corner"]

# The standard fire, but from 0 °C, which no name gives. The rows are closest where it bends most.
_MOMENTS = [row**3 / 20 for row in range(61)]
_GAS = [round(345 * math.log10(8 * time / 60 + 1), 1) for time in _MOMENTS]
FIRE_FROM_ZERO = table(time=_MOMENTS, h=10, T_fluid=_GAS, emissivity=0.8)


def _column(initial, outer, **properties):
    layers = table(width=0.2, height=0.2, material="stuff", T_initial=initial)
    return Body("bar", layers, outer, properties=table(material="stuff", rho=2400, **properties))


def _settled(**columns):
    """A steady state doesn't depend on rho or cp."""
    return table(**columns, rho=1000, cp=1000, T_initial="steady")


def _between(x, y, z=None):
    """The columns of sizes and centres, from each block's two ends in mm."""
    columns = {}
    for size, centre, ends in (("width", "x", x), ("height", "y", y), ("depth", "z", z)):
        if ends:
            columns[size] = [(high - low) / 1000 for low, high in ends]
            columns[centre] = [(high + low) / 2000 for low, high in ends]
    return columns


SFPE_6 = Body("bar", table(width=2, height=2, k=1, rho=1, cp=1, T_initial=1000), table(h=1, T_fluid=0))
SFPE_7 = Body("bar", table(width=0.2, height=0.2, k=1, rho=2400, cp=1000, T_initial=0), FIRE_FROM_ZERO)
SFPE_8 = _column(0, FIRE_FROM_ZERO, T=[0, 200, 1000], k=[1.5, 0.7, 0.5], cp=1000)
SFPE_9 = Body(
    "bar",
    [["width", "height", "thickness", "material", "k", "rho", "cp", "T_initial"],
     [0.2, 0.2, None, None, 0.05, 50, 1000, 0],
     [None, None, 0.0005, "metal", None, None, None, 0]],
    table(h=10, T_fluid=1000, emissivity=0.8),
    properties=table(material="metal", T=[0, 800], k=[54.7, 27.3], rho=7850, cp=600),
)  # fmt: skip
SFPE_13 = _column(
    20, table(h=10, T_fluid="ISO 834", emissivity=0.8),
    T=[0, 99.9, 100, 120, 200, 1000], k=[1.5, 1.1004, 1.1, 1.02, 0.7, 0.5],
    cp=[1089, 1089, 5790, 1000, 1000, 1000],
)  # fmt: skip
# A quarter of the top absorbs 0.8 of 30 kW/m². A side has one table, so that heat is made in the top 1 mm.
SFPE_16 = Body(
    "box",
    table(**_between([(0, 500), (0, 1000)], [(99, 100), (0, 100)], [(0, 1000), (0, 2000)]),
          k=50, rho=7850, cp=500, T_initial=20, generation=[2.4e7, 0]),
    table(side=["top, bottom", "others"], h=[10, 0], T_fluid=20, emissivity=[0.8, 0]),
)  # fmt: skip

# Half of a square column, as the standard draws it. Its held sides meet at a jump in temperature.
ISO_1 = Body(
    "bar",
    _settled(**_between([(0, 1000)], [(0, 2000)]), k=1),
    table(side=["top", "left, bottom", "right"], h=["inf", "inf", 0], T_fluid=[20, 0, 0]),
)
# Three strips of aluminium, wood, concrete and insulation.
ISO_2 = Body(
    "bar",
    _settled(**_between([(0, 500), (0, 1.5), (0, 15), (0, 15), (0, 500), (0, 500)],
                        [(0, 1.5), (0, 36.5), (35, 36.5), (36.5, 41.5), (41.5, 47.5), (0, 41.5)]),
             k=[230, 230, 230, 0.12, 1.15, 0.029]),
    table(side=["top", "bottom", "others"], h=[1 / 0.06, 1 / 0.11, 0], T_fluid=[0, 20, 0]),
)  # fmt: skip
# There are three airs. The lower room is a void, and the weather is on the outside. So the upper room is a
# block that is held at 15 °C while the rest settles, behind its surface resistance.
ISO_3 = Body(
    "box",
    [["name", "material", "width", "x", "height", "y", "depth", "z", "k", "rho", "cp", "T_initial",
      "contact_resistance"],
     ["upper room", None, 1, 0.7, 0.95, 1.675, 1, 0.7, 400, 8000, 1000, 15, 0.2],
     ["lower room", "void", 1, 0.7, 1, 0.5, 1, 0.7, None, None, None, None, None],
     ["floor", None, 1, 0.7, 0.05, 1.175, 1, 0.7, 1, 1000, 1000, "steady", None],
     ["slab", None, 1.15, 0.625, 0.15, 1.075, 1.9, 0.25, 2.5, 1000, 1000, "steady", None],
     ["inner leaf", None, 1.15, 0.625, 2.15, 1.075, 1.15, 0.625, 0.7, 1000, 1000, "steady", None],
     ["insulation", None, 1.2, 0.6, 2.15, 1.075, 1.2, 0.6, 0.04, 1000, 1000, "steady", None],
     ["outer leaf", None, 1.3, 0.55, 2.15, 1.075, 1.3, 0.55, 1, 1000, 1000, "steady", None]],
    table(side=["left, front, recessed", "others"], h=[20, 0], T_fluid=0),
    inner=table(h=5, T_fluid=20),
)  # fmt: skip
# An iron bar through insulation. It is flush with the cold side, and stands out into the warm air.
ISO_4 = Body(
    "box",
    _settled(width=[0.1, 1], height=[0.05, 1], depth=[0.6, 0.2], z=[0.3, 0.1], k=[50, 0.1]),
    table(side=["front", "back, recessed", "others"], h=[10, 10, 0], T_fluid=[0, 1, 0]),
)

SFPE = [
    temperatures("SFPE case 6: a square that cools", SFPE_6, [0.1, 0.2, 0.4, 0.6, 0.8, 1], ["centre"],
                 [[986.4], [903.8], [690.2], [514.7], [382.7], [284.5]], 1000, 0.6, FDS),
    temperatures("SFPE case 7: a column in a fire", SFPE_7, HALF_HOURS, CENTRE_SIDE_CORNER,
                 [[9, 721, 809], [127, 873, 921], [315, 952, 984], [492, 1005, 1028], [640, 1045, 1062],
                  [757, 1077, 1089]], 1090, 0.6, FDS),
    temperatures("SFPE case 8: a column whose k falls", SFPE_8, HALF_HOURS, CENTRE_SIDE_CORNER,
                 [[18, 743, 815], [99, 884, 923], [190, 958, 985], [300, 1008, 1028], [411, 1046, 1062],
                  [512, 1077, 1089]], 1090, 0.6, FDS),
    temperatures("SFPE case 9: insulation in 0.5 mm of steel", SFPE_9, HALF_HOURS, ["centre"],
                 [[341], [723], [886], [953], [981], [992]], 1000, 0.6, FDS),
    temperatures("SFPE case 13: a moist column", SFPE_13, HALF_HOURS, CENTRE_SIDE_CORNER,
                 [[31, 764, 835], [85, 904, 943], [147, 978, 1005], [272, 1028, 1048], [393, 1066, 1082],
                  [500, 1097, 1109]], 1090, 1.5, FDS),
    temperatures("SFPE case 16: a plate with a quarter of its top heated", SFPE_16, [3600],
                 [*(f"x=0.25, y=0.05, z={n / 4}" for n in range(9)),
                  *(f"x={n / 4}, y=0.05, z=0.5" for n in range(5))],
                 [[183, 182, 181, 167, 102, 37, 22, 20, 20, 194, 181, 111, 39, 25]], 180, 3, FDS),
]  # fmt: skip
ISO_10211 = [
    temperatures("ISO 10211 case 1: half a column", ISO_1, [60],
                 [f"x={across / 4}, y={up / 4}" for up in range(7, 0, -1) for across in range(1, 5)],
                 [[9.7, 13.4, 14.7, 15.1, 5.3, 8.6, 10.3, 10.8, 3.2, 5.6, 7.0, 7.5, 2.0, 3.6, 4.7, 5.0,
                   1.3, 2.3, 3.0, 3.2, 0.7, 1.4, 1.8, 1.9, 0.3, 0.6, 0.8, 0.9]], 20, 0.05, FIGURES),
    temperatures("ISO 10211 case 2: a metal bridge, points A to I", ISO_2, [60],
                 ["x=0, y=0.0475", "x=0.5, y=0.0475", "x=0, y=0.0415", "x=0.015, y=0.0415", "x=0.5, y=0.0415",
                  "x=0, y=0.0365", "x=0.015, y=0.0365", "x=0, y=0", "x=0.5, y=0"],
                 [[7.1, 0.8, 7.9, 6.3, 0.8, 16.4, 16.3, 16.8, 18.3]], 20, 0.05, FIGURES),
    heat_rates("ISO 10211 case 2: its heat flow", ISO_2, 60, {"bottom": 9.5}, 0.05, FIGURES),
    # The upper room's corner is asked for 0.1 mm inside the wall, so that it isn't taken for the room.
    temperatures("ISO 10211 case 3: a corner with a balcony, each room's coldest point", ISO_3, [60],
                 ["x=0.2, y=1, z=0.2", "x=0.1999, y=1.1999, z=0.1999"], [[11.32, 11.11]], 20, 0.02, FEELPP),
    heat_rates("ISO 10211 case 3: its heat flows", ISO_3, 60, {"inner": 46.09, "outer": -59.98}, 0.01,
               FEELPP),
    temperatures("ISO 10211 case 4: an iron bar through insulation, its cold end", ISO_4, [60], ["centre"],
                 [[0.805]], 1, 0.0005, FEELPP),
    heat_rates("ISO 10211 case 4: its heat flow", ISO_4, 60, {"front": -0.54}, 0.0005, FEELPP),
]  # fmt: skip
PUBLISHED = [*SFPE, *ISO_10211]
