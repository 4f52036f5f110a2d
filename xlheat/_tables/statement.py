"""The problem that a call's tables state together, and the units that the call speaks."""

from collections.abc import Mapping, Sequence

import numpy as np

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal
from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.blocks import BlockBody
from xlheat._physics.problem.body import Body, Material
from xlheat._physics.problem.faces import Face
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import Problem
from xlheat._physics.problem.partition import FACES
from xlheat._physics.problem.positions import as_array
from xlheat._physics.problem.sources import Source
from xlheat._tables import agreement, units
from xlheat._tables.clock import Clock
from xlheat._tables.faces import FaceTable, check_cycle
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.layers import LayersTable
from xlheat._tables.materials import material_of, substance_of
from xlheat._tables.measures import Measure
from xlheat._tables.placing import Placing
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.results import ResultsTable
from xlheat._tables.sides import SidesTable
from xlheat._tables.sources import SourcesTable
from xlheat._tables.units import Scale
from xlheat._tables.unknowns import degrees_of, unknowns_in

Tables = Mapping[Grid, dict[str, Floats]]  # each table's columns, in the physics' units


class Statement:
    """`scale`, `clock` and `placing` convert between the call's units and the physics'."""

    def __init__(
        self,
        dimension: int,
        layers: LayersTable,
        inner: FaceTable | SidesTable,
        outer: FaceTable | SidesTable,
        inner_radius: float | Measure,
        unit: str | None,
        properties: PropertiesTable | None,
        sources: SourcesTable | None,
        readings: ReadingsTable | None,
        results: ResultsTable | None,
    ) -> None:
        self.dimension, self.layers, self.inner_radius = dimension, layers, inner_radius
        self.blocks, self.sides = layers.blocks, outer if isinstance(outer, SidesTable) else None
        # The inner face comes first, and then the outer one, or each set of sides that it names.
        self.faces = faces = [
            face
            for each in (inner, outer)
            for face in (each.parts if isinstance(each, SidesTable) else [each])
        ]
        self.unit, self.properties, self.readings, faults = unit, properties, readings, Faults()
        self.sources_table, self.results = sources, results
        self.sources = sources.parts if sources else []
        grids = [layers.grid, *(each.grid for each in (self.blocks, *faces) if each and each.grid)]
        grids += [rows.grid for rows in self.sources]
        self.grids = grids + ([readings.grid] if readings else [])  # those on the call's scale and clock
        stated = [(unit, "unit")] if unit else []
        stated += [each for grid in self.grids for each in grid.scales] + (results.scales if results else [])
        self.scale = agreement.one_scale(stated, properties.grid.scales if properties else [], faults)
        self.placing = Placing(layers)
        self.radius = self.placing.metres(inner_radius)
        typed = inner_radius.typed if isinstance(inner_radius, Measure) else inner_radius
        if self.blocks:
            agreement.check_voids(self.blocks, typed, self.radius, faces[0], faults)
        else:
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
        if self.blocks and self.sides:
            self._parts_by_face(self._values)
        self.unknowns = unknowns_in(self._values, self._curves(), self._scale_of, self.scale, self.clock)

    def _scale_of(self, grid: Grid) -> Scale:
        has_its_own = self.properties and grid is self.properties.grid and grid.scale
        return Scale(grid.scale) if has_its_own else self.scale

    def _in_physics_units(self, grid: Grid) -> dict[str, Floats]:
        own = self._scale_of(grid)
        return {
            column: own.inward(values) + (self.scale.absolute_zero - own.absolute_zero)
            if grid.kind(column) is units.TEMPERATURE
            else values * degrees_of(grid, column, own)
            for column, values in grid.values.items()
        }

    def _curves(self) -> dict[Grid, list[list[int]]]:
        """Gives each table's curves against temperature or age, each as its rows in rising order."""
        curves = {face.grid: [run.rows for run in face.curves] for face in self.faces if face.grid}
        for rows in (rows for rows in self.sources if rows.kind != "a load"):
            curves[rows.grid] = [sorted(range(len(rows.grid)), reverse=rows.backwards)]
        if self.properties:
            curves[self.properties.grid] = list(self.properties.rows_of.values())
        return curves

    def _changing_grids(self) -> list[Grid]:
        return [grid for grid in self._values if grid.times and len(grid) > 1]

    def problem(self, values: Sequence[float] | Floats | None = None, start: float = 0.0) -> Problem:
        """`values` are those of the unknowns, which are otherwise NaN. `start` is time zero, in seconds."""
        tables = {grid: dict(columns) for grid, columns in self._values.items()}
        for unknown, value in zip(self.unknowns, values, strict=True) if values is not None else ():
            for grid, rows in unknown.cells:
                column = tables[grid][unknown.column] = tables[grid][unknown.column].copy()
                column[rows] = value
        for grid, columns in tables.items():
            if start and grid.times:
                columns["time"] = columns["time"] - start
        zero, layers, substances = self.scale.absolute_zero, tables[self.layers.grid], self.substances
        faces = [face.face(tables[face.grid] if face.grid else {}, zero) for face in self.faces]
        if self.blocks:
            parts, insulated = self._parts_by_face(tables), Face.insulated()
            faces = [faces[parts[face]] if face in parts else insulated for face in range(len(FACES))]
        if values is not None and self.properties and self.properties.grid in tables:
            substances = self.properties.made_anew(substances, tables[self.properties.grid])
        sources: list[Source | None] = [None] * len(substances) if self.sources else []
        for layer, material in enumerate(self.materials(layers, substances) if self.sources else ()):
            if part := self.source_of.get(layer):
                sources[layer] = part.source(tables[part.grid], material, layers["T_initial"][layer])
        condition = self.layers.initial_condition
        if condition and not self._changing_grids():  # Under constant conditions a periodic state is steady.
            condition = "steady"
        body = self.body(tables, substances)
        return Problem(body, tuple(faces), zero, condition or "given", tuple(sources), self.layers.fixed)

    def _parts_by_face(self, tables: Tables) -> dict[int, int]:
        assert self.blocks and self.sides
        blocks = self.blocks.blocks(tables[self.blocks.grid])
        return agreement.parts_by_face(self.layers, blocks, self.sides, self.faces)

    def materials(
        self, layers: dict[str, Floats] | None = None, substances: Sequence[Substance | None] = ()
    ) -> list[Material]:
        layers = layers or self._values[self.layers.grid]
        rows = (dict(zip(layers, map(float, row), strict=True)) for row in zip(*layers.values(), strict=True))
        return list(map(material_of, rows, substances or self.substances))

    def body(self, tables: Tables | None = None, substances: Sequence[Substance | None] = ()) -> Body:
        tables = tables or self._values
        layers = dict(tables[self.layers.grid])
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
        if self.blocks:
            blocks = self.blocks.blocks(tables[self.blocks.grid])
            return BlockBody(
                blocks.depths[~blocks.is_void], k, heat_capacity, *others, changing, blocks.partition
            )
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

    def sensors(self, body: Body) -> Floats:
        """The position of each column of the readings. One that is outside the body is refused."""
        assert self.readings
        name = f"A sensor's position in {self.readings.grid.table}"
        return as_array(
            [self.placing.position(body, place, name) for place in self.readings.sensors.values()]
        )

    def sensors_fit(self) -> bool:
        try:
            unknown = self.blocks.grid.unknowns if self.blocks else "thickness" in self.layers.grid.unknowns
            return bool(unknown) or bool(self.sensors(self.body()).size)
        except Refusal:
            return False
