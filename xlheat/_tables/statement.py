"""The problem that a call's tables state together, and the units that the call speaks."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats
from xlheat._physics.problem.model import Body, Problem
from xlheat._physics.shapes import MEAN
from xlheat._tables import units
from xlheat._tables.clock import Clock
from xlheat._tables.columns import LARGEST_LENGTH, SMALLEST_LENGTH, WALL_ONLY
from xlheat._tables.conventions import (
    HOW_TO_STATE_THE_SCALE,
    check_bare_columns,
    check_borrowed_scale,
    kind_of,
    scale_of_call,
)
from xlheat._tables.cycle import check_cycle
from xlheat._tables.faces import FaceTable
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.layers import LayersTable
from xlheat._tables.materials import material_of, substances_of
from xlheat._tables.measures import Measure, converted
from xlheat._tables.places import CENTRE, INNER, OUTER, SURFACE
from xlheat._tables.properties import PropertiesTable
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.times import refuse_stopwatch, refuse_unheaded_days
from xlheat._tables.units import Scale
from xlheat._tables.unknowns import Unknown, unknowns_in

_TYPICAL_DIFFUSIVITY = 1e-6  # m²/s, for a layer with unknowns


class Readings(NamedTuple):
    """A call's readings, as the physics has them."""

    times: Floats  # on the tables' clock, in the order typed
    temperatures: Floats  # [time, sensor], NaN for a blank
    row_numbers: Any  # in the range, for a message


def _in_physics_units(grid: Grid, scale: Scale) -> dict[str, Floats]:
    return {
        column: scale.inward(values) if kind_of(grid, column) is units.TEMPERATURE else values
        for column, values in grid.values.items()
    }


class Statement:
    """See `state`. `scale`, `clock` and `length` convert between the call's units and the physics'."""

    def __init__(
        self,
        dimension: int,
        layers: LayersTable,
        faces: tuple[FaceTable, FaceTable],
        inner_radius: float | Measure,
        unit: str | None,
        properties: PropertiesTable | None,
        readings: ReadingsTable | None,
    ) -> None:
        self._dimension, self._layers, self._faces, self._readings = dimension, layers, faces, readings
        faults = Faults()
        grids = [layers.grid, *(face.grid for face in faces if face.grid)]
        measured = grids + ([readings.grid] if readings else [])
        self.scale = scale_of_call(measured, unit, properties.grid if properties else None, faults)
        if properties and properties.is_from_a_curve_function and not unit:
            check_borrowed_scale(measured, properties.grid, faults)
        own = [properties.grid] if properties and not properties.is_from_a_curve_function else []
        check_bare_columns(grids + own, self.scale, faults)
        self.length = layers.grid.unit("thickness").factor  # the call's unit, in m
        self._radius = self._metres(inner_radius)
        self._check_shape(inner_radius, faults)
        if readings:
            self._check_sensors(readings, faults)
        self._substances = substances_of(layers.grid, properties, self.scale, faults)
        self._values = {grid.table: _in_physics_units(grid, self.scale) for grid in grids}

        self.clock = Clock()
        with faults:
            timed = [table.times for table in (*faces, readings) if table and table.times]
            if readings and len(timed) == 1:
                refuse_stopwatch(readings.times)
            if not readings:
                refuse_unheaded_days(timed)
            self.clock = Clock.shared_by(timed, self._diffusion_time() if timed else 0.0)
            for face in faces:
                if face.grid and face.times:
                    self._values[face.grid.table]["time"] = self.clock.of(face.times)
            if layers.initial_condition == "periodic":
                check_cycle(self._timed_grids(), self._values, faults)
        faults.refuse_if_any()
        self.unknowns: list[Unknown] = [
            unknown
            for grid in grids
            for unknown in unknowns_in(grid, self._values[grid.table], self.scale, self.clock)
        ]

    def _metres(self, length: float | Measure) -> float:
        return length.value if isinstance(length, Measure) else length * self.length

    def _check_shape(self, typed: float | Measure, faults: Faults) -> None:
        grid, radius = self._layers.grid, self._radius
        thickness = np.nansum(grid.values["thickness"])
        given = f"inner_radius is {shown(typed.typed if isinstance(typed, Measure) else typed)}"
        if self._dimension == 1 and radius:
            faults.add(f"{given}, but must be 0 or left out for a wall.", NUM)
        elif radius and not SMALLEST_LENGTH <= radius <= LARGEST_LENGTH:
            faults.add(f"{given}, but must be 0 or from {SMALLEST_LENGTH:g} to {LARGEST_LENGTH:g} m.", NUM)
        elif self.length != 1 and not isinstance(typed, Measure) and 0 < radius < thickness / 100:
            faults.add(
                f"{given}, which is read in the unit of {grid.header_of('thickness')}, but is so small that"
                f' it may be in metres: give its unit, as in "{shown(typed)} m".'
            )
        if self._dimension > 1 and grid.headers["thickness"].word in WALL_ONLY:
            faults.add(
                f"In a cylinder or sphere {grid.header_of('thickness')} might mean a diameter or a length:"
                ' head the column "thickness", which in a solid core is the radius.'
            )
        if self._dimension > 1 and not radius and self._faces[0].grid:
            faults.add(
                'inner is a table, but must be "insulated" at the centre of a solid body.'
                " Give inner_radius to make it hollow."
            )
        for face in self._faces:
            if face.grid and "emissivity" in face.grid and not self.scale.letter:
                faults.add(
                    f"{face.grid.table} has an emissivity column, so the temperature scale must be stated:"
                    f" {HOW_TO_STATE_THE_SCALE}."
                )

    def _check_sensors(self, readings: ReadingsTable, faults: Faults) -> None:
        grid, layers = readings.grid, self._layers.grid
        deep = [key for key in readings.sensors if "depth" in str(grid.columns[key].typed).casefold()]
        if deep and (self._dimension > 1 or not self._faces[0].grid):
            position = "radius" if self._dimension > 1 else "distance from the inner face"
            faults.add(
                f"There is a depth in {grid.header_of(deep[0])}, but it must give the sensor's {position}."
            )
        bare = [
            place
            for place in readings.sensors.values()
            if isinstance(place, float) and 0 < place < LARGEST_LENGTH
        ]
        if (
            self.length != 1
            and bare
            and self._metres(max(bare)) < np.nansum(layers.values["thickness"]) / 100
        ):
            faults.add(
                f"The sensors in {grid.table} are read in the unit of {layers.header_of('thickness')}, but"
                " their positions are so small that they may be in metres: give the unit, as in"
                f' "{shown(max(bare))} m".'
            )

    def _diffusion_time(self) -> float:
        """L²/α of the whole body: (Σ L/√α)²."""
        values = self._values["layers"]
        k, rho, cp = (values[column].copy() for column in ("k", "rho", "cp"))
        for row, substance in enumerate(self._substances):
            for column, name in (k, "k"), (rho, "rho"), (cp, "cp"):
                if substance and math.isnan(column[row]) and name in substance.properties:
                    column[row] = substance.properties[name][0]
        alpha = np.nan_to_num(k / (rho * cp), nan=_TYPICAL_DIFFUSIVITY)
        return float(np.sum(np.nan_to_num(values["thickness"], nan=1.0) / np.sqrt(alpha)) ** 2)

    def _timed_grids(self) -> list[Grid]:
        return [face.grid for face in self._faces if face.grid and face.times and len(face.grid) > 1]

    def problem(self, values: Sequence[float] | Floats = (), start: float = 0.0) -> Problem:
        """With `values` for the unknowns, and with time zero at `start` seconds on the tables' clock."""
        tables = {name: dict(columns) for name, columns in self._values.items()}
        for unknown, value in zip(self.unknowns, values, strict=True):
            column = tables[unknown.table][unknown.column] = tables[unknown.table][unknown.column].copy()
            column[unknown.rows] = value
        for columns in tables.values():
            if start and "time" in columns:
                columns["time"] = columns["time"] - start
        inner, outer = (face.face(tables[face.grid.table] if face.grid else {}) for face in self._faces)
        condition = self._layers.initial_condition
        if condition and not self._timed_grids():  # the cycle of what doesn't change
            condition = "steady"
        return Problem(
            self._body(tables["layers"]), inner, outer, self.scale.absolute_zero, condition or "given"
        )

    def _body(self, layers: dict[str, Floats]) -> Body:
        if self._layers.initial_condition:
            layers["T_initial"] = np.zeros(len(self._substances))
        k, heat_capacity, materials = layers["k"], layers["rho"] * layers["cp"], []
        if any(self._substances) or (layers["latent_heat"] > 0).any():
            rows = [
                dict(zip(layers, map(float, row), strict=True)) for row in zip(*layers.values(), strict=True)
            ]
            made = list(map(material_of, rows, self._substances))
            k, heat_capacity = np.array([[each.k[0], each.rho[0] * each.cp[0]] for each in made]).T
            materials = [each if each.changes else None for each in made]
        return Body(
            self._dimension,
            self._radius,
            layers["thickness"],
            k,
            heat_capacity,
            layers["T_initial"],
            layers["generation"],
            layers["contact_resistance"],
            tuple(materials) if any(materials) else (),
        )

    def known_problem(self) -> Problem:
        for unknown in self.unknowns[:1]:
            raise Refusal(
                f"{unknown.place} is a ?, but needs a value here. SIMULATE_FIT finds it from readings.", VALUE
            )
        return self.problem()

    def position(self, body: Body, place: float | Measure, name: str) -> float:
        """In m, or MEAN."""
        inner, outer = float(body.edges[0]), float(body.edges[-1])
        if not isinstance(place, Measure):
            if place in (CENTRE, SURFACE) and not body.solid:
                word = "centre" if place == CENTRE else "surface"
                raise Refusal(
                    f'{name} is "{word}", which only a solid cylinder or sphere has:'
                    ' give "inner", "outer", "mean" or a number.',
                    VALUE,
                )
            if math.isnan(place):
                return MEAN
            if place in (INNER, CENTRE, OUTER, SURFACE):
                return inner if place in (INNER, CENTRE) else outer
        metres = self._metres(place)
        if not inner / ON_THE_LIMIT <= metres <= outer * ON_THE_LIMIT:
            typed, unit, words = (
                (place.typed, 1.0, " m") if isinstance(place, Measure) else (place, self.length, "")
            )
            raise Refusal(
                f"{name} is {shown(typed)}, which is outside the body:"
                f" it runs from {shown(inner / unit)} to {shown(outer / unit)}{words}."
            )
        return min(max(metres, inner), outer)

    def positions(self, body: Body, places: Column, name: str = "positions") -> Column:
        return converted(places, lambda place: self.position(body, place, name))

    @property
    def readings(self) -> Readings:
        table = self._readings
        assert table
        temperatures = np.column_stack([table.grid.values[sensor] for sensor in table.sensors])
        return Readings(self.clock.of(table.times), self.scale.inward(temperatures), table.grid.row_numbers)

    def sensors(self, body: Body) -> Floats:
        """The position of each column of the readings. One that is outside the body is refused."""
        assert self._readings
        name = f"A sensor's position in {self._readings.grid.table}"
        return np.array([self.position(body, place, name) for place in self._readings.sensors.values()])

    @property
    def deepest_sensor(self) -> float:
        """The thickness that the sensors need, in m."""
        assert self._readings
        places = [self._metres(place) - self._radius for place in self._readings.sensors.values()]
        return max([0.0, *(place for place in places if place < LARGEST_LENGTH)])

    def sensors_fit(self) -> bool:
        if any(unknown.column == "thickness" for unknown in self.unknowns):
            return True
        try:
            self.sensors(self.problem([math.nan] * len(self.unknowns)).body)
        except Refusal:
            return False
        return True


def state(
    dimension: int,
    layers: LayersTable | Refusal,
    inner: FaceTable | Refusal,
    outer: FaceTable | Refusal,
    inner_radius: float | Measure,
    unit: str | None,
    properties: PropertiesTable | Refusal | None = None,
    readings: list[ReadingsTable] | Refusal | None = None,
) -> Statement:
    """A table that couldn't be read comes as its Refusal, so that one reason can tell of them all."""
    faults = Faults()
    for table in (layers, inner, outer, properties, readings):
        if isinstance(table, Refusal):
            faults.add(table)
    faults.refuse_if_any()
    assert isinstance(layers, LayersTable) and isinstance(inner, FaceTable) and isinstance(outer, FaceTable)
    assert not isinstance(properties, Refusal) and not isinstance(readings, Refusal)

    def stated(way: ReadingsTable | None) -> Statement:
        return Statement(dimension, layers, (inner, outer), inner_radius, unit, properties, way)

    likelier = stated(readings[0] if readings else None)
    if readings and len(readings) > 1 and not likelier.sensors_fit():
        with faults:
            if (other := stated(readings[1])).sensors_fit():
                return other
    return likelier
