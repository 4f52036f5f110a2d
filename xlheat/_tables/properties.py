"""The `properties` table."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlheat._catalog.cells import NA, NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import Floats
from xlheat._tables.cells import BLANK
from xlheat._tables.columns import MELTING, MOST_ROWS, PROPERTIES, PROPERTY_NAMES
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.groups import key_of, name_in, rows_by_name
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import first_filled_rows
from xlheat._tables.material_names import curve_named
from xlheat._tables.ordering import bridged, check_order
from xlheat._tables.sheet import Sheet
from xlheat._tables.units import Scale
from xlheat._tables.unknowns import with_stand_ins
from xlheat._tables.values import read_values

_VOCABULARY = Vocabulary(PROPERTIES)
_MAY_BE_SOURCES = " If this is sources, it comes one argument later."
_MOST_MATERIALS = 1000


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
    unknown: frozenset[str] = frozenset()  # the columns in which a stand-in has taken the place of a ?

    @property
    def phase(self) -> int:
        """1 for water that can't freeze, −1 for ice or snow that can't melt, and otherwise 0."""
        name = self.name * self.is_built_in_constant
        return name.startswith("Water at") - name.startswith("Water, ")

    def converted(self, stated: Scale, call: Scale) -> "Substance":
        """Converts it from the scale in which it is `stated` to that of the call's physics."""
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
    rows_of: dict[str, list[int]]  # each material's, in the order of rising T

    def made_anew(self, used: list[Substance | None], values: Mapping[str, Floats]) -> list[Substance | None]:
        """Rebuilds the substances that have unknowns from `values`, which are in the physics' units."""
        return [
            _substance(self.grid, values, each.name, self.rows_of[key_of(each.name)])
            if each and each.unknown
            else each
            for each in used
        ]

    @property
    def is_from_a_curve_function(self) -> bool:
        """Whether MATERIAL_CURVE or FOOD_CURVE made it. Then it is SI, whatever the other tables are."""
        names = [substance.name for substance in self.substances.values()]
        return self.grid.unit("T").scale == "C" and all(name == "food" or curve_named(name) for name in names)


def read_properties(sheet: Sheet, name: str) -> PropertiesTable | None:
    if not first_filled_rows(sheet, 1):
        return None
    grid = grid_of(sheet, name, _VOCABULARY, MOST_ROWS, _MAY_BE_SOURCES)
    for column in (*PROPERTY_NAMES, *MELTING, "enthalpy"):
        read_values(grid, column, np.nan)
    read_values(grid, "T", np.nan if "T" in grid else None)
    rows_of = rows_by_name(grid, "material", _MOST_MATERIALS)
    names = {key: name_in(grid.cells("material").raw[rows[0]]) for key, rows in rows_of.items()}
    rows_of = {key: _in_order(grid, rows) for key, rows in rows_of.items()}
    values, substances = with_stand_ins(grid, list(rows_of.values())), {}
    for key, rows in rows_of.items():
        with grid.faults:
            substances[key] = _substance(grid, values, names[key], rows)
    grid.faults.refuse_if_any()
    owner = {row: key for key, rows in rows_of.items() for row in rows}
    strays = {
        key: row
        for key, (row, *more) in rows_of.items()
        if not more and owner.get(row - 1) == owner.get(row + 1, "")
    }
    return PropertiesTable(grid, substances, strays, rows_of)


def _with_properties(grid: Grid, rows: list[int]) -> list[int]:
    columns = (*PROPERTY_NAMES, "enthalpy")
    given = np.any([grid.cells(column).sorts[rows] != BLANK for column in columns], axis=0)
    return np.array(rows)[given].tolist() or rows[:1]


def _in_order(grid: Grid, rows: list[int]) -> list[int]:
    filled, T = _with_properties(grid, rows), np.full(len(grid), np.nan)
    T[filled] = grid.values["T"][filled]
    for row in [row for row in filled if math.isnan(T[row]) and grid.is_blank("T", row) and len(filled) > 1][
        :1
    ]:
        grid.faults.add(f"{grid.place('T', row)} is blank, but needs a value.", NA)
    return rows[::-1] if check_order(grid, "T", T, may_fall=True) else rows


def _substance(grid: Grid, values: Mapping[str, Floats], name: str, rows: list[int]) -> Substance:
    melting = {}
    for column in MELTING:
        given = np.unique(values[column][rows][~np.isnan(values[column][rows])])
        if len(given) > 1:
            raise Refusal(
                f"{grid.table} gives {shown(name)} more than one {column}, but it may have only one: type it"
                " in any one of its rows.",
                VALUE,
            )
        if len(given):
            melting[column] = float(given[0])
    unknown = frozenset(
        column
        for column, texts in grid.unknowns.items()
        if any(set(rows) & set(each) for each in texts.values())
    )
    rows = _with_properties(grid, rows)
    T = np.maximum.accumulate(np.nan_to_num(values["T"][rows]))  # unknowns may pass each other
    columns = {column: values[column][rows] for column in (*PROPERTY_NAMES, "enthalpy")}
    enthalpy = columns.pop("enthalpy")
    properties = {
        column: bridged(values, np.flatnonzero(np.isnan(values)), T)
        for column, values in columns.items()
        if not np.isnan(values).all()
    }
    substance = Substance(name, T, properties, melting, unknown=unknown)
    return substance if np.isnan(enthalpy).all() else _with_enthalpy(grid, substance, enthalpy, rows)


def _with_enthalpy(grid: Grid, substance: Substance, enthalpy: Floats, rows: list[int]) -> Substance:
    """cp is the enthalpy's slope from row to row, and a jump in the enthalpy is latent heat."""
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
