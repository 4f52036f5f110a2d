"""The problem as SIMULATE_TEMP is given it. Sizes are in mm, from the bottom left corner of the width."""

from dataclasses import dataclass

from ...kit import Column, Ref, Sheet
from .._three_shapes import rounded
from .inputs import AIR, FIRE, IS_I_SECTION, IS_TUBE

PLATES = ("lower flange", "web", "upper flange")  # the names of an I-section's blocks
OVERHANG = 150  # mm of slab beyond each tip of the flange


@dataclass(frozen=True)
class Model:
    problem: str  # the first four arguments of a call
    seconds: Ref  # the time of interest
    concrete: dict[str, Ref]  # the coordinate of each of its sides

    def temperatures(self, positions: object) -> str:
        """A call for the time of interest. All such calls share one solution."""
        return f"SIMULATE_TEMP({self.problem}, {self.seconds}, {positions})"

    def at_points(self, x: Column, y: Column) -> str:
        """The same, for a table of points."""
        return self.temperatures(x.heading.to(y))

    def column_for(self, x: Column, y: Column) -> str:
        """An array with a row for each point."""
        return f"TRANSPOSE({self.at_points(x, y)})"


def point(x: object, y: object) -> str:
    """A formula for a position as text. Three decimals after a comma could be read as thousands."""
    return f'"x="&ROUND({x},2)&"; y="&ROUND({y},2)'


def add_model(working: Sheet, sides: dict[str, str]) -> Model:
    concrete = _concrete(working)
    problem = f'"bar", {_blocks(working, concrete)}, "insulated", {_surfaces(working, sides)}'
    working.grid.take(8)
    seconds = working.step("Time of interest", "", rounded("minutes*60", 6), "s", number_format="General")
    return Model(problem, seconds, concrete)


def add_own_point(sheet: Sheet, model: Model) -> None:
    call = model.temperatures(point("point_x", "point_y"))
    unless = ("COUNT(point_x,point_y)=0", "You have entered no point.")
    sheet.result(
        "Your point",
        "T",
        f"INDEX({call},1,1)",
        "°C",
        name="T_point",
        number_format="0",
        why=call,
        unless=unless,
    )


def _concrete(working: Sheet) -> dict[str, Ref]:
    working.section("Where the concrete lies", "From the bottom left corner of the width")
    overhang = working.constant(
        "Slab beyond each tip of the flange", "", OVERHANG, "mm", note="Its ends are insulated"
    )
    wall = working.step("Wall around it", "", f"IF({IS_TUBE},wall,0)", "mm", number_format="General")
    return {
        side: working.step(
            f"Its {side} side",
            axis,
            f"IF({IS_I_SECTION},{of_a_slab},{inside})",
            "mm",
            number_format="General",
        )
        for side, axis, of_a_slab, inside in (
            ("left", "x", f"-{overhang}", f"{wall}"),
            ("right", "x", f"width+{overhang}", f"width-{wall}"),
            ("bottom", "y", "height", f"{wall}"),
            ("top", "y", "height+slab", f"height-{wall}"),
        )
    }


def _blocks(working: Sheet, concrete: dict[str, Ref]) -> Ref:
    working.section("The blocks", "Where two overlap, the earlier wins")
    left, right, bottom, top = concrete.values()
    material = '"concrete (EN 1992-1-2), "&SUBSTITUTE(LOWER(moisture),"with ","")&", "&conductivity'
    # Where it is used, and its name, material, width, height and the y of its centre.
    rows = [
        ("", '"concrete"', material, f"{right}-{left}", f"{top}-{bottom}", f"({bottom}+{top})/2"),
        (IS_TUBE, '"tube"', "steel", "width", "height", "height/2"),
        (IS_I_SECTION, '"lower flange"', "steel", "width", "flange", "flange/2"),
        (IS_I_SECTION, '"web"', "steel", "web", "height-2*flange", "height/2"),
        (IS_I_SECTION, '"upper flange"', "steel", "width", "flange", "height-flange/2"),
    ]
    used, names, materials, widths, heights, ys = zip(*rows, strict=True)
    table = working.table(len(rows))

    def in_use(terms: list[str]) -> list[str]:
        return [f'IF({test},{term},"")' if test else term for test, term in zip(used, terms, strict=True)]

    table.each("name", in_use(list(names)), number_format="General")
    table.values("material", ["=" + term for term in in_use(list(materials))], width=3)
    for heading, terms in (("width", widths), ("height", heights), ("x", ["width/2"] * len(rows)), ("y", ys)):
        table.each(f"{heading} [mm]", in_use([rounded(term, 9) for term in terms]), number_format="General")
    table.each("T_initial [°C]", in_use(["20"] * len(rows)), number_format="General")
    resistances = [f'IF({IS_TUBE},contact_resistance,"")', *['""'] * (len(rows) - 1)]
    table.each("contact resistance", resistances, number_format="General")
    return table.whole


def _surfaces(working: Sheet, sides: dict[str, str]) -> Ref:
    working.section("The surfaces", "Those of the steel and slab between the flanges are recessed")
    table = working.table(len(sides) + 1)
    meets = table.each("Meets", [*sides.values(), sides["bottom"]], number_format="General").here
    first = table.values("side", [*sides, "recessed"])
    in_fire = f'{meets}="{FIRE}"'
    table.each("h", f'IF({in_fire},h,IF({meets}="{AIR}",h_air,0))', number_format="General")
    table.each("T_fluid [°C]", f"IF({in_fire},fire,20)", number_format="General")
    last = table.each("emissivity", f"IF({in_fire},emissivity,0)", number_format="General")
    return first.heading.to(last)
