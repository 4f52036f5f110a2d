"""A box or a short cylinder on a plain grid of nodes, for explicit steps that owe nothing to xlheat."""

from functools import reduce

import numpy as np


class BoxGrid:
    """`lines` are the nodes along each axis. If it `is_round`, the first axis is the radius."""

    def __init__(self, lines, is_round=False):
        self.lines, self.shape = lines, tuple(map(len, lines))
        self._widths, self._areas = [], []
        for axis, nodes in enumerate(lines):
            n = 2 if is_round and axis == 0 else 1
            edges = np.r_[nodes[0], (nodes[1:] + nodes[:-1]) / 2, nodes[-1]]
            self._widths.append(np.diff(edges**n) / n)
            self._areas.append(edges ** (n - 1))
        self.volumes = reduce(np.multiply.outer, self._widths)
        self.links = [
            self._across(axis, self._areas[axis][1:-1] / np.diff(nodes)) for axis, nodes in enumerate(lines)
        ]

    def _across(self, axis, values):
        return reduce(np.multiply.outer, [*self._widths[:axis], values, *self._widths[axis + 1 :]])

    def far_face(self, axis):
        """Each node's area on the face at the end of that axis."""
        return self._across(axis, np.r_[np.zeros(self.shape[axis] - 1), self._areas[axis][-1]])


def conducted(links, potential):
    """What each node gains from its neighbours."""
    gains = np.zeros_like(potential)
    for axis, link in enumerate(links):
        flow, along = (link * np.diff(potential, axis=axis)).swapaxes(0, axis), gains.swapaxes(0, axis)
        along[:-1] += flow
        along[1:] -= flow
    return gains
