"""The `layers` table."""

from typing import Literal, NamedTuple

import numpy as np

from xlheat._catalog.arguments import refuse_if_absent
from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import shown
from xlheat._catalog.text import plain_word
from xlheat._tables.cells import BLANK, MISSING, OTHER
from xlheat._tables.columns import LAYERS, MELTING, MOST_LAYERS, PROPERTY_NAMES
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import find_layout, first_filled_rows
from xlheat._tables.sheet import Sheet

InitialCondition = Literal["steady", "periodic"]

_VOCABULARY = Vocabulary(LAYERS)
_WORDS: dict[str, InitialCondition] = {"steady": "steady", "steady state": "steady", "periodic": "periodic"}


class LayersTable(NamedTuple):
    grid: Grid
    initial_condition: InitialCondition | None


def read_layers(sheet: Sheet, name: str) -> LayersTable:
    if not first_filled_rows(sheet, 1):
        refuse_if_absent(None, name)
    grid = Grid(find_layout(sheet, _VOCABULARY, name), name, _VOCABULARY, MOST_LAYERS)
    condition = _initial_condition(grid)
    grid.read("thickness")
    for column in PROPERTY_NAMES:
        hint = "" if column in grid else ", or a material column to supply it"
        grid.read(column, np.nan if "material" in grid else None, hint=hint)
    grid.read("T_initial", 0.0 if condition else None)
    grid.read("generation", 0.0)
    last = grid.cells("contact_resistance").raw[-1]
    if grid.cells("contact_resistance").sorts[-1] == MISSING and isinstance(last, str):  # "n/a"
        grid.blank_out("contact_resistance", [-1])
    contact = grid.read("contact_resistance", 0.0)
    for column in (*MELTING, "liquid_initial"):
        grid.read(column, np.nan)
    if contact[-1] > 0 or any(
        len(grid) - 1 in r for r in grid.unknowns.get("contact_resistance", {}).values()
    ):
        grid.faults.add(
            f"{grid.place('contact_resistance', -1)} is {shown(last)}, but must be 0 or blank:"
            " it lies between a layer and the next one out, and this is the last layer.",
            NUM,
        )
    grid.faults.refuse_if_any()
    return LayersTable(grid, condition)


def _initial_condition(grid: Grid) -> InitialCondition | None:
    """The word is the whole body's, so other layers may leave T_initial blank."""
    cells = grid.cells("T_initial")
    words = {row: _WORDS.get(plain_word(str(cells.raw[row]))) for row in cells.where(OTHER)}
    rows = [row for row, word in words.items() if word]
    if not rows:
        return None
    condition = words[rows[0]]
    others = [row for row in np.flatnonzero(cells.sorts != BLANK).tolist() if words.get(row) != condition]
    for row in others[:1]:
        grid.faults.add(
            f'{grid.place("T_initial", row)} is {shown(cells.raw[row])}, but must be "{condition}" in every'
            " layer or in none."
        )
    grid.blank_out("T_initial", rows)
    spare = np.all([grid.cells(column).sorts == BLANK for column in grid.columns], axis=0)
    if not spare.all():
        grid.drop(spare)
    return condition
