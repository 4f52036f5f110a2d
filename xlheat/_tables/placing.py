"""A position as it was typed, placed in the body."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from xlheat._catalog.arguments import Column
from xlheat._catalog.cells import NA, VALUE, CellError
from xlheat._catalog.errors import Refusal, listed, shown
from xlheat._physics.arithmetic import ON_THE_LIMIT, Floats
from xlheat._physics.problem.blocks import BlockBody, coordinates_among
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.positions import Point, Position, Statistic, as_array
from xlheat._physics.shapes import MEAN
from xlheat._tables.blocks import BlocksTable
from xlheat._tables.layers import LayersTable
from xlheat._tables.measures import Measure, Measured, converted
from xlheat._tables.places import CENTRE, CORNER, INNER, LAYER_PLACE_WORDS, OUTER, SURFACE, Over, over_in
from xlheat._tables.points import Coordinates, coordinates_in

Place: TypeAlias = float | Measure | Over | Coordinates

_WORDS = {CENTRE: "centre", SURFACE: "surface", INNER: "inner", OUTER: "outer", CORNER: "corner"}


class Placed(Measured):
    """A position, which may also be such as "max of concrete" or "x=110, y=110"."""

    def __init__(self, help: str) -> None:
        super().__init__(help, 0, words=LAYER_PLACE_WORDS | {"corner": CORNER})
        self.allowed += '; or "max", "min" or "difference"; or such as "max of brick" or "x=110, y=110"'

    def read(self, value: Any, name: str) -> Any:
        over = over_in(value)
        if over and (over.layer or over.kind != "mean"):
            return over
        return coordinates_in(value, name) or super().read("mean" if over else value, name)

    def in_unit(self, value: Any, factor: float) -> Any:
        return value.in_unit(factor) if isinstance(value, Coordinates) else super().in_unit(value, factor)


class Placing:
    """Places a call's positions in its body. `length` is the call's unit of length, in m."""

    def __init__(self, layers: LayersTable) -> None:
        self._layers, blocks = layers, layers.blocks
        grid, columns = (blocks.grid, blocks.shape.sizes) if blocks else (layers.grid, ("thickness",))
        self.unit = grid.unit(columns[0])
        self.length, self._is_one_unit = (
            self.unit.factor,
            len({grid.unit(each).factor for each in columns}) == 1,
        )

    def metres(self, length: float | Measure) -> float:
        return (length.value or 0.0) if isinstance(length, Measure) else length * self.length

    def position(self, body: Body, place: Place, name: str) -> Position:
        """Gives a distance in m, MEAN, a Point or a Statistic. A place outside the body is refused."""
        position = self._anywhere(body, place, name)
        for error in self._outside(body, [position], [place], name).values():
            raise Refusal(error.reason, error.code)
        return position

    def positions(self, body: Body, places: Column) -> Column:
        name = "positions"
        values, errors = converted(places, lambda place: self._anywhere(body, place, name))
        return Column(values, errors | self._outside(body, values.tolist(), places.values.tolist(), name))

    def _anywhere(self, body: Body, place: Place, name: str) -> Position:
        if isinstance(place, Over):
            layers = self._layers.named(place.layer, name) if place.layer else (*range(len(body.k)),)
            return Statistic(place.kind, layers)
        if isinstance(body, LayeredBody):
            return self._in_layers(body, place, name)
        assert isinstance(body, BlockBody) and self._layers.blocks
        return self._in_blocks(body, self._layers.blocks, place, name)

    def _in_layers(self, body: LayeredBody, place: float | Measure | Coordinates, name: str) -> float:
        inner, outer = float(body.edges[0]), float(body.edges[-1])
        if isinstance(place, Coordinates) or place == CORNER:
            raise Refusal(
                f"{name} is {_typed(place)}, which only a bar, short cylinder or box has: give a number, or a"
                ' word such as "outer".',
                VALUE,
            )
        if not isinstance(place, Measure):
            if place in (CENTRE, SURFACE) and not body.solid:
                raise Refusal(
                    f"{name} is {_typed(place)}, which only a solid cylinder or sphere has:"
                    ' give "inner", "outer", "mean" or a number.'
                    + ' The middle of a wall that is solved as a half is "inner".'
                    * (body.dimension == 1),
                    VALUE,
                )
            if math.isnan(place):
                return MEAN
            if place in (INNER, CENTRE, OUTER, SURFACE):
                return inner if place in (INNER, CENTRE) else outer
        metres = self.metres(place)
        if not inner / ON_THE_LIMIT <= metres <= outer * ON_THE_LIMIT:
            unit, words = (1.0, " m") if isinstance(place, Measure) else (self.length, "")
            raise Refusal(
                f"{name} is {_typed(place)}, which is outside the body:"
                f" it runs from {shown(inner / unit)} to {shown(outer / unit)}{words}."
            )
        return min(max(metres, inner), outer)

    def _in_blocks(
        self, body: BlockBody, blocks: BlocksTable, place: float | Measure | Coordinates, name: str
    ) -> Position:
        shape = blocks.shape
        if isinstance(place, float) and math.isnan(place):
            return Statistic("mean", (*range(len(body.k)),))
        if place in (CENTRE, CORNER):
            return Point(float(edges[-1]) if place == CORNER else 0.0 for edges in body.partition.edges)
        if not isinstance(place, Coordinates) or place.values.keys() != {*shape.coordinates}:
            raise Refusal(
                f"{name} is {_typed(place)}, but a point of a {shape.name} needs"
                f' {listed([*shape.coordinates])}, as in {shape.a_point}. Or type "centre", "corner", "mean",'
                ' "max" or "min".',
                VALUE,
            )
        values = [place.values[axis] for axis in shape.coordinates]
        if any(isinstance(x, float) and x for x in values):
            stated = [x for x in values if place.typed and isinstance(x, Measure) and x.value]
            in_another = any(not math.isclose(x.factor, self.length) for x in stated)
            if in_another or not self._is_one_unit:
                why = "only some have a unit" if in_another else "the sizes have different units"
                raise Refusal(f"{name} is {place}, but {why}. Give each coordinate its unit.", VALUE)
        return Point(map(self.metres, values))

    def _outside(
        self, body: Body, positions: Sequence[Position], places: Sequence[Place], name: str
    ) -> dict[int, CellError]:
        """Gives an error for each point outside the solid, or for each bare one if they seem to be in m."""
        if not (isinstance(body, BlockBody) and self._layers.blocks):
            return {}
        partition, axes = body.partition, self._layers.blocks.shape.coordinates
        indices, points = coordinates_among(as_array(list(positions)), partition.dimension)
        if not indices.size:
            return {}
        if self.length != 1 and (bare := self._seem_metres(body, indices.tolist(), points, places)):
            why = f"which is read in {self.unit.typed}, like the sizes, but is so small that it may be in m"
            return {i: CellError(VALUE, f"{name} is {places[i]}, {why}: give its unit.") for i in bare}
        ranges = (np.round(edges[[0, -1]] / self.length, 12).tolist() for edges in partition.edges)
        runs = listed(
            [f"{axis} from {shown(a)} to {shown(b)}" for axis, (a, b) in zip(axes, ranges, strict=True)]
        )
        why = f"which is in a hole or a recess, or outside the solid's {runs} {self.unit.typed or 'm'}"
        outside = indices[partition.locate(points)[1] < 0].tolist()
        return {i: CellError(NA, f"{name} is {_typed(places[i])}, {why}.") for i in outside}

    def _seem_metres(
        self, body: BlockBody, indices: list[int], points: Floats, places: Sequence[Place]
    ) -> list[int]:
        """Finds bare points that were probably meant in metres, since all would then lie within the body."""
        as_metres, edges = points / self.length, body.partition.edges
        is_bare = [
            isinstance(place, Coordinates) and all(isinstance(x, float) for x in place.values.values())
            for place in map(places.__getitem__, indices)
        ]
        bare = np.flatnonzero(is_bare & (np.abs(as_metres).max(axis=0) > 1e-6 * body.extent))
        low, high = np.array([each[[0, -1]] for each in edges]).T[..., None]
        margin = 1e-6 * body.extent
        are_within = ((as_metres[:, bare] >= low - margin) & (as_metres[:, bare] <= high + margin)).all()
        return [indices[i] for i in bare] if are_within and self.length < 0.002 else []


def _typed(place: Place) -> str:
    if isinstance(place, Coordinates):
        return str(place)
    return shown(place.typed if isinstance(place, Measure) else _WORDS.get(place, place))  # type: ignore[arg-type]
