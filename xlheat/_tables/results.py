"""The `results` and `target` tables. Each row is read by itself, so that a fault stays in its own cell."""

from functools import cache
from typing import Any, NamedTuple

from xlheat._catalog.arguments import Word
from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal
from xlheat._tables import units
from xlheat._tables.block_shapes import BlockShape
from xlheat._tables.cells import is_unknown
from xlheat._tables.columns import COORDINATES, MOST_RESULTS, POINTS, RESULTS
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.headers import Vocabulary
from xlheat._tables.places import over_in
from xlheat._tables.sheet import Sheet
from xlheat._tables.unit_parser import scale_of

TEMPERATURE, PEAK, LOWEST, TIME_OF_PEAK = "temperature", "peak", "lowest", "time of peak"
TIME_TO_RISE, TIME_TO_FALL, LETHALITY, HEAT_RATE = "time to rise", "time to fall", "lethality", "heat rate"
TEMPERATURES = TEMPERATURE, PEAK, LOWEST

_OTHER_WORDS = {
    TEMPERATURE: ["temp", "T"],
    PEAK: ["highest", "max", "maximum", "peak temperature", "highest temperature"],
    LOWEST: ["min", "minimum", "lowest temperature"],
    TIME_OF_PEAK: ["time to peak", "peak time"],
    TIME_TO_RISE: [],
    TIME_TO_FALL: [],
    LETHALITY: ["F0", "F value"],
    HEAT_RATE: ["heat flow", "heat flow rate"],
}
_RESULT = Word("", {word: result for result, others in _OTHER_WORDS.items() for word in (result, *others)})


class ResultsTable(NamedTuple):
    grid: Grid

    def result(self, row: int) -> str:
        return _RESULT.read(self.typed("result", row), self.grid.place("result", row))

    def typed(self, column: str, row: int) -> Any:
        """The cell as it was typed, with any unit that it has."""
        is_blank = self.grid.is_blank(column, row)
        return None if is_blank else self.grid.columns[column].cells[self.grid.rows[row]]

    def unit_of_header(self, column: str) -> units.Unit | None:
        header = self.grid.columns[column].header if column in self.grid else None
        return header.unit if header and header.unit and not header.unit.dated else None

    @property
    def scales(self) -> list[tuple[str, str]]:
        """Gives each scale that is stated, and where. A unit over temperature differences states no scale."""
        grid, stated = self.grid, []
        for row in range(len(grid)):
            over = over_in(self.typed("position", row))
            is_level = not (over and over.kind == "difference")
            try:
                has_target = self.result(row) in TEMPERATURES
            except Refusal:
                continue
            for column in ("T_target", "T_reference", *["target"] * has_target):
                if (
                    is_level
                    and not grid.is_blank(column, row)
                    and (letter := scale_of(grid.unit(column).typed))
                ):
                    stated.append((letter, grid.header_of(column)))
        return list(dict.fromkeys(stated))


@cache
def _vocabulary(shape: BlockShape | None) -> Vocabulary:
    columns = RESULTS | {axis: POINTS[axis] for axis in (shape.coordinates if shape else ())}
    if "z" in columns:
        columns["z_value"] = columns["z_value"]._replace(words="")
    return Vocabulary(columns)


def read_results(sheet: Sheet, name: str, shape: BlockShape | None = None) -> ResultsTable:
    vocabulary = _vocabulary(shape)
    grid = grid_of(sheet, name, vocabulary, MOST_RESULTS)
    for column in ("result", "position", "time"):
        if column not in grid and not (column == "position" and COORDINATES & grid.columns.keys()):
            why = ": each result looks from the start until then" * (column == "time")
            grid.faults.add(f"{name} needs a {column} column{why}.")
    if any(is_unknown(cell) for column in grid.columns for cell in grid.cells(column).raw):
        grid.faults.add(
            f"A ? can't stand in {name}, only in the other tables. For the time to a temperature, ask for"
            ' "time to rise". For a depth, make two layers and type ? over a thickness.'
        )
    if "time+" in grid:
        grid.faults.add(f"{name} has two time columns, but may have only one.")
    grid.faults.refuse_if_any()
    return ResultsTable(grid)


def read_target(sheet: Sheet, name: str, shape: BlockShape | None = None) -> ResultsTable:
    table = read_results(sheet, name, shape)
    if len(table.grid) > 1:
        raise Refusal(f"{name} has {len(table.grid):,} rows of values, but must have one.", VALUE)
    if "target" not in table.grid:
        raise Refusal(
            f"{name} needs a column headed target, with the value that the result is to have.", VALUE
        )
    return table
