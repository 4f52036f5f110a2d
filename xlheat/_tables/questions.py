"""A row of `results` or `target` as a question for the physics, and its answer in the call's units."""

import math
from typing import Any

from xlheat._catalog.arguments import Number
from xlheat._catalog.cells import NA, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.problem.body import Body
from xlheat._physics.problem.layered import LayeredBody
from xlheat._physics.problem.model import LATEST
from xlheat._physics.problem.partition import FACES
from xlheat._physics.problem.positions import Position, Statistic
from xlheat._physics.problem.results import Crossing, HeatRate, Lethality, Peak, Question, Temperature
from xlheat._physics.shapes import MEAN
from xlheat._tables import results, units
from xlheat._tables.cells import NUMBER
from xlheat._tables.checks.asked_times import solvable_time
from xlheat._tables.columns import HOTTEST
from xlheat._tables.faults import pass_on
from xlheat._tables.measures import Moment
from xlheat._tables.places import Over
from xlheat._tables.placing import Place, Placed
from xlheat._tables.points import coordinates_of_row
from xlheat._tables.sides import check_sides, sides_in
from xlheat._tables.statement import Statement
from xlheat._tables.unit_parser import read_unit
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Kind, Scale
from xlheat._tables.unknowns import Unknown
from xlheat._tables.values import refusal_of_cell

_PLACE, _TIME = Placed(""), Moment("", 0, LATEST)
_ANY, _TEMPERATURE, _Z = Number(""), Number("", -HOTTEST, HOTTEST), Number("", 1e-3, HOTTEST)
_F0_REFERENCE, _F0_Z = 394.25, 10.0  # K: 121.1 °C
_MINUTE = 60.0


class Asked:
    """One row of `results` or `target`. The constructor refuses what is wrong with that row."""

    def __init__(self, call: Statement, row: int) -> None:
        assert call.results
        self._call, self._table, self._grid, self._row = call, call.results, call.results.grid, row
        self.result = self._table.result(row)
        self.time = solvable_time(call.clock, self._seconds("time"), self._grid.place("time", row))
        self._faces = self._sides()
        self._place = math.nan if self._faces else self._typed_place()
        self._is_difference = isinstance(self._place, Over) and self._place.kind == "difference"
        self._numbers: tuple[float, ...] = ()
        if self.result in (results.TIME_TO_RISE, results.TIME_TO_FALL):
            self._numbers = (self._temperature("T_target"),)
        elif self.result == results.LETHALITY:
            self._numbers = self._lethality_constants()

    def _cell(self, column: str) -> tuple[Any, str]:
        return self._table.typed(column, self._row), self._grid.place(column, self._row)

    def _with_unit(self, column: str, value: Any) -> Any:
        unit = self._table.unit_of_header(column)
        return _PLACE.in_unit(value, unit.factor) if unit else value

    def _typed_place(self) -> Place:
        point, (cell, place) = coordinates_of_row(self._grid, self._row), self._cell("position")
        if not point.values:
            return self._with_unit("position", _PLACE.read(cell, place))
        if cell is not None:
            z = ' For the z of a lethality, head its column "z_value".' * ("z" in point.values)
            raise Refusal(f"{place} is {shown(cell)}, but its row also has {point}. Clear one.{z}", VALUE)
        return point

    def _sides(self) -> tuple[int, ...]:
        """The faces of blocks through which a heat rate is wanted."""
        call, (cell, place) = self._call, self._cell("position")
        if not (call.blocks and call.sides and self.result == results.HEAT_RATE):
            return ()
        pass_on(cell, place)
        word, sides = plain_word(str(cell)), sides_in(cell)
        if word in ("inner", "outer"):
            return (0,) if word == "inner" else (*range(1, len(FACES)),)
        holds = f"{place} is {'blank' if cell is None else shown(cell)}"
        check_sides(sides, call.blocks.shape, f'{holds}. A heat rate is through "inner", "outer" or a side')
        if faces := call.sides.faces_of(sides, call.blocks.shape):
            return faces
        raise Refusal(f"{holds}, but outer names every side of the outline, so there are no others.", VALUE)

    def _seconds(self, column: str, unit_from: str = "time") -> float:
        cell, place = self._cell(column)
        time = _TIME.read(cell, place)
        return self._call.clock.seconds(self._with_unit(unit_from, time) if unit_from else time, place)

    def _number(self, column: str, number: Number) -> float:
        """Gives the number as typed, before the unit of its column is applied."""
        grid, row = self._grid, self._row
        if column not in grid:
            raise Refusal(f"{grid.holds('result', row)}, which needs a {column} column.", VALUE)
        value = float(grid.cells(column).values[row])
        if grid.cells(column).sorts[row] != NUMBER or not number.low <= value <= number.high:
            raise refusal_of_cell(grid, column, row, number)
        return value

    def _unit(self, column: str, kind: Kind) -> units.Unit | None:
        typed = self._grid.unit(column).typed
        unit = read_unit(typed, kind) if typed else None
        if typed and not unit:
            raise Refusal(
                f"{self._grid.place(column, self._row)} is in {shown(typed)}, but needs a unit such as"
                f" {kind.examples}.",
                VALUE,
            )
        return unit

    def _temperature(
        self, column: str, is_difference: bool | None = None, number: Number = _TEMPERATURE
    ) -> float:
        value, unit, scale = (
            self._number(column, number),
            self._unit(column, units.TEMPERATURE),
            self._call.scale,
        )
        if self._is_difference if is_difference is None else is_difference:
            return value * (Scale(unit.scale) if unit else scale).degree
        if unit and unit.scale != (scale.letter or unit.scale.replace("F", "C")):
            raise Refusal(f"{self._grid.header_of(column)} states another scale than the call's.", VALUE)
        return scale.inward(value)

    def _lethality_constants(self) -> tuple[float, float]:
        grid, row, scale = self._grid, self._row, self._call.scale
        if not scale.letter:
            raise Refusal(
                f"For a lethality the temperature scale must be stated: {HOW_TO_STATE_THE_SCALE}.", VALUE
            )
        reference, z = scale.absolute_zero + _F0_REFERENCE, _F0_Z
        if not grid.is_blank("T_reference", row):
            reference = self._temperature("T_reference", False)
        if not grid.is_blank("z_value", row):
            z = self._number("z_value", _Z) * (
                grid.unit("z_value").factor if grid.headers["z_value"].unit else scale.degree
            )
        is_f0 = abs(reference - scale.absolute_zero - _F0_REFERENCE) < 0.2 and abs(z - _F0_Z) < 0.1
        if plain_word(self._table.typed("result", row)) == "f0" and not is_f0:
            raise Refusal(
                f"{grid.holds('result', row)}, which means 121.1 °C and 10 K, but its row has others. Clear"
                ' them, or type "lethality".',
                VALUE,
            )
        return reference, z

    def question(self, body: Body) -> Question:
        name = self._grid.place("position", self._row)
        if self._faces:
            return HeatRate(self._faces, self.time)
        position: Position = self._call.placing.position(body, self._place, name)
        match self.result:
            case results.TEMPERATURE:
                return Temperature(position, self.time)
            case results.TIME_TO_RISE | results.TIME_TO_FALL:
                return Crossing(
                    position, self.time, self._numbers[0], 1 if self.result == results.TIME_TO_RISE else -1
                )
            case results.LETHALITY:
                if isinstance(position, Statistic) or position == MEAN:
                    raise Refusal(
                        f"{self._grid.holds('position', self._row)}, but a lethality is that of one point,"
                        ' such as "inner" or "centre".',
                        VALUE,
                    )
                return Lethality(position, self.time, *self._numbers)
            case results.HEAT_RATE:
                assert isinstance(body, LayeredBody)
                faces = [
                    i
                    for i, edge in enumerate(body.edges[[0, -1]])
                    if not isinstance(position, tuple) and abs(position - edge) <= 1e-12 * edge
                ]
                if not faces:
                    raise Refusal(
                        f'{self._grid.holds("position", self._row)}, but a heat rate is through "inner" or'
                        ' "outer".',
                        VALUE,
                    )
                return HeatRate((faces[0],), self.time)
        return Peak(
            position,
            self.time,
            -1 if self.result == results.LOWEST else 1,
            self.result == results.TIME_OF_PEAK,
        )

    def outward(self, value: Any) -> Any:
        """A result, in the call's units."""
        if self.result in results.TEMPERATURES:
            return self.temperature_outward(value)
        if self.result in (results.LETHALITY, results.HEAT_RATE):
            return value / _MINUTE if self.result == results.LETHALITY else value
        unit = self._table.unit_of_header("time")
        return value / unit.factor if unit else self._call.clock.outward(value)

    def temperature_outward(self, T: Any) -> Any:
        return T / self._call.scale.degree if self._is_difference else self._call.scale.outward(T)

    def target(self) -> float:
        """Gives the value that the result is to have, in the physics' units."""
        if self._grid.is_blank("target", self._row):
            raise Refusal(f"{self._cell('target')[1]} is blank, but needs a value.", NA)
        if self.result in results.TEMPERATURES:
            return self._temperature("target")
        if self.result == results.HEAT_RATE:
            unit = self._unit("target", units.HEAT_RATES[self._call.dimension - 1])
            return self._number("target", _ANY) * (unit.factor if unit else 1)
        unit = self._unit("target", units.TIME)
        if self.result == results.LETHALITY:
            return self._number("target", Number("", 1e-300, LATEST)) * (unit.factor if unit else _MINUTE)
        seconds = self._number("target", _TIME) * unit.factor if unit else self._seconds("target")
        if seconds > self.time:
            raise Refusal(
                f"{self._grid.holds('target', self._row)}, which is after its time, where the result stops"
                " looking. Make the time later than the target."
            )
        return seconds

    def limit(self, column: str, unknown: Unknown) -> float | None:
        """Gives the row's `low` or `high` in the physics' units, or None if it is blank."""
        if self._grid.is_blank(column, self._row):
            return None
        if unknown.kind is units.TEMPERATURE and unknown.table != "properties":
            return self._temperature(column, False)
        unit = self._unit(column, unknown.kind)
        if unknown.is_on_the_clock and not unit:
            return self._seconds(column, unit_from="")
        value = self._number(column, _ANY)
        return value * unit.factor if unit and not unit.scale else (value - unknown.zero) * unknown.unit
