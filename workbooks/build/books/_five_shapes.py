"""The three shapes, and with them a short cylinder and a box, in a fluid that is alike all over."""

from dataclasses import dataclass

from ..kit import Sheet, Sketch, Table, bodies, style
from ..kit.sketch import HEAT, LIT, SHADED, Point
from ._three_shapes import rounded

HAS_ENDS, IS_ROUND, IS_BOX = "has_ends", 'solver_shape="short cylinder"', 'solver_shape="box"'
PLACES = 'IF(has_ends,{"centre","corner"},{"inner","outer"})'  # in an array formula


@dataclass(frozen=True)
class Shapes:
    """A sheet's own words for the short cylinder and the box."""

    round: str
    box: str

    @property
    def has_ends(self) -> str:
        """As HAS_ENDS, but it holds while other inputs are bad."""
        return f'OR(shape="{self.round}",shape="{self.box}")'

    def inputs(
        self, sheet: Sheet, chosen: str, sizes: tuple[float, float, float], note: str, how: str
    ) -> None:
        """Names `shape`, `size`, `length` and `width`."""
        size, length, width = sizes
        options = ("slab", "cylinder", "sphere", self.round, self.box)
        all_over = f"Each is {how} all over. A slab is wide, and a cylinder long."
        sheet.choice("shape", "Shape", chosen, options, note=all_over)
        sheet.input("size", "Whole thickness or diameter", "D", size, "mm", note=note)
        ends = f"Of a {self.box}, or from end to end of a {self.round}"
        sheet.input("length", "Whole length", "L", length, "mm", note=ends, needed=self.has_ends)
        slow = f"Of a {self.box}, which can take half a minute to solve"
        sheet.input("width", "Whole width", "W", width, "mm", note=slow, needed=f'shape="{self.box}"')

    def geometry(self, working: Sheet) -> None:
        """Names `solver_shape`, `has_ends`, `radius`, `least_half`, `centre_at` and `surface_at`."""
        working.section("The body", "Half of a slab is solved, from its mid-plane.")
        others = f'IF(shape="{self.round}","short cylinder",IF(shape="{self.box}","box",shape))'
        working.step("Shape, in xlheat's word", "", f'IF(shape="slab","wall",{others})', name="solver_shape")
        working.step("It has ends", "", self.has_ends, name=HAS_ENDS, number_format='"yes";;"no"')
        working.step("Half-thickness or radius", "R", rounded("size/2000", 12), "m", name="radius")
        least = f"IF({IS_BOX},MIN(size,length,width),IF({IS_ROUND},MIN(size,length),size))"
        working.step("Half of the least size", "a", rounded(f"{least}/2000", 12), "m", name="least_half")
        working.step("Its centre, in xlheat's word", "", f'IF({HAS_ENDS},"centre","inner")', name="centre_at")
        working.step("Its outermost point", "", f'IF({HAS_ENDS},"corner","outer")', name="surface_at")

    def sketch(self) -> Sketch:
        drawn = Sketch(
            720, 146, f"A slab, a long cylinder, a sphere, a {self.round} and a {self.box}, with their sizes"
        )
        for place, (name, body) in enumerate(
            (
                ("slab", bodies.wall("D")),
                ("cylinder", bodies.cylinder()),
                ("sphere", bodies.sphere()),
                (self.round, _short_cylinder()),
                (self.box, _box()),
            )
        ):
            drawn.place(body, (140 * place, 0))
            drawn.label((140 * place + 72, 138), name, colour=style.NAVY)
        return drawn


def size_columns(layer: Table) -> None:
    """Those that the shape doesn't have hold empty text."""
    size, length, width = (rounded(f"{name}/1000", 12) for name in ("size", "length", "width"))
    for heading, formula in (
        ("thickness [m]", f'IF({HAS_ENDS},"",radius)'),
        ("diameter [m]", f'IF({IS_ROUND},{size},"")'),
        ("width [m]", f'IF({IS_BOX},{width},"")'),
        ("height [m]", f'IF({IS_BOX},{size},IF({IS_ROUND},{length},""))'),
        ("depth [m]", f'IF({IS_BOX},{length},"")'),
    ):
        layer.each(heading, formula, number_format="General")


def check_sizes(sheet: Sheet) -> None:
    sheet.check(
        "The size is plausible",
        "least_half>=0.0005",
        "Each size is 1 mm or more.",
        "A size is under 1 mm. Enter it in mm, not in m.",
    )


def _mark(sketch: Sketch, centre: Point, corner: Point) -> None:
    sketch.dot(centre)
    sketch.label((centre[0], centre[1] + 10), "centre")
    sketch.dot(corner, HEAT)
    sketch.label((corner[0] + 4, corner[1] - 11), "corner", colour=HEAT)


def _short_cylinder() -> Sketch:
    sketch = Sketch(130, 130, "")
    sketch.polygon((42, 24), (102, 24), *bodies.arc((72, 90), 30, 10, 0, 180))
    sketch.ellipse((72, 24), 30, 10, LIT)
    _mark(sketch, (72, 57), (102, 24))
    bodies.flow(sketch, 20, 42, 84)
    sketch.dimension((42, 110), (102, 110), "D")
    sketch.dimension((111, 24), (111, 90), "L")
    return sketch


def _box() -> Sketch:
    sketch = Sketch(160, 130, "")
    sketch.rectangle((38, 58), (108, 100))
    sketch.polygon((38, 58), (66, 32), (136, 32), (108, 58), fill=LIT)
    sketch.polygon((108, 58), (136, 32), (136, 74), (108, 100), fill=SHADED)
    _mark(sketch, (87, 66), (136, 32))
    bodies.flow(sketch, 18, 42, 84)
    sketch.dimension((38, 110), (108, 110), "W")
    sketch.dimension((144, 32), (144, 74), "D")
    sketch.dimension((115, 106), (141, 82), "")
    sketch.label((134, 102), "L", "left")
    return sketch
