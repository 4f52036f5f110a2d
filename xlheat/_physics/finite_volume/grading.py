"""Nodes along a line, closer together towards its ends."""

import math
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats

_NEAR = np.geomspace(1e-15, 0.5, 100)
_SAMPLES = np.r_[0, _NEAR, 1 - _NEAR[-2::-1], 1]


class Grading(NamedTuple):
    """The pilot's cells on a line from 0 to 1.

    Their number per unit length is `even`, plus 1/(first + growth·distance) for each end.
    """

    even: float  # cells, besides those at the ends
    growth: float  # in width, from one cell to the next
    first: tuple[float, float]  # the width at each end, or infinity where it needs no finer cells
    # Finer levels divide so many cells at each end unevenly, with the smallest part at the end. An error that
    # is proportional to that part's width then falls as 1/parts², like all others.
    shrinking: tuple[int, int]
    density: float = 1.0  # The number of cells is multiplied by this.

    def _counted(self, x: Floats) -> Floats:
        (low, high), growth = self.first, self.growth
        return self.even * x + (np.log1p(growth * x / low) - np.log1p(growth * (1 - x) / high)) / growth

    @property
    def cells(self) -> int:
        plain = max(math.ceil(np.ptp(self._counted(np.array([0.0, 1.0])))), 1, sum(map(bool, self.shrinking)))
        return math.ceil(self.density * plain)

    def nodes(self, parts: int) -> Floats:
        """The nodes from 0 to 1, when each of the pilot's cells is divided into so many parts."""
        (low, high), growth, count, known = self.first, self.growth, self.cells, self._counted(_SAMPLES)
        counted = np.linspace(0, count, parts * count + 1)
        for end, wanted_cells in enumerate(self.shrinking):
            if cells := wanted_cells and min(
                round(self.density * wanted_cells), count // sum(map(bool, self.shrinking))
            ):
                even = np.linspace(0, 1, parts * cells + 1)
                shrunk = cells * even**2 * (2 - even)
                counted[:: -1 if end else 1][: len(even)] = count - shrunk if end else shrunk
        wanted = known[0] + counted / count * (known[-1] - known[0])
        x = np.interp(wanted, known, _SAMPLES)
        for _ in range(2):  # Newton's method, so that the widths change smoothly however fine they are
            x -= (self._counted(x) - wanted) / (
                self.even + 1 / (low + growth * x) + 1 / (high + growth * (1 - x))
            )
        return np.r_[0, x[1:-1], 1]
