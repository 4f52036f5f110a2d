"""Bodies that are hard to mesh, with values from the solver in blocks.py.

The values are in hard_bodies.json. `python -m tests.references.simulate.solve_bodies [NAME…]` makes them
again, which takes about ten minutes for all.
"""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.references.simulate import lines
from tests.references.simulate.block_mesh import Plan
from tests.references.simulate.body_calls import Body, heats, temperatures, time_to
from tests.references.simulate.published_bodies import SFPE, SFPE_13, SFPE_16
from tests.references.simulate.statement import table

STORED = Path(__file__).with_suffix(".json")
STEEL, CONCRETE = "carbon steel (EN 1993-1-2)", "concrete (EN 1992-1-2)"
WATER = table(material="water", T=[0, 0], k=[2.22, 0.56], rho=1000, cp=[2050, 4200])
MELTS = {"material": "water", "latent_heat": 333500, "T_melt": 0}
MEAT = table(
    material="meat", T=[-40, -20, -10, -6, -3, -1.8, -1.5, 40], k=[1.6, 1.5, 1.35, 1.2, 0.9, 0.55, 0.48, 0.5],
    rho=1050, cp=[2000, 2900, 5600, 12000, 42000, 110000, 3500, 3500],
)  # fmt: skip


def _fire_on(sides):
    return table(side=[sides, "others"], h=[25, 9], T_fluid=["ISO 834", 20], emissivity=[0.7, 0])


PANEL = Body(
    "bar",
    table(name=["wool", "skin"], width=[0.2, None], height=[0.1, None], thickness=[None, 0.0005],
          material=[None, STEEL], k=[0.04, None], rho=[100, None], cp=[840, None], T_initial=20),
    _fire_on("bottom"),
)  # fmt: skip
CASING = Body(
    "box",
    table(name=["wool", "skin"], width=[0.1, None], height=[0.2, None], depth=[0.3, None],
          thickness=[None, 0.0005], k=[0.04, 50], rho=[100, 7850], cp=[840, 480], T_initial=20),
    table(side=["left", "others"], h=[50, 8], T_fluid=[600, 20], emissivity=[0.8, 0.3]),
)  # fmt: skip
BEAM = Body(
    "bar",
    table(name=["corner bar", "middle bar", "corner bar", "concrete"], material=[STEEL] * 3 + [CONCRETE],
          width=[0.02, 0.02, 0.02, 0.3], height=[0.02, 0.02, 0.02, 0.5], x=[-0.105, 0, 0.105, 0],
          y=[-0.205, -0.205, -0.205, 0], T_initial=20),
    _fire_on("left, right, bottom"),
)  # fmt: skip
ANGLE = Body(
    "bar",
    table(name=["foot", "leg"], width=[0.1, 0.02], height=[0.02, 0.08], x=[0.05, 0.01], y=[0.01, 0.06],
          k=[15, 160], rho=[7900, 2700], cp=[500, 900], T_initial=20, contact_resistance=[5e-4, None]),
    table(side=["bottom", "recessed", "others"], h=[2000, 100, 10], T_fluid=[300, 20, 20]),
)  # fmt: skip
FOOTING = Body(
    "bar",
    table(name=["footing", "ground"], width=[3, 9], height=[1.5, 3], y=[0.75, -1.5], k=[2.2, 1.5],
          rho=[2400, 1800], cp=[1000, 1100], T_initial=[50, 12]),
    table(side=["top, recessed", "others"], h=[5, 0], T_fluid=10),
)  # fmt: skip
ICE_BLOCK = Body(
    "box", table(width=0.06, height=0.04, depth=0.08, T_initial=10, **MELTS), table(h=2000, T_fluid=-40),
    properties=WATER,
)  # fmt: skip
MEAT_BLOCK = Body(
    "box", table(width=0.1, height=0.05, depth=0.15, material="meat", T_initial=5), table(h=500, T_fluid=-40),
    properties=MEAT,
)  # fmt: skip
ICE_CAN = Body(
    "short cylinder", table(diameter=0.06, height=0.08, T_initial=10, **MELTS), table(h=200, T_fluid=-20),
    properties=WATER,
)  # fmt: skip


class Problem(NamedTuple):
    body: Body
    span: float
    plan: Plan
    times: list
    positions: list
    frozen_at: float | None = None  # the centre's temperature that is timed, before the last of `times`


_MOIST, _PLATE = (next(call for call in SFPE if call.body is body) for body in (SFPE_13, SFPE_16))
PROBLEMS = {
    "a panel of wool in 0.5 mm of steel, over a fire": Problem(
        PANEL, 925, Plan("x", 0.002, 0.02, 24, (2, 4, 6)), [600, 1800, 3600],
        ["centre", "x=0, y=0.0505", "x=0.1005, y=0", "x=0.1005, y=-0.04", "x=0, y=-0.04", "mean of skin"]),
    "a box of wool in 0.5 mm of steel, with a hot side": Problem(
        CASING, 580, Plan("yz", 0.004, 0.06, 14, (2, 3, 4), 3), [300, 3600],
        ["centre", "x=0.0505, y=0, z=0", "x=-0.03, y=0.1005, z=0", "x=-0.0505, y=0.1005, z=0.1505", "corner",
         "mean of wool"]),
    "a beam with steel bars, and fire on three sides": Problem(
        BEAM, 986, Plan("x", 0.004, 0.04, 20, (2, 4, 6)), [1800, 5400],
        ["mean of corner bar", "mean of middle bar", "x=0.11, y=0", "x=0.15, y=0.25", "x=0, y=-0.15",
         "mean"]),
    "an angle of two metals, with a contact resistance": Problem(
        ANGLE, 280, Plan("", 0.0005, 0.02, 20, (2, 3, 4), 3), [10, 60, 600],
        ["x=0.01, y=0.018", "x=0.01, y=0.022", "x=0.02, y=0.1", "x=0.1, y=0.02", "mean of leg"]),
    "a warm footing on wide ground, beside its inside corner": Problem(
        FOOTING, 40, Plan("x", 0.0005, 0.5, 16, (2, 3, 4)), [86400, 259200],
        ["x=1.5, y=0", "x=1.49, y=0.01", "x=1.52, y=0", "x=1.5, y=0.05", "x=0, y=0.75", "mean of footing"]),
    "a can of water that freezes": Problem(
        ICE_CAN, 30, Plan("z", 0.003, 0.004, 40, (3, 6, 12), 1.5), [600, 1500, 2400, 3600],
        ["centre", "r=0.02, z=0", "r=0.03, z=0", "corner", "mean"], -10),
    "a box of water that freezes quickly": Problem(
        ICE_BLOCK, 50, Plan("xyz", 0.004, 0.006, 30, (2, 4, 7), 1.5), [180, 450, 900],
        ["centre", "x=0, y=0.02, z=0", "corner", "mean"], -10),
    # Just ahead of a front this solver converges slowly, and its doubt is too small. See `ahead_of_a_front`.
    "a box of meat that freezes quickly": Problem(
        MEAT_BLOCK, 45, Plan("xyz", 0.004, 0.012, 30, (2, 4, 6), 1.5), [600, 900, 1500, 2400],
        ["centre", "x=0, y=0.015, z=0", "x=0, y=0.025, z=0", "corner", "mean"], -18),
    # The published values of these two are too rough to show the stated accuracy.
    "the moist column of SFPE case 13": Problem(
        SFPE_13, 1090, Plan("xy", 0.005, 0.02, 30, (3, 6, 9)), *(row for (row,) in _MOIST.question)),
    "the plate of SFPE case 16": Problem(
        SFPE_16, 180, Plan("", 0.1, 0.5, 8), *(row for (row,) in _PLATE.question)),
}  # fmt: skip


def calls(name):
    """The temperatures, the heat, and for a body that freezes the time that this takes."""
    (body, span, _, times, positions, frozen_at), stored = (
        PROBLEMS[name],
        json.loads(STORED.read_text())[name],
    )
    values, doubts = stored["temperatures"]
    yield temperatures(
        name, body, times, positions, values, span, np.array(doubts), drift=stored.get("drift", 0)
    )
    if "heat" in stored:
        yield heats(f"{name}: its heat", body, times, stored["heat"][0], max(stored["heat"][1]))
    if frozen_at is not None:
        yield time_to(f"{name}: how long it takes", body, frozen_at, times[-1], *stored["time"])


def ahead_of_a_front():
    """Early on, the middle of the box of meat is still a wall, which can have far more cells."""
    half = "wall", table(thickness=0.025, material="meat", T_initial=5), "insulated", MEAT_BLOCK.outer
    heights = [0, 0.01, 0.013, 0.015, 0.017, 0.02, 0.025]
    earlier, values, later = lines.solve(*half, [297, 300, 303], heights, MEAT, 800)[0]
    name = "a box of meat after 5 minutes, on a line through its front"
    points = [f"x=0, y={height}, z=0" for height in heights]
    return temperatures(name, MEAT_BLOCK, [300], points, [values], 45, 0.002, drift=abs(later - earlier) / 2)
