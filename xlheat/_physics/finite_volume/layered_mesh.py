"""A layered wall, cylinder or sphere as a network, and its temperatures between the nodes."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Flags, Floats
from xlheat._physics.finite_volume.enthalpy import Enthalpy, diffusion_times
from xlheat._physics.finite_volume.grading import Grading
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.interpolation import interpolated, stencil
from xlheat._physics.finite_volume.network import PERFECT, Network, Surface
from xlheat._physics.problem.extremes import extreme
from xlheat._physics.problem.layered import AREA_FACTOR, LayeredBody
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.positions import Statistic, points_among
from xlheat._physics.shapes import MEAN


class _Fineness(NamedTuple):
    """How fine the pilot's mesh is. The values are measured, as those in `stepping.py` are."""

    even_cells: float  # across the layer, besides those at its ends
    growth: float  # in width, from one cell to the next
    first_cell: float  # as a share of the depth √(αt) that heat reaches in the shortest time
    widest_first_cell: float  # as a share of the layer


_PLAIN = _Fineness(16, 0.25, 0.6, np.inf)
# A front's error falls more slowly with refinement, so the pilot is coarser and more levels follow it.
_MELTING = _Fineness(4, 0.5, 0.3, 0.1)
THINNEST = 1e-8  # A mesh resolves no less than this share of a layer, so that its cells keep 7 digits.

# Each layer's nodes are given as fractions of its thickness. A stirred layer has only one node.
Spacing = Sequence[Floats]


def _graded(problem: Problem, materials: Sequence[Enthalpy], shortest_time: float, parts: int) -> Spacing:
    """At faces and interfaces, cells are as fine as the depth that heat reaches in that time."""
    body, spacing = problem.layered, []
    depths = np.sqrt(shortest_time / diffusion_times(body, materials))
    for i, (each, depth) in enumerate(zip(materials, depths.tolist(), strict=True)):
        fineness = _MELTING if each.latent else _PLAIN
        first = min(fineness.first_cell * depth, fineness.widest_first_cell)
        inner = first if i or not problem.faces[0].is_insulated else np.inf
        outer = first if i < len(materials) - 1 or not problem.faces[1].is_insulated else np.inf
        if body.dimension > 1 and body.edges[i]:  # around a narrow bore, the gradient falls with the radius
            inner = min(inner, _PLAIN.growth * body.edges[i] / body.thickness[i])
        # A node on a melting layer's edge waits at the melting point, with an error as large as its cell.
        shrinking = int(bool(each.latent) and inner < np.inf), int(bool(each.latent) and outer < np.inf)
        line = Grading(fineness.even_cells, fineness.growth, (inner, outer), shrinking)
        spacing.append(np.zeros(1) if np.isinf(body.k[i]) else line.nodes(parts))
    return spacing


def _shape_factors(body: LayeredBody, inner: Floats, width: Floats) -> Floats:
    if body.dimension == 1 or inner[0] == 0:  # exact for the parabola at a solid's centre
        return body.area(inner + width / 2) / width
    if body.dimension == 2:  # these two are exact in a steady state
        return AREA_FACTOR[2] / np.log1p(width / inner)
    return AREA_FACTOR[3] * inner * (inner + width) / width


def _network(
    body: LayeredBody, materials: Sequence[Enthalpy], spacing: Spacing, shortest_time: float
) -> Network:
    """A region for each layer, with a node on each of its faces."""
    volumes, factors = [], []
    for x, edge, thickness, whole in zip(spacing, body.edges, body.thickness, body.volumes, strict=False):
        inner, width = edge + thickness * x[:-1], thickness * np.diff(x)
        halves = body.volume(inner, width / 2), body.volume(inner + width / 2, width / 2)
        volumes.append(np.r_[halves[0], 0] + np.r_[0, halves[1]] if len(width) else np.array([whole]))
        factors.append(_shape_factors(body, inner, width) if len(width) else width)
    areas, k = body.area(body.edges), [each.material.k.max() for each in materials]
    for i, pair in enumerate(pairwise(factors.copy())):
        beside = [k[i + side] * each[side - 1] for side, each in enumerate(pair) if len(each)]
        # Two stirred layers have no cells to compare with, so they must mix within the shortest time.
        least = min(beside or (body.heat_capacity * body.volumes)[i : i + 2] / shortest_time)
        contact = 1 / (body.contact_resistance[i] / areas[i + 1] + 1 / (PERFECT * least))
        factors[i] = np.r_[factors[i], contact]
    region_of = np.repeat(np.arange(len(spacing)), [len(x) for x in spacing])
    nodes = np.arange(len(region_of))
    faces = {"inner": Surface(nodes[:1], areas[:1]), "outer": Surface(nodes[-1:], areas[-1:])}
    links = np.array([nodes[:-1], nodes[1:]])
    return Network(np.concatenate(volumes), region_of, links, np.concatenate(factors), faces)


class LayeredMesh:
    def __init__(
        self, body: LayeredBody, materials: Sequence[Enthalpy], spacing: Spacing, shortest_time: float
    ) -> None:
        self._body, self._spacing = body, spacing
        self.network = _network(body, materials, spacing, shortest_time)

    def moved(self, values: Floats, other: "LayeredMesh") -> Floats:
        layers = zip(self._spacing, other._spacing, other.network.regions, strict=True)
        return np.concatenate([np.interp(to, x, values[nodes]) for to, x, nodes in layers])

    def temperatures(
        self, history: History, first_region: int, moments: Moments, positions: Floats
    ) -> Floats:
        """[moment, position]. It is u that is interpolated, since T has a corner where k jumps."""
        body, spacing = self._body, self._spacing
        result = np.empty((len(moments), len(positions)))
        points, statistics = points_among(positions)
        statistics |= dict.fromkeys(
            np.flatnonzero(points == MEAN).tolist(), Statistic("mean", (*range(len(spacing)),))
        )
        layers, depths = body.locate(points)
        for layer in np.unique(layers[points >= 0]).tolist():
            here, region, x = (layers == layer) & (points >= 0), first_region + layer, spacing[layer]
            each, places = history.balance.materials[region], depths[here] / body.thickness[layer]
            around = stencil(np.maximum(x.searchsorted(places), 1), 0, len(x) - 1, centred=each.sharp)
            nodes, which = np.unique(around, return_inverse=True)
            nodes = nodes + history.balance.network.regions[region].start
            u = each.u_of_T(history.temperatures(moments, nodes, each.melting_point))
            u = u[:, which.reshape(around.shape)].swapaxes(0, 1)
            corner = each.u_of_T(np.array(each.melting_point)) if each.sharp else None
            result[:, here] = each.T_of_u(interpolated(x[around][:, None], u, places, corner))

        @cache
        def profile(layer: int) -> tuple[Floats | None, Floats]:
            each = history.balance.materials[first_region + layer]
            nodes = history.balance.network.regions[first_region + layer]
            T = history.temperatures(moments, np.arange(nodes.start, nodes.stop), each.melting_point)
            return None if each.sharp else spacing[layer], T

        for index, (kind, among) in statistics.items():
            if kind == "mean":
                volumes = body.volumes[list(among)]
                means = history.at(moments, history.record.means[:, first_region + np.array(among)])
                result[:, index] = history.T_reference + means @ volumes / volumes.sum()
            else:
                result[:, index] = extreme(kind, list(map(profile, among)))
        return result


def layered_meshes(
    problems: Sequence[Problem], materials: Sequence[Sequence[Enthalpy]], shortest_time: float, parts: int
) -> list[LayeredMesh]:
    """A mesh for each problem. All have the spacing of the first, so that their differences are smooth."""
    spacing = _graded(problems[0], materials[0], shortest_time, parts)
    each = zip(problems, materials, strict=True)
    return [LayeredMesh(problem.layered, own, spacing, shortest_time) for problem, own in each]


def passed_by_fronts(problem: Problem, materials: Sequence[Enthalpy], positions: Floats) -> Flags:
    """Which positions lie in a layer with a sharp melting point. Its edges count only if insulated."""
    body, (inner, outer), (points, _) = problem.layered, problem.faces, points_among(positions)
    layers, depths = body.locate(points)
    first = (depths == 0) & (not inner.is_insulated)
    last = (layers < len(materials) - 1) | (not outer.is_insulated)
    on_edge = first | (last & (depths == body.thickness[layers]))
    sharp = np.array([each.sharp for each in materials])
    return np.where(points >= 0, sharp[layers] & ~on_edge, sharp.any())
