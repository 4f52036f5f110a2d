"""Hands the pasted export to LOG_READINGS, and shows what it read.

No formula stands beside a reading. The working asks for them by name, so the file stays small. Each
use of such a name is a call with the whole log, so a formula should need only one.
"""

from dataclasses import dataclass

from ...kit import Ref, Sheet, style
from ...kit.formulas import why_call

MOST_READINGS = 20_000
COLUMNS = 10
LETTERS = [chr(ord("B") + index) for index in range(COLUMNS)]
AUTOMATIC, CLOCK = "automatic", "clock or date"
UNITS = ["s", "ms", "min", "h", "d", CLOCK]
_TOP_ROWS, _THINNED = 120, 1000
_MOST_ROWS = 2 * MOST_READINGS + _TOP_ROWS  # some exports paste with an empty row after each
# The rows of LOG_READINGS' description, and what stands in each while it has none.
_DESCRIPTION = {
    "The column of the times": "1",
    "The times’ header": '""',
    "The column of the temperatures": "2",
    "The temperatures’ header": '""',
    "Their scale": '""',
    "The unit of the times": '"s"',
    "Why": '""',
    "Seconds in that unit": "1",
    "Rows with a time and a temperature": "0",
    "The first of them": "1",
    "The last of them": str(_TOP_ROWS),
    "The logger’s time at 0 s": "0",
    "The earliest time, s": "0",
    "The latest time, s": "0",
}


@dataclass(frozen=True)
class Log:
    """Cells of the working. They follow the readings, and hold whatever the body's inputs are."""

    refusal: Ref
    overflow: Ref
    time_letter: Ref
    time_heading: Ref
    temperature_letter: Ref
    temperature_heading: Ref
    scale: Ref
    unit: Ref
    why: Ref
    factor: Ref
    count: Ref
    first_row: Ref
    last_row: Ref
    earliest: Ref  # in the seconds of log_table
    origin: Ref  # the same moment, in the logger's own time
    duration: Ref


def read_log(working: Sheet, pasted: Ref) -> Log:
    """Defines log_table, whose first row is a header, and the names for its columns and their cells."""
    grid, name = working.grid, working.grid.define_formula
    name("pasted", str(pasted))
    name("top_rows", f"INDEX(pasted,1,1):INDEX(pasted,{_TOP_ROWS},{COLUMNS})")

    def line(description: str, formula: str, note: str = "", array: bool = False) -> Ref:
        return working.constant(description, "", f"={formula}", "", note=note, array=array)

    working.section("The sheet Readings", "Rows count from the one above the yellow cells.")
    overflow = _extent(working)
    errors = line("Cells that hold an error", "SUMPRODUCT(--ISERROR(filled))", "They are gaps")
    chosen = [
        line(f"The chosen column of the {noun}", f"IFERROR(MATCH({choice},{_letters()},0),0)", "0 if none is")
        for noun, choice in (("times", "time_column"), ("temperatures", "temperature_column"))
    ]
    # In LibreOffice one error in a range fails the whole call.
    export = f'IF({errors}=0,filled,IFERROR(IF(filled="","",filled),""))'
    arguments = f"{export},{chosen[0]},{chosen[1]},time_unit"
    name("log_table", f"LOG_READINGS({arguments})")

    working.section("What LOG_READINGS read")
    # As in `Table.array`, cells copy the array so that their stored values outlast it.
    call = f"LOG_READINGS({arguments},TRUE)"
    described = grid.ref(grid.row, grid.columns + 4, len(_DESCRIPTION), 2)
    grid.put(described, f"={call}", style.SMALL, "array")
    cells = []
    for row, (description, otherwise) in enumerate(_DESCRIPTION.items()):
        value = f"{described.cell(row, 1)}" + '&""' * otherwise.startswith('"')
        cells.append(line(description, f"IFERROR({value},{otherwise})"))
        grid.entries[cells[-1].row, cells[-1].column].style |= {"shrink": True}
    (
        when,
        time_heading,
        what,
        heading,
        scale,
        unit,
        why,
        factor,
        count,
        first,
        last,
        zero,
        earliest,
        latest,
    ) = cells
    grid.define("readings_found", count)
    asked = f'=IF(ISERROR({described.cell()}),IFERROR({why_call(call)},"xlheat can\'t read them."),"")'
    refusal = grid.put(grid.ref(described.row - 1, described.column), asked, style.SMALL, "array")

    working.section("What follows from that")
    time_letter, temperature_letter = (
        line(f"The {noun}’ letter", f"INDEX({_letters()},{at})")
        for noun, at in (("times", when), ("temperatures", what))
    )
    degrees = line("The temperatures’ scale", f'IF({scale}="","°C",{scale})')
    origin = line("The logger’s earliest time", f"{zero}+{earliest}/{factor}")
    duration = line("From the earliest to the latest, s", f"{latest}-{earliest}")
    rows = [
        line(f"The sheet’s row of the {end} reading", f"SUMPRODUCT(MIN(ROW(top_rows)))-1+{at}")
        for end, at in (("first", first), ("last", last))
    ]
    for label, at in (("time_cells", when), ("temperature_cells", what)):
        name(label, f"INDEX(pasted,{first},{at}):INDEX(pasted,{last},{at})")
    # Arithmetic makes an error of the header, as of any row that is not to be used.
    name("logged_seconds", f"INDEX(log_table,0,1)-{earliest}")
    name("logged_times", f"{origin}+logged_seconds/{factor}")
    name("logged_degrees", "INDEX(log_table,0,2)+0")
    return Log(
        refusal,
        overflow,
        time_letter,
        time_heading,
        temperature_letter,
        heading,
        degrees,
        unit,
        why,
        factor,
        count,
        rows[0],
        rows[1],
        earliest,
        origin,
        duration,
    )


def add_thinned(working: Sheet, log: Log) -> None:
    """Defines `thinned`. The charts pick from it, so that a new fit needs no further call for them."""
    working.section("The readings, thinned out", f"Evenly, if there are over {_THINNED:,}")
    table = working.table(_THINNED)
    blank = [None] * _THINNED
    block = table.values("Time, s", blank).to(table.values("Temperature", blank))
    for place in block.places():
        del working.grid.entries[place]
    index = f"(ROW(INDEX(pasted,1,1):INDEX(pasted,{_THINNED},1))-MIN(ROW(top_rows)))"
    row = f"2+ROUND({index}*MAX(1,({log.count}-1)/{_THINNED - 1}),0)"
    working.grid.put(block, f'=IFERROR(INDEX(log_table,{row},{{1,2}}),"")', style.VALUE, "array")
    working.grid.define_formula("thinned", str(block))


def _letters() -> str:
    return "{" + ",".join(f'"{letter}"' for letter in LETTERS) + "}"


def _extent(working: Sheet) -> Ref:
    """Defines `filled`, so that a short log costs little. Returns the count of the cells below the limit."""
    table = working.table(COLUMNS)
    number = table.values("Column", range(1, COLUMNS + 1))
    cells = f"INDEX(pasted,1,{number.here}):INDEX(pasted,{_MOST_ROWS},{number.here})"
    rows = f"SUMPRODUCT(MAX((ROW({cells})-MIN(ROW(top_rows))+1)*(1-ISBLANK({cells}))))"
    last = table.each("Its last row", f"IF(COUNTA({cells})=0,0,{rows})", number_format="0", guarded=False)
    width = working.constant("Columns in use", "", f"=MAX(2,SUMPRODUCT(MAX({number}*({last}>0))))", "")
    height = working.constant("Rows in use", "", f"=MAX(2,{last})", "")
    working.grid.define_formula("filled", f"INDEX(pasted,1,1):INDEX(pasted,{height},{width})")
    below = f"INDEX(pasted,{_MOST_ROWS + 1},1):INDEX(pasted,ROWS(pasted),{COLUMNS})"
    return working.constant("Cells past the last row that is read", "", f"=COUNTA({below})", "")
