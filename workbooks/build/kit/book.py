"""A workbook of calc sheets."""

from xlheat._catalog.cells import Cell

from .banner import MOST_RESULTS
from .editable import check_editable
from .grid import Grid, Ref
from .guards import Guards
from .portable import say_what_is_needed
from .sheet import Sheet
from .style import COLUMN


class Book:
    def __init__(self, title: str, *, portable: bool = False) -> None:
        self.title = title
        self.portable = portable  # whether it carries its functions as named LAMBDAs
        # To store these texts, by sheet, row and column, in place of results, and calculate on opening.
        self.stored_instead: dict[tuple[str, int, int], Cell] | None = None
        self.sheets: list[Sheet] = []

    def sheet(self, name: str, title: str, purpose: str, *, columns: int = 10, signed: bool = True) -> Sheet:
        """A calc sheet with inputs of its own and a status line. Over 12 columns it prints landscape."""
        grid = Grid(name, columns)
        sheet = self._add(Sheet(grid, Guards(grid)), title, purpose, banner=True)
        if signed:
            sheet.signatures()
        return sheet

    def page(
        self,
        name: str,
        title: str,
        purpose: str,
        *,
        of: Sheet | None = None,
        columns: int = 10,
        column_width: int = COLUMN,
    ) -> Sheet:
        """A sheet of text or lists; or the continuation `of` a calc sheet, whose status it repeats.

        Refer to another sheet's cells by their Refs, not by their bare names.
        """
        grid = Grid(name, columns, column_width)
        return self._add(Sheet(grid, of.guards if of else Guards(grid)), title, purpose, banner=bool(of))

    def blank(self, name: str) -> None:
        """An ordinary empty sheet, with none of the layout."""
        grid = Grid(name, 0)
        self.sheets.append(Sheet(grid, Guards(grid)))

    def _add(self, sheet: Sheet, title: str, purpose: str, *, banner: bool) -> Sheet:
        sheet.title(title, purpose, banner=banner)
        self.sheets.append(sheet)
        return sheet

    def finish(self) -> None:
        for home in (sheet for sheet in self.sheets if sheet.guards.home is sheet.grid):
            home.guards.finish()
            if home.status is None:
                continue
            home.grid.define("status", home.status.cell())
            banners = [sheet.banner for sheet in self.sheets if sheet.guards is home.guards and sheet.banner]
            for banner, neighbour in zip(banners, [*banners[1:], banners[0]], strict=True):
                if self.portable:
                    say_what_is_needed(banner)
                if neighbour is not banner:
                    banner.refuse_copies(neighbour.grid)
                banner.show_results(home.grid, home.main_results or home.results[:MOST_RESULTS])
                is_home = banner is home.banner
                banner.show_status(home.guards.status(self.portable) if is_home else str(home.status.cell()))
        check_editable(self.sheets)

    @property
    def names_are_local(self) -> bool:
        """With several calc sheets, each has names of its own, so that all may have an `h`."""
        return sum(sheet.status is not None for sheet in self.sheets) > 1

    def names_seen_from(self, sheet: Sheet) -> dict[str, Ref]:
        sheets = [sheet] if self.names_are_local else self.sheets
        return {name: ref for each in sheets for name, ref in each.grid.names.items()}
