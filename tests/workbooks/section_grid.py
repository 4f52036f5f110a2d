"""A section of rectangles in a fire, on a plain grid that owes nothing to xlheat. Sizes are in mm."""

from itertools import pairwise

import numpy as np
from scipy import integrate, interpolate, sparse
from scipy.sparse.linalg import spsolve

SAMPLED = np.arange(10, 1250, 0.25)  # °C


def _edges(marks, finest):
    """Cells that grow from each mark towards the next."""
    edges = [min(marks)]
    for start, end in pairwise(sorted(set(marks))):
        cells = max(2, round(2.2 * ((end - start) / finest) ** 0.55))
        edges += list(start + (end - start) * (1 - np.cos(np.pi * np.arange(1, cells + 1) / cells)) / 2)
    return np.array(edges) / 1000


class Section:
    """Heat per volume is the unknown in the middle of each cell, and the steps are linearly implicit.

    A block is (left, right, bottom, top, its k, ρ and c at a temperature), and the earlier wins. `faces` has
    (h, emissivity, the gas after so many minutes) for each side that isn't insulated, and for `recessed`.
    `resistance` lies between unlike blocks.
    """

    def __init__(self, blocks, faces, minutes, resistance=0.0, finest=1.5, steps=200):
        xs, ys = (_edges([block[i] for block in blocks for i in ends], finest) for ends in ((0, 1), (2, 3)))
        self.x, self.y = (500 * (edges[1:] + edges[:-1]) for edges in (xs, ys))
        x, y = np.meshgrid(self.x, self.y, indexing="ij")
        self.owner = np.full(x.shape, -1)
        for index, (left, right, bottom, top, _) in reversed(list(enumerate(blocks))):
            self.owner[(left < x) & (x < right) & (bottom < y) & (y < top)] = index
        self.solid = self.owner >= 0
        sizes = [each[self.solid] for each in np.meshgrid(np.diff(xs), np.diff(ys), indexing="ij")]
        self.areas, self.owners = sizes[0] * sizes[1], self.owner[self.solid]
        self._connect(sizes, faces)
        self.curves = []
        for *_, properties in blocks:
            k, rho, cp = np.transpose([properties(max(t, 20)) for t in SAMPLED])
            self.curves.append((k, rho * cp, integrate.cumulative_trapezoid(rho * cp, SAMPLED, initial=0)))
        self.resistance = resistance * (self.owners[self.a] != self.owners[self.b])
        self.T = np.full(self.areas.size, 20.0)
        heat = self._property(2)
        for start, end in pairwise(60 * minutes * np.linspace(0, 1, steps + 1) ** 1.5):
            heat += self._gain(start, end) / self.areas
            for index, curve in enumerate(self.curves):
                self.T[self.owners == index] = np.interp(heat[self.owners == index], curve[2], SAMPLED)

    def _connect(self, sizes, faces):
        outline, gap = -2, -1
        number = np.pad(np.where(self.solid, np.cumsum(self.solid).reshape(self.solid.shape) - 1, gap), 1,
                        constant_values=outline)  # fmt: skip
        links, self.surfaces = [], []
        for side, axis, shift in (("left", 0, 1), ("right", 0, -1), ("bottom", 1, 1), ("top", 1, -1)):
            neighbour = np.roll(number, shift, axis)[number >= 0]
            half, length = sizes[axis] / 2, sizes[1 - axis]
            if shift > 0:
                (a,) = np.nonzero(neighbour >= 0)
                links.append((a, neighbour[a], half[a], half[neighbour[a]], length[a]))
            for name, beyond in ((side, outline), ("recessed", gap)):
                (cells,) = np.nonzero(neighbour == beyond)
                self.surfaces += [(cells, half[cells], length[cells], *faces[name])] if name in faces else []
        self.a, self.b, self.half_a, self.half_b, self.length = map(np.concatenate, zip(*links, strict=True))

    def _property(self, which):
        return np.choose(self.owners, [np.interp(self.T, SAMPLED, curve[which]) for curve in self.curves])

    def _gain(self, start, end):
        """The heat that each cell gains. A weight just over a half damps the trapezoid rule's ringing."""
        k, a, b, cells = self._property(0), self.a, self.b, self.T.size
        g = self.length / (self.half_a / k[a] + self.half_b / k[b] + self.resistance)
        across = sparse.csc_matrix((np.r_[g, g], (np.r_[a, b], np.r_[b, a])), (cells, cells))
        losing = np.asarray(across.sum(1)).ravel()
        rate = across @ self.T - losing * self.T
        for at, half, length, h, emissivity, gas in self.surfaces:
            hot, face, inward = gas((start + end) / 120), self.T[at], k[at] / half
            for _ in range(4):
                glow = emissivity * 5.670374e-8
                flux = h * (hot - face) + glow * ((hot + 273.15) ** 4 - (face + 273.15) ** 4)
                slope = h + 4 * glow * (face + 273.15) ** 3
                face = face + (flux - inward * (face - self.T[at])) / (slope + inward)
            rate[at] += length * inward * (face - self.T[at])
            losing[at] += length / (1 / slope + 1 / inward)
        capacity = self._property(1) * self.areas
        stiffness = sparse.diags(losing) - across
        return capacity * spsolve(sparse.diags(capacity / (end - start)) + 0.55 * stiffness, rate)

    def mean(self, block):
        return np.average(self.T, weights=self.areas * (self.owners == block))

    def at(self, x, y, block=0):
        """Within a block that fills a rectangle."""
        field = np.zeros(self.solid.shape)
        field[self.solid] = self.T
        columns, rows = ((self.owner == block).any(axis) for axis in (1, 0))
        corners = (
            self.x[columns][0] - 50,
            self.x[columns][-1] + 50,
            self.y[rows][0] - 50,
            self.y[rows][-1] + 50,
        )
        spline = interpolate.RectBivariateSpline(
            self.x[columns], self.y[rows], field[columns][:, rows], corners
        )
        return spline.ev(x, y)
