"""Names in a table's cells, and the rows that share one."""

from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._tables.cells import BLANK
from xlheat._tables.faults import pass_on
from xlheat._tables.grid import Grid

_DITTOS = ('"', "''", "″", "〃", "“", "”", "„", "ditto", "do.")


def name_in(cell: object) -> str:
    return cell.strip() if isinstance(cell, str) else shown(cell)


def key_of(cell: object) -> str:
    return plain_word(name_in(cell))


def rows_by_name(grid: Grid, column: str, most: int) -> dict[str, list[int]]:
    """Groups the rows by the `key_of` their names. A blank or a ditto mark repeats the name above.

    It also refuses all the faults noted so far.
    """
    cells, rows_of = grid.cells(column), dict[str, list[int]]()
    if cells.sorts[0] == BLANK:
        lack = f"{grid.place(column, 0)} is blank, but needs" if column in grid else f"{grid.table} needs a"
        grid.faults.add(
            f"{lack} {'' if column in grid else f'{column} column, with '}the name that layers uses."
        )
        grid.faults.refuse_if_any()
    last: object = None
    for row, cell in enumerate(cells.raw):
        if cell is not last:  # a long table repeats one text
            with grid.faults:
                pass_on(cell, grid.place(column, row))
            if not (cells.sorts[row] == BLANK or (row and name_in(cell).lower() in _DITTOS)):
                rows = rows_of.setdefault(key_of(cell), [])
        rows.append(row)
        last = cell
    if len(rows_of) > most:
        raise Refusal(f"{grid.table} has {len(rows_of):,} {column}s, but the limit is {most:,}.")
    grid.faults.refuse_if_any()
    return rows_of
