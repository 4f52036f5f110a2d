"""The `layers` table."""

import math
from typing import Literal, NamedTuple

import numpy as np

from xlheat._catalog.arguments import INFINITY_WORDS
from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, listed, shown
from xlheat._catalog.text import is_negated, plain_word
from xlheat._tables.block_shapes import BlockShape
from xlheat._tables.blocks import BlocksTable, voids_in
from xlheat._tables.cells import BLANK, MISSING, OTHER, is_blank
from xlheat._tables.columns import BLOCKS, LAYERS, MOST_LAYERS, NOTES, PROPERTY_NAMES
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.groups import key_of, name_in
from xlheat._tables.headers import Vocabulary
from xlheat._tables.sheet import Sheet
from xlheat._tables.values import read_values

InitialCondition = Literal["steady", "periodic"]

_VOCABULARY, _OF_BLOCKS = Vocabulary(LAYERS), Vocabulary(BLOCKS)
_WORDS: dict[str, InitialCondition] = {"steady": "steady", "steady state": "steady", "periodic": "periodic"}


class LayersTable(NamedTuple):
    grid: Grid
    initial_condition: InitialCondition | None
    blocks: BlocksTable | None = None  # `grid` then lacks the voids

    @property
    def fixed(self) -> tuple[int, ...]:
        """The layers whose temperature is fixed at their T_initial while the steady state is found."""
        rows = range(len(self.grid)) if self.initial_condition else ()
        return tuple(row for row in rows if not self.grid.is_blank("T_initial", row))

    def named(self, name: str, place: str) -> tuple[int, ...]:
        """Gives the layers of that name. Materials count for unnamed layers, and for all if no name fits."""
        grid = self.grid
        labels = [each.cells for each in grid.others if each.header and each.header.word not in NOTES]
        names = [[cells[row] for cells in labels if not is_blank(cells[row])] for row in grid.rows.tolist()]
        materials = [[cell] * (not is_blank(cell)) for cell in grid.cells("material").raw]
        for cells in [own or material for own, material in zip(names, materials, strict=True)], materials:
            if rows := tuple(row for row, own in enumerate(cells) if key_of(name) in map(key_of, own)):
                return rows
        known = list(dict.fromkeys(shown(name_in(cell)) for own in names + materials for cell in own))[:8]
        mend = f"Type {listed(known, 'or')}" if known else "Give layers a column headed name"
        raise Refusal(
            f"{place} names the layer {shown(name)}, but layers has no such name or material. {mend}.", VALUE
        )


def read_layers(sheet: Sheet, name: str) -> LayersTable:
    grid = grid_of(sheet, name, _VOCABULARY, MOST_LAYERS)
    condition = _read_materials(grid)
    grid.faults.refuse_if_any()
    return LayersTable(grid, condition)


def read_blocks(sheet: Sheet, name: str, shape: BlockShape) -> LayersTable:
    whole = grid_of(sheet, name, _OF_BLOCKS, MOST_LAYERS)
    is_void = voids_in(whole)
    if is_void.all():
        raise Refusal(f"Every row of {name} is a void. Add one for the solid around them.", VALUE)
    solid = whole.part(np.flatnonzero(~is_void).tolist(), keeps_blank_columns=True)
    condition = _read_materials(solid)
    whole.drop(~is_void & ~np.isin(whole.rows, solid.rows))
    return LayersTable(solid, condition, BlocksTable(whole, shape))


def _read_materials(grid: Grid) -> InitialCondition | None:
    condition, contacts = _initial_condition(grid), grid.cells("contact_resistance")
    # The last layer touches no other, so people type "n/a" there.
    if contacts.sorts[-1] == MISSING and isinstance(contacts.raw[-1], str):
        grid.blank_out("contact_resistance", [-1])
    needed = () if "material" in grid else ("k",) if "alpha" in grid else PROPERTY_NAMES
    stirred = dict.fromkeys(_stirred_rows(grid), math.inf)
    for column, quantity in LAYERS.items():
        words = stirred if column == "k" else None
        if column in needed:
            read_values(
                grid,
                column,
                hint="" if column in grid else ", or a material column to supply it",
                words=words,
            )
        elif quantity.kind and not (column == "thickness" and grid.vocabulary is _OF_BLOCKS):
            read_values(
                grid, column, 0.0 if column == "T_initial" and condition else quantity.blank, words=words
            )
    for row in [row for row in stirred if not grid.is_blank("alpha", row)][:1]:
        grid.faults.add(f"{grid.place('alpha', row)} can't stand for rho and cp where k is inf: type those.")
    if grid.values["contact_resistance"][-1] > 0 or grid.is_unknown("contact_resistance", len(grid) - 1):
        grid.faults.add(
            f"{grid.holds('contact_resistance', -1)}, but must be 0 or blank: it lies between a layer and the"
            " next one out, and this is the last layer.",
            NUM,
        )
    return condition


def _stirred_rows(grid: Grid) -> list[int]:
    cells = grid.cells("k")
    texts = {row: str(cells.raw[row]) for row in cells.where(OTHER)}
    named = [
        row for row, text in texts.items() if plain_word(text) in INFINITY_WORDS and not is_negated(text)
    ]
    return named + np.flatnonzero(cells.values == math.inf).tolist()


def _initial_condition(grid: Grid) -> InitialCondition | None:
    """Finds "steady" or "periodic" under T_initial, and blanks those cells.

    The word applies to the whole body, so other layers may be blank, unless some have a number.
    """
    cells = grid.cells("T_initial")
    words = {row: _WORDS.get(plain_word(str(cells.raw[row]))) for row in cells.where(OTHER)}
    rows = [row for row, word in words.items() if word]
    if not rows:
        return None
    condition = words[rows[0]]
    others = [row for row in np.flatnonzero(cells.sorts != BLANK).tolist() if words.get(row) != condition]
    for row in [row for row in others if condition == "periodic" or words.get(row)][:1]:
        grid.faults.add(
            f'{grid.holds("T_initial", row)}, but "periodic" must stand in every layer or in none.'
        )
    for row in cells.where(BLANK)[:1] if others and condition == "steady" else ():
        grid.faults.add(f'{grid.place("T_initial", row)} is blank, but needs a number or "steady".')
    grid.blank_out("T_initial", rows)
    spare = np.all([grid.cells(column).sorts == BLANK for column in grid.columns], axis=0)
    if not spare.all():
        grid.drop(spare)
    return condition
