"""The depth of the 500 °C isotherm, on a line of points through the concrete from each side."""

from ...kit import Ref, Sheet, style
from .inputs import FIRE, IS_I_SECTION, IS_TUBE
from .model import Model

ISOTHERM = 500  # °C
_POINTS = 61
_INSIDE = 0.001  # mm by which a line stops short of a face, since a contact resistance gives that two values
_RIGHT_THROUGH = f"On this line the concrete is above {ISOTHERM} °C right through."


def add_results(sheet: Sheet, working: Sheet, model: Model, sides: dict[str, str]) -> None:
    left, right, bottom, top = model.concrete.values()
    clear = f"IF({IS_I_SECTION},{left}+{_INSIDE},width/2)"  # in a slab, as far as can be from the steel
    middle = f"({bottom}+{top})/2"
    lines = {
        "left": (f"{right}-{left}", f"{left}+{{}}", middle),
        "right": (f"{right}-{left}", f"{right}-{{}}", middle),
        "bottom": (f"{top}-{bottom}", clear, f"{bottom}+{{}}"),
        "top": (f"{top}-{bottom}", clear, f"{top}-{{}}"),
    }
    where = (
        f'IF({IS_I_SECTION},"In the slab, clear of the steel",'
        '"Into the concrete, at the middle of the side. Near a corner it may be deeper")'
    )
    depths = []
    for side, (length, x, y) in lines.items():
        depth, whole = _line(working, model, side, length, x, y)
        is_whole = f"IFERROR({depth}={whole},FALSE)"
        # A tube carries heat round to a side that is not in the fire.
        unheated = f'AND({sides[side]}<>"{FIRE}",IF({IS_TUBE},OR({depth}=0,{depth}={whole}),TRUE))'
        words = "This side is not in the fire."
        if side in ("left", "right"):
            words = f'=IF({IS_I_SECTION},"The slab has no such side.","{words}")'
        cell = sheet.result(
            f"{ISOTHERM} °C isotherm, from the {side}",
            "",
            str(depth),
            "mm",
            name=f"depth_{side}",
            note=f'=IF({is_whole},"{_RIGHT_THROUGH}",{where})',
            number_format="0.0",
            unless=(unheated, words),
        )
        beside = sheet.note_beside(cell)
        sheet.grid.highlight(beside, f'{beside.cell()}="{_RIGHT_THROUGH}"', style.CAUTION)
        depths.append(str(cell))
    sheet.result(
        f"{ISOTHERM} °C isotherm, deepest side",
        "",
        f"MAX({','.join(depths)})",
        "mm",
        name=f"depth_{ISOTHERM}",
        number_format="0.0",
    )


def _line(working: Sheet, model: Model, side: str, length: str, x: str, y: str) -> tuple[Ref, Ref]:
    """The isotherm's depth, and the line's length. In `x` or `y`, {} stands for a point's depth."""
    working.section(f"The isotherm from the {side}", "Points lie closest near the face")
    whole = working.step("Concrete on the line", "", length, "mm", number_format="0.0")
    table = working.table(_POINTS)
    shares = [round((index / (_POINTS - 1)) ** 2, 6) for index in range(_POINTS)]
    share = table.values("Share of the line", shares, number_format="0.0000").here
    depth = table.each("Depth, mm", f"{_INSIDE}+{share}*({whole}-2*{_INSIDE})", number_format="0.00")
    xs, ys = (
        table.each(axis, term.format(depth.here), number_format="0.00") for axis, term in (("x", x), ("y", y))
    )
    (t,) = table.array(["°C"], model.column_for(xs, ys), number_format="0.0", why=model.at_points(xs, ys))
    between = f"{depth.above}+({depth.here}-{depth.above})*({t.above}-{ISOTHERM})/({t.above}-{t.here})"
    crossed = f'IF(AND({t.above}>={ISOTHERM},{t.here}<{ISOTHERM}),{between},"")'
    crossing = table.each("Isotherm, mm", ['""', *[crossed] * (_POINTS - 1)], number_format="0.00")
    formula = f"IF({t.cell()}<{ISOTHERM},0,MIN({crossing},{whole}))"
    return working.step("Depth of the isotherm", "", formula, "mm", number_format="0.00"), whole
