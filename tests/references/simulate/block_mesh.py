"""A body of blocks, cut into cells. It shares no code with xlheat.

A node is a cell's centre, or the middle of a face on a surface or between two rows. So each link lies in one
material, or is a contact.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

AXES = {"bar": "xy", "box": "xyz", "short cylinder": "rz"}
SIZES = {
    "bar": ["width", "height"],
    "box": ["width", "height", "depth"],
    "short cylinder": ["diameter", "height"],
}
SIDES = {
    "bar": [("left", "right"), ("bottom", "top")],
    "box": [("left", "right"), ("bottom", "top"), ("front", "back")],
    "short cylinder": [(None, "curved"), ("bottom", "top")],
}
AIR, CONTACT = -1, -2  # in place of a row's number
GROWTH = 0.6  # of a cell's size with its distance from an edge, before the cells are divided


class Plan(NamedTuple):
    """The coarsest mesh and steps. Each level divides both evenly, so that the errors extrapolate."""

    mirrors: str  # the axes on which the body is symmetric about 0
    finest: float
    coarsest: float
    steps: int
    levels: tuple = (2, 3, 4)
    crowding: float = 2  # time goes as this power of the step's number


def records(rows):
    return [{k: v for k, v in zip(rows[0], row, strict=True) if v is not None} for row in rows[1:]]


def divided(stops, along, counted, level):
    """Points that include `stops`, and are even in `counted` between them."""
    points = [stops[:1]]
    for ends in pairwise(stops):
        low, high = np.interp(ends, along, counted)
        inside = np.linspace(low, high, level * math.ceil(high - low - 1e-6) + 1)[1:-1]
        points += [np.interp(inside, counted, along), ends[1:]]
    return np.concatenate(points)


def _blocks(shape, layers):
    """Each block's row, and its two ends on each axis."""
    blocks = []
    for number, row in enumerate(layers):
        if "thickness" in row:
            blocks += [(number, ends + row["thickness"] * np.array([-1, 1])) for _, ends in blocks]
        else:
            sizes = zip(AXES[shape], SIZES[shape], strict=True)
            blocks.append((number, np.array([row.get(a, 0) + row[s] * np.r_[-0.5, 0.5] for a, s in sizes])))
    return blocks


def _lines(edges, asked, halved, plan, level):
    edges = np.unique(np.round(edges, 9))
    stops = np.unique(np.round(np.r_[edges, asked, [0] if halved else []], 9))
    stops = stops[stops >= 0] if halved else stops
    along = np.linspace(stops[0], stops[-1], 200_001)
    distance = np.abs(along[:, None] - edges).min(axis=1)
    size = 1 / (1 / (plan.finest + GROWTH * distance) + 1 / plan.coarsest)
    return divided(stops, along, np.cumsum((along[1] - along[0]) / size), level)


class Mesh:
    def __init__(self, shape, layers, points, plan, level):
        self.layers, self.axes = layers, AXES[shape]
        blocks = _blocks(shape, layers)
        ends = np.array([ends for _, ends in blocks])
        self.greatest = ends[:, :, 1].max(axis=0)
        self.halved = np.array([axis in plan.mirrors + "r" for axis in self.axes])
        asked = np.reshape(points, (-1, len(self.axes)))
        self.lines = [
            _lines(ends[:, a], asked[:, a], half, plan, level) for a, half in enumerate(self.halved)
        ]
        self.centres = np.meshgrid(*((at[1:] + at[:-1]) / 2 for at in self.lines), indexing="ij")
        self.widths = np.meshgrid(*map(np.diff, self.lines), indexing="ij")
        self.owner = np.full(self.centres[0].shape, AIR)
        for number, block in reversed(blocks):
            within = [(low < at) & (at < high) for at, (low, high) in zip(self.centres, block, strict=True)]
            self.owner[np.all(within, axis=0)] = number
        self.solid = np.array([row.get("material") != "void" for row in layers] + [False])[self.owner]
        self.count = self.cells = int(self.solid.sum())
        self.cell = np.full(self.owner.shape, -1)
        self.cell[self.solid] = np.arange(self.cells)
        self.rows = self.owner[self.solid]  # of each node
        copies = 2 ** len(plan.mirrors) * (2 * np.pi * self.centres[0] if self.axes[0] == "r" else 1)
        self.volumes = (copies * np.prod(self.widths, axis=0))[self.solid]
        self.links, self.surfaces = [], {}
        # For each axis, direction and cell: the next node, and how far away it is.
        self.next = np.tile(np.arange(self.cells), (len(self.axes), 2, 1))
        self.reach = np.ones(self.next.shape)
        for axis, sides in enumerate(SIDES[shape]):
            self._join(axis, sides)

    def _new_nodes(self, axis, way, cells, area, half):
        nodes = self.count + np.arange(cells.size)
        self.count += cells.size
        self.rows = np.r_[self.rows, self.rows[cells]]
        self._link(axis, way, cells, nodes, area, half)
        return nodes

    def _link(self, axis, way, cells, nodes, area, length):
        self.links.append((cells, nodes, area / length, self.rows[cells]))
        self.next[axis, way, cells], self.reach[axis, way, cells] = nodes, length

    def _join(self, axis, sides):
        half, centre = self.widths[axis][self.solid] / 2, self.centres[axis][self.solid]
        place = np.nonzero(self.solid)
        cell, owner = (np.pad(grid, 1, constant_values=AIR) for grid in (self.cell, self.owner))
        resistances = np.array([row.get("contact_resistance", 0) for row in self.layers])
        for way, sign in enumerate((-1, 1)):
            beyond = tuple(index + 1 + sign * (a == axis) for a, index in enumerate(place))
            other, its_row, own_row = cell[beyond], owner[beyond], self.rows[: self.cells]
            area = self.volumes / (2 * half) * (1 + sign * half / centre if self.axes[axis] == "r" else 1)
            outline = place[axis] == (self.owner.shape[axis] - 1) * way
            bare = {"inner": (other < 0) & (its_row != AIR), "recessed": (its_row == AIR) & ~outline}
            if way or not self.halved[axis]:
                bare[sides[way]] = outline
            for side, which in bare.items():
                if (at := np.flatnonzero(which)).size:
                    nodes = self._new_nodes(axis, way, at, area[at], half[at])
                    self.surfaces.setdefault(side, []).append((nodes, area[at]))
            if way == 0:
                continue
            at = np.flatnonzero((other >= 0) & (its_row == own_row))
            length = half[at] + half[other[at]]
            self._link(axis, 1, at, other[at], area[at], length)
            self.next[axis, 0, other[at]], self.reach[axis, 0, other[at]] = at, length
            meets, resistance = (other >= 0) & (its_row != own_row), resistances[np.minimum(own_row, its_row)]
            at = np.flatnonzero(meets & (resistance == 0))
            shared = self._new_nodes(axis, 1, at, area[at], half[at])
            self._link(axis, 0, other[at], shared, area[at], half[other[at]])
            at = np.flatnonzero(meets & (resistance > 0))
            near = self._new_nodes(axis, 1, at, area[at], half[at])
            far = self._new_nodes(axis, 0, other[at], area[at], half[other[at]])
            self.links.append((near, far, area[at] / resistance[at], np.full(at.size, CONTACT)))

    def around(self, point):
        """A point's row, and the nodes and weights that give its value from a cell that holds it."""
        holds = [
            np.abs(at - centre) <= width / 2 + 1e-9
            for at, centre, width in zip(point, self.centres, self.widths, strict=True)
        ]
        cells = self.cell[np.all(holds, axis=0) & self.solid]
        cell = cells[np.argmin(self.rows[cells])]
        offsets = np.array(
            [at - centre[self.solid][cell] for at, centre in zip(point, self.centres, strict=True)]
        )
        towards = np.arange(offsets.size), (offsets > 0).astype(int), cell
        weights = np.abs(offsets) / self.reach[towards]
        return self.rows[cell], np.r_[cell, self.next[towards]], np.r_[1 - weights.sum(), weights]
