"""The temperatures of a tube or an I-section."""

from ...kit import Sheet
from .inputs import IS_CONCRETE, IS_RECTANGLE, IS_TUBE, by_section
from .model import PLATES, Model, point


def add_results(sheet: Sheet, working: Sheet, model: Model) -> None:
    working.section("The tube or the I-section", "Without either, the middle of the concrete")
    middle = point("width/2", "height/2")
    places = [
        by_section(middle, f'"{word} of tube"', f'"{word} of {plate}"')
        for word in ("mean", "max")
        for plate in PLATES
    ]
    table = working.table(len(places))
    positions = table.values("Position", ["=" + working.guards.guarded(place) for place in places], width=2)
    call = model.temperatures(positions)
    (found,) = table.array(["°C"], f"TRANSPOSE({call})", number_format="0.0", why=call)

    no_tube, no_i_section = (f"NOT({IS_TUBE})", "There is no tube."), (IS_RECTANGLE, "There is no I-section.")
    neither = (IS_CONCRETE, "There is no tube or I-section.")
    for description, symbol, name, formula, unless in (
        ("Tube, mean", "T_t", "T_tube", f"INDEX({found},1)", no_tube),
        ("Lower flange, mean", "T_l", "T_lower_flange", f"INDEX({found},1)", no_i_section),
        ("Web, mean", "T_w", "T_web", f"INDEX({found},2)", no_i_section),
        ("Upper flange, mean", "T_u", "T_upper_flange", f"INDEX({found},3)", no_i_section),
        ("Tube or I-section, at its hottest", "T_a", "T_steel", f"MAX({found})", neither),
    ):
        sheet.result(description, symbol, formula, "°C", name=name, number_format="0", unless=unless)
