"""The order of a table's rows along time or temperature, and the gaps that are bridged along it."""

from collections.abc import Mapping

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._tables.grid import Grid


def check_order(grid: Grid, column: str, values: Floats, may_fall: bool) -> bool:
    """Notes rows that are out of order, and gives whether all run backwards. NaN is passed over."""
    rows = np.flatnonzero(~np.isnan(values))
    steps = np.diff(values[rows])
    backwards = bool(may_fall and (steps <= 0).all() and steps.any())
    noun = "time" if column == "time" else "temperature"
    falls = (
        "the row before it is later: times must not fall" if noun == "time" else "the rows must be in order"
    )
    for bad, rule in (
        (rows[1:][(steps < 0) & (not backwards)], falls),
        (rows[2:][(steps[1:] == 0) & (steps[:-1] == 0)], f"a {noun} may stand only twice, for a jump"),
    ):
        for index in bad[:1]:
            grid.faults.add(f"{grid.holds(column, index)}, but {rule}.")
    return backwards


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
    """Fills each gap by linear interpolation between its neighbours."""
    known = np.delete(np.arange(len(values)), gaps)
    after = np.searchsorted(known, gaps)
    low, high = known[np.maximum(after - 1, 0)], known[np.minimum(after, len(known) - 1)]
    width = along[high] - along[low]
    share = (along[gaps] - along[low]) / np.where(width > 0, width, np.inf)
    values = values.copy()
    changes = values[high] != values[low]  # An infinite h must not be subtracted from itself.
    values[gaps] = values[low]
    values[gaps[changes]] += share[changes] * (values[high[changes]] - values[low[changes]])
    return values
