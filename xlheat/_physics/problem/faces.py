"""Tables that run in time, and the boundary condition of one face."""

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from xlheat._physics.arithmetic import Floats, Indices
from xlheat._physics.problem.fires import Fire

STEFAN_BOLTZMANN = 5.670374419e-8
_INFINITE_H = 1e60  # This acts as an infinite h on any body, but unlike infinity it can be multiplied by 0.

Side = Literal["left", "right"]  # at a jump: the earlier value, or the later


def between_rows(rows: Floats, column: Floats, at: Floats, next_row: Indices) -> Floats:
    """A column's values, running linearly between the rows and holding beyond the ends.

    Several columns may be given at once, as the rows of an array.
    """
    low, high = np.maximum(next_row - 1, 0), np.minimum(next_row, len(rows) - 1)
    width = np.where(high > low, rows[high] - rows[low], np.inf)
    gone, left = (at - rows[low]) / width, (rows[high] - at) / width
    below, above = column.take(low, axis=-1), column.take(high, axis=-1)
    # From the nearer row, so that a row's own value and a constant column come back exactly.
    return np.where(gone <= 0.5, below + gone * (above - below), above - left * (above - below))


@dataclass(frozen=True)
class Timed:
    """One element of each array is a row. A time given twice is a jump."""

    time: Floats

    def before(self, column: Floats, times: Floats) -> Floats:
        """A column's values at these times; at a jump, the earlier one."""
        return between_rows(self.time, column, times, np.searchsorted(self.time, times, side="left"))

    def after(self, column: Floats, times: Floats) -> Floats:
        """A column's values at these times; at a jump, the later one."""
        return between_rows(self.time, column, times, np.searchsorted(self.time, times, side="right"))


class Column(IntEnum):
    """The rows of `Face.columns`. Each has the name of its field."""

    h, t_fluid, flux, emissivity, t_surroundings = range(5)


def temperatures_in(columns: Floats) -> Floats:
    """T_fluid if there is convection, and T_surroundings if there is radiation."""
    h, t_fluid, _, emissivity, t_surroundings = columns
    return np.concatenate([[], *[t_fluid] * bool(h.any()), *[t_surroundings] * bool(emissivity.any())])


class Curve(NamedTuple):
    """Columns that follow the temperature, and hold beyond the ends. h is finite."""

    T: Floats  # it doesn't fall, and a value given twice is a jump
    columns: Floats  # a row for each `Column`


class Stage(NamedTuple):
    """While a stage lasts, its curve replaces all the face's columns, and its fire replaces T_fluid."""

    curve: Curve | None = None
    fire: Fire | None = None


@dataclass(frozen=True)
class Face(Timed):
    """The boundary condition of one face, as a table in time.

    Rows under a curve repeat the curve's first values. Rows under a fire have its temperature at their time.
    """

    h: Floats  # infinite in every row or in none
    t_fluid: Floats
    flux: Floats
    emissivity: Floats
    t_surroundings: Floats
    stages: tuple[Stage, ...] = ()
    stage_of: Indices | None = None  # the index of the stage before each row, and then after the last

    @classmethod
    def constant(cls, columns: Floats, curve: Curve | None = None) -> "Face":
        h, t_fluid, flux, emissivity, t_surroundings = columns.reshape(-1, 1)
        staged = ((Stage(curve),), np.zeros(2, np.intp)) if curve else ((), None)
        return cls(np.zeros(1), h, t_fluid, flux, emissivity, t_surroundings, *staged)

    @classmethod
    def insulated(cls) -> "Face":
        return cls.constant(np.zeros(len(Column)))

    @property
    def has_fixed_temperature(self) -> bool:
        return math.isinf(self.h[0])

    @cached_property
    def columns(self) -> Floats:
        """A row for each `Column`. With a fixed temperature, the flux and the emissivity are 0."""
        counts = 0.0 if self.has_fixed_temperature else 1.0
        h = np.minimum(self.h, _INFINITE_H)
        return np.array([h, self.t_fluid, counts * self.flux, counts * self.emissivity, self.t_surroundings])

    @property
    def curves(self) -> list[Curve]:
        return [stage.curve for stage in self.stages if stage.curve]

    @property
    def has_fire(self) -> bool:
        return any(stage.fire for stage in self.stages)

    @cached_property
    def is_insulated(self) -> bool:
        exchanges = [Column.h, Column.flux, Column.emissivity]
        return not any(each[exchanges].any() for each in (self.columns, *(c.columns for c in self.curves)))

    def stages_at(self, times: Floats, side: Side) -> Indices:
        if self.stage_of is None:
            return np.zeros(len(times), np.intp)
        return self.stage_of[self.time.searchsorted(times, side)]

    def values(self, times: Floats, side: Side) -> Floats:
        """[`Column`, time]. A fire's temperature comes from its formula, and is not interpolated."""
        values = between_rows(self.time, self.columns, times, self.time.searchsorted(times, side))
        for index, (_, fire) in enumerate(self.stages):
            if fire:
                burning = self.stages_at(times, side) == index
                for column in (Column.t_fluid, Column.t_surroundings)[: 1 + fire.is_seen]:
                    values[column, burning] = fire.at(times[burning])
        return values
