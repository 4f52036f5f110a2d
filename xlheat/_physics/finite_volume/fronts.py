"""The latent heat of sharp melting points, with each front placed between the nodes.

If a node simply waited at the melting point until its latent heat was gone, temperatures would be wrong by
half of their fall over a cell. But the heat equation, weighted by a node's hat function (1 at the node and 0
at its neighbours), gives exactly the flows that the network's links carry. So a node should hold the hat's
share of the liquid. Where the node is solid, and the front is a fraction 1 − z of a cell away,

    H = e + L·z²/2        e − e_melt = −A·(1 − z)

Here H is its enthalpy, e the sensible part, L the latent heat, and A the fall of e over one cell of the
solid. A liquid node is the mirror image. A is taken from the last step. It decides only which temperature
goes with an enthalpy, so energy is conserved whatever it is.
"""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.finite_volume.enthalpy import Enthalpy
from xlheat._physics.finite_volume.network import Network


class Fronts:
    def __init__(self, network: Network, materials: Sequence[Enthalpy]) -> None:
        of_regions = np.array([[each.latent * each.sharp, each.e_solidus] for each in materials])
        L, self._e_melt = of_regions[network.region_of].T.copy()
        self._twice_L, self._half_L, self._H_half_molten = 2 * L, L / 2, self._e_melt + L / 2
        self._over_twice_L = (L > 0) / np.where(L > 0, 2 * L, 1)
        # A node on the edge of its region has only half a hat, so it does wait. The mesh is finer there.
        has_hat = (L > 0) & (network.total_at_nodes(network.is_contact) == 0)
        for surface in network.boundaries.values():
            has_hat[surface.nodes] = False
        self._neighbours, self._has_hat = _neighbours(network), 1.0 * has_hat
        self._least_A = np.where(L > 0, 1e-14 * L, 1)  # above 0, since it divides
        self._ones = np.ones_like(L)
        self.forget()

    def forget(self) -> None:
        """Until `locate` is called again, each node simply waits at its melting point."""
        self._A_solid = self._A_liquid = self._least_A

    def locate(self, H: Floats, e: Floats) -> None:
        """Sets both phases' A at each node. For its own phase, that is the fall of e on its side away from
        the front. For the other, it is the A of a neighbour which is in that phase."""
        side = np.copysign(self._ones, self._H_half_molten - H)  # 1 in the solid, and −1 in the liquid
        falls = (e - e.take(self._neighbours)) * side
        behind = reduce(np.maximum, falls, self._least_A) * side
        nearby = behind.take(self._neighbours)
        self._A_solid = np.maximum(
            np.where(side > 0, behind, reduce(np.maximum, nearby)) * self._has_hat, self._least_A
        )
        self._A_liquid = np.maximum(
            np.where(side > 0, reduce(np.minimum, nearby), behind) * -self._has_hat, self._least_A
        )

    def sensible(self, H: Floats) -> tuple[Floats, Floats]:
        """e and de/dH, by solving the quadratic for L·z."""
        past_half = H - self._H_half_molten
        A = np.where(past_half < 0, self._A_solid, self._A_liquid)
        within = np.maximum(A + self._half_L - np.abs(past_half), 0)
        root = np.sqrt(A * A + self._twice_L * within)
        Lz = root - A
        latent = self._half_L + np.copysign(self._half_L - Lz * Lz * self._over_twice_L, past_half)
        return H - latent, A / root

    def enthalpies(self, e: Floats, liquid_fractions: Floats) -> Floats:
        """H from e. A node that is exactly at its melting point has the given liquid fraction."""
        beyond = e - self._e_melt
        H = e + self._twice_L / 2 * np.where(beyond == 0, liquid_fractions, beyond > 0)
        self.locate(H, e)
        z = np.maximum(1 - np.abs(beyond) / np.where(beyond < 0, self._A_solid, self._A_liquid), 0)
        return H - np.sign(beyond) * self._half_L * z * z


def _neighbours(network: Network) -> Indices:
    """[neighbour, node], within each region. They repeat to fill the array, and a lone node has itself."""
    within = ~network.is_contact
    nodes, others = network.links[:, within].ravel(), network.links[::-1, within].ravel()
    lone = np.setdiff1d(np.arange(network.size), nodes)
    nodes, others = np.r_[nodes, lone], np.r_[others, lone]
    counts = np.bincount(nodes)
    ends = np.argsort(nodes)[np.cumsum(counts) - counts + np.arange(counts.max())[:, None] % counts]
    return others[ends]
