"""The `sources` table: heat that is made or lost inside the layers."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import listed, shown
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.body import Material
from xlheat._physics.problem.sources import Curing, Load, SelfHeating, Source
from xlheat._tables.columns import MOST_LAYERS, MOST_ROWS, SOURCES
from xlheat._tables.dates import ELAPSED, STOPWATCH
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.groups import name_in, rows_by_name
from xlheat._tables.headers import Vocabulary
from xlheat._tables.layout import first_filled_rows
from xlheat._tables.ordering import check_order, in_order
from xlheat._tables.sheet import Sheet
from xlheat._tables.times import read_rows_in_time, read_time
from xlheat._tables.values import read_values

Kind = Literal["a load", "self-heating", "curing"]

_VOCABULARY = Vocabulary(SOURCES)
_COLUMNS: dict[Kind, tuple[str, ...]] = {
    "a load": ("time", "generation", "temperature_coefficient", "T_reference", "loss", "T_fluid"),
    "self-heating": ("T", "generation"),
    "curing": ("time", "adiabatic_rise", "heat", "activation_energy", "T_reference"),
}
_NEEDS = {
    "temperature_coefficient": ("generation", "T_reference"),
    "loss": ("T_fluid",),
    "T_fluid": ("loss",),
    "T": ("generation",),
    "activation_energy": ("T_reference",),
    "adiabatic_rise": ("time",),
    "heat": ("time",),
}
_CONSTANTS = ("temperature_coefficient", "T_reference", "activation_energy")  # they may be typed just once
_MOST_SCATTER = 0.03  # Scatter may take a curing record down by this fraction of its greatest value.
_SUBDIVISIONS = 16  # Where rho·cp follows temperature, each step of an adiabatic test is cut into this many.


class SourceRows(NamedTuple):
    """The rows of `sources` that name one layer."""

    name: str  # empty if the table has none
    grid: Grid
    kind: Kind
    backwards: bool = False

    def source(self, values: Mapping[str, Floats], material: Material, t_initial: float) -> Source:
        """`values` are its columns as the physics has them, with the unknowns put in."""
        axis = "T" if self.kind == "self-heating" else "time"
        columns, none = in_order(self.grid, values, axis, self.backwards), np.zeros(len(self.grid))
        if self.kind == "self-heating":
            return SelfHeating(columns["T"], columns["generation"])
        if self.kind == "a load":
            return Load(*(columns.get(name, none) for name in _COLUMNS["a load"]))
        start = float(columns.get("T_reference", [t_initial])[0])
        energy = float(columns.get("activation_energy", none)[0])
        later = np.diff(columns["time"], prepend=0) > 0
        age, record = (np.r_[0, columns[name][later]] for name in ("time", self.record))
        if self.record == "heat":
            return Curing(age, record, np.full(len(age), start), energy)
        heat = material.sensible_heat(start, start + record)
        if not np.allclose(heat * record[-1], heat[-1] * record, 1e-6):
            finer = np.arange((len(age) - 1) * _SUBDIVISIONS + 1) / _SUBDIVISIONS
            age, record = (np.interp(finer, np.arange(len(each)), each) for each in (age, record))
            heat = material.sensible_heat(start, start + record)
        return Curing(age, heat, start + record, energy)

    @property
    def record(self) -> str:
        """The column that holds a curing test's results."""
        return "heat" if "heat" in self.grid else "adiabatic_rise"


class SourcesTable(NamedTuple):
    grid: Grid
    parts: list[SourceRows]


def read_sources(sheet: Sheet, name: str) -> SourcesTable | None:
    if not first_filled_rows(sheet, 1):
        return None
    grid = grid_of(sheet, name, _VOCABULARY, MOST_ROWS)
    groups = (
        {"": list(range(len(grid)))} if grid.is_blank("layer") else rows_by_name(grid, "layer", MOST_LAYERS)
    )
    names = [name_in(grid.cells("layer").raw[rows[0]]) if key else "" for key, rows in groups.items()]
    parts = [_read_part(name, grid.part(rows)) for name, rows in zip(names, groups.values(), strict=True)]
    grid.faults.refuse_if_any()
    return SourcesTable(grid, parts)


def _read_part(name: str, grid: Grid) -> SourceRows:
    used = [column for column in SOURCES if column in grid and column != "layer"]
    whose = f"The rows of {shown(name)} in {grid.table} have" if name else f"{grid.table} has"
    is_curing = "adiabatic_rise" in grid or "heat" in grid
    kind: Kind = "curing" if is_curing else "self-heating" if "T" in grid else "a load"
    if "adiabatic_rise" in grid and "heat" in grid:
        grid.faults.add(f"{whose} both adiabatic_rise and heat, but may have only one.")
    elif others := [column for column in used if column not in _COLUMNS[kind]]:
        grid.faults.add(
            f"{whose} {listed(used)}, but a layer's rows are of one kind, and {kind} has no"
            f" {listed(others, 'or')}."
            " A load has generation or loss, self-heating has T and generation, and curing has time and"
            " adiabatic_rise or heat."
        )
    elif kind == "a load" and "generation" not in grid and "loss" not in grid:
        grid.faults.add(f"{whose} no generation, loss, adiabatic_rise or heat, so no heat would be made.")
    elif kind == "a load" and "T_reference" in grid and "temperature_coefficient" not in grid:
        grid.faults.add(f"{whose} T_reference, which only a temperature_coefficient would use. Add that.")
    else:
        for column in used:
            if lacking := [other for other in _NEEDS.get(column, ()) if other not in grid]:
                grid.faults.add(f"{whose} {column}, which needs {listed(lacking)} beside it.")
    if kind == "a load" and len(grid) > 1 and "time" not in grid:
        grid.faults.add(f"{whose} {len(grid):,} rows of values, so a time or a T is needed in each.")
    grid.faults.refuse_if_any()

    for column in (column for column in used if column != "time"):
        if column in _CONSTANTS:
            grid.fill_if_given_once(column)
        read_values(grid, column, gaps=column in ("loss", "T_fluid") and len(grid) > 2)
    if kind == "self-heating":
        return SourceRows(name, grid, kind, check_order(grid, "T", grid.values["T"], may_fall=True))
    if kind == "a load":
        return SourceRows(name, grid, kind, "time" in grid and read_rows_in_time(grid))
    rows = SourceRows(name, grid, kind)
    _read_curing(grid, rows.record)
    return rows


def _read_curing(grid: Grid, record: str) -> None:
    """A curing table's times are ages, and not on the call's clock, so they go into `grid.values`."""
    read_time(grid)
    times, grid.times = grid.times, None
    if not times:
        return
    if times.kind not in (ELAPSED, STOPWATCH):
        grid.faults.add(
            f'A curing table\'s time is an age, but {grid.holds("time", 0)}. Head it as in "time [h]".'
        )
        return
    ages, values = times.seconds, grid.values[record]
    grid.values["time"] = ages
    known = np.flatnonzero(~np.isnan(ages))
    for index in [*known[ages[known] < 0], *known[1:][np.diff(ages[known]) <= 0]][:1]:
        grid.faults.add(f"{grid.holds('time', index)}, but a curing table's ages must rise from 0 on.", NUM)
    if ages[-1] == 0 or (ages[0] == 0 and values[0] != 0):
        grid.faults.add(
            f"{grid.holds(record, 0)} at the age 0, but must be 0 there, and then rise: it is what has been"
            " gained since the start, and not a temperature or a rate.",
            NUM,
        )
    highest = np.fmax.accumulate(np.fmax(values, 0))
    for index in np.flatnonzero(values < highest - _MOST_SCATTER * highest[-1])[:1]:
        grid.faults.add(
            f"{grid.holds(record, index)}, but must not fall: it is all that has been gained so far, in a"
            " test that lost no heat. For a rate in W/m³, head the column generation.",
            NUM,
        )
    for column in (column for column in _CONSTANTS if column in grid):
        if (
            len(set(grid.values[column][~np.isnan(grid.values[column])]) | set(grid.unknowns.get(column, ())))
            > 1
        ):
            grid.faults.add(
                f"{grid.table} gives one curing layer more than one {column}, but it may have only one."
            )
