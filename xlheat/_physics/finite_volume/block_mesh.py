"""A body of blocks on one refinement level, and its temperatures between the nodes."""

from collections.abc import Sequence
from functools import cache, cached_property, partial

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.finite_volume import block_grid
from xlheat._physics.finite_volume.block_network import Nodes, block_network, offsets
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.interpolation import interpolated, stencil
from xlheat._physics.problem.answer import TooMuchWork
from xlheat._physics.problem.blocks import BlockBody, coordinates_among
from xlheat._physics.problem.fingerprint import fingerprint
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.positions import Statistic

MOST_CELLS = 200_000  # All the bodies on one level may have so many cells, which take about 450 MB.
_BATCH = 500_000  # values that are gathered at once, which take 4 MB


class BlockMesh:
    """Positions refer to the unfolded body. `region_of` maps its regions to those of the folded one."""

    def __init__(
        self,
        problem: Problem,
        materials: Sequence[Enthalpy],
        region_of: Indices,
        gradings: block_grid.Gradings,
        shortest_time: float,
        parts: int,
    ) -> None:
        assert isinstance(problem.body, BlockBody)
        self._body, self._materials, self._region_of = problem.body, materials, region_of
        self._grid = block_grid.divided(problem.body.partition, gradings, parts)
        # For each axis, these are the grid lines that lie on the blocks' edges.
        self._firsts = [np.r_[0, np.cumsum(each)] for each in block_grid.counts(gradings, parts)]
        self._nodes = Nodes(self._grid, np.isinf(problem.body.k))
        self.network = block_network(
            self._grid, self._nodes, problem.body, problem.faces, materials, shortest_time
        )

    def moved(self, values: Floats, other: "BlockMesh") -> Floats:
        grid, moved = self._grid, np.empty(self.network.size)
        cells = np.array(np.nonzero(grid.regions >= 0))
        regions, lines = grid.regions[tuple(cells)], list(zip(grid.edges, other._grid.edges, strict=True))
        around = np.array(
            [old.searchsorted((x[i] + x[i + 1]) / 2) - 1 for (x, old), i in zip(lines, cells, strict=True)]
        )
        known = [
            (offset, values[other._nodes.at(regions, around + offset)]) for offset in offsets(len(lines))
        ]
        for corners in (cells + offset for offset in offsets(len(lines))):
            each = zip(lines, corners, around, strict=True)
            gone = np.array([(x[i] - old[j]) / (old[j + 1] - old[j]) for (x, old), i, j in each])
            moved[self._nodes.at(regions, corners)] = sum(
                np.where(offset, gone, 1 - gone).prod(axis=0) * at for offset, at in known
            )
        return moved

    def temperatures(
        self, history: History, first_region: int, moments: Moments, positions: Floats
    ) -> Floats:
        result, partition = np.empty((len(moments), len(positions))), self._body.partition
        first_node = history.balance.network.regions[first_region].start
        places, points = coordinates_among(positions, partition.dimension)
        points = partition.folded(points)
        cells, regions = partition.locate(points)
        for region in np.unique(regions).tolist():
            here, material = np.flatnonzero(regions == region), self._materials[region]
            read = partial(self._at_points, history, first_node, region, points[:, here], cells[:, here])
            result[:, places[here]] = history.between_steps(moments, read, material.melting_point)
        for index in np.setdiff1d(range(len(positions)), places).tolist():
            read = partial(self._statistic, history, first_region, first_node, positions[index])
            result[:, [index]] = history.between_steps(moments, read)
        return result

    def _at_points(
        self, history: History, first_node: int, region: int, points: Floats, cells: Indices, steps: Indices
    ) -> Floats:
        """[step, point]: along each axis in turn, from the four lines around each point within its cell."""
        dimension, material = len(points), self._materials[region]
        if len(steps) * points.shape[1] * 4**dimension > _BATCH and points.shape[1] > 1:
            halves = zip(np.array_split(points, 2, axis=1), np.array_split(cells, 2, axis=1), strict=True)
            return np.hstack([self._at_points(history, first_node, region, *each, steps) for each in halves])
        lines = []
        for x, firsts, at, cell in zip(self._grid.edges, self._firsts, points, cells, strict=True):
            first, last = firsts[cell], firsts[cell + 1]
            lines.append(stencil(np.clip(x.searchsorted(at), first + 1, last), first, last, material.sharp))
        corners = [each.reshape(4, *[1] * (dimension - 1 - axis), -1) for axis, each in enumerate(lines)]
        around = self._nodes.at(np.array(region), corners)
        nodes, which = np.unique(around, return_inverse=True)
        melting = material.melting_point
        u = material.u_of_T(history.at_steps(steps[:, None], first_node + nodes, melting))
        u = np.moveaxis(u[:, which.reshape(around.shape)], 0, -2)
        for x, each, at in zip(self._grid.edges, lines, points, strict=True):
            if melting is None:
                u = np.einsum("a...p,ap->...p", u, interpolated(x[each][:, None], np.eye(4)[..., None], at))
            else:
                knots = x[each].reshape(4, *[1] * (u.ndim - 2), -1)
                u = interpolated(knots, u, at, material.u_of_T(np.array(melting)))
        return material.T_of_u(u)

    def _statistic(
        self, history: History, first_region: int, first_node: int, statistic: Statistic, steps: Indices
    ) -> Floats:
        """[step, 1]"""
        regions, record = self._region_of[list(statistic.layers)], history.record
        if statistic.kind == "mean":
            volumes = (self._body.volumes / np.bincount(self._region_of))[regions]
            means = record.means[steps[:, None], first_region + regions]
            return history.T_reference + means @ volumes[:, None] / volumes.sum()
        rises = record.rises[:, first_node:]
        signs = {"max": [1], "min": [-1], "difference": [1, -1]}[statistic.kind]
        tops = [
            np.max([self._top(rises, steps, each, sign) for each in set(regions)], axis=0) for sign in signs
        ]
        return (tops[0] + tops[1] if len(tops) > 1 else history.T_reference + signs[0] * tops[0])[:, None]

    def _top(self, rises: Floats, steps: Indices, region: int, sign: int) -> Floats:
        """The greatest sign·rise in a region at each step. A parabola on each axis finds it between nodes."""
        own = self.network.regions[region]
        find = np.argmax if sign > 0 else np.argmin
        nodes = own.start + np.array([find(rises[step, own]) for step in steps.tolist()], np.intp)
        top = highest = sign * rises[steps, nodes].astype(float)
        for x, line, neighbours in zip(self._grid.edges, self._nodes.corners, self._neighbours, strict=True):
            beside = neighbours[:, nodes]
            gaps, falls = np.abs(x[line[beside]] - x[line[nodes]]), highest - sign * rises[steps, beside]
            slopes = falls / np.maximum(gaps, 1e-300)
            bend = slopes.sum(axis=0) / np.maximum(gaps.sum(axis=0), 1e-300)
            gain = (slopes[0] - bend * gaps[0]) ** 2 / (4 * np.maximum(bend, 1e-300))
            # With latent heat, a parabola would overshoot at the edge of a plateau, such as a liquid core.
            top = top + np.where((gaps > 0).all(axis=0), gain, 0) * (
                not self._materials[region].has_latent_heat
            )
        return top

    @cached_property
    def _neighbours(self) -> Indices:
        """[axis, lower or upper, node]: within its region, or else the node itself."""
        network, corners = self.network, self._nodes.corners
        neighbours = np.tile(np.arange(network.size), (len(corners), 2, 1))
        lower, upper = network.links[:, ~network.is_contact]
        axes = (corners[:, lower] != corners[:, upper]).argmax(axis=0)
        neighbours[axes, 0, upper], neighbours[axes, 1, lower] = lower, upper
        return neighbours


class BlockMeshes:
    """The meshes of each level, with `density` times the usual cells along each axis. Bodies that have the
    same arrangement of blocks share the grading of the first of them."""

    def __init__(
        self,
        problems: Sequence[Problem],
        materials: Sequence[Sequence[Enthalpy]],
        region_of: Indices,
        shortest_time: float,
        density: float,
    ) -> None:
        self._problems, self._materials, self._region_of = problems, materials, region_of
        self._shortest_time, self._gradings = shortest_time, list[block_grid.Gradings]()
        bodies = [each.body for each in problems if isinstance(each.body, BlockBody)]
        self._partitions = [body.partition for body in bodies]
        known: dict[bytes, block_grid.Gradings] = {}
        for body, problem, own in zip(bodies, problems, materials, strict=True):
            key = fingerprint((body.partition.padded, *(face.is_insulated for face in problem.faces)))
            if key not in known:
                found = block_grid.gradings(problem, body, own, shortest_time)
                known[key] = [[each._replace(density=density) for each in gaps] for gaps in found]
            self._gradings.append(known[key])
        self.cells = cache(self._cells)

    def _cells(self, parts: int) -> float:
        return sum(map(partial(block_grid.cell_count, parts=parts), self._partitions, self._gradings))

    def __call__(self, parts: int) -> list[BlockMesh]:
        if self.cells(parts) > MOST_CELLS:
            raise TooMuchWork
        return [
            BlockMesh(problem, materials, self._region_of, gradings, self._shortest_time, parts)
            for problem, materials, gradings in zip(
                self._problems, self._materials, self._gradings, strict=True
            )
        ]
