"""The shapes that are made of blocks, and the words for their sizes, coordinates and sides."""

from typing import NamedTuple

from xlheat._physics.problem.partition import INNER, RECESSED


class BlockShape(NamedTuple):
    name: str
    sizes: tuple[str, ...]
    coordinates: tuple[str, ...]
    outline: dict[str, int]  # each side's place among the physics' faces
    dimension: int  # 2 if its heat is per metre, like a cylinder's, and 3 if it is whole, like a sphere's

    @property
    def is_round(self) -> bool:
        return self.coordinates[0] == "r"

    @property
    def centre(self) -> tuple[str, ...]:
        """The columns that place a block."""
        return self.coordinates[self.is_round :]

    @property
    def faces(self) -> dict[str, int]:
        """The outline, with the two kinds of surface that lie off it."""
        return self.outline | {"recessed": RECESSED, "inner": INNER}

    @property
    def a_point(self) -> str:
        return '"' + ", ".join(f"{each}=0" for each in self.coordinates) + '"'

    def __hash__(self) -> int:
        return hash(self.name)


_AROUND = {"left": 1, "right": 2, "bottom": 3, "top": 4}
BAR = BlockShape("bar", ("width", "height"), ("x", "y"), _AROUND, 2)
BOX = BlockShape("box", ("width", "height", "depth"), ("x", "y", "z"), _AROUND | {"front": 5, "back": 6}, 3)
SHORT_CYLINDER = BlockShape(
    "short cylinder", ("diameter", "height"), ("r", "z"), {"curved": 2, "bottom": 3, "top": 4}, 3
)
BLOCK_SHAPES = BAR, SHORT_CYLINDER, BOX
