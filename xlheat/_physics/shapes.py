"""Wall, cylinder and sphere: they differ in a dimension d and an eigenfunction f.

shape      d   f(z)        −f′(z)
wall       1   cos z       sin z
cylinder   2   J₀(z)       J₁(z)
sphere     3   sin z / z   (sin z / z − cos z) / z
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from xlheat._physics.arithmetic import Maths

MEAN = -1.0  # This position stands for the average over the volume. A real position is never negative.


@dataclass(frozen=True, eq=False)
class Shape:
    name: str
    dimension: int
    f: Callable[[Any, Maths], Any]
    minus_df: Callable[[Any, Maths], Any]
    first_zero: float  # of f
    volume: float  # at L = 1: of half a wall per unit area, of a cylinder per unit length, of a sphere


def _sphere_f(z: Any, maths: Maths) -> Any:
    z = z + 1e-300  # steps over 0/0 at the centre
    return maths.sin(z) / z


def _sphere_minus_df(z: Any, maths: Maths) -> Any:
    z2 = z * z
    near_zero = z * (1 / 3 - z2 * (1 / 30 - z2 * (1 / 840 - z2 * (1 / 45360 - z2 / 3991680))))
    return maths.where(z < 0.2, near_zero, (maths.sin(z) / z - maths.cos(z)) / z)  # which cancels near 0


WALL = Shape("wall", 1, lambda z, maths: maths.cos(z), lambda z, maths: maths.sin(z), math.pi / 2, 1.0)
CYLINDER = Shape(
    "cylinder", 2, lambda z, maths: maths.j0(z), lambda z, maths: maths.j1(z), 2.404825557695773, math.pi
)
SPHERE = Shape("sphere", 3, _sphere_f, _sphere_minus_df, math.pi, 4 * math.pi / 3)
