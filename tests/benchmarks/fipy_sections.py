"""A quarter of a bar, or half of a short cylinder, of one material, by FiPy tuned for speed.

It has a graded mesh, a direct solver, and backward differences of second order on steps that grow. The
unknown is Kirchhoff's potential, so that a sweep is a step of Newton's method, and one is often enough.
"""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RectBivariateSpline

from tests.references.simulate.block_mesh import SIZES, divided, records
from tests.references.simulate.blocks import along, heat_flux, substance


class Effort(NamedTuple):
    cells: int  # across the half-width
    steps: int
    grading: float  # the middle cell's width over the outermost one's
    crowding: float  # time goes as this power of the step's number
    settled: float  # in K: a step is swept until its linear equations are this close to the true ones


def _widths(half, cells, grading):
    shares = np.geomspace(grading, 1, cells)
    return half * shares / shares.sum()


def temperatures(body, times, positions, effort):
    import fipy

    (layer,), outside = records(body.layers), records(body.outer)
    matter, halves = substance(layer, body.properties), [layer[size] / 2 for size in SIZES[body.shape]]
    dx, dy = (_widths(half, round(effort.cells * half / halves[0]), effort.grading) for half in halves)
    mesh = fipy.Grid2D(dx=dx, dy=dy) if body.shape == "bar" else fipy.CylindricalGrid2D(dr=dx, dz=dy)
    potential, capacity, source = (fipy.CellVariable(mesh) for _ in range(3))
    equation = fipy.ImplicitSourceTerm(capacity) - fipy.DiffusionTerm(1.0) == source
    solver, volumes = fipy.LinearLUSolver(tolerance=1e-10), np.asarray(mesh.cellVolumes)

    # The cells along the side, then those along the top.
    grid = np.arange(volumes.size).reshape(dy.size, dx.size)
    bare, depths = np.r_[grid[:, -1], grid[-1]], np.repeat([dx[-1], dy[-1]], [dy.size, dx.size]) / 2
    exposure = 1 / (2 * depths)  # area over volume
    if body.shape != "bar":
        exposure[: dy.size] *= halves[0] / (halves[0] - dx[-1] / 2)

    def surface(u, time):
        """Its potential, the flux into it, and that flux's slope in the cell's potential."""
        T = np.interp(u[bare], matter.u, matter.T)
        for _ in range(4):
            (own, k), (flux, steepness) = along(T, matter.T, matter.u), heat_flux(outside, time, T)
            T = T - (own - u[bare] - depths * flux) / (k - depths * steepness)
        return own, flux, steepness / (k - depths * steepness)

    def read(H, time):
        u = np.interp(H, matter.H, matter.u)
        side, top = np.split(surface(u, time)[0], [dy.size])
        rim = np.block([[u[grid], side[:, None]], [top, side[-1] + top[-1] - u[-1]]])
        y, x = (np.r_[np.cumsum(d) - d / 2, d.sum()] for d in (dy, dx))
        mirrored = np.pad(rim, ((y.size, 0), (x.size, 0)), "symmetric")
        field = RectBivariateSpline(np.r_[-y[::-1], y], np.r_[-x[::-1], x], mirrored)
        for position in positions:
            if position == "mean":
                yield np.average(np.interp(H, matter.H, matter.T), weights=volumes)
            else:
                point = {"centre": (0, 0), "corner": halves}.get(position) or re.findall("=([^,]+)", position)
                yield np.interp(field.ev(float(point[1]), float(point[0])), matter.u, matter.T)

    shares, kinks = np.linspace(0, 1, 2001), []
    if "latent_heat" in layer:
        kinks = matter.H[matter.T.searchsorted(layer["T_melt"]) + np.r_[0, 1]]
    moments = divided(np.r_[0.0, times], times[-1] * shares**effort.crowding, effort.steps * shares, 1)
    H = before = np.full(volumes.size, matter.enthalpy(matter.initial))
    last, results = np.inf, []
    for earlier, time in pairwise(moments):
        ratio, trend, last = (time - earlier) / last, H - before, time - earlier
        base, inertia = H + trend * ratio**2 / (1 + 2 * ratio), (1 + 2 * ratio) / (1 + ratio) / last
        before, H = H, H + min(ratio, 1) * trend
        for sweep in range(40):
            u, slope = along(H, matter.H, matter.u)
            slope = np.maximum(slope, 1e-13)  # it is all but 0 in a cell that is freezing
            _, flux, steepness = surface(u, time)
            gain, loss = (np.bincount(bare, exposure * each, u.size) for each in (flux, -steepness))
            capacity.value = inertia / slope + loss
            source.value = gain - inertia * (H - base)
            source.value += capacity.value * u
            potential.value = u
            equation.solve(potential, solver=solver)
            moved = H + (potential.value - u) / slope
            true, linear = (
                np.interp(moved, matter.H, matter.T),
                np.interp(potential.value, matter.u, matter.T),
            )
            if np.abs(true - linear).max() < effort.settled:
                break
            for kink in kinks if sweep > 3 else []:  # or the sweeps may go round in circles
                crossed = (H - kink) * (moved - kink) < 0
                moved[crossed] = kink + np.sign(moved - H)[crossed]
            H = moved
        H = moved
        if time in times:
            results.append(list(read(H, time)))
    return results
