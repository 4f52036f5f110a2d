"""The choice of a nominal fire, and of how its heat reaches a surface."""

from ..kit import FRACTION, Sheet

STANDARD, HYDROCARBON, EXTERNAL = "ISO 834", "hydrocarbon", "external"
H_HYDROCARBON, H_OTHERS = 50, 25  # W/(m²·K), of EN 1991-1-2
LONGEST_ON_A_CURVE = 325  # the standard fire passes the end of the Eurocode's curves after 329 minutes


def choose_fire(sheet: Sheet, emissivity: float) -> None:
    """A section with the inputs `fire`, `h` and `emissivity`."""
    sheet.section("Fire")
    sheet.choice(
        "fire", "Fire curve", STANDARD, (STANDARD, HYDROCARBON, EXTERNAL), note="ISO 834 is the standard fire"
    )
    advice = f'="EN 1991-1-2 has "&IF(fire="{HYDROCARBON}",{H_HYDROCARBON},{H_OTHERS})&" for this fire"'
    sheet.input("h", "Convection coefficient", "h", H_OTHERS, "W/(m²·K)", note=advice)
    sheet.input(
        "emissivity",
        "Resultant emissivity",
        "ε",
        emissivity,
        "",
        FRACTION,
        note="Of the surface times that of the fire",
    )


def check_convection(sheet: Sheet) -> None:
    sheet.check(
        "h is not too low for a hydrocarbon fire",
        f'OR(fire<>"{HYDROCARBON}",h>={H_HYDROCARBON})',
        f"It is {H_HYDROCARBON} or more, or the fire is another.",
        f"Enter {H_HYDROCARBON} for h, as EN 1991-1-2 has for the hydrocarbon fire.",
    )
