"""The heat that flows through the links, and the linear system of one of Newton's iterations."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.linalg.lapack import dgtsv

from xlheat._physics.arithmetic import Floats
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.network import Network


class Conduction:
    """Heat flows down u within a material, and down T across a contact."""

    def __init__(self, network: Network, materials: Sequence[Enthalpy]) -> None:
        n, links, contact = network.size, network.links, network.is_contact
        k = np.array([each.k_least for each in materials])[network.region_of[links[0]]]
        G = network.conductances * np.where(contact, 1, k)
        self.at_nodes = network.total_at_nodes(G * ~contact)  # W/K, to the neighbours of the same material
        ends = links + n * contact  # where each end's u or T stands in `Potentials`' rows, laid end to end
        self._sparse = None
        if (links[1] != links[0] + 1).any():
            from xlheat._physics.finite_volume.sparse import SparseSystem  # scipy.sparse is slow to load

            self._sparse = SparseSystem(n, links, G, contact)
        else:  # a link from every node to the next, with no conductance where there is none
            chain, ends_given, G_given = np.arange(n - 1), ends, G
            ends, G = np.array([chain, chain + 1]), np.zeros(n - 1)
            ends[:, links[0]], G[links[0]] = ends_given, G_given
        self._links, self._ends, self._minus_G = links, np.r_[ends, ends + 2 * n], -G

    @property
    def work(self) -> float:
        """What the sparse solver has done so far. A tridiagonal system is counted in `HeatBalance`."""
        return self._sparse.work if self._sparse else 0.0

    def solve(self, potentials: Floats, diagonal: Floats, heat: Floats, tolerance: float) -> Floats:
        """The change x at which diagonal·x = heat + what the links then bring.

        `potentials` has the rows u, T and their slopes with x. `diagonal` and `heat` are overwritten.
        The result is NaN if there is no solution. A large network is solved only to within about
        `tolerance` in temperature.
        """
        if len(heat) == 1:
            return heat / diagonal
        ends: Any = potentials.take(self._ends)
        backflow, coupling = (ends[0] - ends[1]) * self._minus_G, ends[2:] * self._minus_G
        if self._sparse:
            return self._solve_sparse(potentials, backflow, coupling, diagonal, heat, tolerance)
        heat[:-1] += backflow
        heat[1:] -= backflow
        diagonal[:-1] -= coupling[0]
        diagonal[1:] -= coupling[1]
        *_, change, singular = dgtsv(coupling[0], diagonal, coupling[1], heat, True, True, True, True)
        return change * np.nan if singular else change

    def _solve_sparse(
        self,
        potentials: Floats,
        backflow: Floats,
        coupling: Floats,
        diagonal: Floats,
        heat: Floats,
        tolerance: float,
    ) -> Floats:
        assert self._sparse
        (a, b), n, slopes = self._links, len(heat), potentials[3]
        heat += np.bincount(a, backflow, n) - np.bincount(b, backflow, n)
        coefficients = coupling.ravel() / -slopes.take(self._links.ravel())
        return self._sparse.solve(diagonal / slopes, coefficients, heat, tolerance) / slopes
