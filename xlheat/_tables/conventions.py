"""What a call's tables must agree on: the temperature scale, and whether a bare column can be SI."""

from collections.abc import Iterator, Sequence

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import shown
from xlheat._tables import units
from xlheat._tables.columns import HOTTEST
from xlheat._tables.faults import Faults, listed
from xlheat._tables.grid import Grid
from xlheat._tables.units import Kind, Scale

_COLDEST = {"": -273.15, "C": -273.15, "K": 0.0, "F": -459.67}
HOW_TO_STATE_THE_SCALE = 'give unit as "C", "K" or "F", or end a temperature\'s header in [°C], [K] or [°F]'


def kind_of(grid: Grid, column: str) -> Kind | None:
    return grid.vocabulary.quantities[column].kind


def _stated_scales(grid: Grid) -> Iterator[tuple[str, str]]:
    for column in grid.columns:
        if letter := grid.unit(column).scale:
            yield letter, grid.header_of(column)


def scale_of_call(grids: Sequence[Grid], unit: str | None, properties: Grid | None, faults: Faults) -> Scale:
    """`properties` may have a scale of its own, since MATERIAL_CURVE gives °C whatever the call is in."""
    stated = ([(unit, "unit")] if unit else []) + [each for grid in grids for each in _stated_scales(grid)]
    own = list(_stated_scales(properties)) if properties else []
    for (first, here), *others in filter(None, [stated, own]):
        for other, there in [each for each in others if each[0] != first][:1]:
            faults.add(
                f"The temperature scale is {first} by {here}, but {other} by {there}: all temperatures must"
                " be on one scale."
            )
    letter = next((letter for letter, _ in stated + own if letter), "")
    for grid in grids:
        check_temperatures(grid, letter, faults)
    if properties:
        check_temperatures(properties, own[0][0] if own else letter, faults)
    return Scale(letter)


def check_borrowed_scale(grids: Sequence[Grid], curve: Grid, faults: Faults) -> None:
    """Only a curve function's header says °C, and the user didn't type that. `grids` begins with layers."""
    if any(any(_stated_scales(grid)) for grid in grids):
        return
    starts, last = grids[0].values["T_initial"], np.nanmax(curve.values["T"])
    for index in np.flatnonzero(starts > last)[:1]:
        faults.add(
            f"{grids[0].place('T_initial', index)} is {shown(starts[index])}, but {curve.table} ends at"
            f" {last:g} °C, so the scale must be stated: {HOW_TO_STATE_THE_SCALE}."
        )


def check_temperatures(grid: Grid, letter: str, faults: Faults) -> None:
    for column, values in grid.values.items():
        if kind_of(grid, column) is units.TEMPERATURE:
            for index in np.flatnonzero((values < _COLDEST[letter]) | (values > HOTTEST))[:1]:
                why = ", as the scale is K" * (letter == "K")
                mark = ". If that is a logger's mark for no reading, clear it" * bool(values[index] <= -999)
                faults.add(
                    f"{grid.place(column, index)} is {shown(values[index])}, but must be from"
                    f" {_COLDEST[letter]:g} to {HOTTEST:g}{why}{mark}.",
                    NUM,
                )


def check_bare_columns(grids: Sequence[Grid], scale: Scale, faults: Faults) -> None:
    """Beside inches, a bare k is as likely to be in Btu as in watts."""
    english = [
        grid.header_of(column) for grid in grids for column in grid.columns if grid.unit(column).english
    ]
    if not english:
        return
    bare = []
    for grid in grids:
        columns = [column for column in grid.values if column in grid and _needs_a_unit(grid, column)]
        if columns:
            bare.append(f"{listed(columns)} of {grid.table}")
    if bare:
        faults.add(
            f"There is an English unit in {english[0]}, so state the unit of {listed(bare, 'and of')} too."
        )
    if not scale.letter:
        faults.add(f"There is an English unit in {english[0]}, so state the scale: {HOW_TO_STATE_THE_SCALE}.")


def _needs_a_unit(grid: Grid, column: str) -> bool:
    if grid.headers[column].unit or kind_of(grid, column) in (units.TEMPERATURE, units.FRACTION):
        return False
    values = grid.values[column]
    return column in grid.unknowns or bool((np.isfinite(values) & (values != 0)).any())
