"""A layered wall, cylinder or sphere as a network, and its temperatures between the nodes."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.history import History, Moments
from xlheat._physics.finite_volume.interpolation import interpolated, stencil
from xlheat._physics.finite_volume.network import PERFECT, Network, Surface
from xlheat._physics.problem.model import AREA_FACTOR, Body, Problem
from xlheat._physics.problem.positions import Statistic, extreme, points_among
from xlheat._physics.shapes import MEAN


class _Grading(NamedTuple):
    """Of the pilot's mesh. The values are measured, as those in `stepping.py` are."""

    even_cells: float  # across the layer, besides those at its ends
    growth: float  # in width, from one cell to the next
    first_cell: float  # as a share of the depth √(αt) that heat reaches in the shortest time
    widest_first_cell: float  # as a share of the layer


_PLAIN = _Grading(16, 0.25, 0.6, np.inf)
# A front's error falls more slowly with refinement, so the pilot is coarser and more levels follow it.
_MELTING = _Grading(4, 0.5, 0.3, 0.1)
THINNEST = 1e-8  # of a layer's thickness: the least depth that a mesh resolves. Its cells keep 7 digits

Spacing = Sequence[Floats]  # for each layer, its nodes as fractions of its thickness. A stirred one has one


def diffusion_times(body: Body, materials: Sequence[Enthalpy]) -> Floats:
    """L²/α of each layer, at its slowest."""
    return body.thickness**2 * [(m.rho * m.cp / m.k).max() for m in (each.material for each in materials)]


def graded(problem: Problem, materials: Sequence[Enthalpy], shortest_time: float, parts: int) -> Spacing:
    """At faces and interfaces, cells are as fine as the depth that heat reaches in that time."""
    body, spacing = problem.body, []
    depths = np.sqrt(shortest_time / diffusion_times(body, materials))
    for i, (each, depth) in enumerate(zip(materials, depths.tolist(), strict=True)):
        grading = _MELTING if each.latent else _PLAIN
        first = min(grading.first_cell * depth, grading.widest_first_cell)
        inner = first if i or not problem.inner.is_insulated else np.inf
        outer = first if i < len(materials) - 1 or not problem.outer.is_insulated else np.inf
        if body.dimension > 1 and body.edges[i]:  # around a narrow bore, the gradient falls with the radius
            inner = min(inner, _PLAIN.growth * body.edges[i] / body.thickness[i])
        is_stirred = np.isinf(body.k[i])
        spacing.append(np.zeros(1) if is_stirred else _nodes(inner, outer, grading, parts, bool(each.latent)))
    return spacing


def _nodes(inner: float, outer: float, grading: _Grading, parts: int, melts: bool) -> Floats:
    """The density of cells is an even one, plus 1/(first width + growth·distance) from each end."""
    even, growth = grading.even_cells, grading.growth

    def cells(x: Floats) -> Floats:
        return even * x + (np.log1p(growth * x / inner) - np.log1p(growth * (1 - x) / outer)) / growth

    near = np.geomspace(1e-15, 0.5, 100)
    x = np.r_[0, near, 1 - near[-2::-1], 1]
    known = cells(x)
    count = int(np.ceil(known[-1] - known[0]))
    counted = np.linspace(0, count, parts * count + 1)
    if melts:
        # A node on the layer's edge waits at the melting point, with an error as large as its cell. So the
        # parts of the pilot's first cell shrink towards the edge, and that error too falls as 1/parts².
        shrunk = counted[: parts + 1] ** 2 * (2 - counted[: parts + 1])
        if inner < np.inf:
            counted[: parts + 1] = shrunk
        if outer < np.inf:
            counted[: -parts - 2 : -1] = count - shrunk
    wanted = known[0] + counted / count * (known[-1] - known[0])
    x = np.interp(wanted, known, x)
    for _ in range(2):  # Newton's method, so that the widths change smoothly however fine they are
        x -= (cells(x) - wanted) / (even + 1 / (inner + growth * x) + 1 / (outer + growth * (1 - x)))
    return np.r_[0, x[1:-1], 1]


def _shape_factors(body: Body, inner: Floats, width: Floats) -> Floats:
    if body.dimension == 1 or inner[0] == 0:  # exact for the parabola at a solid's centre
        return body.area(inner + width / 2) / width
    if body.dimension == 2:  # these two are exact in a steady state
        return AREA_FACTOR[2] / np.log1p(width / inner)
    return AREA_FACTOR[3] * inner * (inner + width) / width


def layered_network(
    body: Body, materials: Sequence[Enthalpy], spacing: Spacing, shortest_time: float
) -> Network:
    """A region for each layer, with a node on each of its faces."""
    volumes, cells = [], []
    for x, edge, thickness, whole in zip(spacing, body.edges, body.thickness, body.volumes, strict=False):
        inner, width = edge + thickness * x[:-1], thickness * np.diff(x)
        halves = body.volume(inner, width / 2), body.volume(inner + width / 2, width / 2)
        volumes.append(np.r_[halves[0], 0] + np.r_[0, halves[1]] if len(width) else np.array([whole]))
        cells.append(_shape_factors(body, inner, width) if len(width) else width)
    areas, k = body.area(body.edges), [each.material.k.max() for each in materials]
    for i, pair in enumerate(pairwise(cells.copy())):
        beside = [k[i + side] * each[side - 1] for side, each in enumerate(pair) if len(each)]
        # Two stirred layers have no cells to compare with, so they must mix within the shortest time.
        least = min(beside or (body.heat_capacity * body.volumes)[i : i + 2] / shortest_time)
        cells[i] = np.r_[cells[i], 1 / (body.contact_resistance[i] / areas[i + 1] + 1 / (PERFECT * least))]
    region_of = np.repeat(np.arange(len(spacing)), [len(x) for x in spacing])
    nodes = np.arange(len(region_of))
    faces = {"inner": Surface(nodes[:1], areas[:1]), "outer": Surface(nodes[-1:], areas[-1:])}
    links = np.array([nodes[:-1], nodes[1:]])
    return Network(np.concatenate(volumes), region_of, links, np.concatenate(cells), faces)


def on_other_nodes(values: Floats, old: Spacing, new: Spacing) -> Floats:
    """The values of one or more bodies' nodes, moved to another mesh."""
    sizes = [len(x) for x in old]
    return np.concatenate(
        [
            np.interp(to, x, layer)
            for body in values.reshape(-1, sum(sizes))
            for to, x, layer in zip(new, old, np.split(body, np.cumsum(sizes)[:-1]), strict=True)
        ]
    )


def temperatures(
    history: History, first_region: int, body: Body, spacing: Spacing, moments: Moments, positions: Floats
) -> Floats:
    """[moment, position]. It is u that is interpolated, since T has a corner where k jumps."""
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
        melting = each.material.t_solidus if each.sharp else None
        u = each.u_of_T(history.temperatures(moments, nodes, melting))
        u = u[:, which.reshape(around.shape)].swapaxes(0, 1)
        corner = None if melting is None else each.u_of_T(np.array(melting))
        result[:, here] = each.T_of_u(interpolated(x[around][:, None], u, places, corner))

    @cache
    def profile(layer: int) -> tuple[Floats | None, Floats]:
        each, nodes = (
            history.balance.materials[first_region + layer],
            history.balance.network.regions[first_region + layer],
        )
        melting = each.material.t_solidus if each.sharp else None
        T = history.temperatures(moments, np.arange(nodes.start, nodes.stop), melting)
        return None if each.sharp else spacing[layer], T

    for index, (kind, among) in statistics.items():
        if kind == "mean":
            volumes = body.volumes[list(among)]
            means = history.at(moments, history.record.means[:, first_region + np.array(among)])
            result[:, index] = history.T_reference + means @ volumes / volumes.sum()
        else:
            result[:, index] = extreme(kind, list(map(profile, among)))
    return result
