"""The problem that a call's tables state together, and the units that the call speaks."""

import math
from collections.abc import Sequence

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats
from xlheat._physics.problem.model import Body, Material, Problem
from xlheat._physics.shapes import MEAN
from xlheat._tables import units
from xlheat._tables.clock import Clock
from xlheat._tables.columns import LARGEST_LENGTH, SMALLEST_LENGTH
from xlheat._tables.faces import FaceTable, check_cycle
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.layers import LayersTable
from xlheat._tables.materials import material_of, substance_of
from xlheat._tables.measures import Measure, converted
from xlheat._tables.places import CENTRE, INNER, OUTER, SURFACE
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Scale
from xlheat._tables.unknowns import unknowns_in


class Statement:
    """`scale`, `clock` and `length` convert between the call's units and the physics'."""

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
        self.dimension, self.layers, self.faces, self.inner_radius = dimension, layers, faces, inner_radius
        self.unit, self.properties, self.readings, faults = unit, properties, readings, Faults()
        grids = [layers.grid, *(face.grid for face in faces if face.grid)]
        self.grids = grids + ([readings.grid] if readings else [])  # those on the call's scale and clock
        self.scale = self._scale(faults)
        self.length = layers.grid.unit("thickness").factor  # the call's unit, in m
        self.radius = self.metres(inner_radius)
        self._check_shape(faults)
        self.substances: list[Substance | None] = []
        for row in range(len(layers.grid)):
            with faults:
                self.substances.append(substance_of(layers.grid, row, properties, self.scale))
        self._values = {grid.table: self._in_physics_units(grid) for grid in grids}
        with faults:
            self.clock = Clock.shared_by(self.grids)
            for grid in grids:
                if grid.times:
                    self._values[grid.table]["time"] = self.clock.of(grid.times)
            if layers.initial_condition == "periodic":
                check_cycle(self._changing_grids(), self._values, faults)
        faults.refuse_if_any()
        self.unknowns = [
            each
            for grid in grids
            for each in unknowns_in(grid, self._values[grid.table], self.scale, self.clock)
        ]

    def _scale(self, faults: Faults) -> Scale:
        """`properties` may have one of its own, since MATERIAL_CURVE gives °C whatever the call is in."""
        stated = [(self.unit, "unit")] if self.unit else []
        stated += [each for grid in self.grids for each in grid.scales]
        own = self.properties.grid.scales if self.properties else []
        for (first, here), *others in filter(None, [stated, own]):
            for other, there in [each for each in others if each[0] != first][:1]:
                faults.add(
                    f"The temperature scale is {first} by {here}, but {other} by {there}: all temperatures"
                    " must be on one scale."
                )
        return Scale(next((letter for letter, _ in stated + own), ""))

    def _in_physics_units(self, grid: Grid) -> dict[str, Floats]:
        return {
            column: self.scale.inward(values) if grid.kind(column) is units.TEMPERATURE else values
            for column, values in grid.values.items()
        }

    def metres(self, length: float | Measure) -> float:
        return (length.value or 0.0) if isinstance(length, Measure) else length * self.length

    def _check_shape(self, faults: Faults) -> None:
        typed = self.inner_radius.typed if isinstance(self.inner_radius, Measure) else self.inner_radius
        given = f"inner_radius is {shown(typed)}, but must be 0 or"
        if self.dimension == 1 and self.radius:
            faults.add(f"{given} left out for a wall.", NUM)
        elif self.radius and not SMALLEST_LENGTH <= self.radius <= LARGEST_LENGTH:
            faults.add(f"{given} from {SMALLEST_LENGTH:g} to {LARGEST_LENGTH:g} m.", NUM)
        if self.dimension > 1 and not self.radius and self.faces[0].grid:
            faults.add(
                'inner is a table, but must be "insulated" at the centre of a solid body.'
                " Give inner_radius to make it hollow."
            )
        for face in self.faces:
            if face.grid and "emissivity" in face.grid and not self.scale.letter:
                faults.add(
                    f"{face.grid.table} has an emissivity column, so the temperature scale must be stated:"
                    f" {HOW_TO_STATE_THE_SCALE}."
                )

    def _changing_grids(self) -> list[Grid]:
        return [face.grid for face in self.faces if face.grid and face.grid.times and len(face.grid) > 1]

    def problem(self, values: Sequence[float] | Floats | None = None, start: float = 0.0) -> Problem:
        """With `values` for the unknowns, or NaN; and time zero at `start` seconds on the tables' clock."""
        tables = {name: dict(columns) for name, columns in self._values.items()}
        for unknown, value in zip(self.unknowns, values, strict=True) if values is not None else ():
            column = tables[unknown.table][unknown.column] = tables[unknown.table][unknown.column].copy()
            column[unknown.rows] = value
        for columns in tables.values():
            if start and "time" in columns:
                columns["time"] = columns["time"] - start
        inner, outer = (face.face(tables[face.grid.table] if face.grid else {}) for face in self.faces)
        condition = self.layers.initial_condition
        if condition and not self._changing_grids():  # the cycle of what doesn't change
            condition = "steady"
        return Problem(
            self.body(tables["layers"]), inner, outer, self.scale.absolute_zero, condition or "given"
        )

    def materials(self, layers: dict[str, Floats] | None = None) -> list[Material]:
        layers = layers or self._values["layers"]
        rows = (dict(zip(layers, map(float, row), strict=True)) for row in zip(*layers.values(), strict=True))
        return list(map(material_of, rows, self.substances))

    def body(self, layers: dict[str, Floats] | None = None) -> Body:
        layers = dict(layers or self._values["layers"])
        if self.layers.initial_condition:
            layers["T_initial"] = np.zeros(len(self.substances))
        k, heat_capacity, materials = layers["k"], layers["rho"] * layers["cp"], []
        if any(self.substances) or "alpha" in self.layers.grid or (layers["latent_heat"] > 0).any():
            made = self.materials(layers)
            k, heat_capacity = np.array([[each.k[0], each.rho[0] * each.cp[0]] for each in made]).T
            materials = [each if each.changes else None for each in made]
        others = layers["T_initial"], layers["generation"], layers["contact_resistance"]
        changing = tuple(materials) if any(materials) else ()
        return Body(self.dimension, self.radius, layers["thickness"], k, heat_capacity, *others, changing)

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
        metres = self.metres(place)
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

    def sensors(self, body: Body) -> Floats:
        """The position of each column of the readings. One that is outside the body is refused."""
        assert self.readings
        name = f"A sensor's position in {self.readings.grid.table}"
        return np.array([self.position(body, place, name) for place in self.readings.sensors.values()])

    def sensors_fit(self) -> bool:
        try:
            return "thickness" in self.layers.grid.unknowns or bool(self.sensors(self.body()).size)
        except Refusal:
            return False
