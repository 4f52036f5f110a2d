"""A body as volumes, links between them, and named boundaries. It may have any number of dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices

# A perfect contact, or a fixed temperature, is a link that conducts this many times as well as those beside
# it. That costs 1e-6 of one cell's fall in temperature, and leaves ten digits for the heat through it.
PERFECT = 1e6


def largest(values: Floats) -> float:
    """The largest absolute value, or NaN if there is one. On a short array it is thrice as quick as max."""
    sizes = np.abs(values)
    return sizes.item(sizes.argmax())


class Surface(NamedTuple):
    nodes: Indices
    areas: Floats


@dataclass(frozen=True)
class Network:
    """Nodes are numbered region by region, and a region is of one material."""

    volumes: Floats  # around each node
    region_of: Indices  # [node]
    links: Indices  # [end, link]
    # Within a region this is the shape factor, area over distance. Between two it is a contact's, in W/K.
    conductances: Floats
    boundaries: dict[str, Surface]

    @property
    def size(self) -> int:
        return len(self.volumes)

    @cached_property
    def regions(self) -> list[slice]:
        """The nodes of each region."""
        firsts = self.region_of.searchsorted(np.arange(self.region_of[-1] + 2)).tolist()
        return list(map(slice, firsts[:-1], firsts[1:]))

    @cached_property
    def is_contact(self) -> np.ndarray:
        return self.region_of[self.links[0]] != self.region_of[self.links[1]]

    @cached_property
    def shape_factors(self) -> Floats:
        """Each link's area over its length, or 0 if it is a contact."""
        return np.where(self.is_contact, 0, self.conductances)

    def total_at_nodes(self, of_links: Floats) -> Floats:
        return np.bincount(self.links.ravel(), np.tile(of_links, 2), self.size).astype(float)


def side_by_side(networks: Sequence[Network]) -> Network:
    """One network, with no link between these. Boundaries keep their order: "outer" becomes "outer 0"."""
    nodes = np.cumsum([0, *(each.size for each in networks)])
    regions = np.cumsum([0, *(len(each.regions) for each in networks)])
    return Network(
        np.concatenate([each.volumes for each in networks]),
        np.concatenate([each.region_of + regions[i] for i, each in enumerate(networks)]),
        np.hstack([each.links + nodes[i] for i, each in enumerate(networks)]),
        np.concatenate([each.conductances for each in networks]),
        {
            f"{name} {i}": Surface(surface.nodes + nodes[i], surface.areas)
            for i, each in enumerate(networks)
            for name, surface in each.boundaries.items()
        },
    )
