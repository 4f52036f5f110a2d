"""The yellow cells, and the conditions on them that the other parts share."""

from ...kit import ANY, Ref, Rule, Sheet, style
from .._fires import LONGEST_ON_A_CURVE, check_convection, choose_fire
from .._steels import CARBON, STAINLESS

CONCRETE, TUBE, I_SECTION = "concrete", "filled tube", "I-section under a slab"
IS_CONCRETE, IS_TUBE, IS_I_SECTION = (f'section="{kind}"' for kind in (CONCRETE, TUBE, I_SECTION))
IS_RECTANGLE = f'section<>"{I_SECTION}"'
FIRE, AIR, INSULATED = "fire", "air", "insulated"
MOST_IN_A_ROW, MOST_UP_A_SIDE = 8, 4
SHORTEST = 10  # minutes
SIDES = ("left", "right", "bottom", "top")

_HAS_BARS = f"AND({IS_RECTANGLE},N(bars_bottom)+N(bars_top)+N(bars_side)>0)"
_WALLS = f"IF({IS_TUBE},2*N(wall),0)"
_LEAST_CORE = 20  # mm


def by_section(concrete: str, tube: str, i_section: str) -> str:
    return f"IF({IS_CONCRETE},{concrete},IF({IS_TUBE},{tube},{i_section}))"


def add_inputs(sheet: Sheet) -> dict[str, str]:
    """Returns a formula for what each side of the whole body meets: FIRE, AIR or INSULATED."""
    _sizes(sheet)
    _bars(sheet)
    _materials(sheet)
    sides = _sides(sheet)
    _fire(sheet)
    _point(sheet)
    return sides


def add_checks(sheet: Sheet) -> None:
    sheet.section("Checks")
    check_convection(sheet)


def _fade_unless(sheet: Sheet, choice: Ref, used: str) -> None:
    sheet.grid.highlight(choice, f"NOT({used})", style.UNUSED)
    sheet.grid.highlight(sheet.grid.ref(choice.row, 1, 1, 3), f"NOT({used})", style.FADED)


def _sizes(sheet: Sheet) -> None:
    sheet.inputs_section("Section")
    sheet.choice("section", "Kind of section", CONCRETE, (CONCRETE, TUBE, I_SECTION))
    size, plate = Rule(at_least=50, at_most=2000), Rule(at_least=2, at_most=150)
    sheet.input("width", "Width", "b", 300, "mm", size, note="Outside a tube, or of the flanges")
    sheet.input("height", "Height", "H", 450, "mm", size, note="Outside a tube, or of the steel alone")
    wall = sheet.input("wall", "Wall of the tube", "t", 8, "mm", plate, needed=IS_TUBE)
    sheet.require(
        wall,
        f"IF({IS_TUBE},MIN(width,height)-2*wall>={_LEAST_CORE},TRUE)",
        "The tube's walls leave no room for concrete.",
    )
    sheet.input(
        "contact_resistance",
        "Contact resistance inside the tube",
        "R_c",
        0,
        "m²·K/W",
        Rule(at_least=0, at_most=0.1),
        note="0 is perfect contact. A gap leaves the tube hotter and the concrete cooler",
        needed=IS_TUBE,
    )
    web = sheet.input("web", "Thickness of the web", "t_w", 10, "mm", plate, needed=IS_I_SECTION)
    sheet.require(web, f"IF({IS_I_SECTION},2*web<=width,TRUE)", "The web may be at most half the width.")
    flange = sheet.input("flange", "Thickness of each flange", "t_f", 16, "mm", plate, needed=IS_I_SECTION)
    sheet.require(
        flange, f"IF({IS_I_SECTION},3*flange<=height,TRUE)", "A flange may be at most a third of the height."
    )
    slab = Rule(at_least=40, at_most=500)
    sheet.input("slab", "Thickness of the slab", "d", 120, "mm", slab, needed=IS_I_SECTION)


def _bars(sheet: Sheet) -> None:
    sheet.section("Bars", "Evenly spaced. Enter 0 for none")
    for name, description, number, most, note in (
        ("bars_bottom", "Bars along the bottom", 4, MOST_IN_A_ROW, "With those in the corners"),
        ("bars_top", "Bars along the top", 2, MOST_IN_A_ROW, "With those in the corners"),
        ("bars_side", "Bars up each side", 0, MOST_UP_A_SIDE, "Without those in the corners"),
    ):
        count = Rule(at_least=0, at_most=most, whole=True)
        sheet.input(name, description, "", number, "", count, note=note, needed=IS_RECTANGLE)
    note = "From the concrete's face to the bar's centre. It is more than the cover"
    for name, faces, symbol, size in (
        ("axis_distance", "bottom and top", "a", "height"),
        ("axis_side", "left and right", "a_s", "width"),
    ):
        description, rule = f"Axis distance, {faces}", Rule(at_least=10)
        cell = sheet.input(name, description, symbol, 40, "mm", rule, note=note, needed=_HAS_BARS)
        sheet.require(
            cell,
            f"IF({_HAS_BARS},2*{name}<={size}-{_WALLS},TRUE)",
            f"{description}: enter at most half the concrete's {size}.",
        )
        note = ""


def _materials(sheet: Sheet) -> None:
    sheet.section("Materials", "The Eurocodes' curves. All starts at 20 °C")
    # No entry begins with a digit, or a spreadsheet would complete a typed 1 or 3 in this column to it.
    sheet.choice(
        "moisture",
        "Moisture in the concrete",
        "with 1.5% moisture",
        ("dry", "with 1.5% moisture", "with 3% moisture"),
        note="Its density is 2300 kg/m³ at first",
    )
    sheet.choice(
        "conductivity",
        "Conductivity of the concrete",
        "lower k",
        ("lower k", "upper k"),
        note="The upper limit gives hotter bars. See your national annex",
    )
    steel = sheet.choice("steel", "Steel of the tube or I-section", CARBON, (CARBON, STAINLESS))
    _fade_unless(sheet, steel, f"NOT({IS_CONCRETE})")


def _sides(sheet: Sheet) -> dict[str, str]:
    sheet.section("What each side meets", "The air is at 20 °C")
    cells = []
    for name, description, chosen, note, used in (
        ("left_side", "Left", FIRE, "", IS_RECTANGLE),
        ("right_side", "Right", FIRE, "", IS_RECTANGLE),
        ("bottom_side", "Bottom", FIRE, "", IS_RECTANGLE),
        ("top_side", "Top", INSULATED, "For a column that stands free, choose fire", IS_RECTANGLE),
        ("below_slab", "Below the slab", FIRE, "All the bare steel, and the slab's underside", IS_I_SECTION),
        ("above_slab", "Above the slab", AIR, "", IS_I_SECTION),
    ):
        cells.append(sheet.choice(name, description, chosen, (FIRE, AIR, INSULATED), note=note))
        _fade_unless(sheet, cells[-1], used)
    # The slab goes on beyond the strip of it that is solved, so no heat crosses the strip's ends.
    under_a_slab = (f'"{INSULATED}"', f'"{INSULATED}"', "below_slab", "above_slab")
    sides = {
        side: f"IF({IS_I_SECTION},{other},{side}_side)"
        for side, other in zip(SIDES, under_a_slab, strict=True)
    }
    for cell, used in ((cells[3], IS_RECTANGLE), (cells[5], IS_I_SECTION)):
        sheet.require(
            cell, f"IF({used},{_any_meets(sides, FIRE)},TRUE)", "Choose fire for at least one side."
        )
    return sides


def _any_meets(sides: dict[str, str], what: str) -> str:
    return "OR(" + ",".join(f'{meets}="{what}"' for meets in sides.values()) + ")"


def _fire(sheet: Sheet) -> None:
    choose_fire(sheet, emissivity=0.7)
    in_air = ",".join(f'{side}_side="{AIR}"' for side in SIDES)
    sheet.input(
        "h_air",
        "Coefficient of a side in air",
        "h_air",
        9,
        "W/(m²·K)",
        note="Convection and radiation together",
        needed=f'IF({IS_I_SECTION},OR(below_slab="{AIR}",above_slab="{AIR}"),OR({in_air}))',
    )
    duration = Rule(at_least=SHORTEST, at_most=LONGEST_ON_A_CURVE)
    sheet.input("minutes", "Time of interest", "", 90, "min", duration)


def _point(sheet: Sheet) -> None:
    sheet.section("A point of your own", "Such as a bar in a second layer. It may be blank")
    for axis, side, note in (("x", "left", "or the flange's tip"), ("y", "bottom", "or the lower flange")):
        description, note = f"From the {side}", f"From the outside of the concrete, the tube {note}"
        cell = sheet.input(f"point_{axis}", description, axis, None, "mm", ANY, note=note, optional=True)
    sheet.require(cell, "COUNT(point_x,point_y)<>1", "Enter both x and y of your point, or neither.")
