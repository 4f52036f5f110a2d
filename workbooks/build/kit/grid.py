"""What a sheet holds, before it is written. Rows and columns count from 0."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from xlsxwriter.utility import xl_range, xl_range_abs

from .style import COLUMN, ROW, Style

Content: TypeAlias = float | str | None  # text that starts with = is a formula


@dataclass(frozen=True)
class Ref:
    """A cell or a range. Put it in an f-string: the formula gets its name if it has one."""

    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.row, self.column, self.row + self.rows - 1, self.column + self.columns - 1

    @property
    def relative(self) -> str:
        return str(xl_range(*self.corners))

    @property
    def absolute(self) -> str:
        return str(xl_range_abs(*self.corners))

    def __str__(self) -> str:
        return f"'{self.sheet}'!{self.absolute}"

    def cell(self, row: int = 0, column: int = 0) -> "Ref":
        """One cell of the range. A negative index counts from the end."""
        return Ref(self.sheet, self.row + range(self.rows)[row], self.column + range(self.columns)[column])

    def to(self, last: "Ref") -> "Ref":
        """The range from here to the end of `last`."""
        *_, row, column = last.corners
        return Ref(self.sheet, self.row, self.column, row - self.row + 1, column - self.column + 1)

    def places(self) -> list[tuple[int, int]]:
        return [(self.row + r, self.column + c) for r in range(self.rows) for c in range(self.columns)]


@dataclass
class Entry:
    """The content of a cell, a merged range, or the range of an array formula."""

    ref: Ref
    content: Content
    style: Style
    # An array keeps its size, so that an error fills all of it. A spill is Excel's dynamic array.
    kind: Literal["plain", "symbol", "array", "spill"] = "plain"


@dataclass
class Grid:
    name: str
    columns: int
    column_width: int = COLUMN  # in pixels
    entries: dict[tuple[int, int], Entry] = field(default_factory=dict)
    heights: dict[int, int] = field(default_factory=dict)
    names: dict[str, Ref] = field(default_factory=dict)
    named_formulas: dict[str, str] = field(default_factory=dict)
    validations: list[tuple[Ref, dict[str, Any]]] = field(default_factory=list)
    highlights: list[tuple[Ref, str, Style]] = field(default_factory=list)
    bands: list[tuple[Ref, float, float, str]] = field(default_factory=list)  # from, to, and the colour
    figures: list[Ref] = field(default_factory=list)  # whose number format follows their size
    block_starts: list[int] = field(default_factory=list)  # rows at which a page may begin
    last_printed: int | None = None
    frozen_rows: int = 0
    hidden: bool = False
    values_only: bool = False  # whether the file holds its formulas' results in their place
    paste_area: bool = False  # whether its columns are wide, and yellow down to the end of the sheet
    row: int = 0  # the next free one

    @property
    def width(self) -> int:
        """In columns, with the margins and the folded ones."""
        return max(
            self.columns + 4, *(entry.ref.column + entry.ref.columns for entry in self.entries.values())
        )

    @property
    def usual_columns(self) -> int:
        """The width of the page, in columns of the usual width."""
        return self.columns * self.column_width // COLUMN

    def ref(self, row: int, column: int, rows: int = 1, columns: int = 1) -> Ref:
        return Ref(self.name, row, column, rows, columns)

    def put(
        self,
        ref: Ref,
        content: Content,
        style: Style,
        kind: Literal["plain", "symbol", "array", "spill"] = "plain",
    ) -> Ref:
        """Fill the range, and return its first cell."""
        self.entries[ref.row, ref.column] = Entry(ref, content, style, kind)
        return ref.cell()

    def take(self, height: int = ROW) -> int:
        """Claim the next row."""
        self.heights[self.row] = height
        self.row += 1
        return self.row - 1

    def define(self, name: str | None, ref: Ref) -> None:
        if name is None:
            return
        if name.lower() in map(str.lower, self.names):
            raise ValueError(f"{self.name} has the name {name} twice: letter case doesn't count")
        self.names[name] = ref

    def define_formula(self, name: str, formula: str) -> None:
        """A hidden name for a range or an array that takes no cells. Use an array only in array formulas."""
        self.named_formulas[name] = formula

    def highlight(self, ref: Ref, condition: str, style: Style) -> None:
        """A conditional format. Relative addresses in the condition are those of the first cell."""
        self.highlights.append((ref, condition, style))

    def show_number(self, ref: Ref, number_format: str | None) -> Style:
        """The style for calculated numbers in this range."""
        if number_format is None:
            self.figures.append(ref)
        return {"num_format": number_format or "General"}
