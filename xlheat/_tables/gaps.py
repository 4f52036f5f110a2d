"""Gaps in a column."""

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices


def bridged(values: Floats, gaps: Indices, along: Floats) -> Floats:
    """With each gap on the line between its neighbours."""
    known = np.delete(np.arange(len(values)), gaps)
    after = np.searchsorted(known, gaps)
    low, high = known[np.maximum(after - 1, 0)], known[np.minimum(after, len(known) - 1)]
    width = along[high] - along[low]
    share = (along[gaps] - along[low]) / np.where(width > 0, width, np.inf)
    values = values.copy()
    changes = values[high] != values[low]  # not so for an infinite h
    values[gaps] = values[low]
    values[gaps[changes]] += share[changes] * (values[high[changes]] - values[low[changes]])
    return values
