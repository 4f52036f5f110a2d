"""The status and the main results, in the rows under the title that stay in view."""

from collections.abc import Sequence

from . import style
from .formulas import first_of, quoted
from .grid import Grid, Ref

FINE = "All inputs are valid"  # how a green status begins
MOST_RESULTS = 3
TYPED_OVER = "A formula has been typed over. Undo that, and change only yellow cells."
_A_COPY = (
    "This sheet is a copy, and its results are partly the original's. Delete it. To compare two cases, save "
    "the whole workbook under another name."
)


def is_typed_over(cell: Ref) -> str:
    """IFERROR is for Excel 2010, which has no ISFORMULA."""
    return f"IFERROR(NOT(_xlfn.ISFORMULA({cell})),FALSE)"


class Banner:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.status = grid.ref(grid.take(36), 1, 1, grid.columns)
        self.results = grid.ref(grid.take(30), 1, 1, grid.columns)
        self.own_faults: list[tuple[str, str]] = []  # of this sheet alone: a condition, and its words
        grid.frozen_rows = grid.row

    def refuse_copies(self, neighbour: Grid) -> None:
        """A copy of this sheet would go on working with the original's `neighbour`, which knows the original.

        Only the status reads SHEET, since a program may calculate that anew on opening.
        """
        grid, row = self.grid, self.results.row
        # IFERROR is for Excel 2010, which has no SHEET.
        place = grid.put(grid.ref(row, grid.columns + 2), "=IFERROR(_xlfn.SHEET(),0)", style.SMALL)
        original = neighbour.put(neighbour.ref(row, neighbour.columns + 3), f"={place}", style.SMALL)
        self.own_faults.append((f"IFERROR({original}<>{place},FALSE)", quoted(_A_COPY)))

    def show_status(self, formula: str) -> None:
        """Green only by a condition, so that an error in this cell is never green."""
        self.grid.put(self.status, "=" + first_of(self.own_faults, formula), style.PURPOSE)
        # By its address: in a copy of the sheet, LibreOffice's conditions take a name to mean the original.
        fine = f'IFERROR(LEFT({self.status.cell().absolute},{len(FINE)})="{FINE}",FALSE)'
        self.grid.highlight(self.status, fine, style.GOOD)
        self.grid.highlight(self.status, f"NOT({fine})", style.ALARM)

    def show_results(self, home: Grid, values: Sequence[Ref]) -> None:
        """Each with the description and the unit of its own row in `home`."""
        grid, row = self.grid, self.results.row
        if len(values) > MOST_RESULTS:
            raise ValueError(f"{home.name} has room for {MOST_RESULTS} main results")
        look = style.SMALL | style.RULED | {"align": "right", "text_wrap": True, "indent": 1}
        first, span = 1, style.COLUMN // grid.column_width
        for index, value in enumerate(values):
            last = grid.columns - (len(values) - 1 - index) * (grid.columns // len(values))
            description, unit = home.ref(value.row, 1), home.ref(value.row, value.column + 1)
            label = f'={description}&IF({unit}="","",", "&{unit})'
            grid.put(grid.ref(row, first, 1, last + 1 - span - first), label, look)
            cell = grid.ref(row, last + 1 - span)
            own_format = home.entries[value.row, value.column].style.get("num_format")
            shown = grid.show_number(cell, None if value in home.figures else own_format)
            grid.put(cell.to(grid.ref(row, last)), f"={value}", style.RULED | style.MAIN_RESULT | shown)
            self.own_faults.append((is_typed_over(cell), quoted(TYPED_OVER)))
            first = last + 1
