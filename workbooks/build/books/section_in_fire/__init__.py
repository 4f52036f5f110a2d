"""A concrete section, a filled tube or an I-section under a slab in fire, with a map of its temperatures."""

from ...kit import Book, style
from . import bars, history, isotherm, section_map, steel
from .inputs import add_checks, add_inputs
from .model import add_model, add_own_point
from .sketch import sections


def build() -> Book:
    book = Book("A section in fire")
    sheet = book.sheet(
        "Section",
        book.title,
        "A concrete column or beam, a tube filled with concrete, or a bare I-section under a slab meets a "
        "fire on the sides that you choose. How hot does the steel get, and how deep is the concrete above "
        "500 °C? The sheet Map shows the whole section.",
    )
    sheet.grid.take(4)
    sheet.text(
        "This is no code check: it gives temperatures, and no strength. It leaves out spalling, cracking and "
        "the movement of moisture; the shadow effect and radiation between surfaces; the bars' own "
        "conduction; fillets, rounded corners and any decking or protection; and changes along the member.",
        style.CAUTION | {"indent": 1},
    )
    sheet.spaces(10, height=160)[0].sketch("", sections())
    sides = add_inputs(sheet)
    add_checks(sheet)
    page = section_map.add_page(book, sheet)
    working = book.page("Working", "Working", "The tables that SIMULATE_TEMP is given.", of=sheet)
    model = add_model(working, sides)
    placed = bars.place(working, model)

    sheet.section("Results", "At the time of interest")
    bars.add_results(sheet, placed)
    steel.add_results(sheet, working, model)
    add_own_point(sheet, model)
    working.end_of_print()
    isotherm.add_results(sheet, working, model, sides)
    sheet.keep_in_view("T_bar", "T_steel", "depth_500")
    history.add_chart(sheet, history.follow(working, model, placed))
    section_map.draw(page, working, model, sides, placed)
    sheet.text(
        "Method: xlheat solves ρc ∂T/∂t = ∇·(k ∇T) over the section by finite volumes, to 0.2% of the fire's "
        "rise. The fires are those of EN 1991-1-2, the concrete that of EN 1992-1-2 and the steels those of "
        "EN 1993-1-2: FIRE_CURVE and MATERIAL_CURVE list them. A bar has the temperature of plain concrete "
        "at its centre. A flange and the slab are in perfect contact.",
        style.SMALL,
    )
    return book
