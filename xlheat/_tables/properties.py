"""The `properties` table."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import NA
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._tables.cells import BLANK
from xlheat._tables.columns import MELTING, MOST_ROWS, PROPERTIES, PROPERTY_NAMES
from xlheat._tables.faces import check_order
from xlheat._tables.faults import pass_on
from xlheat._tables.gaps import bridged
from xlheat._tables.grid import Grid
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import find_layout, first_filled_rows
from xlheat._tables.material_names import curve_named
from xlheat._tables.sheet import Sheet
from xlheat._tables.units import Scale

_VOCABULARY = Vocabulary(PROPERTIES)
_MOST_MATERIALS = 1000
_DITTOS = ('"', "''", "″", "〃", "“", "”", "„", "ditto", "do.")


class Substance(NamedTuple):
    """A material's rows. A property that it lacks is left out."""

    name: str
    T: Floats
    properties: Mapping[str, Floats]
    melting: Mapping[str, float]  # those of MELTING that are given
    hottest: float = math.inf

    def converted(self, stated: Scale, call: Scale) -> "Substance":
        """From the scale that it is `stated` in to that of the call's physics."""
        shift = call.absolute_zero - stated.absolute_zero
        melting = {
            column: value if column == "latent_heat" else stated.inward(value) + shift
            for column, value in self.melting.items()
        }
        return self._replace(T=stated.inward(self.T) + shift, melting=melting, hottest=self.hottest + shift)


class PropertiesTable(NamedTuple):
    grid: Grid
    substances: dict[str, Substance]  # by `key_of`
    strays: dict[str, int]  # the row of each name that stands once, between two rows of one other name

    @property
    def is_from_a_curve_function(self) -> bool:
        """Then it is SI, whatever the other tables are."""
        names = [substance.name for substance in self.substances.values()]
        return self.grid.unit("T").scale == "C" and all(name == "food" or curve_named(name) for name in names)


def name_in(cell: object) -> str:
    return cell.strip() if isinstance(cell, str) else shown(cell)


def key_of(cell: object) -> str:
    return plain_word(name_in(cell))


def read_properties(sheet: Sheet, name: str) -> PropertiesTable | None:
    if not first_filled_rows(sheet, 1):
        return None
    grid = Grid(find_layout(sheet, _VOCABULARY, name), name, _VOCABULARY, MOST_ROWS)
    for column in (*PROPERTY_NAMES, *MELTING):
        grid.read(column, np.nan)
    grid.read("T", np.nan if "T" in grid else None)
    for column, texts in grid.unknowns.items():
        place = grid.place(column, next(iter(texts.values()))[0])
        grid.faults.add(f"{place} is a ?, which may stand only in layers, inner and outer.")
    cells = grid.cells("material")
    rows_of: dict[str, list[int]] = {}
    if cells.sorts[0] == BLANK:
        lack = f"{grid.place('material', 0)} is blank, but needs" if "material" in grid else f"{name} needs a"
        grid.faults.add(
            f"{lack} {'' if 'material' in grid else 'material column, with '}the name that layers uses."
        )
        grid.faults.refuse_if_any()
    for row, cell in enumerate(cells.raw):
        with grid.faults:
            pass_on(cell, grid.place("material", row))
        goes_on = cells.sorts[row] == BLANK or (row and name_in(cell).lower() in _DITTOS)
        if not goes_on:
            rows = rows_of.setdefault(key_of(cell), [])
        rows.append(row)
    if len(rows_of) > _MOST_MATERIALS:
        raise Refusal(f"{name} has {len(rows_of):,} materials, but the limit is {_MOST_MATERIALS:,}.")
    grid.faults.refuse_if_any()
    substances = {key: _substance(grid, name_in(cells.raw[rows[0]]), rows) for key, rows in rows_of.items()}
    grid.faults.refuse_if_any()
    owner = {row: key for key, rows in rows_of.items() for row in rows}
    strays = {
        key: row
        for key, (row, *more) in rows_of.items()
        if not more and owner.get(row - 1) == owner.get(row + 1, "")
    }
    return PropertiesTable(grid, substances, strays)


def _substance(grid: Grid, name: str, rows: list[int]) -> Substance:
    melting = {}
    for column in MELTING:
        values = grid.values[column][rows]
        given = np.unique(values[~np.isnan(values)])
        if len(given) > 1:
            grid.faults.add(
                f"{grid.table} gives {shown(name)} more than one {column}, but it may have only one: type it"
                " in any one of its rows."
            )
        if len(given):
            melting[column] = float(given[0])
    rows = [row for row in rows if any(grid.values[column][row] > 0 for column in PROPERTY_NAMES)] or rows[:1]
    T = np.full(len(grid), np.nan)
    T[rows] = grid.values["T"][rows]
    for row in [row for row in rows if math.isnan(T[row]) and len(rows) > 1][:1]:
        grid.faults.add(f"{grid.place('T', row)} is blank, but needs a value.", NA)
    if check_order(grid, "T", T, may_fall=True):
        rows = rows[::-1]
    T = np.nan_to_num(T[rows])
    columns = {column: grid.values[column][rows] for column in PROPERTY_NAMES}
    properties = {
        column: bridged(values, np.flatnonzero(np.isnan(values)), T)
        for column, values in columns.items()
        if not np.isnan(values).all()
    }
    return Substance(name, T, properties, melting)
