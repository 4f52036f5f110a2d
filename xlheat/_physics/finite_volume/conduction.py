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
        self._is_chain = bool((links[1] == links[0] + 1).all())
        if self._is_chain:  # a link from every node to the next, with no conductance where there is none
            chain, ends_given, G_given = np.arange(n - 1), ends, G
            ends, G = np.array([chain, chain + 1]), np.zeros(n - 1)
            ends[:, links[0]], G[links[0]] = ends_given, G_given
        self._links, self._ends, self._minus_G = links, np.r_[ends, ends + 2 * n], -G

    def solve(self, potentials: Floats, diagonal: Floats, heat: Floats) -> Floats:
        """The change x at which diagonal·x = heat + what the links then bring. It overwrites both.

        `potentials` has the rows u, T and their slopes with x. The result is NaN if there is none.
        """
        if len(heat) == 1:
            return heat / diagonal
        ends: Any = potentials.take(self._ends)
        backflow, coupling = (ends[0] - ends[1]) * self._minus_G, ends[2:] * self._minus_G
        if not self._is_chain:
            return self._solve_sparse(backflow, coupling, diagonal, heat)
        heat[:-1] += backflow
        heat[1:] -= backflow
        diagonal[:-1] -= coupling[0]
        diagonal[1:] -= coupling[1]
        *_, change, singular = dgtsv(coupling[0], diagonal, coupling[1], heat, True, True, True, True)
        return change * np.nan if singular else change

    def _solve_sparse(self, backflow: Floats, coupling: Floats, diagonal: Floats, heat: Floats) -> Floats:
        from scipy.sparse import csc_matrix  # a chain never needs these, and they are slow to load
        from scipy.sparse.linalg import splu

        (a, b), n = self._links, len(heat)
        heat += np.bincount(a, backflow, n) - np.bincount(b, backflow, n)
        diagonal -= np.bincount(self._links.ravel(), coupling.ravel(), n)
        places = np.r_[b, a, :n], np.r_[a, b, :n]
        try:
            return splu(csc_matrix((np.r_[coupling.ravel(), diagonal], places))).solve(heat)
        except RuntimeError:  # it is singular
            return heat * np.nan
