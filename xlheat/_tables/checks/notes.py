"""A unit is read only from a header. So a title or a note must not give a bare column another."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import zip_longest

from xlheat._catalog.errors import shown
from xlheat._tables import units
from xlheat._tables.cells import counts_as_number
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.readings import ReadingsTable
from xlheat._tables.unit_parser import read_unit
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Kind, Scale, Unit

_MOST_NOTES, _LONGEST_NOTE = 1000, 1000
_SUBJECTS = {
    units.LENGTH: "thick|dimension|size|length|width|position|depth|unit",
    units.TIME: "time|elapsed|duration|zeit|temps|unit",
    units.TEMPERATURE: r"temp|scale|unit|\bT\b",
}
# What a unit follows in a sentence, unless a number stands before that.
_CUE = re.compile(
    r"(?i)(^|[(\[:=,;–—]|\s[-/]\s|\b(?:in|en|are|is|as|units?|all|times?"
    r"|thickness(?:es)?|dimensions?|temperatures?|k|rho|cp|h|flux)\b)\s*"
)
_AFTER_A_NUMBER = re.compile(r"(?<![a-zA-Z^0-9])[0-9]+ ?$")
_SCALED = re.compile(
    r"(?i)(?<![0-9])(?<![0-9] )(×|\bx) ?10(\^|[⁻⁰¹²³⁴-⁹]|[-−][0-9]|00\b)"
    r"|\bin (0[.,]1|tenths of( an?)?) ?(°|deg)"
)
_CLAUSE_END = re.compile(
    r"(?i)\s*($|[)\],;:.]|\(|(and|unless|not|except|throughout|from|since|after|of|for|as|per"
    r"|only|u\.?n\.?o)\b)"
)
_ALSO_A_WORD = re.compile(r"(?!mm$|cm$|[µμ]m$)([^\W\d]{1,3}|(?i:hour|second|minute|week|year|foot|thou))")
_ENGLISH = re.compile(
    r"(?i)(?<!from )\b(imperial|english|customary|u\.?s\.?|i-?p) units|units:? *(imperial|english)"
)


def check_units(grid: Grid, faults: Faults) -> None:
    notes = _notes(grid)
    for note in list(filter(_SCALED.search, notes))[:1]:
        faults.add(
            f"{grid.table} has the title or note {shown(note)}, but a factor is read only in a header's unit,"
            ' as in "alpha [10^-6 m2/s]". Put it there, or multiply the numbers out, and remove the note.'
        )
    for column in filter(grid.needs_a_unit, grid.columns if notes else ()):
        kind = grid.kind(column)
        stated = [(note, unit.typed) for note in notes for unit in _units_in(note, kind) if unit.factor != 1]
        for note, unit in (stated + [(note, "its unit") for note in notes if _ENGLISH.search(note)])[:1]:
            faults.add(
                f"{grid.table} has the title or note {shown(note)}, but a unit is read only from a header,"
                f' and {column} has none. State it there, as in "{column} [{unit}]".'
            )


def check_scale(grid: Grid, scale: Scale, faults: Faults) -> None:
    """Where no scale is stated, degrees are the size of a kelvin."""
    for note in () if grid.scales else _notes(grid):
        named = {unit.scale for unit in _units_in(note, units.TEMPERATURE)}
        if named and named.isdisjoint([scale.letter] if scale.letter else "CK"):
            faults.add(
                f"{grid.table} has the title or note {shown(note)}, but a scale is read only from a header or"
                f" from unit, and is {scale.letter or 'not stated'}: {HOW_TO_STATE_THE_SCALE}."
            )
            return


def check_sensors(readings: ReadingsTable, length: float, faults: Faults) -> None:
    """`length` is the unit of thickness, in which bare positions are read."""
    if readings.bare_positions:
        stated = ((note, unit) for note in _notes(readings.grid) for unit in _units_in(note, units.LENGTH))
        for note, unit in [each for each in stated if each[1].factor != length][:1]:
            faults.add(
                f"{readings.grid.table} has the title or note {shown(note)}, but a bare position is in the"
                f' unit of thickness. Give each sensor its unit, as in "10 {unit.typed}".'
            )


def _notes(grid: Grid) -> list[str]:
    """Gives the text around a table. A label before a number, such as "Diameter (mm)", is left out."""
    titles = [
        ": ".join(
            cell
            for cell, after in zip_longest(cells, cells[1:])
            if isinstance(cell, str) and not counts_as_number(after)
        )
        for _, cells in grid.layout.titles
    ]
    headers = [(each.header, each.typed) for each in grid.others if isinstance(each.typed, str)]
    titles += [
        typed if header else re.sub(r"(?<=\w)\s*[(\[][^ ]*[)\]]\s*$", "", typed) for header, typed in headers
    ]
    notes = (
        grid.notes
        if len(grid.notes) < _MOST_NOTES
        else grid.notes[: _MOST_NOTES // 2] + grid.notes[-_MOST_NOTES // 2 :]
    )
    return [note[:_LONGEST_NOTE] for note in titles + notes if note]


@lru_cache(4 * _MOST_NOTES)
def _units_in(note: str, kind: Kind) -> list[Unit]:
    """Finds the units that a note states, but not one after a number, as in "100 mm brick".

    A unit that is also a word, such as "min", counts only after "in" or where the note names its quantity.
    """
    has_subject = re.search(f"(?i){_SUBJECTS.get(kind, '')}", note) is not None
    found = []
    for cue in _CUE.finditer(note):
        for text, rest in (
            () if _AFTER_A_NUMBER.search(note[: cue.start()][-9:]) else _beginnings(note[cue.end() :])
        ):
            if unit := read_unit(text, kind):
                says_in, ends = cue[1].lower() == "in", _CLAUSE_END.match(rest)
                if _ALSO_A_WORD.fullmatch(text):
                    is_meant = ends and (has_subject or (says_in and kind is not units.TEMPERATURE))
                else:
                    is_meant = ends or says_in
                found += [unit] * bool(is_meant and not unit.dated)
                break
    return found


def _beginnings(text: str) -> Iterator[tuple[str, str]]:
    """Gives each run of the text's first few words, the longest first, with what follows it."""
    words = list(re.finditer(r"[^\s,;:\]]*[^\s,;:.)\]]", text[:60]))[:4]
    for word in reversed(words):
        end = word.end() + ("(" in text[: word.end()] and text[word.end() : word.end() + 1] == ")")
        yield text[:end], text[end:]
