"""A food or water in a freezer: the time to freeze, the heat to remove, and Plank's estimate."""

from ..kit import Axis, Book, Ref, Rule, Series, Sheet, style
from . import _three_shapes as shapes
from ._five_shapes import HAS_ENDS, IS_BOX, IS_ROUND, PLACES, Shapes, check_sizes, size_columns
from ._freezing_curve import COLDEST, FOOD, PARTS, Curve, list_curve

SHAPES = Shapes("short cylinder", "box")
LEAN_BEEF = (72, 21, 6, 0, 0, 1)  # % of each of PARTS
BEFORE, AFTER = 40, 24  # the chart's steps, on each side of the moment when water is frozen solid
FIRST_SHARE = 0.05  # of the time to the target: where the chart of a body with ends begins


def build() -> Book:
    book = Book("Freezing a food or water")
    sheet = book.sheet(
        "Freezing",
        book.title,
        "A slab, a cylinder, a sphere or a box is put into cold air or a cold liquid. How long does its "
        "centre take to freeze down to a target temperature, and how much heat must be removed?",
    )
    sheet.grid.take(4)
    sheet.text(
        "Left out: supercooling, drying, air in a food or under a lid, shelves and neighbours, the flow of "
        "the liquid, and swelling. A food's properties are estimated from its make-up. Confirm a process by "
        "measuring it.",
        style.CAUTION | {"indent": 1},
    )
    working = book.page("Working", "Working", "What the SIMULATE functions are given.", of=sheet, columns=11)
    _inputs(sheet)
    SHAPES.geometry(working)
    problem = _problem(working)
    working.spaces(11, height=160)[0].sketch("The shapes", SHAPES.sketch())
    working.end_of_print()
    curve = list_curve(working)
    rest = f'0, "C", {curve.table}'
    first = _results(sheet, working, curve, problem, rest)
    _plank(sheet, curve)
    _checks(sheet)
    _pictures(sheet, working, curve, problem, rest, first)
    sheet.keep_in_view("minutes_to_target", "heat_removed", "minutes_by_Plank")
    sheet.text(
        "Method: SIMULATE_TIME solves ∂H/∂t = ∇·(k ∇T), where the heat H in a unit volume "
        "includes the latent heat. A food's k, ρ and c are Choi and Okos's, from FOOD_CURVE, and those of "
        "water and ice are from MATERIAL_CURVE. The sheet Working lists them.",
        style.SMALL,
    )
    return book


def _inputs(sheet: Sheet) -> None:
    sheet.inputs_section("Body and freezer")
    one_face = "For a slab with one face insulated, twice its thickness"
    SHAPES.inputs(sheet, "slab", (50, 120, 80), one_face, "cooled")
    initial = sheet.input("T_initial", "Initial temperature", "T_i", 10, "°C", Rule(above=COLDEST, below=100))
    sheet.input("T_fluid", "Temperature of the air or liquid", "T_∞", -30, "°C", Rule(at_least=-200, below=0))
    wrapped = "With any wrapping: 1/(1/h + its thickness/its k)"
    sheet.input("h", "Heat transfer coefficient", "h", 30, "W/(m²·K)", note=wrapped)
    target = sheet.input("T_target", "Target at the centre", "T_0", -18, "°C", Rule(above=COLDEST, below=0))

    sheet.section("Product", "The food that came with this sheet is lean beef.")
    sheet.choice("product", "What is frozen", "food", ("food", "water"))
    notes = {
        "water": "Each is a share of the mass",
        "carbohydrate": "Without the fibre",
        "ash": "The minerals",
    }
    percent = Rule(at_least=0, at_most=100)
    cells = [
        sheet.input(part, part.capitalize(), "", share, "%", percent, note=notes.get(part, ""), needed=FOOD)
        for part, share in zip(PARTS, LEAN_BEEF, strict=True)
    ]
    total = f"SUM({','.join(PARTS)})"
    rule = "The six shares must add up to 100%, within 2%. Type 72 for 72%."
    words = f'="{rule} They make "&IFERROR(ROUND({total},2),0)&"%."'
    sheet.require(cells[-1], f"IF({FOOD},ABS({total}-100)<1.999999,TRUE)", words)
    first_ice = Rule(at_least=-30, at_most=-0.01)
    sheet.input("T_freeze", "It starts to freeze at", "T_f", -1.7, "°C", first_ice, needed=FOOD)

    # A freezing point that is no number has a complaint of its own.
    point = f"IF({FOOD},T_freeze,0)"
    unknown = f"NOT(IFERROR(AND(ISNUMBER({point}),{point}<=0,{point}>=-30),FALSE))"
    sheet.require(
        initial, f"IF({unknown},TRUE,T_initial>={point})", "It must start at or above its freezing point."
    )
    sheet.require(
        target, f"IF({unknown},TRUE,T_target<{point})", "The target must be below the freezing point."
    )
    sheet.require(target, "T_target>T_fluid", "The target must be above the fluid's temperature.")


def _problem(working: Sheet) -> str:
    working.step("Freezing point", "T_f", f"IF({FOOD},T_freeze,0)", "°C", name="freezing_point")
    endless = 'IF(shape="slab",1,IF(shape="cylinder",2,3))'
    working.step(
        "Surface × a, over the volume",
        "n",
        f"IF({IS_BOX},2000*least_half*(1/size+1/length+1/width),"
        f"IF({IS_ROUND},2000*least_half*(2/size+1/length),{endless}))",
        name="dimensions",
        note="1 for a slab, 2 for a cylinder, 3 for a sphere or a cube",
        number_format="0.00",
    )
    working.step(
        "Volume",
        "V",
        f"IF({IS_BOX},size*length*width/1E9,IF({IS_ROUND},PI()*radius^2*length/1000,"
        "CHOOSE(dimensions,1,PI(),4*PI()/3)*radius^dimensions))",
        "m³",
        name="volume",
        note="Behind 1 m² of one face of a slab, in 1 m of a long cylinder, or else the whole",
    )
    working.section("Its one layer")
    layer = working.table(1)
    layer.each("material", f'IF({FOOD},"food","water and ice")')
    size_columns(layer)
    layer.each("T_initial [°C]", "T_initial", number_format="General")
    layer.each("liquid_initial", f'IF(AND(NOT({FOOD}),T_initial=0),1,"")', number_format="General")
    working.section("Its surface")
    face = working.table(1)
    face.each("h", "h", number_format="General")
    face.each("T_fluid [°C]", "T_fluid", number_format="General")
    return shapes.problem(layer.whole, face.whole)


def _results(sheet: Sheet, working: Sheet, curve: Curve, problem: str, rest: str) -> Ref:
    """Returns the earliest time, after the start, that the chart may ask about."""
    sheet.section("Results")
    seconds = f"SIMULATE_TIME({problem}, T_target, centre_at, {shapes.LONGEST}, {rest})"
    sheet.result(
        "Time to reach the target",
        "t",
        f"{seconds}/60",
        "min",
        name="minutes_to_target",
        note="SIMULATE_TIME",
        why=seconds,
    )
    # Not 0 °C, where water may start. The ice's last 0.1 K takes under 0.1% of the time.
    solid = f"SIMULATE_TIME({problem}, MAX(T_target,-0.1), centre_at, {shapes.LONGEST}, {rest})"
    sheet.result(
        "Time until it is solid",
        "",
        f"{solid}/60",
        "min",
        name="minutes_to_solid",
        note="The end of the plateau, when the centre falls below 0 °C",
        why=solid,
        unless=(FOOD, "Only for water. A food freezes by degrees."),
    )
    first, surface, heat = _at_the_target(working, problem, rest)
    sheet.result(
        f'=IF({SHAPES.has_ends},"Corner","Surface")&", when the target is reached"',
        "T_s",
        str(surface),
        "°C",
        name="T_surface",
        note="SIMULATE_TEMP",
        number_format="0.0",
    )
    sheet.result(
        "Heat removed by then",
        "Q",
        _heat_removed(working, curve, heat),
        "kJ/kg",
        name="heat_removed",
        note="SIMULATE_HEAT. The outside is colder than the target.",
        number_format="0.0",
    )
    sheet.result(
        "Least heat to remove",
        "",
        f"{curve.at(curve.heat_per_kg, 'T_initial')}-{curve.at(curve.heat_per_kg, 'T_target')}",
        "kJ/kg",
        name="least_heat",
        compact=True,
        note="To leave all of it evenly at the target",
        number_format="0.0",
    )
    return first


def _at_the_target(working: Sheet, problem: str, rest: str) -> tuple[Ref, Ref, Ref]:
    """The chart's first time; and the surface's temperature and the heat when the target is reached."""
    working.section(
        "When the target is reached", "With the chart's first time, so that they share a solution"
    )
    first = working.step(
        "The chart has no time before",
        "",
        f"IF({HAS_ENDS},{FIRST_SHARE}*minutes_to_target,0)",
        "min",
        note="Earlier times would need a finer mesh.",
    )
    table = working.table(2)
    seconds = table.each("Time, s", ["minutes_to_target*60", f"IF({HAS_ENDS},{first},minutes_to_target)*60"])
    call = f"SIMULATE_TEMP({problem}, {seconds}, surface_at, {rest})"
    (surface,) = table.array(["Surface, °C"], call, why=call)
    call = f"SIMULATE_HEAT({problem}, {seconds}, {rest})"
    _, heat = table.array(["Heat in at the centre, J", "Heat in at the surface, J"], call, why=call)
    return first, surface.cell(), heat.cell()


def _heat_removed(working: Sheet, curve: Curve, heat: Ref) -> str:
    """Per kg that is frozen. The solver's sizes are fixed, so ice displaces some water that was cooled."""
    working.section("The heat")
    whole = working.step("Through the surface of that volume", "", f"-{heat}/1000", "kJ")
    frozen = curve.at(curve.rho, "(freezing_point-1E-4)")
    working.step("Density, frozen", "ρ", frozen, "kg/m³", name="rho_frozen")
    per_m3, per_kg = (
        f"({curve.at(heat, 'T_initial')}-{curve.at(heat, 'freezing_point')})"
        for heat in (curve.heat_per_m3, curve.heat_per_kg)
    )
    displaced = working.step(
        "Spent on water that the ice displaces",
        "",
        f"IF({FOOD},0,{per_m3}/rho_frozen-{per_kg})",
        "kJ/kg",
        note="The size is fixed, so 8% of the water leaves at 0 °C.",
        number_format="0.0",
    )
    return f"{whole}/(rho_frozen*volume)-{displaced}"


def _plank(sheet: Sheet, curve: Curve) -> None:
    sheet.section("Plank's estimate", "It counts only latent heat, so it is usually short.")
    share = f"water/SUM({','.join(PARTS)})"
    latent = sheet.step(
        "Latent heat",
        "λ",
        f"IF({FOOD},333.6*{share},333.4)",
        "kJ/kg",
        note="Of all its water",
        number_format="0.0",
    )
    rho = sheet.step("Density, frozen", "ρ", "rho_frozen", "kg/m³", number_format="#,##0")
    k = sheet.step(
        "Conductivity, frozen",
        "k",
        curve.at(curve.k, f"MAX({COLDEST},(freezing_point+T_fluid)/2)"),
        "W/(m·K)",
        note="Halfway from the freezing point to the fluid",
    )
    sheet.result(
        "Time by Plank's equation",
        "t",
        f"{rho}*{latent}*1000/(freezing_point-T_fluid)*(least_half/h+least_half^2/(2*{k}))/dimensions/60",
        "min",
        name="minutes_by_Plank",
        note="ρλ·(a/h + a²/2k)/(n·ΔT). ΔT is from the freezing point to the fluid, "
        "a is half the least size, and n = a·surface/volume.",
    )


def _checks(sheet: Sheet) -> None:
    sheet.section("Checks")
    check_sizes(sheet)
    shapes.check_target(sheet)
    sheet.check(
        "The properties are known",
        f"T_surface>={COLDEST}",
        f"Nothing gets colder than −{-COLDEST} °C.",
        f"The surface gets below −{-COLDEST} °C, where the curves end.",
    )


def _pictures(sheet: Sheet, working: Sheet, curve: Curve, problem: str, rest: str, first: Ref) -> None:
    working.section("Data for the chart", "Temperatures in °C")
    corner = working.step(
        "The rows lie closest around",
        "",
        "IF(ISNUMBER(minutes_to_solid),minutes_to_solid,0.7*minutes_to_target)",
        "min",
    )
    table = working.table(BEFORE + AFTER + 2)
    early = [
        f"MAX({first},{0.995 * (1 - (1 - (step / BEFORE) ** 1.5) ** 1.5):.5f}*{corner})"
        for step in range(1, BEFORE + 1)
    ]
    late = [
        f"1.005*{corner}+{(step / AFTER) ** 1.5:.5f}*(1.1*minutes_to_target-{corner})"
        for step in range(AFTER + 1)
    ]
    minutes = table.each("Time, min", ["0", *early, *late])
    call = f"SIMULATE_TEMP({problem}, {minutes}*60, {PLACES}, {rest})"
    # Excel draws any other error as 0.
    centre, surface = table.array(["Centre", "Surface"], f"IFERROR({call},NA())")
    names = sheet.grid.names | working.grid.names
    left, right = sheet.spaces(6, 4, height=240)
    left.chart(
        f'="The freezing curve"&IF({SHAPES.has_ends},", with the surface at a corner","")',
        Axis("Time, min", low=0),
        Axis("Temperature, °C"),
        [
            Series("Centre", minutes, centre),
            Series("Surface", minutes, surface),
            Series("Target reached", names["minutes_to_target"], names["T_target"], "point"),
            Series(
                "Plank's estimate",
                names["minutes_by_Plank"],
                names["freezing_point"],
                "point",
                style.LINES[2],
            ),
        ],
    )
    right.chart(
        "Least heat to remove",
        Axis("Temperature, °C"),
        Axis("Heat, kJ/kg", low=0, number_format="0"),
        [Series("Heat to remove", curve.chart_T, curve.chart_heat)],
        "none",
    )
