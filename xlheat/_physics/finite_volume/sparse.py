"""The linear system of a network that is no chain: directly if it is small, and otherwise by iterations.

    own·x + Σ over its links of (what it sends − what it gets) = heat

x is each node's change in temperature. A link is taken once from each end, and sends its coefficient times x.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from xlheat._physics.arithmetic import Flags, Floats, Indices

_WIDEST_BAND = 56
_SMALL = 2e6
_MOST_ITERATIONS = 200


class _Links(NamedTuple):
    size: int
    senders: Indices
    receivers: Indices

    def matrix(self, values: np.ndarray) -> csr_matrix:
        return csr_matrix((values, (self.receivers, self.senders)), (self.size, self.size))

    def diagonal(self, own: Floats, coefficients: Floats) -> Floats:
        return own + np.bincount(self.senders, coefficients, self.size)


class _Banded:
    """LAPACK's LU factors, with the nodes in an order that keeps the band narrow."""

    def __init__(self, links: _Links) -> None:
        self._links = links
        self._order = reverse_cuthill_mckee(links.matrix(np.ones(len(links.senders))), True).astype(np.intp)
        self._place = place = np.argsort(self._order)
        rows, columns = place[links.receivers], place[links.senders]
        self.width = width = int(np.abs(rows - columns).max(initial=0))
        self._entries = columns * (3 * width + 1) + 2 * width + rows - columns
        self.work = links.size * (2 + width / 8 + width**2 / 300)

    def factorise(self, diagonal: Floats, coefficients: Floats) -> None:
        width, band = self.width, np.zeros((len(diagonal), 3 * self.width + 1))
        band.ravel()[self._entries], band[:, 2 * width] = -coefficients, diagonal[self._order]
        self._factors, self._pivots, _ = dgbtrf(band.T, width, width, overwrite_ab=True)

    def solve(self, heat: Floats) -> Floats:
        return dgbtrs(self._factors, self.width, self.width, heat[self._order], self._pivots)[0][self._place]


class _Merger:
    """From one network to a coarser one, each of whose nodes is a group of its nodes."""

    def __init__(self, fine: _Links, groups: Indices) -> None:
        self.groups, size = groups, int(groups.max()) + 1
        senders, receivers = groups[fine.senders], groups[fine.receivers]
        between = np.flatnonzero(senders != receivers)
        pairs, which = np.unique(senders[between] * size + receivers[between], return_inverse=True)
        self.coarse = _Links(size, *np.divmod(pairs, size))
        self.of_links = csr_matrix((np.ones(len(which)), (which, between)), (len(pairs), len(senders)))
        self.of_nodes = csr_matrix((np.ones(fine.size), (groups, np.arange(fine.size))))


def _joined(links: _Links, which: Flags) -> Indices:
    chosen = _Links(links.size, links.senders[which], links.receivers[which])
    return connected_components(chosen.matrix(np.ones(len(chosen.senders))), directed=False)[1].astype(
        np.intp
    )


def _pairs(links: _Links, conductances: Floats) -> Indices:
    """Neighbours that are each other's most strongly linked, and then those of the nodes that are left."""
    senders, receivers = links.senders, links.receivers
    totals = np.bincount(senders, conductances, links.size)
    strengths = conductances * (1 / totals[senders] + 1 / totals[receivers])
    # Equal links are told apart by a number that both ends share, or few would choose each other.
    low, high = np.minimum(senders, receivers), np.maximum(senders, receivers)
    strengths *= 1 + 0.05 * ((low * 0.6180339887 + high * 0.4142135623) % 1)
    best = np.zeros(links.size)
    np.maximum.at(best, senders, strengths)
    free = np.flatnonzero(strengths >= 0.3 * np.minimum(best[senders], best[receivers]))
    first = np.arange(links.size)
    is_paired = np.zeros(links.size, bool)
    for _ in range(6):
        best[:] = 0
        np.maximum.at(best, senders[free], strengths[free])
        chosen = free[strengths[free] >= np.maximum(best[senders[free]], best[receivers[free]])]
        first[high[chosen]], is_paired[senders[chosen]] = low[chosen], True
        free = free[~(is_paired[senders[free]] | is_paired[receivers[free]])]
    return np.unique(first, return_inverse=True)[1]


class SparseSystem:
    def __init__(self, size: int, ends: Indices, conductances: Floats, is_contact: Flags) -> None:
        self._links = links = _Links(size, ends.ravel(), ends[::-1].ravel())
        self._mergers, self._direct, G = list[_Merger](), _Banded(links), np.tile(conductances, 2)
        self.work = 0.0
        if self._direct.width <= _WIDEST_BAND:
            return
        numbered = links.matrix(np.arange(1.0, len(G) + 1))
        self._matrix, self._order = numbered, numbered.data.astype(np.intp) - 1
        within = np.bincount(links.senders, G * ~np.tile(is_contact, 2), size)
        is_tight = 10 * np.minimum(*(np.where(within > 0, within, np.inf)[each] for each in links[1:])) < G
        while links.size * self._direct.width**2 > _SMALL:
            groups = _joined(links, is_tight) if is_tight.any() and not self._mergers else _pairs(links, G)
            if self._mergers and groups.max() > 0.9 * links.size:
                groups = _joined(links, np.median(G) <= G)
            self._mergers.append(merger := _Merger(links, groups))
            links, G = merger.coarse, merger.of_links @ G
            self._direct = _Banded(links)

    def solve(self, own: Floats, coefficients: Floats, heat: Floats, tolerance: float) -> Floats:
        diagonal = self._links.diagonal(own, coefficients)
        self.work += self._direct.work
        if not self._mergers:
            self._direct.factorise(diagonal, coefficients)
            return self._direct.solve(heat)
        if DUMP is not None:
            DUMP.append((self, own.copy(), coefficients.copy(), heat.copy(), tolerance))
        matrix = self._matrix
        matrix.data = coefficients[self._order]
        weights, fine = [], diagonal
        last = 0
        for merger in self._mergers:
            weights.append(1 / fine - last)
            own, coefficients = merger.of_nodes @ own, merger.of_links @ coefficients
            last = 1 / (merger.of_nodes @ fine)
            fine = merger.coarse.diagonal(own, coefficients)
        self._direct.factorise(fine, coefficients)

        def approximate(residual: Floats) -> Floats:
            parts = []
            for merger, weight in zip(self._mergers, weights, strict=True):
                parts.append(weight * residual)
                residual = merger.of_nodes @ residual
            x = self._direct.solve(residual) - last * residual
            for merger, part in zip(reversed(self._mergers), reversed(parts), strict=True):
                x = x.take(merger.groups)
                x += part
            return x

        def times(x: Floats) -> Floats:
            self.work += len(x) * 0.8 + 1500
            COUNT[0] += 1
            return diagonal * x - matrix @ x

        COUNT[1] += 1
        x, r = np.zeros(len(heat)), approximate(heat)
        shadow, p, rho = r.copy(), r.copy(), r @ r
        for _ in range(_MOST_ITERATIONS):
            if not np.abs(r).max() > tolerance:
                break
            v = approximate(times(p))
            alpha = rho / (shadow @ v)
            x += alpha * p
            r -= alpha * v
            if not np.abs(r).max() > tolerance:
                break
            t = approximate(times(r))
            omega = (t @ r) / (t @ t)
            x += omega * r
            r -= omega * t
            rho, before = shadow @ r, rho
            p = r + rho / before * alpha / omega * (p - omega * v)
        else:
            return x * np.nan
        for _ in range(2):
            x = (heat + matrix @ x) / diagonal
        residual = heat - times(x)
        for merger in self._mergers:
            residual = merger.of_nodes @ residual
        last_correction = self._direct.solve(residual)
        for merger in reversed(self._mergers):
            last_correction = last_correction.take(merger.groups)
        return x + last_correction


DUMP = None
COUNT = [0, 0]
