"""Materials. The tables are made from the add-in's own, one row a name, in alphabetical order."""

from xlheat._hosts.portable.kernels.cells import plain_word, shown
from xlheat._hosts.portable.kernels.constants import ALPHA, CP, RHO, SOURCE, K
from xlheat._hosts.portable.language import (
    FILTER,
    FIND,
    IFERROR,
    INDEX,
    ISNUMBER,
    LOWER,
    MAP,
    MATCH,
    NA,
    REDUCE,
    ROWS,
    SAME,
    SEQUENCE,
    SIGN,
    SQRT,
    SUBSTITUTE,
    SUM,
    TRIM,
    VALUE,
    Array,
    Cell,
    kernel,
    require,
    table,
)
from xlheat._hosts.portable.limits import LONGEST_TEXT
from xlheat._physics.properties.materials import materials
from xlheat._tables.material_names import SAME_WORDS, names_by_spelling

_SIGNS = [[",", " "], ["^", ""], ["°", " °"], ["³", "3"], ["²", "2"], ["℃", " °c"], ["\u00a0", " "]]
_SIGNS += [[f" {minus}", " -"] for minus in "\u2010\u2011\u2012\u2013\u2212"]
_SIGNS += [[f" -{digit}", f" minus {digit}"] for digit in range(10)]  # −10 °C is not 10 °C
_SYNONYMS = [[word, same] for word, same in SAME_WORDS.items()]
_QUANTITIES = ["k", "rho", "cp"]
_NOTE = 4  # the column after those, and then that of the full name's row


@table
def spellings() -> list[list[str]]:
    return [[spelled] for spelled in names_by_spelling()]


@table
def names() -> list[list[str]]:
    return [[name] for name in names_by_spelling().values()]


def _notes() -> dict[str, str]:
    """What each name's source says after the full name."""
    entries = {name: materials()[name] for name in names_by_spelling().values()}
    return {name: entry.source.removeprefix(entry.name) for name, entry in entries.items()}


@table
def notes() -> list[list[str]]:
    """Each in two parts, since a text in a formula is limited."""
    half = LONGEST_TEXT - 5
    return [[note[:half], note[half:]] for note in dict.fromkeys(_notes().values())]


@table
def properties() -> list[list[float]]:
    """k, ρ and c, or 0 for none; then the row of the note, and that of the full name."""
    note_of = _notes()
    all_names, all_notes = list(note_of), list(dict.fromkeys(note_of.values()))
    return [
        [
            *(materials()[name].properties.get(quantity, 0) for quantity in _QUANTITIES),
            all_notes.index(note) + 1,
            all_names.index(materials()[name].name) + 1,
        ]
        for name, note in note_of.items()
    ]


def replaced(typed: Array, pairs: Array) -> Array:
    return REDUCE(
        typed,
        SEQUENCE(ROWS(pairs)),
        lambda so_far, i: SUBSTITUTE(so_far, INDEX(pairs, i, 1), INDEX(pairs, i, 2)),
    )


def spelling(name: str) -> str:
    return plain_word(replaced(name, _SIGNS))


def source(entry: Array) -> str:
    note = INDEX(notes(), INDEX(entry, 1, _NOTE), 0)
    return f"{INDEX(names(), INDEX(entry, 1, _NOTE + 1), 1)}{INDEX(note, 1, 1)}{INDEX(note, 1, 2)}"


def listed(entry: Array, name: str, quantity: float) -> float:
    value = INDEX(entry, 1, quantity)
    require(
        value > 0,
        f"name is {shown(name)}, which has no {INDEX(_QUANTITIES, 1, quantity)}. Choose another entry, or"
        " type a value.",
        NA,
    )
    return value


@kernel()
def material_property(name: str, quantity: float) -> Cell:
    row = IFERROR(MATCH(True, SAME(spellings(), spelling(name)), 0), 0)
    require(row > 0, f"name is {shown(name)}, but must be one that MATERIAL_NAMES lists.", VALUE)
    entry = INDEX(properties(), row, 0)
    if quantity == SOURCE:
        return source(entry)
    if quantity <= CP:
        return listed(entry, name, quantity)
    k = listed(entry, name, K)
    rho = listed(entry, name, RHO)
    cp = listed(entry, name, CP)
    return k / (rho * cp) if quantity == ALPHA else SQRT(k * rho * cp)


def contain(texts: Array, part: str) -> Array:
    """1 or 0 for each."""
    return MAP(texts, lambda each: 1 if part == "" or ISNUMBER(FIND(part, each)) else 0)


@kernel()
def material_names(containing: str) -> Array:
    spelled = spelling(containing)
    found = (
        contain(spellings(), spelled)
        + contain(replaced(spellings(), _SYNONYMS), replaced(spelled, _SYNONYMS))
        + contain(LOWER(names()), LOWER(TRIM(containing)))
    )
    require(
        SUM(found) > 0, f"containing is {shown(containing)}, which is in no name: try a shorter part.", NA
    )
    return INDEX(names(), MATCH(True, found > 0, 0), 1) if SUM(SIGN(found)) == 1 else FILTER(names(), found)
