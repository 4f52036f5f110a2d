"""The `layers` table."""

from typing import Literal, NamedTuple

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.text import plain_word
from xlheat._tables.cells import BLANK, MISSING, OTHER
from xlheat._tables.columns import LAYERS, MOST_LAYERS, PROPERTY_NAMES
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import find_layout
from xlheat._tables.sheet import Sheet

InitialCondition = Literal["steady", "periodic"]

_VOCABULARY = Vocabulary(LAYERS)
_WORDS: dict[str, InitialCondition] = {"steady": "steady", "steady state": "steady", "periodic": "periodic"}


class LayersTable(NamedTuple):
    grid: Grid
    initial_condition: InitialCondition | None


def read_layers(sheet: Sheet, name: str) -> LayersTable:
    grid = Grid(find_layout(sheet, _VOCABULARY, name), name, _VOCABULARY, MOST_LAYERS)
    condition, contacts = _initial_condition(grid), grid.cells("contact_resistance")
    if contacts.sorts[-1] == MISSING and isinstance(contacts.raw[-1], str):  # "n/a"
        grid.blank_out("contact_resistance", [-1])
    needed = () if "material" in grid else ("k",) if "alpha" in grid else PROPERTY_NAMES
    for column, quantity in LAYERS.items():
        if column in needed:
            grid.read(column, hint="" if column in grid else ", or a material column to supply it")
        elif quantity.kind:
            grid.read(column, 0.0 if column == "T_initial" and condition else quantity.blank)
    if grid.values["contact_resistance"][-1] > 0 or grid.is_unknown("contact_resistance", len(grid) - 1):
        grid.faults.add(
            f"{grid.holds('contact_resistance', -1)}, but must be 0 or blank: it lies between a layer and the"
            " next one out, and this is the last layer.",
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
            f'{grid.holds("T_initial", row)}, but must be "{condition}" in every layer or in none.'
        )
    grid.blank_out("T_initial", rows)
    spare = np.all([grid.cells(column).sorts == BLANK for column in grid.columns], axis=0)
    if not spare.all():
        grid.drop(spare)
    return condition
