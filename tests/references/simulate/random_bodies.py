"""Seeded bodies of several unlike blocks, which can be turned, mirrored and moved."""

from itertools import product

import numpy as np

from tests.references.simulate.block_mesh import AXES, SIDES, SIZES
from tests.references.simulate.statement import table


def point(names, coordinates):
    return ", ".join(f"{name}={x!r}" for name, x in zip(names, map(float, coordinates), strict=True))


class RandomBody:
    """A core, and blocks on a lattice that overlap it, so that some lie within it and some stand out."""

    def __init__(self, seed, dimension):
        self.random = random = np.random.default_rng([seed, dimension])
        self.dimension, self.pitch = dimension, 10 ** random.uniform(-2.5, -1.5)
        count = random.integers(1, 4) if dimension == 2 else 1
        while not self._placed(count):
            pass
        self.k = 10 ** random.uniform(-0.5, 1, count + 1)
        self.capacity, self.start = random.uniform([1e6, 0], [4e6, 60], (count + 1, 2)).T
        self.generation = random.uniform(0, 2, count + 1) * self.k / self.pitch**2 * (seed % 2)
        self.contact = random.choice([0, 0.5], count + 1) * self.pitch / self.k
        self.time = random.uniform(2, 20) * self.pitch**2 * self.capacity.mean() / self.k.mean()
        count = 2 * dimension + 1  # the last is for the recesses
        self.h = 10 ** random.uniform(-1.5, 0, count) * self.k.mean() / self.pitch
        self.fluid, self.emissivity = random.uniform([0, 0], [400, 0.9], (count, 2)).T

    def _placed(self, count):
        low = np.r_[self.random.integers(-2, 5, (count, self.dimension)), [[0] * self.dimension]]
        high = np.r_[low[:-1] + self.random.integers(3, 6, (count, self.dimension)), [[6] * self.dimension]]
        self.low, self.high = low, high
        self.cells = np.array(list(product(range(-2, 10), repeat=self.dimension))) + 0.5
        inside = ((self.cells[:, None] > low) & (self.cells[:, None] < high)).all(axis=2)
        self.cells, self.rows = self.cells[inside.any(axis=1)], inside[inside.any(axis=1)].argmax(axis=1)
        self.volumes = np.bincount(self.rows, minlength=count + 1) * self.pitch**self.dimension
        return self.volumes.all()

    def stated(self, order=None, signs=1, shift=0):
        """Its tables, with its old axes in that `order`, and the way to write one of its old points."""
        shape = "bar" if self.dimension == 2 else "box"
        order = list(range(self.dimension) if order is None else order)
        signs = np.broadcast_to(signs, self.dimension)

        def moved(points):
            return self.pitch * (points[..., order] * signs + shift)

        sizes, centres = self.pitch * (self.high - self.low)[:, order], moved((self.low + self.high) / 2)
        layers = table(
            name=[f"part {row}" for row in range(len(self.k))],
            **dict(zip(SIZES[shape], sizes.T, strict=True)),
            **dict(zip(AXES[shape], centres.T, strict=True)),
            k=self.k, rho=1000, cp=self.capacity / 1000, T_initial=self.start, generation=self.generation,
            contact_resistance=[*self.contact[:-1], None],
        )  # fmt: skip
        sides = [side for old in np.argsort(order) for side in SIDES[shape][old][:: signs[old]]]
        outer = table(side=[*sides, "recessed"], h=self.h, T_fluid=self.fluid, emissivity=self.emissivity)
        return (shape, layers, "insulated", outer), lambda old: point(AXES[shape], moved(old))
