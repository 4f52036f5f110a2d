"""A slab, a long cylinder or a sphere, cooled alike all over, as SIMULATE_TEMP takes it."""

from ..kit import Ref, Sheet, Sketch, bodies

LONGEST = "1E8"  # s, or three years: how long SIMULATE_TIME waits


def rounded(term: str, decimals: int) -> str:
    """For what the solver is given. Its steps follow even the last digit, and LibreOffice passes only 15."""
    return f"ROUND({term},{decimals})"


def shape_inputs(sheet: Sheet, flat: str, chosen: str, size: float, note: str, how: str = "cooled") -> None:
    """Names `shape` and `size`. `flat` is the sheet's word for a wall."""
    both = f"A {flat} is wide, and {how} on both faces. A cylinder is long."
    sheet.choice("shape", "Shape", chosen, (flat, "cylinder", "sphere"), note=both)
    sheet.input("size", "Whole thickness or diameter", "D", size, "mm", note=note)


def geometry(working: Sheet, flat: str) -> None:
    """Names `solver_shape` and `radius`."""
    working.section("The body", f"Half of a {flat} is solved, from its mid-plane.")
    working.step("Shape, in xlheat's word", "", f'IF(shape="{flat}","wall",shape)', name="solver_shape")
    working.step("Half-thickness or radius", "R", rounded("size/2000", 12), "m", name="radius")


def problem(layer: Ref, face: Ref) -> str:
    """The first four arguments of every SIMULATE call."""
    return f'solver_shape, {layer}, "insulated", {face}'


def check_size(sheet: Sheet) -> None:
    sheet.check(
        "The size is plausible",
        "size>=1",
        "It is 1 mm or more.",
        "It is under 1 mm. Enter it in mm, not in m.",
    )


def check_target(sheet: Sheet) -> None:
    sheet.check(
        "The target is clear of the fluid",
        "T_target-T_fluid>=0.01*(T_initial-T_fluid)",
        "It is above the fluid by 1% of the first difference, or more.",
        "So near it, a small error changes the time greatly.",
    )


def sketch(flat: str) -> Sketch:
    drawn = Sketch(410, 130, f"A {flat}, a long cylinder and a sphere in a fluid, each D across")
    for place, body in enumerate((bodies.wall("D"), bodies.cylinder(), bodies.sphere())):
        drawn.place(body, (140 * place, 0))
    return drawn
