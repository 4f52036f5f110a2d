"""The xlwings Lite plug-in, for Excel on a Mac and on the web. Experimental: it has never run there."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import xlwings
from xlwings.conversion import Converter

from xlheat._catalog import call
from xlheat._catalog.cells import VALUE, Cell, CellArgument, CellError
from xlheat._hosts.excel.declaring import cell_argument, number, xlwings_functions

# xlwings Lite turns just these texts into errors.
_ERRORS = frozenset({"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"})
_SHEET_ROWS = 1_048_576


def _cell(value: Any) -> Cell:
    if isinstance(value, dict):  # an error, or a value with a data type
        if value.get("type") == "Error":
            return CellError(value.get("basicValue", VALUE))
        value = value.get("basicValue")
    if value is None or value == "" or type(value).__name__ == "JsNull":
        return None
    return value if isinstance(value, str | bool) else number(value)


def _sent(cell: float | str | CellError) -> float | str:
    if isinstance(cell, CellError):
        return cell.code if cell.code in _ERRORS else VALUE
    return cell


def _cut_whole_columns(arguments: list[CellArgument]) -> None:
    """To one height, after the last row that any of them fills."""
    columns = [rows for rows in arguments if isinstance(rows, list) and len(rows) == _SHEET_ROWS]
    height = _SHEET_ROWS if columns else 1
    while height > 1 and all(cell is None for rows in columns for cell in rows[height - 1]):
        height -= 1
    for rows in columns:
        del rows[height:]


def _answer(name: str, arguments: Sequence[Any]) -> list[list[Any]]:
    cells = [cell_argument(argument, _cell) for argument in arguments]
    _cut_whole_columns(cells)
    return [[_sent(cell) for cell in row] for row in call(name, cells)]


class _TrueErrors(Converter):
    """Before Office's runtime 1.4 an error would stay text, which is greater than any number.

    There the whole call fails instead, and Lite shows an exception as #VALUE!.
    """

    @classmethod
    def write_value(cls, value: list[list[Any]], options: dict[str, Any]) -> list[list[Any]]:
        if float(options["runtime"]) < 1.4 and (errors := _ERRORS.intersection(chain.from_iterable(value))):
            raise ValueError(f"A result is {min(errors)}. XLHEAT_WHY gives the reason.")
        return value


_functions = {
    name: xlwings.ret(_TrueErrors)(function)
    for name, function in xlwings_functions(__name__, _answer, all_optional=False).items()
}
globals().update(_functions)
__all__ = list(_functions)
