"""Which material a name means, however it is typed."""

import re
import unicodedata
from collections import Counter
from functools import cache, lru_cache

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.properties.material_curves import (
    CONCRETE,
    CONCRETE_K,
    CONCRETE_PEAK_CP,
    USUAL_LIMIT,
    USUAL_MOISTURE,
    Curve,
    curves,
)
from xlheat._physics.properties.materials import Material, materials

_LONGEST_NAME = 200
_MOST_OFFERED = 5
SAME_WORDS = {
    "aluminum": "aluminium",
    "fibreglass": "glass fiber",
    "fiberglass": "glass fiber",
    "fibre": "fiber",
    "rockwool": "mineral wool",
}


def spelling_of(name: str) -> str:
    """Gives the spelling by which names are compared, without commas and however m³ and °C are typed."""
    name = unicodedata.normalize("NFKC", name).replace(",", " ").replace("^", "").replace("°", " °")
    return plain_word(re.sub(r"(?<=\s)[-\u2010-\u2013\u2212](?=\d)", "minus ", name))  # −10 °C is not 10 °C


def searched_spelling(spelling: str) -> str:
    """Replaces synonyms too. It serves to find and offer names, but never to choose one."""
    return re.sub("|".join(SAME_WORDS), lambda found: SAME_WORDS[found[0]], spelling)


@cache
def names_by_spelling() -> dict[str, str]:
    """Each spelling's name, in alphabetical order."""
    return {spelling_of(name): name for name in sorted(materials(), key=str.casefold)}


@lru_cache(maxsize=256)
def _near_names(spelling: str) -> list[str]:
    """The names that share the most words with `spelling`, allowing for slips, and the shortest first."""
    from difflib import get_close_matches

    words_of = {
        name: set(re.findall(r"\w+", searched_spelling(other))) for other, name in names_by_spelling().items()
    }
    vocabulary = set().union(*words_of.values())
    shared: Counter[str] = Counter()
    for word in set(re.findall(r"\w+", searched_spelling(spelling))):
        alike = get_close_matches(word, vocabulary, 3, 0.75)
        weight = 3 if word.isalpha() else 1  # the material matters more than its density
        for name, words in words_of.items():
            shared[name] += weight * (3 if word in words else 2 * (not words.isdisjoint(alike)))
    return sorted(+shared, key=lambda name: (-shared[name], len(name)))[:_MOST_OFFERED]


def material_named(name: str, argument: str = "name") -> Material:
    spelling = spelling_of(name)
    if spelling in names_by_spelling():
        return materials()[names_by_spelling()[spelling]]
    near = " or ".join(f'"{other}"' for other in _near_names(spelling[:_LONGEST_NAME]))
    offer = f" Did you mean {near}?" if near else ""
    raise Refusal(f"{argument} is {shown(name)}, but must be one that MATERIAL_NAMES lists.{offer}", VALUE)


def _words(name: str) -> tuple[str, ...]:
    """A name's words and numbers, without regard to case, order, brackets, or a decimal comma."""
    return tuple(
        sorted(re.findall(r"[^\W\d]+|\d+(?:\.\d+)?", re.sub(r"(?<=1),(?=5)", ".", plain_word(name))))
    )


@cache
def _spellings() -> dict[tuple[str, ...], Curve]:
    names = {name: name for name in curves()}
    names |= {f"{CONCRETE}, {water}": f"{CONCRETE}, {water}, {USUAL_LIMIT}" for water in CONCRETE_PEAK_CP}
    names |= {f"{CONCRETE}, {limit}": f"{CONCRETE}, {USUAL_MOISTURE}, {limit}" for limit in CONCRETE_K}
    return {_words(spelling): curves()[name] for spelling, name in names.items()}


def curve_named(name: str) -> Curve | None:
    """The curve that a cell's text names. No name of MATERIAL_PROPERTY's names one."""
    return _spellings().get(_words(name))
