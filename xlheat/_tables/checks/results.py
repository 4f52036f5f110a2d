"""Bare numbers in `results` and `target`, or beside them, that are surely in another unit."""

import numpy as np

from xlheat._catalog.errors import shown
from xlheat._tables.dates import ELAPSED
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.statement import Statement
from xlheat._tables.units import TIME_SYMBOLS

_BARELY_BEGUN = 1 / 500  # a fraction of a curing test's length
_F0_REFERENCE = {"C": 121.1, "F": 250.0, "K": 394.25}
_F0_TOLERANCE = 0.3  # degrees. F0's reference temperature is often rounded.
_NEAR = 50.0  # degrees: a process that gets so near a temperature may well be measured against it


def check_call(call: Statement, grid: Grid, faults: Faults) -> None:
    _check_times(call, grid, faults)
    _check_lethality(call, grid, faults)


def _check_times(call: Statement, grid: Grid, faults: Faults) -> None:
    last, unit = float(np.nanmax(grid.cells("time").values, initial=0)), grid.unit("time")
    timed = [each for each in call.grids if each.times]
    if unit.factor > 1 and not unit.dated and (symbol := TIME_SYMBOLS.get(unit.factor)):
        ends = [np.nanmax(each.times.seconds, initial=0) for each in timed if each.times and each.times.bare]
        if len(ends) == len(timed) and 0 < max(ends, default=0) <= 2 * last:
            faults.add(
                f"The times in {timed[0].table} have no unit, so they are seconds, but those in {grid.table}"
                f' are in {symbol}. Head the first "time [{symbol}]", or "time [s]" if that is meant.'
            )
    elif not grid.headers["time"].unit and (call.clock.kind, call.clock.unit) == (ELAPSED, 1):
        tests = [
            np.nanmax(rows.grid.values["time"], initial=0) for rows in call.sources if rows.kind == "curing"
        ]
        if 0 < last < _BARELY_BEGUN * max(tests, default=0):
            faults.add(
                f"The time in {grid.table} is {shown(last)} seconds, when the curing has barely begun."
                ' Head it "time [d]" or "time [h]", or "time [s]" if that is meant.'
            )


def _check_lethality(call: Statement, grid: Grid, faults: Faults) -> None:
    letter, references = call.scale.letter, grid.cells("T_reference").values
    if not letter:
        return
    for other, value in _F0_REFERENCE.items():
        rows = np.flatnonzero(np.abs(references - value) < _F0_TOLERANCE)
        if other == letter or not rows.size or grid.unit("T_reference").scale:
            continue
        hottest = call.scale.outward(np.nanmax(call.problem().given_temperatures, initial=-np.inf))
        if abs(hottest - value) > _NEAR:
            faults.add(
                f"{grid.holds('T_reference', rows[0])}, which is that of F0 in {other}, but the scale is"
                f" {letter}. Type {_F0_REFERENCE[letter]:g}, or give the header its unit if it is meant."
            )
    if letter == "F" and "z_value" in grid and not grid.headers["z_value"].unit:
        is_f0 = ~(np.abs(references - _F0_REFERENCE["F"]) > _F0_TOLERANCE)
        for row in np.flatnonzero(is_f0 & (grid.cells("z_value").values == 10))[:1]:
            faults.add(
                f"{grid.holds('z_value', row)}, which is that of F0 in K, but the scale is F. Type 18, or"
                ' head it "z_value [°F]" if that is meant.'
            )
