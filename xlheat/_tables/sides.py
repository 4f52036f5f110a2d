"""The `outer` of a bar, short cylinder or box, whose rows may name the sides on which they act."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from xlheat._catalog.cells import NA, VALUE
from xlheat._catalog.errors import Refusal, listed, shown
from xlheat._catalog.text import plain_word
from xlheat._physics.problem.partition import RECESSED
from xlheat._tables.block_shapes import BLOCK_SHAPES, BlockShape
from xlheat._tables.cells import BLANK
from xlheat._tables.columns import FACE, MOST_ROWS, SIDE
from xlheat._tables.faces import EXCHANGES, FaceTable, face_in, is_insulated, says_insulated
from xlheat._tables.grid import Grid, grid_of
from xlheat._tables.groups import rows_by_name
from xlheat._tables.headers import Vocabulary
from xlheat._tables.sheet import Sheet

_VOCABULARY = Vocabulary({"side": SIDE, **FACE})
_WORDS = {"others", "recessed", *(word for shape in BLOCK_SHAPES for word in shape.outline)}
_BETWEEN = re.compile(r"[\s,;&+/.]+|\b(?:and|the)\b")
# As in "left side". By themselves, or after top or bottom, "sides" are surfaces that no word has named.
_NOUN = re.compile(
    r"\b(top|bottom)\s+(?:side|faces?|surfaces?)\b"
    r"|\b(left|right|front|back|curved|others?|recessed)\s+(?:side|face|surface)s?\b"
)
_MOST_TEXTS = 50

Sides = tuple[str, ...]


class SidesTable(NamedTuple):
    grid: Grid | None  # all the rows
    parts: list[FaceTable]
    sides: list[Sides]  # of each part. Empty if no side is named, and the one part is for all

    def parts_by_face(self, shape: BlockShape) -> dict[int, int]:
        if not self.sides:
            return dict.fromkeys([*shape.outline.values(), RECESSED], 0)
        return {face: part for part, own in enumerate(self.sides) for face in self.faces_of(own, shape)}

    def faces_of(self, sides: Sequence[str], shape: BlockShape) -> tuple[int, ...]:
        """Gives the indices of these sides among the physics' faces."""
        named = {word for own in [*self.sides, sides] for word in own}
        others = [face for word, face in shape.outline.items() if word not in named]
        faces = {word: [face] for word, face in shape.faces.items()}
        return tuple(sorted({face for word in sides for face in faces.get(word, others)}))


def sides_in(cell: object) -> Sides:
    """Gives the sides that a cell names, or none if it has any other word."""
    words = (
        filter(None, _BETWEEN.split(_NOUN.sub(r"\1\2", plain_word(cell)))) if isinstance(cell, str) else ()
    )
    sides = dict.fromkeys("others" if word == "other" else word for word in words)
    return tuple(sides) if sides.keys() <= _WORDS else ()


def check_sides(sides: Sides, shape: BlockShape, holds: str) -> None:
    """`holds` begins the reason."""
    known = [*shape.outline, "others", "recessed"]
    if not sides or not set(sides) <= set(known):
        raise Refusal(
            f"{holds}, but the sides of a {shape.name} are {listed(known)}, with commas between several.",
            VALUE,
        )


def read_sides(sheet: Sheet, name: str, shape: BlockShape) -> SidesTable:
    if says_insulated(sheet, name):
        return SidesTable(None, [FaceTable(None)], [])
    grid = grid_of(sheet, name, _VOCABULARY, MOST_ROWS)
    if grid.is_blank("side"):
        return SidesTable(grid, [face_in(grid)], [])
    if name == "inner":
        raise Refusal(
            "inner has a side column, but acts on all the surfaces of every void. Leave it out.", VALUE
        )
    if grid.is_blank("side", 0):
        raise Refusal(
            f'{grid.place("side", 0)} is blank, but needs a side, such as "top" or "others".', VALUE
        )
    groups: dict[frozenset[str], tuple[Sides, list[int]]] = {}
    for rows in rows_by_name(grid, "side", _MOST_TEXTS).values():
        sides = sides_in(grid.cells("side").raw[rows[0]])
        check_sides(sides, shape, grid.holds("side", rows[0]))
        for own, (first, *_) in groups.values():
            if set(own) != set(sides) and (both := [word for word in sides if word in own]):
                grid.faults.add(
                    f"{grid.holds('side', rows[0])}, but {both[0]} has its rows already, under"
                    f" {shown(grid.cells('side').raw[first])}. A side may have only one set of rows."
                )
        groups.setdefault(frozenset(sides), (sides, []))[1].extend(rows)
    parts = [_part(grid.part(sorted(rows))) for _, rows in groups.values()]
    grid.faults.refuse_if_any()
    return SidesTable(grid, parts, [sides for sides, _ in groups.values()])


def _part(grid: Grid) -> FaceTable:
    """An h of 0 needs no T_fluid, and the word "insulated" may stand in any column."""
    given = [column for column in FACE if column in grid]
    if not given:
        raise Refusal(f"{grid.holds('side', 0)}, but has no values. If it is insulated, type an h of 0.", NA)
    texts = [
        cell for column in given for cell, sort in zip(*grid.cells(column)[:2], strict=True) if sort != BLANK
    ]
    is_none = {*given} <= {*EXCHANGES} and not any(grid.cells(each).values.any() for each in given)
    if is_none or all(map(is_insulated, texts)):
        return FaceTable(None)
    grid.subject = f"The side {shown(grid.cells('side').raw[0])} of {grid.table}"
    return face_in(grid)
