"""A column's header: which column it names, and in what unit."""

import re
import unicodedata
from collections.abc import Container, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from xlheat._catalog.errors import listed
from xlheat._catalog.text import plain_word
from xlheat._tables import units
from xlheat._tables.columns import DATED, FOR_STAGES, LABELS, NAME, SECONDS_IN, TIME, Quantity
from xlheat._tables.unit_parser import LONGEST_HEADER, unit_after_name
from xlheat._tables.units import DAY, Unit

_BEFORE_A_UNIT = re.compile(r"[\s_,;:/(\[{°%]")

# A file's header may be a comment, a calc sheet's may end in "=", and a logger's in its serial number.
_TRIMMINGS = re.compile(r"^[#\ufeff]+\s*(?=\w)|\s*[:=]$|\s*\([^()]*S/N[^()]*\)$")

# Renaming these headers would misread their numbers. Each has the missing column, a pattern and advice.
_NO_RENAMING = (
    ("time", "unix|epoch|posix", 'make dates of Unix time, as =A2/86400+25569 does, and head them "date"'),
    ("time", r"duration|length|^(from|to|until|start|end)\b(?!.*temp)", FOR_STAGES),
    ("diameter", "radius", "give the whole diameter"),
    ("width", "length|half|long", "a bar has a whole width and height, and a box a depth too"),
    ("thickness", "width|height", 'give each layer\'s thickness, or make the shape "bar" or "box"'),
    ("thickness", "radius|diameter", "give each layer's thickness, which in a solid core is the radius"),
    ("alpha", r"[x×*·] ?10", 'write a power of ten in the unit, as in "alpha [10^-6 m2/s]"'),
)


class Header(NamedTuple):
    column: str
    word: str = ""  # by which it was named, as `_key` spells it
    unit: Unit | None = None
    wrong_unit: str = ""  # what stands in a unit's place, if it is no unit of this column
    other_unit: str = ""  # what a row of units says, if it contradicts the header

    def stating(self, unit: Unit, typed: str) -> "Header":
        """Adds a unit from another cell. One that contradicts the header's is kept as `other_unit`."""
        agrees = self.unit in (None, unit) or (self.unit and self.unit.dated) or self.word == "tf"
        return self._replace(unit=unit) if agrees else self._replace(other_unit=typed)


def _key(word: str) -> str:
    return re.sub(r"[ .,:$\\]", "", plain_word(word)).replace("′", "'")


def _by_key(words: Mapping[str, str]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for column, names in words.items():
        for key in set(map(_key, names.split(","))) - {""}:
            columns.setdefault(key, []).append(column)
    return columns


class Vocabulary:
    """The columns of one kind of table."""

    def __init__(self, quantities: Mapping[str, Quantity]) -> None:
        self.quantities = {**quantities, NAME: LABELS}
        self._remembered = lru_cache(1024)(self._read)  # each call reads its tables' headers again

    @cached_property
    def _columns(self) -> dict[str, list[str]]:
        return _by_key({column: f"{column},{each.words}" for column, each in self.quantities.items()})

    @cached_property
    def _columns_with_unit(self) -> dict[str, list[str]]:
        return _by_key({column: each.with_unit for column, each in self.quantities.items()})

    def header(self, cell: object) -> Header | None:
        """None if the cell names no column."""
        return self._remembered(cell) if isinstance(cell, str) and len(cell) <= LONGEST_HEADER else None

    def _read(self, cell: str) -> Header | None:
        cell = re.sub("(?<=10)(?=[⁻⁰¹²³⁴-⁹])", "^", cell)  # or 10³ would become 103
        text = unicodedata.normalize("NFKC", cell.replace("º", "°").replace("˚", "°")).strip()
        text = _TRIMMINGS.sub("", text)
        if text in ("t_s", "t s") and "time" in self.quantities:  # T_s is a surface
            return Header("time", "t", Unit())
        if re.fullmatch("[Tt][_ ]F", text) and (header := self._named("T", "[°F]")):  # T_f is a fluid
            return header._replace(word="tf")
        cuts = [len(text), *reversed([found.start() for found in _BEFORE_A_UNIT.finditer(text)])]
        headers = [header for cut in cuts if (header := self._named(text[:cut], text[cut:]))]
        return min(headers, key=lambda header: bool(header.wrong_unit), default=None)

    def unit(self, cell: str, column: str) -> Unit | None:
        kind = self.quantities[column].kind
        return unit_after_name(cell, kind) if kind else None

    def is_unit(self, text: str) -> bool:
        """Whether the text is a unit of any of the table's columns."""
        return any(self.unit(text, column) for column in self.quantities)

    def offer(self, typed: object, taken: Container[str]) -> str:
        """What to do about a header that names no column."""
        from difflib import get_close_matches

        for column, words, advice in _NO_RENAMING:
            if (
                column in self.quantities
                and column not in taken
                and re.search(words, str(typed), re.IGNORECASE)
            ):
                return advice
        names = {plain_word(name): name for name in self.quantities if name not in taken}
        near = get_close_matches(plain_word(re.split(r"[(\[,/]", str(typed)[:50])[0]), names, 1, 0.75)
        head = f"head it {names[near[0]] if near else listed(list(names.values()), 'or')}"
        return f"{head} if it is that very quantity. Otherwise convert it, add it to another, or leave it out"

    def _named(self, word: str, rest: str) -> Header | None:
        """Reads a header that has been cut into a name, `word`, and the `rest`, which may be its unit."""
        key = _key(word)
        columns = self._columns.get(key, [])
        if re.match(r"\w[_ -]\w", word):  # a symbol and its subscript: h_r is no hr
            columns = [column for column in columns if column not in ("time", NAME) or key == "t"]
        bare = not plain_word(rest).strip(" ()[]:*")
        set_apart = re.match(r"\s*[(\[{,/]", rest) is not None
        if key == "t":
            columns = self._meanings_of_t("t" in word, by_unit=set_apart and not bare)
        for column in columns:
            if bare:
                return Header(column, key, _implied(key, column))
            if unit := self.unit(rest, column):
                return Header(column, key, unit)
        for column in () if bare else self._columns_with_unit.get(key, []):
            if set_apart and (unit := self.unit(rest, column)):
                return Header(column, key, unit)
        if not columns:
            return None
        # A word and then its symbol, as in "Density, ρ (kg/m³)".
        again = self.header(re.sub(r"^[\s,_]*(?:[(\[]([^()\[\]]*)[)\]])?", r"\1", rest, count=1))
        if again and again.column in columns and len(key) + len(again.word) > 3:
            again = again._replace(word=max(key, again.word, key=len))
            implied = _implied(key, again.column)  # as in "Hours elapsed"
            return again.stating(implied, word) if implied and not (implied.dated and again.unit) else again
        if not set_apart:
            return None
        if self.quantities[columns[0]].kind is None:
            is_unit = rest != "(s)" and self.is_unit(rest)  # "ID [mm]" is a diameter, and no label
            return Header(columns[0], key, wrong_unit=rest * (is_unit and columns[0] == NAME))
        return Header(columns[0], key, wrong_unit=rest.strip(" ,/"))

    def _meanings_of_t(self, lower_case: bool, by_unit: bool) -> list[str]:
        """t is a time and T a temperature, unless a unit in brackets says otherwise."""
        columns = self._columns.get("t", [])
        by_case = [c for c in columns if (self.quantities[c].kind is units.TIME) == lower_case]
        if not by_unit:
            return by_case
        return by_case + columns + ["thickness"] * (lower_case and "thickness" in self.quantities)


def _implied(key: str, column: str) -> Unit | None:
    if column == "time" and key in SECONDS_IN:
        return Unit(SECONDS_IN[key])
    return Unit(DAY, dated=True) if column == "time" and key in DATED else None


TIME_ALONE = Vocabulary({"time": TIME})
