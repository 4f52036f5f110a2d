"""Bars, short cylinders and boxes by cell-centred finite volumes, extrapolated from three meshes.

Backward differences of second order step the enthalpy, and heat flows down Kirchhoff's potential. It reads
plain headers in SI and °C, and shares no code with xlheat.
"""

import re
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.constants import Stefan_Boltzmann
from scipy.sparse.linalg import bicgstab, splu

from tests.references import material_curves
from tests.references.simulate.block_mesh import AXES, CONTACT, Mesh, divided, records
from tests.references.simulate.design import FIRES
from tests.references.simulate.lines import Substance

CURVES = {
    "concrete (EN 1992-1-2)": lambda T: material_curves.concrete(T, 1470, False),
    "carbon steel (EN 1993-1-2)": material_curves.carbon_steel,
}


def substance(layer, properties):
    if (name := layer.get("material")) in CURVES:
        rows = ([name, T, *CURVES[name](T)] for T in sorted([*range(20, 1201), 100 + 1e-6]))
        properties = [["material", "T", "k", "rho", "cp"], *rows]
    start = 0 if layer["T_initial"] == "steady" else layer["T_initial"]
    # What freezes needs a finer table than a fire's range would leave.
    cold = name in ("meat", "water")
    return Substance(layer | {"T_initial": start}, properties, *((-60, 60) if cold else (-100, 1300)))


def along(x, xs, ys):
    """The value and the slope of a broken line."""
    piece = np.clip(xs.searchsorted(x) - 1, 0, xs.size - 2)
    slope = (ys[piece + 1] - ys[piece]) / (xs[piece + 1] - xs[piece])
    return ys[piece] + slope * (x - xs[piece]), slope


def heat_flux(rows, time, T):
    """Into a surface, with its slope in T. At a jump it is that of the moment before."""
    times = [row.get("time", 0) + 1e-7 * number for number, row in enumerate(rows)]

    def value(name):
        if rows[0].get(name) in FIRES:
            return FIRES[rows[0][name]](time / 60)
        return np.interp(time, times, [min(float(row.get(name, 0)), 1e7) for row in rows])  # h may be inf

    h, fluid, radiating = value("h"), value("T_fluid"), value("emissivity") * Stefan_Boltzmann
    flux = h * (fluid - T) + radiating * ((fluid + 273.15) ** 4 - (T + 273.15) ** 4)
    return flux, -h - 4 * radiating * (T + 273.15) ** 3


def _table_of(side, body):
    if side == "inner":
        return records(body.inner)
    rows = records(body.outer)
    if "side" not in rows[0]:
        return rows
    named = [row for row in rows if side in row["side"].split(", ")]
    return named or [row for row in rows if row["side"] == "others"]


def _point(text, shape):
    found = dict(re.findall(r"(\w)=([-\d.]+)", text))
    return [float(found.get(axis, 0)) for axis in AXES[shape]] if found or text == "centre" else None


class Solution:
    """The unknown is the enthalpy in a cell, and the temperature on a face."""

    def __init__(self, body, positions, plan, level):
        self.layers, self.plan, self.level = records(body.layers), plan, level
        points = {text: _point(text, body.shape) for text in positions}
        points = {text: point for text, point in points.items() if point}
        self.mesh = mesh = Mesh(body.shape, self.layers, list(points.values()), plan, level)
        points |= {"corner": mesh.greatest} if "corner" in positions else {}
        self.probes = {text: mesh.around(point) for text, point in points.items()}
        self.matter = {row: substance(self.layers[row], body.properties) for row in np.unique(mesh.rows)}
        self.cells = {row: np.flatnonzero(mesh.rows[: mesh.cells] == row) for row in self.matter}
        self.surfaces = {
            side: (*map(np.concatenate, zip(*parts, strict=True)), _table_of(side, body))
            for side, parts in mesh.surfaces.items()
        }
        self.a, self.b, self.conductance, rows = map(np.concatenate, zip(*mesh.links, strict=True))
        self.links = {}
        for row in np.unique(rows):
            links = np.flatnonzero(rows == row)
            nodes, ends = np.unique(np.r_[self.a[links], self.b[links]], return_inverse=True)
            self.links[row] = links, nodes, ends.reshape(2, -1)
        self.volumes = np.r_[mesh.volumes, np.zeros(mesh.count - mesh.cells)]
        self.made = self.volumes * np.array([row.get("generation", 0) for row in self.layers])[mesh.rows]
        self.start, self.per_kelvin = np.empty(mesh.count), np.ones(mesh.count)
        for row, matter in self.matter.items():
            self.start[mesh.rows == row] = matter.initial
            self.start[self.cells[row]] = matter.enthalpy(matter.initial)
            self.per_kelvin[self.cells[row]] = np.min(np.diff(matter.H) / np.diff(matter.T))
        # Where each term lies in the matrix, which is found once.
        every = np.arange(mesh.count)
        keys = np.r_[self.a, self.b, every] * mesh.count + np.r_[self.b, self.a, every]
        self.order = np.argsort(keys)
        self.pattern = (
            keys[self.order] % mesh.count,
            keys[self.order].searchsorted(np.r_[every, mesh.count] * mesh.count),
        )

    def temperatures(self, state):
        T, slope = state.copy(), np.ones(state.size)
        for row, cells in self.cells.items():
            T[cells], slope[cells] = along(state[cells], self.matter[row].H, self.matter[row].T)
        return T, slope

    def _newton(self, state, base, inertia, time):
        """The change that would balance each node's heat, were all linear."""
        T, slope = self.temperatures(state)
        u, du = np.empty((2, 2, self.a.size))
        for row, (links, nodes, ends) in self.links.items():
            matter = self.matter.get(row)
            value, k = (T[nodes], 1) if row == CONTACT else along(T[nodes], matter.T, matter.u)
            u[:, links], du[:, links] = value[ends], (k * slope[nodes])[ends]
        flow, du, count = self.conductance * (u[0] - u[1]), self.conductance * du, state.size
        gain = np.bincount(self.b, flow, count) - np.bincount(self.a, flow, count)
        gain += self.made - inertia * (state - base)
        diagonal = inertia + np.bincount(self.a, du[0], count) + np.bincount(self.b, du[1], count)
        for nodes, areas, rows in self.surfaces.values():
            flux, steepness = heat_flux(rows, time, T[nodes])
            gain[nodes] += areas * flux
            diagonal[nodes] -= areas * steepness
        # Scaled so that the diagonal is 1 and the residuals are in K, as an iterative solver needs.
        scale = diagonal * self.per_kelvin
        terms = (
            -du[1] * self.per_kelvin[self.b] / scale[self.a],
            -du[0] * self.per_kelvin[self.a] / scale[self.b],
        )
        matrix = sparse.csr_array((np.r_[*terms, np.ones(count)][self.order], *self.pattern))
        if len(self.mesh.axes) == 2:
            return splu(matrix.T, "MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(gain / scale, "T")
        return bicgstab(matrix, gain / scale, rtol=1e-4, maxiter=5000)[0]

    def _balanced(self, state, base, inertia, time):
        for iteration in range(200):
            change = self._newton(state, base, inertia, time)
            moved = state + change * self.per_kelvin * (1 if iteration < 30 else 0.5)
            if np.abs(change).max() < 1e-3:
                return moved
            # A cell stops just past each end of its melting, or the iteration would go round in circles.
            for row, cells in self.cells.items():
                if "latent_heat" in self.layers[row]:
                    matter, melts = self.matter[row], self.layers[row]["T_melt"]
                    for kink in matter.H[matter.T.searchsorted(melts) + np.r_[0, 1]]:
                        crossed = cells[(state[cells] - kink) * (moved[cells] - kink) < 0]
                        moved[crossed] = kink + np.sign(change[crossed])
            state = moved
        raise ArithmeticError(f"No balance at {time} s.")

    def states(self, times):
        """Each step's time and state. A body that starts steady must stay so."""
        if any(row.get("T_initial") == "steady" for row in self.layers):
            held = np.array([row.get("T_initial") != "steady" for row in self.layers])[self.mesh.rows]
            state = self._balanced(self.start, self.start, 1e6 * held * self.volumes, 0)
            yield from ((time, state) for time in [0, *times])
            return
        listed = [[row.get("time") for row in rows] for *_, rows in self.surfaces.values()]
        jumps = {a for each in listed for a, b in pairwise(each) if a == b and a < max(times)}
        state, shares = self.start, np.linspace(0, 1, 100_001)
        yield 0, state
        for begin, end in pairwise(sorted({0, *jumps, max(times)})):
            stops = np.unique([begin, end, *(time for time in times if begin < time < end)]).astype(float)
            clock = begin + (end - begin) * shares**self.plan.crowding
            before, last = state, np.inf
            for earlier, time in pairwise(divided(stops, clock, self.plan.steps * shares, self.level)):
                step = time - earlier
                ratio, trend = step / last, state - before
                base = state + trend * ratio**2 / (1 + 2 * ratio)
                inertia = self.volumes * (1 + 2 * ratio) / (1 + ratio) / step
                before, last = state, step
                state = self._balanced(state + min(ratio, 1) * trend, base, inertia, time)
                yield time, state

    def read(self, what, time, state, T):
        """A position's temperature, the "heat" that is stored, or a surface's heat rate."""
        if what in self.probes:
            row, nodes, weights = self.probes[what]
            matter = self.matter[row]
            return np.interp(weights @ np.interp(T[nodes], matter.T, matter.u), matter.u, matter.T)
        if what == "heat":
            return self.volumes @ (state - self.start)
        if what.startswith("mean"):
            named = np.array([what in ("mean", f"mean of {row.get('name')}") for row in self.layers])
            return np.average(T, weights=self.volumes * named[self.mesh.rows])
        sides = set(self.surfaces) - {"inner"} if what == "outer" else [what]
        return sum(
            areas @ heat_flux(rows, time, T[nodes])[0] for nodes, areas, rows in map(self.surfaces.get, sides)
        )


def history(body, times, asked, plan, level):
    """The time of each step, and a row of what is `asked` for each."""
    solution, steps, rows = Solution(body, asked, plan, level), [], []
    for time, state in solution.states(times):
        T = solution.temperatures(state)[0]
        steps.append(time)
        rows.append([solution.read(what, time, state, T) for what in asked])
    return np.array(steps), np.array(rows)


def extrapolated(values, levels):
    """From the two finest levels, with how far that is from what the two coarsest give."""
    pairs = pairwise(zip(map(np.asarray, values), levels, strict=True))
    rough, best = (fine + (fine - coarse) / ((n / m) ** 2 - 1) for (coarse, m), (fine, n) in pairs)
    return best, np.abs(best - rough)
