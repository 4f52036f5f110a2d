"""The problem that a call's tables state together, and the units that the call speaks."""

import math
from collections.abc import Sequence

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats
from xlheat._physics.problem.model import Body, Material, Problem
from xlheat._physics.problem.positions import Position, Statistic, as_array
from xlheat._physics.problem.sources import Source
from xlheat._physics.shapes import MEAN
from xlheat._tables import units
from xlheat._tables.clock import Clock
from xlheat._tables.columns import LARGEST_LENGTH, SMALLEST_LENGTH
from xlheat._tables.faces import FaceTable, check_cycle
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.groups import key_of
from xlheat._tables.layers import LayersTable
from xlheat._tables.materials import material_of, substance_of
from xlheat._tables.measures import Measure, converted
from xlheat._tables.places import CENTRE, INNER, OUTER, SURFACE, Over
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.results import ResultsTable
from xlheat._tables.sources import SourceRows, SourcesTable
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Scale
from xlheat._tables.unknowns import Unknown, degrees_of, unknowns_in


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
        self.sources, self.results = sources.parts if sources else [], results
        self.sources_grid = sources.grid if sources else None
        grids = [
            layers.grid,
            *(face.grid for face in faces if face.grid),
            *(each.grid for each in self.sources),
        ]
        self.grids = grids + ([readings.grid] if readings else [])  # those on the call's scale and clock
        self.scale = self._scale(faults)
        self.length = layers.grid.unit("thickness").factor  # the call's unit, in m
        self.radius = self.metres(inner_radius)
        self._check_shape(faults)
        self.substances: list[Substance | None] = []
        for row in range(len(layers.grid)):
            with faults:
                self.substances.append(substance_of(layers.grid, row, properties, self.scale))
        self.source_of = self._place_sources(faults)
        self._values = {grid: self._in_physics_units(grid) for grid in grids}
        with faults:
            self.clock = Clock.shared_by(self.grids)
            for grid in grids:
                if grid.times:
                    self._values[grid]["time"] = self.clock.of(grid.times)
            if layers.initial_condition == "periodic":
                self._check_cycle(faults)
        faults.refuse_if_any()
        self.unknowns = self._find_unknowns()

    def _place_sources(self, faults: Faults) -> dict[int, SourceRows]:
        """By layer."""
        placed: dict[int, SourceRows] = {}
        for rows in self.sources:
            with faults:
                if not rows.name and len(self.layers.grid) > 1:
                    raise Refusal(
                        "sources needs a column headed layer, with the name or the material of the layers in"
                        " which it acts.",
                        VALUE,
                    )
                for layer in self.layers.named(rows.name, "sources") if rows.name else (0,):
                    if layer in placed:
                        raise Refusal(
                            f"{shown(placed[layer].name)} and {shown(rows.name)} in sources are both layer"
                            f" {layer + 1}, which may have only one set of rows.",
                            VALUE,
                        )
                    placed[layer] = rows
            if "activation_energy" in rows.grid and not self.scale.letter:
                faults.add(
                    "sources has an activation_energy, so the temperature scale must be stated:"
                    f" {HOW_TO_STATE_THE_SCALE}."
                )
        return placed

    def _check_cycle(self, faults: Faults) -> None:
        if any(face.fires for face in self.faces) or any(each.kind == "curing" for each in self.sources):
            faults.add(
                'T_initial is "periodic", but a fire or curing happens only once. Give it as a number.'
            )
        else:
            check_cycle({grid: self._values[grid] for grid in self._changing_grids()}, faults)

    def _find_unknowns(self) -> list[Unknown]:
        tables, scales = dict(self._values), {}
        runs = {face.grid: [run.rows for run in face.curves] for face in self.faces if face.grid}
        for rows in self.sources:
            runs[rows.grid] = [list(range(len(rows.grid)))[:: -1 if rows.backwards else 1]] * (
                rows.kind != "a load"
            )
        if self.properties and self.properties.grid.unknowns:
            grid = self.properties.grid
            own = scales[grid] = Scale(self.properties.scale or self.scale.letter)
            runs[grid], shift = (
                list(self.properties.rows_of.values()),
                self.scale.absolute_zero - own.absolute_zero,
            )
            values = grid.values | {"T": own.inward(grid.values["T"]) + shift}
            of_sources = {each.grid: tables.pop(each.grid) for each in self.sources}
            tables |= {grid: values} | of_sources
        return unknowns_in(tables, runs, scales, self.scale, self.clock)

    def _scale(self, faults: Faults) -> Scale:
        """`properties` may have one of its own, since MATERIAL_CURVE gives °C whatever the call is in."""
        stated = [(self.unit, "unit")] if self.unit else []
        stated += [each for grid in self.grids for each in grid.scales]
        stated += self.results.scales if self.results else []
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
            column: self.scale.inward(values)
            if grid.kind(column) is units.TEMPERATURE
            else values * degrees_of(grid, column, self.scale)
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
            if face.grid and ("emissivity" in face.grid or face.fires) and not self.scale.letter:
                faults.add(
                    f"{face.grid.table} has {'a fire' if face.fires else 'an emissivity column'}, so the"
                    f" temperature scale must be stated: {HOW_TO_STATE_THE_SCALE}."
                )
        values = self.layers.grid.values
        is_one_temperature = np.isinf(values["k"]).all() and not values["contact_resistance"].any()
        if is_one_temperature and all(face.is_held for face in self.faces):
            faults.add(
                "k is inf throughout, so the body has one temperature, but both faces are held. Give one an"
                " h."
            )

    def _changing_grids(self) -> list[Grid]:
        return [grid for grid in self._values if grid.times and len(grid) > 1]

    def problem(self, values: Sequence[float] | Floats | None = None, start: float = 0.0) -> Problem:
        """With `values` for the unknowns, or NaN; and time zero at `start` seconds on the tables' clock."""
        tables = {grid: dict(columns) for grid, columns in self._values.items()}
        if self.properties:
            tables[self.properties.grid] = dict(self.properties.values)
        for unknown, value in zip(self.unknowns, values, strict=True) if values is not None else ():
            is_as_typed = unknown.table == "properties" and unknown.kind is units.TEMPERATURE
            for grid, rows in unknown.cells:
                column = tables[grid][unknown.column] = tables[grid][unknown.column].copy()
                column[rows] = unknown.outward(value) if is_as_typed else value
        for grid, columns in tables.items():
            if start and grid.times:
                columns["time"] = columns["time"] - start
        zero, layers = self.scale.absolute_zero, tables[self.layers.grid]
        inner, outer = (face.face(tables[face.grid] if face.grid else {}, zero) for face in self.faces)
        substances = (
            self._substances_with(tables[self.properties.grid]) if self.properties else self.substances
        )
        sources: list[Source | None] = [None] * len(substances)
        materials = self.materials(layers, substances) if self.sources else []
        for layer, part in self.source_of.items():
            sources[layer] = part.source(tables[part.grid], materials[layer], layers["T_initial"][layer])
        condition = self.layers.initial_condition
        if condition and not self._changing_grids():  # the cycle of what doesn't change
            condition = "steady"
        body, placed = self.body(layers, substances), tuple(sources) if self.sources else ()
        return Problem(body, inner, outer, zero, condition or "given", placed, self.layers.fixed)

    def _substances_with(self, values: dict[str, Floats]) -> list[Substance | None]:
        assert self.properties
        own, scale = (
            self.properties.substances_with(values),
            Scale(self.properties.scale or self.scale.letter),
        )
        return [
            own[key_of(each.name)].converted(scale, self.scale) if each and each.unknown else each
            for each in self.substances
        ]

    def materials(
        self, layers: dict[str, Floats] | None = None, substances: Sequence[Substance | None] = ()
    ) -> list[Material]:
        layers = layers or self._values[self.layers.grid]
        rows = (dict(zip(layers, map(float, row), strict=True)) for row in zip(*layers.values(), strict=True))
        return list(map(material_of, rows, substances or self.substances))

    def body(
        self, layers: dict[str, Floats] | None = None, substances: Sequence[Substance | None] = ()
    ) -> Body:
        layers = dict(layers or self._values[self.layers.grid])
        if self.layers.initial_condition:
            layers["T_initial"] = np.where(
                np.isin(range(len(self.substances)), self.layers.fixed), layers["T_initial"], 0
            )
        k, heat_capacity, materials = layers["k"], layers["rho"] * layers["cp"], []
        if any(self.substances) or "alpha" in self.layers.grid or (layers["latent_heat"] > 0).any():
            made = self.materials(layers, substances)
            k, heat_capacity = np.array([[each.k[0], each.rho[0] * each.cp[0]] for each in made]).T
            # A curve of unknowns may be flat in one trial, and not in the next.
            may_change = [bool(each and each.unknown and each.T.size > 1) for each in self.substances]
            materials = [
                each if each.changes or may else None for each, may in zip(made, may_change, strict=True)
            ]
        others = layers["T_initial"], layers["generation"], layers["contact_resistance"]
        changing = tuple(materials) if any(materials) else ()
        return Body(self.dimension, self.radius, layers["thickness"], k, heat_capacity, *others, changing)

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
        return as_array([self.position(body, place, name) for place in self.readings.sensors.values()])

    def sensors_fit(self) -> bool:
        try:
            return "thickness" in self.layers.grid.unknowns or bool(self.sensors(self.body()).size)
        except Refusal:
            return False
