"""The xlwings functions that the add-in's VBA calls through COM."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import Any

import xlwings

from xlheat._catalog import call
from xlheat._catalog.cells import Cell, CellError
from xlheat._catalog.epoch import SYSTEM_1904, counting_from
from xlheat._hosts.excel.declaring import Answer, cell_argument, number, xlwings_functions

_ERROR_CODES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
}
# Excel keeps adding errors. One that has no name here still passes through, by its number.
_CODES = {n: _ERROR_CODES.get(n, f"#ERROR {n}") for n in range(2000, 2100)}
_NUMBERS = {code: n for n, code in _CODES.items()}
_FIRST_SCODE = 0x800A0000 - 2**32  # pywin32 gives CVErr(n) as this integer plus n
_LONGEST_IN_AN_ARRAY = 255  # one longer text in an array from VBA turns all of it into #VALUE!


def _cell(value: Any) -> Cell:
    if type(value) is int and value - _FIRST_SCODE in _CODES:
        return CellError(_CODES[value - _FIRST_SCODE])
    if value is None or isinstance(value, str | bool):
        return value
    return number(value)  # a macro may pass any type of number, or a Date


def _sent(cell: float | str | CellError) -> float | str | int:
    """pywin32 can't send an error, so an integer stands for one and VBA makes it."""
    if isinstance(cell, CellError):
        return _NUMBERS[cell.code]
    return cell if isinstance(cell, str) else float(cell)


def _shortened(text: str) -> str:
    """It ends between words, so that no number loses digits."""
    units = text.encode("utf-16-le", "surrogatepass")  # as Excel counts
    if len(units) <= 2 * _LONGEST_IN_AN_ARRAY:
        return text
    start = units[: 2 * (_LONGEST_IN_AN_ARRAY - 1)].decode("utf-16-le", "ignore")
    return start.rpartition(" ")[0] + " …"


def _answer(name: str, arguments: Sequence[Any]) -> list[list[Any]]:
    rows = call(name, [cell_argument(argument, _cell) for argument in arguments])
    if len(rows) == len(rows[0]) == 1:
        return [[_sent(rows[0][0])]]
    return [
        [
            cell if type(cell) is float else _shortened(cell) if isinstance(cell, str) else _sent(cell)
            for cell in row
        ]
        for row in rows
    ]


class _Turns:
    """Calculates beside the COM thread, so that no COM call lasts long enough for Excel to complain."""

    def __init__(self) -> None:
        self.seconds = 10.0
        # One thread, so that a call which Excel gave up on never overlaps the next.
        self.worker = ThreadPoolExecutor(1)

    def first(self, answer: Answer, name: str, arguments: Sequence[Any]) -> list[list[Any]]:
        self._latest = self.worker.submit(answer, name, arguments)
        return self.next()

    def next(self) -> list[list[Any]]:
        """No result is a logical, so False can mean that there is none yet."""
        return self._latest.result() if wait([self._latest], self.seconds).done else [[False]]


_turns = _Turns()


@xlwings.func
@xlwings.ret("raw")
def next_turn() -> Any:
    return _turns.next()


# All optional, or xlwings would give a blank for a missing argument. The VBA knows which are required,
# and adds "_1904" in a workbook whose dates count from then. The add-ins of 0.1.0 don't ask in turns.
for _dates, _at_once in (("", _answer), ("_1904", counting_from(SYSTEM_1904)(_answer))):
    for _suffix, _answering in ((_dates, _at_once), (f"{_dates}_in_turns", partial(_turns.first, _at_once))):
        for _name, _function in xlwings_functions(__name__, _answering, all_optional=True).items():
            globals()[_name + _suffix] = xlwings.ret("raw")(_function)
