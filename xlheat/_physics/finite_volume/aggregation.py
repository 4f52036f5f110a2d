"""A network's links, and ever coarser networks whose nodes are groups of strongly linked nodes."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from xlheat._physics.arithmetic import Flags, Floats, Indices

_STRONG = 0.3  # A link joins its nodes only if it has this share of the strongest link at one of them.
_ROUNDS = 6  # After so many rounds of pairing, few nodes that could have a partner lack one.
_UNEVEN = 0.6180339887, 0.4142135623  # The fractional parts of their multiples never repeat.


class Links(NamedTuple):
    """The links among `size` nodes. Each is listed twice, once from each end."""

    size: int
    senders: Indices
    receivers: Indices

    def matrix(self, values: Floats | None = None) -> csr_matrix:
        values = np.ones(len(self.senders)) if values is None else values
        return csr_matrix((values, (self.receivers, self.senders)), (self.size, self.size))

    def at_senders(self) -> csr_matrix:
        """It adds up the links' values at each node."""
        return _sums(self.senders, np.arange(len(self.senders)), (self.size, len(self.senders)))


def _sums(rows: Indices, columns: Indices, shape: tuple[int, int]) -> csr_matrix:
    return csr_matrix((np.ones(len(rows)), (rows.astype(np.int32), columns.astype(np.int32))), shape)


class Aggregation:
    """From one network to a `coarse` one. Its matrices add up the values of each group, and of each link."""

    def __init__(self, fine: Links, groups: Indices) -> None:
        self.groups, size = groups, int(groups.max()) + 1
        senders, receivers = groups[fine.senders], groups[fine.receivers]
        between = np.flatnonzero(senders != receivers)
        pairs, which = np.unique(senders[between] * size + receivers[between], return_inverse=True)
        self.coarse = Links(size, *np.divmod(pairs, size))
        self.of_nodes = _sums(groups, np.arange(fine.size), (size, fine.size))
        self.of_links = _sums(which, between, (len(pairs), len(senders)))
        self.at_senders = self.coarse.at_senders()


def joined(links: Links, which: Flags) -> Indices:
    """Each node's group, where a group is all the nodes that the chosen links connect."""
    chosen = Links(links.size, links.senders[which], links.receivers[which])
    return connected_components(chosen.matrix(), directed=False)[1].astype(np.intp)


def paired(links: Links, conductances: Floats) -> Indices:
    """Each node's group. In each round, two free nodes pair if their link is the strongest at both."""
    _, senders, receivers = links
    totals = np.bincount(senders, conductances, links.size)
    strengths = conductances * (1 / totals[senders] + 1 / totals[receivers])
    # Equal links are told apart by a number that both ends share, or few would choose each other.
    low, high = np.minimum(senders, receivers), np.maximum(senders, receivers)
    strengths *= 1 + 0.05 * ((low * _UNEVEN[0] + high * _UNEVEN[1]) % 1)

    def strongest(among: Indices) -> tuple[Floats, Floats]:
        """For each end of these links, the greatest strength among those that meet there."""
        best = np.zeros(links.size)
        np.maximum.at(best, senders[among], strengths[among])
        return best[senders[among]], best[receivers[among]]

    free = np.flatnonzero(strengths >= _STRONG * np.minimum(*strongest(np.arange(len(senders)))))
    first, is_paired = np.arange(links.size), np.zeros(links.size, bool)
    for _ in range(_ROUNDS):
        chosen = free[strengths[free] >= np.maximum(*strongest(free))]
        first[high[chosen]], is_paired[senders[chosen]] = low[chosen], True
        free = free[~(is_paired[senders[free]] | is_paired[receivers[free]])]
    return np.unique(first, return_inverse=True)[1]
