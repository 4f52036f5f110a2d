"""What a periodic start asks of the faces' tables."""

from collections.abc import Mapping, Sequence

import numpy as np

from xlheat._catalog.errors import shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid

_SAME = 1e-9  # of a column's span or of a period


def check_cycle(grids: Sequence[Grid], tables: Mapping[str, Mapping[str, Floats]], faults: Faults) -> None:
    """`tables` holds each grid's columns as the physics has them."""
    periods = []
    for grid in grids:
        values = tables[grid.table]
        periods.append(abs(float(values["time"][-1] - values["time"][0])))
        if not periods[-1] > 0:
            faults.add(
                f'T_initial is "periodic", so the first and last times of {grid.table} must be known and'
                " differ."
            )
        for column in [column for column in values if column != "time"]:
            if not _ends_as_it_begins(values[column], grid.unknowns.get(column, {})):
                first, *_, last = grid.cells(column).raw
                faults.add(
                    f'T_initial is "periodic", so the last row of {grid.table} must repeat the first, but'
                    f" its {column} is {shown(last)} and not {shown(first)}. Add a row that ends the"
                    " cycle, as hour 24 ends a day."
                )
                break
    if len(periods) == 2 and abs(periods[0] - periods[1]) > _SAME * max(periods):
        inner, outer = (shown(period) for period in periods)
        faults.add(
            f'T_initial is "periodic", so both faces must have one period, but inner lasts {inner} s and'
            f" outer {outer} s."
        )


def _ends_as_it_begins(values: Floats, unknowns: dict[str, list[int]]) -> bool:
    if any(0 in rows and len(values) - 1 in rows for rows in unknowns.values()) or values[0] == values[-1]:
        return True
    return bool(abs(values[-1] - values[0]) <= _SAME * np.abs(values[np.isfinite(values)]).max(initial=0))
