"""Materials as functions of their enthalpy.

    e = ∫ρ·cp dT, per unit volume        u = ∫k dT / k_least, Kirchhoff's potential, in kelvins

Enthalpy is the unknown, so no peak in cp can be stepped over. Heat flows down u, so a jump in k costs
nothing. The latent heat of a melting range is part of e. That of a sharp melting point is in `fronts.py`.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.body import Body, Material
from xlheat._physics.problem.faces import between_rows

# No property changes by more than this share within a piece, so a parabola's slope is right to about 2e-5.
_CHANGE_PER_PIECE = 0.005
# A peak in ρ·cp of this many times its least counts as latent heat. Carbon steel's is 11, and a food's 100.
_PEAK = 20
_USUAL_PEAK = 5  # A higher peak in ρ·cp is narrow, so it slows diffusion no more than this one would.


class Parabolas(NamedTuple):
    """y = y0 + d·(a + b·d) with d = x − x0. The first and last pieces are straight, and have no end."""

    knots: Floats
    x0: Floats
    y0: Floats
    a: Floats
    b: Floats

    @classmethod
    def through(cls, x: Floats, y: Floats, slopes: Floats) -> "Parabolas":
        """`slopes` has a row for the start of each piece and one for its end."""
        width = np.diff(x)
        width[width == 0] = np.inf  # knots that rounding has joined: the piece is never looked up
        bend = (slopes[1, 1:-1] - slopes[0, 1:-1]) / 2
        a = np.r_[slopes[1, 0], np.diff(y) / width - bend, slopes[0, -1]]
        return cls(x, np.r_[x[0], x], np.r_[y[0], y], a, np.r_[0, bend / width, 0])

    def __call__(self, x: Floats) -> Floats:
        piece = self.knots.searchsorted(x, "right")
        d = x - self.x0[piece]
        return self.y0[piece] + d * (self.a[piece] + self.b[piece] * d)


def _properties(material: Material, starts: Floats, ends: Floats) -> Floats:
    """k, ρ and cp, [property, start or end, piece]. The cp holds the latent heat of a melting range."""
    T = material.T
    rows = T.searchsorted(starts, "right"), T.searchsorted(ends, "left")
    values = np.array(
        [
            [between_rows(T, column, at, row) for at, row in zip((starts, ends), rows, strict=True)]
            for column in (material.k, material.rho, material.cp)
        ]
    )
    if material.latent_heat and (width := material.t_liquidus - material.t_solidus):
        values[2] += (
            material.latent_heat / width * ((starts >= material.t_solidus) & (ends <= material.t_liquidus))
        )
    return values


def _knots(material: Material, t_zero: float) -> Floats:
    melting = [material.t_solidus, material.t_liquidus] if material.latent_heat else []
    rows = np.unique(np.r_[material.T, melting, t_zero])
    knots = [rows]
    for first, last in _properties(material, rows[:-1], rows[1:]):
        growth = np.log(last / first)
        extra = (np.abs(growth) / _CHANGE_PER_PIECE).astype(int)
        row = np.repeat(np.arange(len(extra)), extra)
        part = (np.arange(len(row)) - (np.cumsum(extra) - extra)[row] + 1) / (extra[row] + 1)
        knots.append(rows[row] + np.diff(rows)[row] * np.expm1(growth[row] * part) / np.expm1(growth[row]))
    return np.unique(np.concatenate(knots))


class Enthalpy:
    """One material. e and u are 0 at `t_zero`, and exact at knots so close that a parabola serves between."""

    def __init__(self, material: Material, t_zero: float) -> None:
        self.material, self.k_least = material, float(material.k.min())
        T = _knots(material, t_zero)
        k, rho, cp = _properties(material, np.r_[T[0] - 1 - abs(T[0]), T], np.r_[T, T[-1] + 1 + abs(T[-1])])
        k, c = k / self.k_least, rho * cp
        mean_c = (c.sum(axis=0) + rho.sum(axis=0) * cp.sum(axis=0)) / 6  # Simpson's rule, which is exact
        zero = int(T.searchsorted(t_zero))
        e, u = (
            np.r_[-np.cumsum(rises[:zero][::-1])[::-1], 0, np.cumsum(rises[zero:])]
            for rises in np.array([mean_c, k.mean(axis=0)])[:, 1:-1] * np.diff(T)
        )
        self.u_of_e, self.T_of_e = Parabolas.through(e, u, k / c), Parabolas.through(e, T, 1 / c)
        self.u_of_T, self.T_of_u = Parabolas.through(T, u, k), Parabolas.through(u, T, 1 / k)
        self.e_of_T = Parabolas.through(T, e, c)

        self.sharp = bool(material.latent_heat) and material.t_solidus == material.t_liquidus
        self.melting_point = material.t_solidus if self.sharp else None
        solidus = int(T.searchsorted(material.t_solidus)) if material.latent_heat else 0
        self.latent = float(rho[1, solidus]) * material.latent_heat  # per unit volume
        self.e_solidus = float(e[solidus])
        capacities = material.rho * material.cp
        # A food's latent heat is given as a high peak in cp.
        self.has_latent_heat = bool(self.latent or capacities.max() > _PEAK * capacities.min())
        peak = material.T[capacities > max(_PEAK / 2 * capacities.min(), capacities.max() / 4)]
        self.latent_range = (
            (material.t_solidus, material.t_liquidus) if self.latent or not peak.size else (peak[0], peak[-1])
        )
        self.diffusivity = float(material.k.min() / min(capacities.max(), _USUAL_PEAK * capacities.min()))


def diffusion_times(body: Body, materials: Sequence[Enthalpy]) -> Floats:
    """L²/α of each region, at its slowest."""
    return body.thickness**2 * [(m.rho * m.cp / m.k).max() for m in (each.material for each in materials)]


class Potentials:
    """u and T at every node in one look-up, whatever the nodes' materials."""

    def __init__(self, materials: Sequence[Enthalpy], region_of: Indices) -> None:
        pieces = [(each.u_of_e, each.T_of_e) for each in materials]
        self._table = np.hstack([[u.y0, T.y0, u.a, T.a, u.b, T.b, u.x0] for u, T in pieces])
        self._curved = bool(self._table[4:6].any())
        # Complex numbers sort by their real part first. That is the region, and e is the imaginary part.
        self._knots: Any = np.repeat(np.arange(len(pieces)), [len(u.x0) for u, _ in pieces]) + 0j
        self._knots.imag = np.concatenate([np.r_[u.knots, np.inf] for u, _ in pieces])
        self._keys: Any = region_of + 0j
        if len(pieces) == 1:  # real numbers are searched in half the time
            self._knots, self._keys = pieces[0][0].knots, None

    def __call__(self, e: Floats) -> Floats:
        """The rows u, T, du/de and dT/de."""
        if self._keys is not None:
            self._keys.imag = e
        found = self._knots.searchsorted(e if self._keys is None else self._keys, "right")
        rows = self._table.take(found, 1, mode="clip")  # the NaN of a failed iteration sorts beyond the end
        d, values, slopes = e - rows[6], rows[:2], rows[2:4]
        if self._curved:
            bend = rows[4:6] * d
            slopes += bend
            values += slopes * d
            slopes += bend
        else:
            values += slopes * d
        return rows[:4]
