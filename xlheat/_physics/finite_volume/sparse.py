"""The linear system of a network that is no chain: directly if it is narrow, and otherwise by iterations.

    own·x + Σ over a node's links of (what it sends − what it gets) = heat

x is each node's change in temperature, and a link sends its coefficient times x. The system changes at every
iteration of Newton's method, so what it needs anew each time must be cheap. That rules out a sparse LU.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg.lapack import dgbtrf, dgbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee

from xlheat._physics.arithmetic import Flags, Floats, Indices
from xlheat._physics.finite_volume.aggregation import Aggregation, Links, joined, paired
from xlheat._physics.finite_volume.network import largest

_WIDEST_BAND = 48  # Measured: with a wider band, iterations are quicker than a banded LU.
# Aggregation ends once the nodes times the band's width squared are within the first of these, and the nodes
# within the second. The coarsest network is then factorised in about 0.3 ms.
_COARSEST, _MOST_NODES = 1e6, 3000
# The coarser networks' links are reused for so many systems. They change only with k, and needn't be exact.
_KEPT_FOR = 6
# A contact that conducts this many times as well as a node's other links gives both sides one temperature.
_TIGHT = 10
# A group's one temperature makes the links between groups too stiff, so they are divided by this. Measured.
_OVERCORRECTION = 1.15
# However small a change is, only the first share of it may be missed, down to the second of the tolerance.
# The next step's prediction multiplies what is missed, so a nearly steady body would otherwise wander.
_RESIDUAL_SHARE, _LEAST_RESIDUAL = 0.05, 3e-3
_MOST_ITERATIONS = 100  # about 4 are usual, and 20 for a steady state
# Measured, in the unit of `Work`: for each node, and for each aggregation.
_WORK_OF_A_SYSTEM, _WORK_OF_A_PRODUCT, _WORK_OF_SETTING_UP = (2.2, 1200), (0.45, 200), (60.0, 30_000)


class _Banded:
    """LAPACK's LU factors, with the nodes in an order that keeps the band narrow."""

    def __init__(self, links: Links) -> None:
        self._order = reverse_cuthill_mckee(links.matrix(), True).astype(np.intp)
        self._place = place = np.argsort(self._order)
        rows, columns = place[links.receivers], place[links.senders]
        self.width = width = int(np.abs(rows - columns).max(initial=0))
        self._entries = columns * (3 * width + 1) + 2 * width + rows - columns
        self.work = links.size * (2 + width / 8 + width**2 / 300)  # measured

    def factorised(self, diagonal: Floats, coefficients: Floats) -> Callable[[Floats], Floats]:
        width, band = self.width, np.zeros((len(diagonal), 3 * self.width + 1))
        band.ravel()[self._entries], band[:, 2 * width] = -coefficients, diagonal[self._order]
        factors, pivots, _ = dgbtrf(band.T, width, width, overwrite_ab=True)
        return lambda heat: dgbtrs(factors, width, width, heat[self._order], pivots)[0][self._place]


class SparseSystem:
    def __init__(self, size: int, ends: Indices, conductances: Floats, is_contact: Flags) -> None:
        links, G = Links(size, ends.ravel(), ends[::-1].ravel()), np.tile(conductances, 2)
        self._at_senders, self._direct = links.at_senders(), _Banded(links)
        self._coarser: list[Aggregation] = []
        self.work, self._solved = 0.0, 0
        if self._direct.width > _WIDEST_BAND:
            self._sent = links.matrix(np.arange(1.0, len(G) + 1))
            self._entries = self._sent.data.astype(np.intp) - 1
            within = self._at_senders @ (G * ~np.tile(is_contact, 2))
            within[within == 0] = np.inf  # a stirred block
            self._aggregate(links, G, _TIGHT * np.minimum(within[links.senders], within[links.receivers]) < G)
        self._charge(_WORK_OF_SETTING_UP)

    def _aggregate(self, links: Links, G: Floats, is_tight: Flags) -> None:
        while True:
            groups = joined(links, is_tight) if is_tight.any() and not self._coarser else paired(links, G)
            if self._coarser and groups.max() > 0.9 * links.size:  # as around a stirred block
                groups = joined(links, np.median(G) <= G)
            self._coarser.append(last := Aggregation(links, groups))
            links, G = last.coarse, last.of_links @ G
            if links.size < _MOST_NODES:
                self._direct = _Banded(links)
                if links.size * self._direct.width**2 <= _COARSEST:
                    return

    def _charge(self, work: tuple[float, float]) -> None:
        self.work += work[0] * self._at_senders.shape[0] + work[1] * len(self._coarser)

    def _on_coarser_networks(self, coefficients: Floats) -> tuple[list[Floats], Floats]:
        """What the links add to each coarser network's diagonal, and the coarsest network's coefficients."""
        sums = []
        for each in self._coarser:
            coefficients = each.of_links @ coefficients / _OVERCORRECTION
            sums.append(each.at_senders @ coefficients)
        return sums, coefficients

    def solve(self, own: Floats, coefficients: Floats, heat: Floats, tolerance: float) -> Floats:
        """To within about `tolerance`, and NaN if that fails. However soon it stops, no heat is lost."""
        diagonal = own + self._at_senders @ coefficients
        self.work += self._direct.work
        if not self._coarser:
            return self._direct.factorised(diagonal, coefficients)(heat)
        self._charge(_WORK_OF_A_SYSTEM)
        if not self._solved % _KEPT_FOR:
            self._coarse_links = self._on_coarser_networks(coefficients)
        self._solved += 1
        inverse = _Preconditioner(self._coarser, self._direct, own, diagonal, *self._coarse_links)
        sent = self._sent
        sent.data = coefficients[self._entries]

        def product(x: Floats) -> Floats:
            self._charge(_WORK_OF_A_PRODUCT)
            return inverse.nearly(diagonal * x - sent @ x)

        nearly = inverse.nearly(heat)
        residual = max(_RESIDUAL_SHARE * largest(nearly), _LEAST_RESIDUAL * tolerance)
        x = _bicgstab(product, nearly, min(residual, tolerance))
        # At a fixed temperature or a melting point, a small error in T is a large one in heat. Two Jacobi
        # sweeps reduce it.
        for _ in range(2):
            x = (heat + sent @ x) / diagonal
        return x + inverse.on_the_coarsest(heat - diagonal * x + sent @ x)


class _Preconditioner:
    """An approximate inverse, by additive multigrid. Each network corrects, from its diagonal alone, what
    differs within the groups of the next. The coarsest is solved directly."""

    def __init__(
        self,
        coarser: list[Aggregation],
        direct: _Banded,
        own: Floats,
        diagonal: Floats,
        of_links: list[Floats],
        coefficients: Floats,
    ) -> None:
        self._coarser, self._weights, self._counted = coarser, list[Floats](), np.zeros(1)
        for each, sums in zip(coarser, of_links, strict=True):
            self._weights.append(1 / diagonal - self._counted)
            self._counted, own = 1 / (each.of_nodes @ diagonal), each.of_nodes @ own
            diagonal = own + sums
        self._solve = direct.factorised(diagonal, coefficients)

    def nearly(self, heat: Floats) -> Floats:
        parts = []
        for each, weights in zip(self._coarser, self._weights, strict=True):
            parts.append(weights * heat)
            heat = each.of_nodes @ heat
        x = self._solve(heat) - self._counted * heat
        for each in reversed(self._coarser):
            x = x.take(each.groups)
            x += parts.pop()
        return x

    def on_the_coarsest(self, heat: Floats) -> Floats:
        """The coarsest network's correction alone, after which the whole body's heat balances exactly."""
        for each in self._coarser:
            heat = each.of_nodes @ heat
        x = self._solve(heat)
        for each in reversed(self._coarser):
            x = x.take(each.groups)
        return x


def _bicgstab(product: Callable[[Floats], Floats], right_side: Floats, tolerance: float) -> Floats:
    """Van der Vorst's method. Unlike scipy's, it stops on the largest residual, here a temperature."""
    x, r = np.zeros(len(right_side)), right_side
    shadow, p, rho = r.copy(), r.copy(), r @ r
    for _ in range(_MOST_ITERATIONS):
        if not largest(r) > tolerance:
            return x
        v = product(p)
        alpha = rho / (shadow @ v)
        x += alpha * p
        r -= alpha * v
        if not largest(r) > tolerance:
            return x
        t = product(r)
        omega = (t @ r) / (t @ t)
        x += omega * r
        r -= omega * t
        rho, before = shadow @ r, rho
        p = r + rho / before * alpha / omega * (p - omega * v)
    return x * np.nan
