"""Bare or protected steel in fire: the time to its critical temperature, and the protection for a rating."""

from ..kit import NOT_NEGATIVE, Axis, Book, Ref, Rule, Series, Sheet, Sketch, bodies, style
from ..kit.sketch import HEAT, SHADED
from ._fires import LONGEST_ON_A_CURVE, STANDARD, check_convection, choose_fire
from ._plausible import CP_HEADER, check_properties, is_ordinary
from ._steels import HOTTEST, choose_steel
from ._three_shapes import rounded

LONGEST = 360  # minutes
_PROTECTION = "k_protection,rho_protection,cp_protection"
_PROTECTED = "N(thickness)>0"
# Bare steel needs no protection's properties, so a rating alone doesn't ask for them.
_SIZED = f"AND(ISNUMBER(rating),COUNT({_PROTECTION})=3,MIN({_PROTECTION})>0)"
_PROTECTION_USED = f"OR({_PROTECTED},{_SIZED})"
_MIDDLE = "steel_thickness/2"


def build() -> Book:
    book = Book("Steel in fire")
    sheet = book.sheet(
        "Steel in fire",
        book.title,
        "A steel section, bare or behind a board or a spray, meets a fire by convection and radiation. When "
        "does the steel reach its critical temperature, and how much protection does a rating need?",
    )
    sheet.grid.take(4)
    sheet.text(
        "This is no code check. The protection's properties are constant here, while real ones change "
        "greatly in a fire. Its moisture, swelling, cracking and falling off are left out, and so are the "
        "shadow effect and uneven heating. Design from tested data.",
        style.CAUTION | {"indent": 1},
    )
    typed = _inputs(sheet)
    sheet.section("Working")
    steel, protection = (is_ordinary(f"k_{n}", f"rho_{n}", f"cp_{n}") for n in ("steel", "protection"))
    check_properties(sheet, f"AND(IF({typed},{steel},TRUE),IF({_PROTECTION_USED},{protection},TRUE))")
    sheet.check(
        "The sizes are plausible",
        f"AND(section_factor>=2,section_factor<=5000,OR(NOT({_PROTECTED}),thickness>=0.1))",
        "They could be those of a real section.",
        "The section factor must be in 1/m, and the protection's thickness in mm.",
    )
    check_convection(sheet)
    sheet.step(
        "Steel behind each m² that is heated",
        "V/A_p",
        rounded("1/section_factor", 12),
        "m",
        name="steel_thickness",
        note="As a plate, insulated at the back",
    )
    sheet.step(
        "The fire is followed for",
        "",
        f"IF({_stays_in_range(typed)},{LONGEST},{LONGEST_ON_A_CURVE})",
        "min",
        name="fire_minutes",
        note=f"Less in ISO 834 for the Eurocode's steels, whose curves end at {HOTTEST} °C",
        number_format="0",
    )
    working = book.page("Working", "Working", "The tables that the SIMULATE functions are given.", of=sheet)
    face = _fire(working)
    layers = _layers(working, "The layers, from the steel outwards", typed, _PROTECTED, _metres("thickness"))
    problem = _problem(layers, face)
    hottest = sheet.step("Steel by then", "", f"SIMULATE_TEMP({problem}, fire_minutes*60, {_MIDDLE})", "°C")
    _check_clear_of_the_fire(sheet)
    bare = _bare_steel(sheet, _problem(layers.cell().to(layers.cell(1, -1)), face))
    reached = _results(sheet, problem, hottest)
    sized = _size_protection(sheet, working, typed, face, bare)
    _check_evenness(sheet, working, problem, sized, reached)
    working.end_of_print()
    _pictures(sheet, working, problem, reached)
    sheet.text(
        "Method: the fires are the nominal curves of EN 1991-1-2, as FIRE_CURVE gives them. xlheat solves "
        "ρc ∂T/∂t = ∂/∂x (k ∂T/∂x) through the protection and the steel, as in the FDS Technical Reference "
        "Guide, “Solid Phase”. The steels' curves are those of EN 1993-1-2: MATERIAL_CURVE lists them.",
        style.SMALL,
    )
    return book


def _stays_in_range(typed: str) -> str:
    """A formula that is TRUE where the fire can't take the steel beyond its properties."""
    return f'OR({typed},fire<>"{STANDARD}")'


def _inputs(sheet: Sheet) -> str:
    """Returns a formula that is TRUE where the steel's properties are typed."""
    sheet.inputs_section("Steel")
    perimeter = "Heated perimeter, inside any protection, over the area"
    sheet.input("section_factor", "Section factor", "A_p/V", 150, "1/m", note=perimeter)
    typed = choose_steel(sheet, "steel", "Properties of the steel")
    sheet.input("k_steel", "Thermal conductivity of the steel", "k_a", 45, "W/(m·K)", needed=typed)
    sheet.input("rho_steel", "Density of the steel", "ρ_a", 7850, "kg/m³", needed=typed)
    sheet.input("cp_steel", "Specific heat of the steel", "c_a", 600, "J/(kg·K)", needed=typed)
    sheet.input(
        "T_critical",
        "Critical temperature",
        "T_cr",
        550,
        "°C",
        Rule(above=20, at_most=1200),
        note="All starts at 20 °C",
    )
    sheet.section("Protection", "An example, and no real product")
    sheet.input(
        "thickness", "Thickness of the protection", "d_p", 20, "mm", NOT_NEGATIVE, note="0 for bare steel"
    )
    for name, description, symbol, value, unit in (
        ("k_protection", "Thermal conductivity", "k_p", 0.12, "W/(m·K)"),
        ("rho_protection", "Density", "ρ_p", 350, "kg/m³"),
        ("cp_protection", "Specific heat", "c_p", 1200, "J/(kg·K)"),
    ):
        sheet.input(name, f"{description} of the protection", symbol, value, unit, needed=_PROTECTION_USED)
    choose_fire(sheet, emissivity=0.8)
    duration = Rule(above=0, at_most=LONGEST)
    minutes = sheet.input("minutes", "Time of interest", "t", 60, "min", duration)
    quicker = "Clear it if you need no thickness: changes are then quicker"
    rating = sheet.input("rating", "Rating to be met", "R", 90, "min", duration, note=quicker, optional=True)
    for cell in (minutes, rating):
        sheet.require(
            cell,
            f"OR({_stays_in_range(typed)},N({cell})<={LONGEST_ON_A_CURVE})",
            f"With the Eurocode's steel in this fire, enter at most {LONGEST_ON_A_CURVE} min.",
        )
    return typed


def _fire(working: Sheet) -> Ref:
    working.section("The fire")
    face = working.table(1)
    for heading, name in (("h", "h"), ("T_fluid [°C]", "fire"), ("emissivity", "emissivity")):
        face.each(heading, name, number_format="General")
    return face.whole


def _layers(working: Sheet, title: str, typed: str, protected: str, thickness: str) -> Ref:
    """The steel, and while the formula `protected` holds, protection of this `thickness` in m."""
    working.section(title)
    layers = working.table(2)
    layers.each("name", ['"steel"', f'IF({protected},"protection","")'])
    layers.values("material", [f'=IF({typed},"",steel)', None], width=2)
    for heading, steel, protection in (
        ("thickness [m]", "steel_thickness", thickness),
        *(
            (header, f'IF({typed},{name}_steel,"")', f"{name}_protection")
            for header, name in (("k", "k"), ("rho", "rho"), (CP_HEADER, "cp"))
        ),
        ("T_initial [°C]", "20", "20"),
    ):
        layers.each(heading, [steel, f'IF({protected},{protection},"")'])
    return layers.whole


def _metres(mm: str) -> str:
    return rounded(f"{mm}/1000", 12)


def _problem(layers: Ref, face: Ref) -> str:
    """The first four arguments of a SIMULATE call."""
    return f'"wall", {layers}, "insulated", {face}'


def _check_clear_of_the_fire(sheet: Sheet) -> None:
    """Two of the fires level off, and steel then takes for ever to gain the last kelvin."""
    gas = sheet.step("The fire by then", "", "FIRE_CURVE(fire, fire_minutes*60)", "°C")
    sheet.check(
        "The critical temperature is clear of the fire's",
        f'OR(fire="{STANDARD}",ABS({gas}-T_critical)>=0.01*{gas})',
        "The fire doesn't level off within 1% of it.",
        "The fire levels off so near it that a small error changes the results greatly.",
    )


def _bare_steel(sheet: Sheet, problem: str) -> Ref:
    call = f"SIMULATE_TEMP({problem}, rating*60, {_MIDDLE})"
    formula = f'IF({_SIZED},{call},"n/a")'
    return sheet.step("Bare steel at the end of the rating", "", formula, "°C", why=call)


def _results(sheet: Sheet, problem: str, hottest: Ref) -> Ref:
    sheet.section("Results", "At the middle of the steel")
    seconds = f"SIMULATE_TIME({problem}, T_critical, {_MIDDLE}, fire_minutes*60)"
    # No check: to size the protection, people leave any thickness typed.
    too_soon = "That is short of the rating, with the thickness that you typed."
    is_too_soon = "IF(ISNUMBER(minutes_to_critical),minutes_to_critical<N(rating),FALSE)"
    reached = sheet.result(
        "Time to the critical temperature",
        "t_cr",
        f"{seconds}/60",
        "min",
        name="minutes_to_critical",
        note=f'=IF({is_too_soon},"{too_soon}","SIMULATE_TIME")',
        number_format="0.0",
        why=seconds,
        unless=(f"{hottest}<=T_critical", "It is not reached while the fire is followed."),
    )
    beside = sheet.note_beside(reached)
    sheet.grid.highlight(beside, f'{beside.cell()}="{too_soon}"', style.CAUTION)
    sheet.result(
        "Steel at the time of interest",
        "T_a",
        f"SIMULATE_TEMP({problem}, minutes*60, {_MIDDLE})",
        "°C",
        name="T_steel",
        note="SIMULATE_TEMP",
        number_format="0.0",
    )
    return reached


def _size_protection(sheet: Sheet, working: Sheet, typed: str, face: Ref, bare: Ref) -> str:
    """Returns the problem with the thickness that was found."""
    unknown = _layers(working, "The layers for SIMULATE_SOLVE", typed, _SIZED, '"?"')
    target = working.table(1)
    target.values("result", ["temperature"], width=2)
    target.each("position", _MIDDLE)
    target.each("time [min]", "N(rating)", number_format="General")
    target.each("target", "T_critical", number_format="General")
    metres = f"SIMULATE_SOLVE({_problem(unknown, face)}, {target.whole})"
    sheet.result(
        "Protection for the rating",
        "d_R",
        f"IF({bare}<=T_critical,0,ROUNDUP({metres}*1000,1))",
        "mm",
        name="thickness_needed",
        note="SIMULATE_SOLVE, rounded up. It is 0 if bare steel lasts. The other results and the chart are "
        "for the thickness that you typed.",
        number_format="0.0",
        why=metres,
        unless=(f"ISTEXT({bare})", "Enter a rating, and the protection's k, ρ and c."),
    )
    found = _layers(
        working,
        "The layers with the thickness found",
        typed,
        "N(thickness_needed)>0",
        _metres("thickness_needed"),
    )
    return _problem(found, face)


def _check_evenness(sheet: Sheet, working: Sheet, problem: str, sized: str, reached: Ref) -> None:
    working.section("Is the steel at one temperature?", "For each of the three results")
    table = working.table(3)
    table.values("For", ["The time of interest", "The critical temperature", "The rating"], width=3)
    times = ["minutes", f"IF(ISNUMBER({reached}),{reached},minutes)", f"IF({_SIZED},rating,0)"]
    minutes = table.each("Time, min", times).here
    back, face = (
        table.each(
            f"{side}, °C",
            [f"SIMULATE_TEMP({each}, {minutes}*60, {place})" for each in (problem, problem, sized)],
        ).here
        for side, place in (("Back", "0"), ("Face", "steel_thickness"))
    )
    used = table.each("Share of what is allowed", f"({face}-{back})/(0.05*({face}-20)+1)")
    sheet.check(
        "The steel is at one temperature",
        f"IFERROR(MAX({used})<=1,FALSE)",
        "Face and back are within 5% of the rise, plus 1 K.",
        "The steel is too thick for one temperature to stand for it.",
    )


def _pictures(sheet: Sheet, working: Sheet, problem: str, reached: Ref) -> None:
    working.section("Data for the chart", "Rows lie closest where the curves bend most.")
    table = working.table(51)
    share = table.values(
        "Share of the chart", [(step / 50) ** 2 for step in range(51)], number_format="0.0000"
    )
    span = f"MIN(fire_minutes,1.2*MAX(minutes,IF(ISNUMBER({reached}),{reached},fire_minutes)))"
    minutes = table.each("Time, min", f"{share.here}*{span}")
    (gas,) = table.array(["Fire, °C"], f"FIRE_CURVE(fire, {minutes}*60)")
    (steel,) = table.array(["Steel, °C"], f"SIMULATE_TEMP({problem}, {minutes}*60, {_MIDDLE})")
    critical = table.each("Critical, °C", "T_critical")
    left, right = sheet.spaces(3, 7, height=280)
    left.sketch("The model", _sketch())
    series = [
        Series("Fire", minutes, gas, colour=HEAT),
        Series("Steel", minutes, steel, colour=style.LINES[0]),
        Series("Critical temperature", minutes, critical, "dashed", style.GREY),
    ]
    right.chart("Temperature against time", Axis("Time, min", low=0), Axis("Temperature, °C", low=0), series)


def _sketch() -> Sketch:
    sketch = Sketch(170, 150, "A steel plate, insulated at the back, behind protection that faces the fire")
    sketch.rectangle((20, 22), (56, 120), SHADED)
    sketch.rectangle((56, 22), (116, 120), "#FBEFC8")
    bodies.insulation(sketch, 20, 22, 120)
    sketch.label((38, 12), "steel")
    sketch.label((86, 12), "protection")
    for y in (52, 74, 96):
        sketch.arrow((156, y), (120, y), HEAT)
    sketch.label((140, 38), "fire: h, ε", colour=HEAT)
    sketch.dimension((20, 130), (56, 130), "V/A_p")
    sketch.dimension((56, 130), (116, 130), "d_p")
    return sketch
