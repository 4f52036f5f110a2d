"""The `readings` table: a column of time, and a column for each sensor, headed by its position."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from xlheat._catalog.cells import NA, VALUE
from xlheat._catalog.errors import Refusal
from xlheat._tables import units
from xlheat._tables.block_shapes import BlockShape
from xlheat._tables.cells import BLANK, MISSING, MOMENTS, is_blank
from xlheat._tables.columns import LARGEST_LENGTH, MOST_READINGS, TEMPERATURE, TIME
from xlheat._tables.grid import Grid
from xlheat._tables.headers import TIME_ALONE, Header, Vocabulary
from xlheat._tables.layout import first_filled_rows, layout_under, refuse_if_empty, row_of
from xlheat._tables.measures import Measured
from xlheat._tables.places import CORNER, LAYER_PLACE_WORDS, over_in
from xlheat._tables.placing import Place
from xlheat._tables.points import coordinates_in
from xlheat._tables.sheet import Sheet, turned
from xlheat._tables.times import join_typical_year, lacks_a_year, read_time
from xlheat._tables.unit_parser import LONGEST_HEADER, scale_of
from xlheat._tables.values import read_values

_MOST_SENSORS = 200
_POSITION = Measured("", 0, words=LAYER_PLACE_WORDS)
_SCALE = re.compile(r"(?s)(.*?)[\s,/_]*(?:[(\[]([^()\[\]]*)[)\]]|((?:°|º|\bdeg\s*|(?<=[,/_ ]))[CFK]))\s*")
# What may stand around a position: "T at x = 10 mm", "T(centre)", "outer face".
_AROUND = re.compile(
    r"(?is)(?:(?:temperature|temp|t)(?![a-z]))?[\s_,(\[]*(?:at\b|@)?\s*(?:(?:x|r|z|depth)\s*[=:]?\s*)?"
    r"(.*?)(?:[\s_]+(?:face|temperature|temp))?[\s)\]]*"
)
_LABELLED = re.compile(r"(?i)\s*(?:tc|t|ch|channel|sensor|probe)[\s_]?[0-9]+\s*(?:@|at\b|[(\[])(.+)")


class ReadingsTable(NamedTuple):
    grid: Grid
    sensors: dict[str, Place]  # the position of each column of the grid

    @property
    def bare_positions(self) -> list[float]:
        """The positions that take the unit of thickness, apart from 0, which is the same in any unit."""
        return [at for at in self.sensors.values() if isinstance(at, float) and 0 < at < LARGEST_LENGTH]


def _sensor(cell: Any, shape: BlockShape | None) -> tuple[Place, units.Unit | None] | None:
    """A header's position, and the scale if it states one."""
    unit = None
    if isinstance(cell, str):
        if len(cell) > LONGEST_HEADER:
            return None
        if (found := _SCALE.fullmatch(cell)) and (scale := scale_of(found[2] or found[3] or "")):
            cell, unit = found[1], units.Unit(scale=scale)
        if (over := over_in(cell)) and over.layer:  # a plain "Max" is a logger's statistic in time
            return over, unit
        if re.match(r"\s*(?i:temp|t)[\s_]?[0-9]+\s*$", cell):  # a logger's channel, not a position
            return None
        if found := _LABELLED.fullmatch(cell):
            cell = found[1]
        if shape and (place := _point(cell)) is not None:
            return place, unit
        found = _AROUND.fullmatch(re.sub(r"(?i)\bcore\b", "centre", cell.strip()))
        cell = re.sub(r"(?<=[0-9])[-_](?=[A-Za-z])", " ", found[1] if found else cell)  # 6-inches
    try:
        return _POSITION.read(cell, ""), unit
    except Refusal:
        return None


def _point(text: str) -> Place | None:
    if re.fullmatch(r"(?i)\W*(t\W+(at )?)?corner\W*", text):
        return CORNER
    with suppress(Refusal):
        return coordinates_in(
            re.sub(r"(?i)^\s*(?:(?:temperature|temp|t)(?![a-z]))?[\s_,]*(?:at\b|@)?", "", text), ""
        )
    return None


def _orientations(sheet: Sheet, shape: BlockShape | None) -> Iterator[tuple[Sheet, int, bool]]:
    """Gives each way that the table may lie, the likelier first, as (sheet, header row, on its side)."""
    corners = [
        (row, across)
        for row in first_filled_rows(sheet)
        for across, cell in enumerate(row_of(sheet, row))
        if (header := TIME_ALONE.header(cell)) and header.column == "time"
    ]
    for row, across in corners:
        beside = [column[row] for column in sheet if not is_blank(column[row])]
        under = [cell for cell in sheet[across][row:] if not is_blank(cell)]
        ways = []
        if _could_be_headers(beside, shape):
            ways.append((sheet, row, False))
        if len(under) <= 2 * len(beside) and _could_be_headers(under, shape):
            ways.insert(len(beside) <= len(under), (turned(sheet), across, True))
        if ways and len(beside) > 1 and len(under) > 1:
            yield from ways
            return
    for row, _ in corners[:1]:  # It is read anyway, so that its faults can be told.
        yield sheet, row, False


def _could_be_headers(cells: list[Any], shape: BlockShape | None) -> bool:
    is_short = len(cells) <= _MOST_SENSORS + 2 and not any(isinstance(cell, MOMENTS) for cell in cells)
    return is_short and any(_sensor(cell, shape) for cell in cells)


def read_readings(sheet: Sheet, name: str, shape: BlockShape | None = None) -> list[ReadingsTable]:
    """Where times and positions are both bare numbers, only the body can tell which way the table lies."""
    refuse_if_empty(sheet, name)
    tables, refusals = [], []
    for way in _orientations(sheet, shape):
        try:
            tables.append(_read(*way, name, shape))
        except Refusal as refusal:
            refusals.append(refusal)
    if refusals and not tables:
        raise refusals[0]
    if not tables:
        raise Refusal(
            f'{name} needs a header row: "time", and the position of each sensor, such as 0.01, "10 mm" or'
            ' "centre".',
            VALUE,
        )
    return tables


class _Sensors(Vocabulary):
    def offer(self, typed: object, taken: object) -> str:
        return (
            'head a sensor by its position, such as 0.01, "10 mm", "x=0, y=10" or "centre", or leave it out'
        )


def _read(sheet: Sheet, top: int, on_its_side: bool, name: str, shape: BlockShape | None) -> ReadingsTable:
    headers: list[Header | None] = []
    sensors = {}
    for number, column in enumerate(sheet, 1):
        if sensor := _sensor(column[top], shape):
            key = f"The reading in {'row' if on_its_side else 'column'} {number}"
            sensors[key] = sensor[0]
            headers.append(Header(key, unit=sensor[1]))
        else:
            headers.append(TIME_ALONE.header(column[top]))
    if len(sensors) > _MOST_SENSORS:
        raise Refusal(f"{name} has {len(sensors):,} sensors, but the limit is {_MOST_SENSORS}.")
    vocabulary = _Sensors({"time": TIME} | dict.fromkeys(sensors, TEMPERATURE))
    layout = layout_under(sheet, top, headers, vocabulary, name, on_its_side)
    grid = Grid(layout, name, vocabulary, MOST_READINGS)
    if not sensors:
        grid.faults.add(f"{name} has no sensor: {vocabulary.offer('', ())}.")
        grid.faults.refuse_if_any()
    for key in sensors:
        grid.blank_out(key, grid.cells(key).where(MISSING))
    empty = np.all([grid.cells(key).sorts == BLANK for key in sensors], axis=0)
    if empty.all():
        raise Refusal(f"{name} holds no reading: every temperature is a blank or #N/A.", NA)
    grid.drop(empty & grid.cells("time").absent)
    for key in sensors:
        read_values(grid, key, np.nan)
    read_time(grid)
    if lacks_a_year(grid):
        join_typical_year(grid)
    grid.refuse_unknowns("but must be a number or blank")
    return ReadingsTable(grid, sensors)
