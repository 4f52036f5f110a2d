"""The choice between constant properties and the Eurocode's steels."""

from ..kit import Sheet, style

CONSTANT = "constant, as typed"
CARBON, STAINLESS = "carbon steel (EN 1993-1-2)", "stainless steel (EN 1993-1-2)"
HOTTEST = 1200  # °C, where both curves end


def choose_steel(sheet: Sheet, name: str, description: str, chosen: str = CONSTANT) -> str:
    """Returns a formula that is TRUE where k, ρ and c are to be typed."""
    note = "Or choose a Eurocode steel, whose k and c follow temperature"
    # In folded cells, since a list that is written out is split at each comma.
    options = sheet.grid.ref(0, sheet.grid.columns + 5, 1, 3)
    for column, option in enumerate((CONSTANT, CARBON, STAINLESS)):
        sheet.grid.put(options.cell(0, column), option, style.SMALL)
    sheet.choice(name, description, chosen, options, note=note)
    return f'{name}="{CONSTANT}"'
