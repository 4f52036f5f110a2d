"""The problem that a call's tables state together, and the units that the call speaks."""

import math
from collections.abc import Sequence

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats
from xlheat._physics.problem.body import Body, Material
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.positions import Position, Statistic, as_array
from xlheat._physics.problem.sources import Source
from xlheat._physics.shapes import MEAN
from xlheat._tables import agreement, units
from xlheat._tables.clock import Clock
from xlheat._tables.faces import FaceTable, check_cycle
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.layers import LayersTable
from xlheat._tables.materials import material_of, substance_of
from xlheat._tables.measures import Measure, converted
from xlheat._tables.places import CENTRE, INNER, OUTER, SURFACE, Over
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.results import ResultsTable
from xlheat._tables.sources import SourcesTable
from xlheat._tables.units import Scale
from xlheat._tables.unknowns import degrees_of, unknowns_in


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
        sources: SourcesTable | None,
        readings: ReadingsTable | None,
        results: ResultsTable | None,
    ) -> None:
        self.dimension, self.layers, self.faces, self.inner_radius = dimension, layers, faces, inner_radius
        self.unit, self.properties, self.readings, faults = unit, properties, readings, Faults()
        self.sources_table, self.results = sources, results
        self.sources = sources.parts if sources else []
        grids = [layers.grid, *(face.grid for face in faces if face.grid)]
        grids += [rows.grid for rows in self.sources]
        self.grids = grids + ([readings.grid] if readings else [])  # those on the call's scale and clock
        stated = [(unit, "unit")] if unit else []
        stated += [each for grid in self.grids for each in grid.scales] + (results.scales if results else [])
        self.scale = agreement.one_scale(stated, properties.grid.scales if properties else [], faults)
        self.length = layers.grid.unit("thickness").factor  # the call's unit, in m
        self.radius = self.metres(inner_radius)
        typed = inner_radius.typed if isinstance(inner_radius, Measure) else inner_radius
        agreement.check_radius(dimension, typed, self.radius, faces[0], faults)
        agreement.check_conditions(layers, faces, self.sources, self.scale, faults)
        self.source_of = agreement.sources_by_layer(layers, self.sources, faults)
        self.substances: list[Substance | None] = []
        for row in range(len(layers.grid)):
            with faults:
                self.substances.append(substance_of(layers.grid, row, properties, self.scale))
        if properties and properties.grid.unknowns:
            grids.insert(len(grids) - len(self.sources), properties.grid)
        self._values = {grid: self._in_physics_units(grid) for grid in grids}
        with faults:
            self.clock = Clock.shared_by(self.grids)
            for grid in grids:
                if grid.times:
                    self._values[grid]["time"] = self.clock.of(grid.times)
            if layers.initial_condition == "periodic" and not any(face.fires for face in faces):
                check_cycle({grid: self._values[grid] for grid in self._changing_grids()}, faults)
        faults.refuse_if_any()
        self.unknowns = unknowns_in(self._values, self._curves(), self._scale_of, self.scale, self.clock)

    def _scale_of(self, grid: Grid) -> Scale:
        has_its_own = self.properties and grid is self.properties.grid and grid.scales
        return Scale(grid.scales[0][0]) if has_its_own else self.scale

    def _in_physics_units(self, grid: Grid) -> dict[str, Floats]:
        own = self._scale_of(grid)
        return {
            column: own.inward(values) + (self.scale.absolute_zero - own.absolute_zero)
            if grid.kind(column) is units.TEMPERATURE
            else values * degrees_of(grid, column, own)
            for column, values in grid.values.items()
        }

    def _curves(self) -> dict[Grid, list[list[int]]]:
        """The rows of each, in their order."""
        curves = {face.grid: [run.rows for run in face.curves] for face in self.faces if face.grid}
        for rows in (rows for rows in self.sources if rows.kind != "a load"):
            curves[rows.grid] = [sorted(range(len(rows.grid)), reverse=rows.backwards)]
        if self.properties:
            curves[self.properties.grid] = list(self.properties.rows_of.values())
        return curves

    def metres(self, length: float | Measure) -> float:
        return (length.value or 0.0) if isinstance(length, Measure) else length * self.length

    def _changing_grids(self) -> list[Grid]:
        return [grid for grid in self._values if grid.times and len(grid) > 1]

    def problem(self, values: Sequence[float] | Floats | None = None, start: float = 0.0) -> Problem:
        """With `values` for the unknowns, or NaN; and time zero at `start` seconds on the tables' clock."""
        tables = {grid: dict(columns) for grid, columns in self._values.items()}
        for unknown, value in zip(self.unknowns, values, strict=True) if values is not None else ():
            for grid, rows in unknown.cells:
                column = tables[grid][unknown.column] = tables[grid][unknown.column].copy()
                column[rows] = value
        for grid, columns in tables.items():
            if start and grid.times:
                columns["time"] = columns["time"] - start
        zero, layers, substances = self.scale.absolute_zero, tables[self.layers.grid], self.substances
        inner, outer = (face.face(tables[face.grid] if face.grid else {}, zero) for face in self.faces)
        if values is not None and self.properties and self.properties.grid in tables:
            substances = self.properties.made_anew(substances, tables[self.properties.grid])
        sources: list[Source | None] = [None] * len(substances) if self.sources else []
        for layer, material in enumerate(self.materials(layers, substances) if self.sources else ()):
            if part := self.source_of.get(layer):
                sources[layer] = part.source(tables[part.grid], material, layers["T_initial"][layer])
        condition = self.layers.initial_condition
        if condition and not self._changing_grids():  # the cycle of what doesn't change
            condition = "steady"
        body = self.body(layers, substances)
        return Problem(body, (inner, outer), zero, condition or "given", tuple(sources), self.layers.fixed)

    def materials(
        self, layers: dict[str, Floats] | None = None, substances: Sequence[Substance | None] = ()
    ) -> list[Material]:
        layers = layers or self._values[self.layers.grid]
        rows = (dict(zip(layers, map(float, row), strict=True)) for row in zip(*layers.values(), strict=True))
        return list(map(material_of, rows, substances or self.substances))

    def body(
        self, layers: dict[str, Floats] | None = None, substances: Sequence[Substance | None] = ()
    ) -> LayeredBody:
        layers = dict(layers or self._values[self.layers.grid])
        if self.layers.initial_condition:
            is_fixed = np.isin(range(len(self.substances)), self.layers.fixed)
            layers["T_initial"] = np.where(is_fixed, layers["T_initial"], 0)
        k, heat_capacity, materials = layers["k"], layers["rho"] * layers["cp"], []
        if any(self.substances) or "alpha" in self.layers.grid or (layers["latent_heat"] > 0).any():
            made = self.materials(layers, substances)
            k, heat_capacity = np.array([[each.k[0], each.rho[0] * each.cp[0]] for each in made]).T
            # A curve of unknowns may be flat in one trial, and not in the next.
            fitted = (each and each.unknown and each.T.size > 1 for each in self.substances)
            materials = [
                each if each.changes or fit else None for each, fit in zip(made, fitted, strict=True)
            ]
        others = layers["T_initial"], layers["generation"], layers["contact_resistance"]
        changing = tuple(materials) if any(materials) else ()
        return LayeredBody(
            layers["thickness"], k, heat_capacity, *others, changing, self.dimension, self.radius
        )

    def known_problem(self) -> Problem:
        for unknown in self.unknowns[:1]:
            raise Refusal(
                f"{unknown.place} is a ?, but needs a value here. SIMULATE_SOLVE finds it from a target, and"
                " SIMULATE_FIT from readings.",
                VALUE,
            )
        return self.problem()

    def position(self, body: Body, place: float | Measure | Over, name: str) -> Position:
        """A number is in m, or MEAN."""
        if isinstance(place, Over):
            return Statistic(
                place.kind, self.layers.named(place.layer, name) if place.layer else (*range(len(body.k)),)
            )
        assert isinstance(body, LayeredBody)
        inner, outer = float(body.edges[0]), float(body.edges[-1])
        if not isinstance(place, Measure):
            if place in (CENTRE, SURFACE) and not body.solid:
                word = "centre" if place == CENTRE else "surface"
                raise Refusal(
                    f'{name} is "{word}", which only a solid cylinder or sphere has:'
                    ' give "inner", "outer", "mean" or a number.'
                    + ' The middle of a wall that is solved as a half is "inner".'
                    * (self.dimension == 1),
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
        return as_array([self.position(body, place, name) for place in self.readings.sensors.values()])

    def sensors_fit(self) -> bool:
        try:
            return "thickness" in self.layers.grid.unknowns or bool(self.sensors(self.body()).size)
        except Refusal:
            return False
