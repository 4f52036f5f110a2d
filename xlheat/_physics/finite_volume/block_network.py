"""A grid of cells as a network, with a node at each corner for each region that meets there."""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.network import PERFECT, Network, Surface
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.partition import FACES, Partition


class Nodes:
    """A grid's nodes, numbered by region and then by corner. A stirred region has only one."""

    def __init__(self, grid: Partition, is_stirred: np.ndarray) -> None:
        self._shape, self._spread = tuple(map(len, grid.edges)), ~is_stirred
        self._corners = math.prod(self._shape)
        cells = np.array(np.nonzero(grid.regions >= 0))
        regions = grid.regions[tuple(cells)]
        self._keys = np.unique([self._key(regions, cells + offset) for offset in offsets(grid.dimension)])
        self.region_of, corners = np.divmod(self._keys, self._corners)
        self.corners = np.array(np.unravel_index(corners, self._shape))  # [axis, node]

    def _key(self, regions: Indices, corners: Sequence[Indices] | Indices) -> Indices:
        return (
            regions * self._corners
            + np.ravel_multi_index(tuple(corners), self._shape) * self._spread[regions]
        )

    def at(self, regions: Indices, corners: Sequence[Indices] | Indices) -> Indices:
        """`corners` has an index for each axis."""
        return self._keys.searchsorted(self._key(regions, corners))


def offsets(dimension: int, normal: int | None = None) -> Iterator[Indices]:
    """[axis, 1]: from a cell's first corner to each of its corners, or to those of its side on one axis."""
    for offset in product(*((0,) if axis == normal else (0, 1) for axis in range(dimension))):
        yield np.array(offset)[:, None]


def block_network(
    grid: Partition,
    nodes: Nodes,
    body: Body,
    faces: Sequence[Face],
    materials: Sequence[Enthalpy],
    shortest_time: float,
) -> Network:
    """Each cell shares its volume among its corners, and its section among the links along its edges."""
    dimension, size = grid.dimension, len(nodes.region_of)
    halves = list(map(grid.halves, range(dimension)))

    def share(cells: Indices, offset: Indices, normal: int | None = None) -> Floats:
        axes = (axis for axis in range(dimension) if axis != normal)
        return reduce(np.multiply, (halves[axis][offset[axis, 0], cells[axis]] for axis in axes))

    cells = np.array(np.nonzero(grid.regions >= 0))
    regions = grid.regions[tuple(cells)]
    volumes, at_corner = np.zeros(size), {}
    for offset in offsets(dimension):
        at_corner[tuple(offset.flat)] = here = nodes.at(regions, cells + offset)
        volumes += np.bincount(here, share(cells, offset), size)

    links, areas = list[tuple[Indices, Indices, Floats]](), np.zeros((len(FACES), size))
    k = np.where(np.isinf(body.k), np.inf, [each.material.k.max() for each in materials])
    # Two stirred blocks have no cells to compare with, so they must mix within the shortest time.
    mixing = body.heat_capacity * body.thickness / shortest_time
    for axis, (edges, (below, above, face)) in enumerate(zip(grid.edges, grid.crossings, strict=True)):
        widths, step = np.diff(edges), np.eye(dimension, dtype=np.intp)[:, [axis]]
        per_section = (grid.area_factors(axis, edges[:-1] + widths / 2) / widths)[cells[axis]]
        sides = np.array(np.nonzero((below != above) & (np.maximum(below, above) >= 0)))
        below, above, face = (each[tuple(sides)] for each in (below, above, face))
        first, last, touch = np.minimum(below, above), np.maximum(below, above), face < 0
        beside = np.minimum(
            k[below.clip(0)] / widths[sides[axis] - 1],
            k[above.clip(0)] / widths.take(sides[axis], mode="clip"),
        )
        beside = np.where(beside < np.inf, beside, mixing[last])
        h = 1 / (body.contact_resistance[first.clip(0)] + 1 / (PERFECT * beside))
        factors, others = np.zeros(size), np.zeros(size, np.intp)
        for offset in offsets(dimension, axis):
            here = at_corner[tuple(offset.flat)]
            factors += np.bincount(here, share(cells, offset, axis) * per_section, size)
            others[here] = at_corner[tuple((offset + step).flat)]
            area = share(sides, offset, axis) * grid.area_factors(axis, edges)[sides[axis]]
            own = nodes.at(last, sides + offset)
            np.add.at(areas, (face[~touch], own[~touch]), area[~touch])
            links.append((nodes.at(first[touch], sides[:, touch] + offset), own[touch], (h * area)[touch]))
        linked = np.flatnonzero(others > np.arange(size))
        links.append((linked, others[linked], factors[linked]))

    starts, ends, conductances = map(np.concatenate, zip(*links, strict=True))
    pairs, which = np.unique(starts * size + ends, return_inverse=True)
    exposed = (
        np.flatnonzero(area * (not face.is_insulated)) for area, face in zip(areas, faces, strict=True)
    )
    surfaces = {name: Surface(at, area[at]) for name, at, area in zip(FACES, exposed, areas, strict=True)}
    totals = np.bincount(which, conductances).astype(float)
    return Network(volumes, nodes.region_of, np.array(np.divmod(pairs, size)), totals, surfaces)
