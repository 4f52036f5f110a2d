"""Gaps in a column."""

from collections.abc import Mapping

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables.grid import Grid


def in_order(grid: Grid, values: Mapping[str, Floats], axis: str, backwards: bool) -> dict[str, Floats]:
    """A table's columns along a rising `axis`, with their gaps bridged."""
    rows = len(grid)
    columns = {name: column[:: -1 if backwards else 1] for name, column in values.items()}
    along = columns[axis] = np.maximum.accumulate(
        columns.get(axis, np.zeros(rows))
    )  # unknowns may pass each other
    for name, gaps in grid.gaps.items():
        columns[name] = bridged(columns[name], (rows - 1 - gaps)[::-1] if backwards else gaps, along)
    return columns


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
