"""The `properties` table."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import NA, NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.arithmetic import Floats
from xlheat._tables.cells import BLANK
from xlheat._tables.columns import MELTING, MOST_ROWS, PROPERTIES, PROPERTY_NAMES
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
    source: str = "the table properties."
    hottest: float = math.inf
    is_built_in_constant: bool = False
    from_enthalpy: bool = False

    @property
    def phase(self) -> int:
        """1 for water that can't freeze, −1 for ice or snow that can't melt, and otherwise 0."""
        name = self.name * self.is_built_in_constant
        return name.startswith("Water at") - name.startswith("Water, ")

    def converted(self, stated: Scale, call: Scale) -> "Substance":
        """From the scale that it is `stated` in to that of the call's physics."""
        shift = call.absolute_zero - stated.absolute_zero
        melting = {
            column: value if column == "latent_heat" else stated.inward(value) + shift
            for column, value in self.melting.items()
        }
        per_degree = {"cp": self.properties["cp"] / stated.degree} if self.from_enthalpy else {}
        return self._replace(
            properties={**self.properties, **per_degree},
            T=stated.inward(self.T) + shift,
            melting=melting,
            hottest=self.hottest + shift,
        )


class PropertiesTable(NamedTuple):
    grid: Grid
    substances: dict[str, Substance]  # by `key_of`
    strays: dict[str, int]  # the row of each name that stands once, between two rows of one other name

    @property
    def scale(self) -> str:
        return next((letter for letter, _ in self.grid.scales), "")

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
    for column in (*PROPERTY_NAMES, *MELTING, "enthalpy"):
        grid.read(column, np.nan)
    grid.read("T", np.nan if "T" in grid else None)
    cells = grid.cells("material")
    rows_of: dict[str, list[int]] = {}
    if cells.sorts[0] == BLANK:
        lack = f"{grid.place('material', 0)} is blank, but needs" if "material" in grid else f"{name} needs a"
        grid.faults.add(
            f"{lack} {'' if 'material' in grid else 'material column, with '}the name that layers uses."
        )
    grid.refuse_unknowns("which may stand only in layers, inner and outer")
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
    columns = {column: grid.values[column] for column in (*PROPERTY_NAMES, "enthalpy")}
    filled = [row for row in rows if not all(math.isnan(values[row]) for values in columns.values())]
    rows = filled or rows[:1]
    T = np.full(len(grid), np.nan)
    T[rows] = grid.values["T"][rows]
    for row in [row for row in rows if math.isnan(T[row]) and len(rows) > 1][:1]:
        grid.faults.add(f"{grid.place('T', row)} is blank, but needs a value.", NA)
    if grid.check_order("T", T, may_fall=True):
        rows = rows[::-1]
    T = np.nan_to_num(T[rows])
    columns = {column: values[rows] for column, values in columns.items()}
    enthalpy = columns.pop("enthalpy")
    properties = {
        column: bridged(values, np.flatnonzero(np.isnan(values)), T)
        for column, values in columns.items()
        if not np.isnan(values).all()
    }
    substance = Substance(name, T, properties, melting)
    with grid.faults:
        return substance if np.isnan(enthalpy).all() else _with_enthalpy(grid, substance, enthalpy, rows)
    return substance


def _with_enthalpy(grid: Grid, substance: Substance, enthalpy: Floats, rows: list[int]) -> Substance:
    """cp is its slope from row to row, and a jump in it is latent heat."""
    name, given = shown(substance.name), np.flatnonzero(~np.isnan(enthalpy))
    rises, widths = np.diff(enthalpy[given]), np.diff(substance.T[given])
    jumps = np.flatnonzero((widths == 0) & (rises > 0))
    for index in given[1:][(rises < 0) | ((rises == 0) & (widths > 0))][:1]:
        raise Refusal(f"{grid.holds('enthalpy', rows[index])}, but it must rise with T.", NUM)
    if "cp" in substance.properties or substance.melting.get("latent_heat"):
        raise Refusal(
            f"{grid.table} gives {name} an enthalpy, which stands for cp and latent_heat: leave those out.",
            VALUE,
        )
    if not widths.any() or len(jumps) > 1:
        raise Refusal(
            f"The enthalpy of {name} needs two temperatures or more, and may jump at only one.", VALUE
        )
    melting = {"latent_heat": rises[jumps[0]], "T_melt": substance.T[given[jumps[0]]]} if jumps.size else {}
    # Each stretch between two rows gets both of them, so that cp is constant along it.
    starts = np.flatnonzero(np.diff(substance.T))
    ends = np.column_stack([starts, starts + 1]).ravel()
    stretch = np.searchsorted(substance.T[given][:-1][widths > 0], substance.T[starts], "right") - 1
    cp = np.repeat((rises[widths > 0] / widths[widths > 0])[np.maximum(stretch, 0)], 2)
    properties = {column: values[ends] for column, values in substance.properties.items()} | {"cp": cp}
    return substance._replace(T=substance.T[ends], properties=properties, melting=melting, from_enthalpy=True)
