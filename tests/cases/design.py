"""Sources, stages, fires, results and sizing.

The curing block is code_aster's ttnl03a. The other values are from an independent solver, extrapolated from
three meshes. A fit's readings are that solver's too, for the values that the fit must give back.
"""

import math
from itertools import accumulate, pairwise

from tests.cases.case import ANY_NUMBER, NUM, OMITTED, VALUE, case, column, row
from tests.cases.changing_materials import fluid

PLAIN = ["thickness", "k", "rho", "cp", "T_initial"]
NAMED = ["name", *PLAIN]
ASKED = ["result", "position", "time"]


def after(sources=OMITTED, properties=OMITTED):
    return 0, "C", properties, sources


def target(*cells):
    return [[*ASKED, "target"], list(cells)]


def fitted(values):
    return [*([name, value, ANY_NUMBER] for name, value in values.items()), ["rms residual", ANY_NUMBER, ""]]


def pulses(count):
    """Of 200 s, every 600 s."""
    steps = (0, 0), (0, 7e5), (200, 7e5), (200, 0)
    rows = [
        ["copper", 600 * pulse + time, made, 0.0039, 20] for pulse in range(count) for time, made in steps
    ]
    return [["layer", "time", "generation", "temperature_coefficient", "T_reference"], *rows]


def retort(hold_ends):
    rows = [0, 2000, 40], [600, 2000, 121], [hold_ends, 2000, 121], [hold_ends, 300, 20]
    return "cylinder", [PLAIN, [0.0365, 0.55, 1000, 3700, 40]], "insulated", [["time", "h", "T_fluid"], *rows]


def ttnl03a():
    """It hydrates at affinity·exp(−4000 K/T) per hour. This is the record of that law at 20 °C."""
    affinity = {
        0: 6510, 0.008: 6360, 0.016: 2485, 0.019: 2460, 0.022: 2440, 0.0258: 6050, 0.038: 9520, 0.047: 21800,
        0.08: 37600, 0.138: 51600, 0.232: 51400, 0.351: 28200, 0.44: 16100, 0.5: 11700, 0.55: 7530,
        0.594: 6320, 0.63: 5570, 0.66: 5160, 0.697: 4790, 0.73: 4240, 0.76: 3370, 0.79: 2160, 0.81: 1780,
        0.83: 1380, 0.84: 894, 0.87: 848, 0.88: 302, 0.89: 201, 0.9: 198, 0.906: 196, 0.91: 144, 0.95: 70,
        0.97: 50,
    }  # fmt: skip
    steps = [
        (end - start) * math.log(b / a) / (b - a) * math.exp(4000 / 293.15)
        for (start, a), (end, b) in pairwise(affinity.items())
    ]
    record = zip(accumulate(steps, initial=0), affinity, strict=True)
    rows = [[hours, 1.4904e8 * degree, 4000 * 8.314463, 20] for hours, degree in record]
    return [["time [h]", "heat", "activation_energy", "T_reference"], *rows]


BUSBAR = "wall", [NAMED, ["copper", 0.005, 390, 8900, 385, 35]], "insulated", fluid(12, 35)
CONCRETE = ["concrete", 2, 2.2, 2400, 1000, 20]
RISES = {0: 0, 4: 1, 8: 6, 12: 15, 18: 26, 24: 32, 36: 38, 48: 41, 72: 44, 120: 46.5, 240: 48}
MIX = [
    ["layer", "time", "adiabatic_rise", "activation_energy", "T_reference"],
    *(["concrete", 3600 * hours, rise, 33500, 20] for hours, rise in RISES.items()),
]
RAFT = (
    "wall", [NAMED, ["soil", 3, 1.5, 1800, 1100, 12], CONCRETE], [["T_surface"], [12]],
    [["time", "h", "T_fluid"], [259200, 5, 10], [259200, 15, 10]],
)  # fmt: skip
HEATING = [
    ["T", "generation"], [20, 4], [30, 5.97], [40, 8.9], [50, 13.28], [60, 19.81], [70, 29.56], [80, 44.09],
    [90, 65.78], [100, 98.13],
]  # fmt: skip
BAR = (
    "cylinder", [["thickness", "material", "T_initial"], [0.05, "carbon steel (EN 1993-1-2)", 20]],
    "insulated",
    [["time", "T_surface", "h", "T_fluid", "emissivity"],
     [2700, None, 30, 1000, 0.8], [2700, None, 10, 25, 0.8], [2760, None, 10, 25, 0.8],
     [2760, 100, 800, 40, 0], [2760, 250, 4000, 40, 0], [2760, 450, 1800, 40, 0], [2760, 600, 500, 40, 0],
     [2760, 900, 400, 40, 0]],
)  # fmt: skip
BOARD = (
    "wall", [PLAIN, [0.005, 45, 7850, 600, 20], ["?", 0.12, 500, 1100, 20]], "insulated",
    [["h", "T_fluid", "emissivity"], [25, "ISO 834", 0.8]],
)  # fmt: skip
PIPELINE = (
    "cylinder",
    [NAMED, ["oil", 0.127, "inf", 850, 2100, 70], ["pipe", 0.015, 45, 7850, 480, "steady"],
     ["coat", "?", 0.17, 900, 1700, "steady"]],
    "insulated", fluid(300, 4),
)  # fmt: skip
ROD = (
    "wall", [PLAIN, [0.3, "?1", 2700, 900, 20]],
    [["time", "flux"], [0, 12000], [600, 12000], [600, 0], [1200, 0], [1200, 12000]], "insulated",
    [["time", 0.02, 0.1, 0.2],
     [200, 27.79, 23.67, 21.19], [400, 31.01, 26.57, 23.44], [600, 33.32, 28.82, 25.55],
     [800, 27.41, 27.02, 26.2], [1000, 25.77, 25.69, 25.53], [1200, 24.79, 24.77, 24.74],
     [1400, 31.83, 27.7, 25.22], [1600, 34.43, 29.99, 26.86], [1800, 36.22, 31.72, 28.46]],
    0, *after([["loss", "T_fluid"], ["?2", 20]]),
)  # fmt: skip
HOT_BOARD = (
    "wall", [["thickness", "material", "T_initial"], [0.03, "board", 20]],
    [["time", "T_surface"], [0, 20], [30, 600]], "insulated",
    [["time", 0.006, 0.012],
     [60, 192.82, 27.19], [120, 332.87, 107.49], [180, 389.08, 185.19], [240, 420.78, 239.42],
     [300, 441.7, 278.26], [360, 456.79, 307.5], [420, 468.37, 330.55], [480, 477.69, 349.52],
     [540, 485.51, 365.76], [600, 492.33, 380.16]],
    0, *after(properties=[["material", "T", "k", "rho", "cp"], ["board", 20, "?1", 250, 1000],
                          ["board", 600, "?2", 250, 1000]]),
)  # fmt: skip


def heap(thickness):
    return "wall", [PLAIN, [thickness, 0.2, 600, 1500, 20]], "insulated", fluid(8, 20)


CASES = [
    case("pulses in copper, whose resistance rises", "SIMULATE_TEMP", *BUSBAR, row(200, 1400, 1800),
         row("inner", "outer"), *after(pulses(5)), margin=0.03,
         gives=[[78.668693, 78.665334], [138.225654, 138.217714], [113.004188, 112.998188]]),
    case("a raft that cures", "SIMULATE_RESULT", *RAFT,
         [ASKED, ["peak", "max of concrete", 864000], ["peak", "difference of concrete", 864000]],
         *after(MIX), gives=column(58.907153, 35.838651), margin=0.04),
    case("an insulated block retraces its test", "SIMULATE_TEMP", "wall", [NAMED, CONCRETE], "insulated",
         "insulated", row(36000, 259200, 1080000), "mean", *after(MIX), gives=column(30.5, 64, 68),
         margin=0.01),
    case("code_aster's adiabatic test, to its own 1%", "SIMULATE_TEMP", "wall",
         [PLAIN, [1, 6 / 3.6, 2400, 1000, 20.9]], "insulated", "insulated", row("5 h", "15 h", "60 h"), 0,
         *after(ttnl03a()), gives=column(22.5, 57.8, 79.1), tolerance=0.01),
    case("a heap that heats itself", "SIMULATE_TEMP", *heap(0.7), row(5e5, 3e6), row("inner", "mean"),
         *after(HEATING), gives=[[22.146446, 21.575568], [26.105811, 24.184099]], margin=0.004),
    case("furnace, air and quench", "SIMULATE_RESULT", *BAR,
         [[*ASKED, "T_target"], ["time to fall", "centre", 3600, 800], ["time to fall", "centre", 3600, 500]],
         *after(), gives=column(2901.651144, 2996.296709), margin=0.5),
    case("the soak", "SIMULATE_RESULT", *BAR,
         [[*ASKED, "T_target"], ["time to fall", "difference", 3600, 20]],
         *after(), gives=1607.753193, margin=8),
    case("a board's thickness in a fire", "SIMULATE_SOLVE", *BOARD, target("temperature", "inner", 5400, 550),
         *after(), gives=0.022148, margin=6.6e-5),
    case("a pipeline's coat", "SIMULATE_SOLVE", *PIPELINE, target("temperature", "mean of oil", 43200, 25),
         *after(), gives=0.040895, margin=1.2e-4),
    case("lethality", "SIMULATE_RESULT", *retort(4500), [ASKED, ["lethality", "inner", 10800]], *after(),
         gives=2.953244, margin=0.03),
    case("the end of the hold", "SIMULATE_SOLVE", *retort("?"), target("lethality", "inner", 10800, 6),
         *after(), gives=5101.660164, margin=20),
    case("a rod that loses heat along its side", "SIMULATE_FIT", *ROD, tolerance=0.02,
         gives=fitted({"k ?1": 160, "loss ?2 of sources": 2000})),
    case("k that follows T", "SIMULATE_FIT", *HOT_BOARD, tolerance=0.01,
         gives=fitted({"k ?1 of board": 0.05, "k ?2 of board": 0.12})),
    case("a lagged pipe's loss", "SIMULATE_RESULT", "cylinder", [PLAIN, [0.04, 0.04, 100, 840, "steady"]],
         [["T_surface"], [150]], fluid(10, 20),
         [ASKED, ["heat rate", "inner", 60], ["heat rate", "outer", 60]],
         0.05, "C", gives=column(51.678197, -51.678197), margin=0.052),
    case("five minutes of the standard fire", "FIRE_CURVE", "ISO 834", 300, gives=576.410431, margin=1e-5),
    case("an unknown fire", "FIRE_CURVE", "ASTM E119", 300, gives=VALUE),
    case("a target that no thickness meets", "SIMULATE_SOLVE", *BOARD,
         target("temperature", "inner", 5400, 10), *after(), gives=NUM),
    case("a layer that sources names and layers lacks", "SIMULATE_TEMP", *BUSBAR, 60, 0, *after(MIX),
         gives=VALUE),
    case("a heap that runs away", "SIMULATE_RESULT", *heap(2), [ASKED, ["peak", "max", 1e8]], *after(HEATING),
         gives=NUM),
    case("a row with no answer leaves the others", "SIMULATE_RESULT", *retort(4500),
         [[*ASKED, "T_target"], ["time to rise", "inner", 10800, 120], ["lethality", "inner", 10800, None]],
         *after(), gives=column(NUM, 2.953244), margin=0.03),
]  # fmt: skip
