"""What keeps a bad input from giving a number, and finds the words for it.

Two folded columns right of the page do the work. The first holds each input's complaint, or "".
Any complaint turns `inputs_ok` FALSE, and every calculated cell is IF(inputs_ok, …, NA()). That
matters most in LibreOffice, which hands a blank cell to a function as 0. The second column holds,
for each calculated row that has failed, the reason: its own, or that of the row it depends on.
"""

import re
from dataclasses import dataclass, field

from xlheat._hosts.portable import NO_LAMBDA

from . import style
from .banner import FINE, TYPED_OVER, is_typed_over
from .formulas import first_of, quoted, why_call, without_text
from .grid import Grid, Ref

_NOT_LOADED = (
    "xlheat is not loaded: it is not installed, or this computer's security settings block unsigned "
    "add-ins. Run xlheat doctor, which says what to ask your administrator for. If it finds nothing, "
    "press Alt+F8 in Excel and run XLHEAT_RECONNECT."
)
_NO_PYTHON = (
    "xlheat can't start Python, and your inputs are not at fault. Python was moved, or a security policy "
    "stops Office from starting programs. Run xlheat doctor, which says what to ask your administrator for."
)
_CANNOT_RUN_BESIDE = "xlheat can't run here. See the status line."
_DAMAGED = "A row or a cell that this sheet needs has been deleted or pasted over. Undo that."
NO_VALUE = "These inputs give no value here."


def why_it_cannot_run(version: object, portable: bool) -> str:
    """A formula for the cause, where `version` is the error that XLHEAT_VERSION gave. Type 5 is #NAME?."""
    if portable:
        return quoted(NO_LAMBDA)
    return f"IF(IFERROR(ERROR.TYPE({version}),0)=5,{quoted(_NOT_LOADED)},{quoted(_NO_PYTHON)})"


@dataclass
class Watched:
    """Calculated cells, and the cell that holds the reason if they fail."""

    value: Ref
    formula: str
    reason: Ref
    why: str | None
    array: bool


@dataclass
class Guards:
    """Serves a sheet with inputs, and the sheets that continue it."""

    home: Grid
    grids: dict[str, Grid] = field(default_factory=dict)
    complaints: dict[Ref, list[tuple[str, str]]] = field(default_factory=dict)
    watched: list[Watched] = field(default_factory=list)
    checks: dict[Ref, str] = field(default_factory=dict)  # each verdict, and a formula that explains it

    @property
    def inputs_ok(self) -> Ref:
        return self.home.ref(0, self.home.columns + 2)

    @property
    def first_complaint(self) -> Ref:
        return self.home.ref(1, self.home.columns + 2)

    @property
    def first_reason(self) -> Ref:
        return self.home.ref(1, self.home.columns + 3)

    @property
    def cannot_run(self) -> Ref:
        return self.home.ref(0, self.home.columns + 3)

    @property
    def version(self) -> Ref:
        return self.home.ref(0, self.home.columns + 4)

    def guarded(self, formula: str) -> str:
        return f"IF({self.inputs_ok},{formula},NA())"

    def complain(self, cell: Ref, test: str, words: str) -> Ref:
        """Refuse the inputs unless `test` holds. Returns the complaint's cell, on the row of `cell`."""
        grid = self.grids[cell.sheet]
        complaint = grid.ref(cell.row, grid.columns + 2)
        self.complaints.setdefault(complaint, []).append((f"IFERROR(NOT({test}),TRUE)", quoted(words)))
        return complaint

    def watch(self, value: Ref, formula: str, why: str | None, *, array: bool = False) -> Ref:
        grid = self.grids[value.sheet]
        reason = grid.ref(value.row, grid.columns + 3)
        while any(other.reason == reason for other in self.watched):  # a table's second array
            reason = grid.ref(reason.row + 1, reason.column)
        self.watched.append(Watched(value, formula, reason, why, array))
        return reason

    def finish(self) -> None:
        for cell, cases in self.complaints.items():
            self._put(cell, first_of(cases, '""'))
        for watched in self.watched:
            self._put(watched.reason, self._reason(watched))
        self._put(self.inputs_ok, f'{self.first_complaint}=""')
        if self.complaints:
            # The second term is empty. It follows every input, so that each edit asks xlheat again.
            self._put(self.version, f'XLHEAT_VERSION()&LEFT(IFERROR({self.first_complaint},""),0)')
            self._put(self.cannot_run, f"ISERROR({self.version})")
            self.home.define("inputs_ok", self.inputs_ok)
        complaints, reasons = list(self.complaints), [watched.reason for watched in self.watched]
        # A row of inputs that is deleted takes its complaint along, so the complaints are counted.
        lost = "+".join(f"COUNTA({span})" for span in self._spans(complaints)) or "0"
        first = f"IF(IFERROR({lost},0)<{len(complaints)},{quoted(_DAMAGED)},{self._first(complaints)})"
        self.home.put(self.first_complaint, "=" + first, style.SMALL, "array")
        self.home.put(self.first_reason, "=" + self._first(reasons), style.SMALL, "array")

    def status(self, portable: bool) -> str:
        cases = [(str(self.cannot_run), why_it_cannot_run(self.version, portable))]
        cases += [(f'{cell}<>""', str(cell)) for cell in (self.first_complaint, self.first_reason)]
        cases += [(f'{verdict}="NOT MET"', words) for verdict, words in self.checks.items()]
        fine = f"{FINE}, and the method's checks are met." if self.checks else f"{FINE}."
        return f"IFERROR({first_of(cases, quoted(fine))},{quoted(_DAMAGED)})"

    def _put(self, cell: Ref, formula: str) -> None:
        self.grids[cell.sheet].put(cell, "=" + formula, style.SMALL)

    def _spans(self, cells: list[Ref]) -> list[Ref]:
        """On each sheet, the range from the first of these cells to the last."""
        on_each = ([cell for cell in cells if cell.sheet == name] for name in self.grids)
        ordered = (sorted(own, key=lambda cell: cell.row) for own in on_each if own)
        return [own[0].to(own[-1]) for own in ordered]

    def _first(self, cells: list[Ref]) -> str:
        """An array formula for the first text among them."""
        formula = '""'
        for span in reversed(self._spans(cells)):
            found = f'INDEX({span},MATCH(TRUE,{span}<>"",0))' if span.rows > 1 else None
            formula = f"IFERROR({found},{formula})" if found else f'IF({span}="",{formula},{span})'
        return formula

    def _reason(self, watched: Watched) -> str:
        cases = [(f"NOT(ISERROR({watched.value.cell()}))", '""')]
        if watched.value.rows == 1 and not watched.array:
            cases.insert(0, (is_typed_over(watched.value.cell()), quoted(TYPED_OVER)))
        cases.append((str(self.cannot_run), quoted(_CANNOT_RUN_BESIDE)))
        cases.append((f"NOT({self.inputs_ok})", str(self.first_complaint)))
        for other in self.watched:
            if other is not watched and self._uses(watched.formula, other.value):
                cases.append((f'{other.reason}<>""', str(other.reason)))
        why = watched.why or watched.formula
        if call := why_call(why):
            call = str(self._ask_as_array(watched.value, call)) if watched.array else call
            return first_of(cases, f"IFERROR({call},{quoted(NO_VALUE)})")
        return first_of(cases, quoted(watched.why or NO_VALUE))

    def _ask_as_array(self, value: Ref, call: str) -> Ref:
        """In a cell of its own, above the folded array: a macro can enter only 255 characters of one."""
        grid = self.grids[value.sheet]
        cell = grid.ref(value.row - 1, value.column + grid.columns + 3)
        formula = f'=IF({self.inputs_ok}*ISERROR({value.cell()}),{call},"")'
        return grid.put(cell, formula, style.SMALL, "array")

    def _uses(self, formula: str, value: Ref) -> bool:
        code = without_text(formula)
        names = [name for name, ref in self.grids[value.sheet].names.items() if ref == value]
        parts = [value, *(value.cell(0, c).to(value.cell(-1, c)) for c in range(value.columns))]
        parts += [value.cell(0, c) for c in range(value.columns)]
        spellings = "|".join(re.escape(str(spelling)) for spelling in [*names, *parts])
        return re.search(rf"(?<![\w.$])(?:{spellings})(?![\w.(])", code) is not None
