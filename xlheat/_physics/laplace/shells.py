"""The exact Laplace transform of conduction through one shell, as a network of three admittances.

Between its faces a shell acts as one admittance `across`, and each face is tied by another to the
temperature that the shell would have if it were insulated. Each is computed without cancellation, so
a foil's small heat capacity survives beside its huge conductance.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Complexes, Floats
from xlheat._physics.bessel import scaled_i, scaled_k
from xlheat._physics.problem.layered import AREA_FACTOR

_THIN = 0.2  # below this |q·thickness|, a cylinder's Bessel products cancel and a series is used
_SERIES_ORDERS = 5


class Shell(NamedTuple):
    inner: Complexes
    across: Complexes
    outer: Complexes


def shell(dimension: int, radius: Floats, thickness: Floats, k: Floats, q: Complexes) -> Shell:
    """Admittances with a row for each shell, from `radius` outwards, and a column for each q = √(s/α)."""
    a, length = radius[:, None], thickness[:, None]
    parts = _cylinder(a, length, q) if dimension == 2 else _wall_or_sphere(dimension, a, length, q)
    scale = AREA_FACTOR[dimension] * k[:, None]
    return Shell(*(scale * part for part in parts))


def _wall_or_sphere(dimension: int, a: Floats, length: Floats, q: Complexes) -> Shell:
    z = q * length
    decay, rise = np.exp(-z), -np.expm1(-z)
    side = q * rise / (1 + decay)  # q·tanh(z/2)
    across = 2 * q * decay / (rise * (1 + decay))  # q/sinh z
    if dimension == 1:
        return Shell(side, across, side)
    small = np.abs(z) < 0.5
    square = np.where(small, z, 0) ** 2
    excess = sum(square**n / math.factorial(2 * n + 1) for n in range(1, 8))  # sinh z / z − 1
    bend = np.where(small, excess / (1 + excess), 1 - across * length)
    b = a + length
    return Shell(a * (a * side + bend), a * b * across, b * (b * side - bend))


def _cylinder(a: Floats, length: Floats, q: Complexes) -> Shell:
    z = q * length
    thin = np.abs(z) < _THIN
    square = np.where(thin, z, 0) ** 2
    inner, resistance, outer = (
        np.polynomial.polynomial.polyval(square, terms, tensor=False) for terms in _series(length / a)
    )
    across = np.ones_like(z)

    thick = ~thin
    qa, qb, decay = (q * a)[thick], (q * (a + length))[thick], np.exp(-z[thick])
    i0a, i1a, k0a, k1a = _scaled_bessel(qa)
    i0b, i1b, k0b, k1b = _scaled_bessel(qb)
    inner[thick] = qa * (i0b * k1a + k0b * i1a * decay**2) - decay
    outer[thick] = qb * (i1b * k0a + k1b * i0a * decay**2) - decay
    resistance[thick] = i0b * k0a - k0b * i0a * decay**2
    across[thick] = decay
    return Shell(inner / resistance, across / resistance, outer / resistance)


def _series(ratio: Floats) -> Floats:
    """A − 1, B and D − 1 of a cylindrical shell's transfer matrix, as power series in (q·thickness)².

    With x = ln(r/a) the equation is θ'' = (qr)²θ, so each term is the last one integrated twice.
    """
    nodes, weights, running = _gauss_rule()
    width = np.log1p(ratio)
    x = width * nodes
    source = (np.exp(x) / ratio) ** 2
    terms = np.zeros((3, _SERIES_ORDERS + 1, *ratio.shape))
    terms[1, 0] = width
    solutions = np.stack([np.ones_like(x), x])
    for order in range(1, _SERIES_ORDERS + 1):
        curvature = source * solutions * width
        slope = curvature @ running * width
        terms[:2, order, :, 0] = slope @ weights
        terms[2, order, :, 0] = curvature[1] @ weights
        solutions = slope @ running
    return terms


@cache
def _gauss_rule() -> tuple[Floats, Floats, Floats]:
    """Nodes and weights on 0..1, and the matrix that integrates from 0 to each node."""
    legendre = np.polynomial.legendre
    count = 80  # enough for a radius 1e-20 of the thickness
    x, weights = legendre.leggauss(count)
    to_series = legendre.legvander(x, count - 1).T * weights * (np.arange(count) + 0.5)[:, None]
    running = legendre.legvander(x, count) @ legendre.legint(to_series, lbnd=-1)
    return (x + 1) / 2, weights / 2, running.T / 2


def _scaled_bessel(z: Complexes) -> Complexes:
    """I₀ and I₁ times exp(−z), then K₀ and K₁ times exp(z)."""
    i, k = (scaled(0, 2, z[None]).reshape(2, len(z)) for scaled in (scaled_i, scaled_k))
    return np.r_[i / np.sqrt(2 * np.pi * z), k * np.sqrt(np.pi / (2 * z))]
