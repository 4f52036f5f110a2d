"""A calc sheet, written from the top down: description, symbol, value, unit and note on each row.

Formulas are given without their `=`. Any description, unit or note that starts with `=` is live.
A symbol's `_` starts a subscript. Each method returns the Ref of its value.
"""

from collections.abc import Sequence

from . import style
from .banner import Banner
from .charts import Space
from .formulas import longest_text, quoted, why_call
from .grid import Content, Grid, Ref
from .guards import Guards
from .input_tables import InputTable
from .rules import ANY_TEXT, POSITIVE, Choice, Rule
from .tables import Table

_SYMBOL, _VALUE, _UNIT, _NOTE = 4, 5, 6, 7  # column 0 is the margin; the description takes 1 to 3
_TWO_LINES = 32
_SHEET_ROWS = 1_048_576


class Sheet:
    def __init__(self, grid: Grid, guards: Guards) -> None:
        self.grid = grid
        self.guards = guards
        self.spaces_taken: list[Space] = []
        self.tables: list[Table] = []
        self.banner: Banner | None = None
        self.results: list[Ref] = []
        self.main_results: list[Ref] = []
        guards.grids[grid.name] = grid

    @property
    def status(self) -> Ref | None:
        """The status line, unless the sheet has none or only repeats another's."""
        return self.banner.status if self.banner and self.guards.home is self.grid else None

    def across(self, row: int) -> Ref:
        return self.grid.ref(row, 1, 1, self.grid.columns)

    def title(self, title: str, purpose: str, *, banner: bool) -> None:
        self.grid.put(self.across(self.grid.take(34)), title, style.TITLE)
        if banner:
            self.banner = Banner(self.grid)
        height = style.height_for(purpose, self.grid.usual_columns) + 6
        self.grid.put(self.across(self.grid.take(height)), purpose, style.PURPOSE)

    def signatures(self) -> None:
        """The title block's places for project, author, checker and date."""
        grid = self.grid
        grid.take(4)
        for fields in (("Project", "Author", "Date"), ("Subject", "Checker", "Date")):
            row = grid.take()
            for label, column, width in zip(fields, (1, 6, 9), (4, 2, grid.columns - 9), strict=True):
                grid.put(grid.ref(row, column), label, style.SMALL | {"align": "right", "indent": 1})
                shown = {"num_format": "yyyy-mm-dd"} if label == "Date" else {}
                grid.put(grid.ref(row, column + 1, 1, width), None, style.FIELD | shown)

    def keep_in_view(self, *names: str) -> None:
        """Up to three named steps or results for the frozen rows. By default they are the first results."""
        self.main_results = [self.grid.names[name] for name in names]

    def section(self, heading: str, aside: str = "") -> None:
        self.grid.block_starts.append(self.grid.take(8))
        row, half = self.grid.take(22), _NOTE - 1 if aside else self.grid.columns
        self.grid.put(self.grid.ref(row, 1, 1, half), heading, style.SECTION)
        if aside:
            rest = self.grid.ref(row, _NOTE, 1, self.grid.columns - half)
            self.grid.put(rest, aside, style.SECTION | style.SMALL | {"bold": False})

    def inputs_section(self, heading: str = "Inputs") -> None:
        """With the columns' headings, from which `xlheat calc` also finds the units that it prints."""
        self.section(heading, "Change the yellow cells. All else follows.")
        grid, row = self.grid, self.grid.row - 1
        grid.put(grid.ref(row, 1, 1, 3), heading, style.SECTION)
        for column, text, look in (
            (_SYMBOL, "Symbol", {"align": "center"}),
            (_VALUE, "Value", {"align": "right"}),
            (_UNIT, "Unit", {"indent": 1}),
        ):
            grid.put(grid.ref(row, column), text, style.SECTION | style.SMALL | {"bold": False} | look)

    def text(self, words: str, look: style.Style | None = None) -> Ref:
        """A paragraph across the page."""
        look = style.WRAPPED | (look or {})
        height = style.height_for(longest_text(words), self.grid.usual_columns, look.get("font_size", 10))
        return self.grid.put(self.across(self.grid.take(height)), words, look)

    def input(
        self,
        name: str,
        description: str,
        symbol: str,
        value: Content,
        unit: str,
        rule: Rule | Choice = POSITIVE,
        *,
        note: str = "",
        needed: str | None = None,
        optional: bool = False,
    ) -> Ref:
        """A named, validated input. It is greyed and ignored while the formula `needed` is FALSE."""
        grid = self.grid
        words = f": enter {rule.wanted}."
        words = f"{description}&{quoted(words)}" if description.startswith("=") else description + words
        row = self._row(description, symbol, unit, max(note, words, key=lambda text: len(longest_text(text))))
        cell = grid.ref(row, _VALUE)
        test = rule.test(str(cell))
        if optional:
            test = f'OR({cell}="",{test})'
        if needed:
            test = f"IF({needed},{test},TRUE)"
            grid.highlight(cell, f"NOT({needed})", style.UNUSED)
            grid.highlight(grid.ref(row, 1, 1, _UNIT), f"NOT({needed})", style.FADED)
        # A cell that is cut takes its name along, and the sheet would read another cell than it shows.
        in_place = f"AND(ROW({cell})=ROW(),COLUMN({cell})=COLUMN({grid.ref(row, _SYMBOL)})+1)"
        self.guards.complain(cell, in_place, f"The input {name} has been moved or pasted over. Undo that.")
        complaint = self.guards.complain(cell, test, words)
        grid.put(cell, value, style.INPUT)
        grid.define(name, cell)
        grid.validations.append((cell, rule.validation(cell) | {"ignore_blank": optional}))
        grid.highlight(cell, f'{complaint}<>""', style.ALARM)
        self._note(row, note, complaint)
        return cell

    def choice(
        self, name: str, description: str, value: str, options: Sequence[str] | Ref, *, note: str = ""
    ) -> Ref:
        """A drop-down, as wide as the value and the unit together."""
        rule = Choice(options if isinstance(options, Ref) else tuple(options))
        cell = self.input(name, description, "", value, "", rule, note=note)
        del self.grid.entries[cell.row, _UNIT]
        self.grid.put(
            cell.to(self.grid.ref(cell.row, _UNIT)), value, style.INPUT | {"align": "left", "shrink": True}
        )
        return cell

    def require(self, beside: Ref, condition: str, otherwise: str) -> None:
        """A further demand on an input, one that may involve others. Use unguarded cells only."""
        self.guards.complain(beside, condition, otherwise)
        needed = style.height_for(longest_text(otherwise), self.grid.columns - _UNIT, 9)
        self.grid.heights[beside.row] = max(self.grid.heights[beside.row], needed)

    def note_beside(self, cell: Ref) -> Ref:
        return self.grid.ref(cell.row, _NOTE, 1, self.grid.columns - _UNIT)

    def constant(
        self,
        description: str,
        symbol: str,
        value: Content,
        unit: str,
        *,
        note: str = "",
        number_format: str = "General",
        array: bool = False,
    ) -> Ref:
        """A fixed number, or (starting with `=`) a formula that stays live whatever the inputs are."""
        row = self._row(description, symbol, unit, note)
        self._note(row, note)
        look = style.VALUE | {"num_format": number_format}
        return self.grid.put(self.grid.ref(row, _VALUE), value, look, "array" if array else "plain")

    def step(
        self,
        description: str,
        symbol: str,
        formula: str,
        unit: str = "",
        *,
        name: str | None = None,
        note: str = "",
        number_format: str | None = None,
        why: str | None = None,
    ) -> Ref:
        """A line of working. If it fails, its reason shows in the results that use it, and the status.

        A formula that is one xlheat call explains itself. For others, `why` is a sentence, or the
        xlheat call that is to be explained.
        """
        row = self._row(description, symbol, unit, note)
        self._note(row, note)
        cell = self._calculate(row, formula, name, number_format, style.VALUE)
        self.guards.watch(cell, formula, why)
        return cell

    def result(
        self,
        description: str,
        symbol: str,
        formula: str,
        unit: str = "",
        *,
        name: str | None = None,
        note: str = "",
        number_format: str | None = None,
        why: str | None = None,
        unless: tuple[str, str] | None = None,
        compact: bool = False,
    ) -> Ref:
        """As `step`, but bold and with its reason beside it.

        While the condition of `unless` = (condition, words) holds, the value is the text n/a and the
        words stand beside it. That is no error. A `compact` row has room for only one line of reason.
        """
        row = self._row(description, symbol, unit, note, style.RESULT, style.ROW if compact else _TWO_LINES)
        shown = formula
        if unless:
            shown = f'IF({unless[0]},"n/a",{formula})'
            note = f"=IF(ISTEXT({self.grid.ref(row, _VALUE)}),{quoted(unless[1])},{quoted(note)})"
        cell = self._calculate(row, shown, name, number_format, style.VALUE | style.RESULT)
        reason = self.guards.watch(cell, shown, why or (formula if why_call(formula) else None))
        self._note(row, note, reason, {"bg_color": style.PALE})
        self.results.append(cell)
        return cell

    def check(
        self, description: str, condition: str, met: str, not_met: str, *, name: str | None = None
    ) -> Ref:
        """A live check: OK or NOT MET, with words for each. One that isn't met shows in the status."""
        row = self._row(description, "", "", max(met, not_met, key=lambda text: len(longest_text(text))))
        cell = self.grid.ref(row, _VALUE)
        verdict = f'=IF({self.guards.inputs_ok},IFERROR(IF({condition},"OK","NOT MET"),"n/a"),"n/a")'
        self.grid.put(cell, verdict, style.VALUE | {"bold": True, "align": "center"})
        self.grid.define(name, cell)
        self.grid.highlight(cell, f'{cell}="OK"', style.GOOD)
        self.grid.highlight(cell, f'{cell}="NOT MET"', style.ALARM)
        self._note(row, f'=IF({cell}="OK",{quoted(met)},IF({cell}="n/a","",{quoted(not_met)}))')
        label, note = self.grid.ref(row, 1), self.grid.ref(row, _NOTE)
        self.guards.checks[cell] = f'"A check is not met: “"&{label}&"”. "&{note}'
        return cell

    def table(self, rows: int, *, column: int = 1, beside: Table | None = None) -> Table:
        """A heading row and `rows` more, to be filled column by column; or level with another table."""
        if beside:
            top = beside.top
        else:
            self.grid.take(4)
            top = self.grid.take()
        while self.grid.row <= top + rows:
            self.grid.take(18)
        self.tables.append(Table(self.grid, self.guards, top, column, rows))
        return self.tables[-1]

    def input_table(self, title: str, rows: int) -> InputTable:
        """A table of yellow cells, with no other beside it. Give it its columns, and then `close` it."""
        self.grid.take(4)
        table = InputTable(self.grid, self.guards, self.grid.take(), 1, rows, title)
        for _ in range(rows + 1):
            self.grid.take(18)
        self.grid.take(3)
        self.tables.append(table)
        return table

    def paste_area(self, rows: Sequence[Sequence[Content]], printed: int) -> Ref:
        """The rest of the sheet in yellow, for data of any length. Read it only through the Ref.

        That begins a row above the yellow cells, and is three times as wide, so that it still covers
        them after rows are moved up or columns deleted.
        """
        grid = self.grid
        grid.paste_area = True
        above = grid.take(3)
        for column in range(1, grid.columns + 1):
            grid.put(grid.ref(above, column), None, {})
        for index in range(printed):
            row = grid.take(18)
            for column, value in enumerate(rows[index] if index < len(rows) else (), 1):
                grid.put(grid.ref(row, column), value, style.PASTED)
        grid.validations.append((grid.ref(above + 1, 1, _SHEET_ROWS - above - 1, grid.columns), ANY_TEXT))
        return grid.ref(above, 1, _SHEET_ROWS - above, 3 * grid.columns)

    def spaces(self, *widths: int, height: int = 260) -> list[Space]:
        """Room for charts and sketches side by side, each so many columns wide. Fill them at any time."""
        self.grid.block_starts.append(self.grid.take(6))
        top = self.grid.take()
        for _ in range(height // style.ROW):
            self.grid.take()
        columns = [1 + sum(widths[:index]) for index in range(len(widths))]
        spaces = [
            Space(self.grid, self.grid.ref(top, column, 1 + height // style.ROW, width))
            for column, width in zip(columns, widths, strict=True)
        ]
        self.spaces_taken += spaces
        return spaces

    def space_at(self, ref: Ref) -> Space:
        """Room for a chart or sketch in rows that are there already, such as beside a table."""
        self.spaces_taken.append(Space(self.grid, ref))
        return self.spaces_taken[-1]

    def end_of_print(self) -> None:
        """What follows, such as the charts' data, is not printed."""
        self.grid.last_printed = self.grid.row - 1
        self.grid.take()

    def _row(
        self,
        description: str,
        symbol: str,
        unit: str,
        longest_note: str,
        look: style.Style | None = None,
        height: int = style.ROW,
    ) -> int:
        grid, look = self.grid, look or {}
        for text, columns, size in ((description, 3, 10), (longest_note, grid.columns - _UNIT, 9)):
            height = max(height, style.height_for(longest_text(text), columns, size))
        row = grid.take(height)
        grid.put(grid.ref(row, 1, 1, 3), description, style.DESCRIPTION | look)
        grid.put(grid.ref(row, _SYMBOL), symbol, style.SYMBOL | look | {"bold": False}, "symbol")
        grid.put(grid.ref(row, _UNIT), unit, style.UNIT | look | {"bold": False})
        return row

    def _note(self, row: int, note: str, reason: Ref | None = None, look: style.Style | None = None) -> None:
        cells = self.note_beside(self.grid.ref(row, _VALUE))
        if reason:
            note = f'=IF({reason}="",{quoted(note)},{reason})' if note else f"={reason}"
            self.grid.highlight(cells, f'{reason}<>""', {"font_color": style.RED})
        self.grid.put(cells, note, style.NOTE | (look or {}))

    def _calculate(
        self, row: int, formula: str, name: str | None, number_format: str | None, look: style.Style
    ) -> Ref:
        cell = self.grid.ref(row, _VALUE)
        self.grid.put(
            cell, "=" + self.guards.guarded(formula), look | self.grid.show_number(cell, number_format)
        )
        self.grid.define(name, cell)
        return cell
