"""A check for properties in the wrong units, such as c in kJ/(kg·K) or ρ in g/cm³."""

from ..kit import Sheet

# With its unit, xlheat believes a cp in kJ, and so the sheet's own check can name the slip.
CP_HEADER = "cp [J/kg·K]"


def is_ordinary(k: str, rho: str, cp: str) -> str:
    """A formula, from terms in SI. It holds for every material in the tables."""
    alpha = f"{k}/({rho}*{cp})"
    return f"AND({cp}>=100,{cp}<=15000,{alpha}>=1E-8,{alpha}<=2E-4)"


def check_properties(sheet: Sheet, condition: str) -> None:
    sheet.check(
        "The properties are plausible",
        condition,
        "c is 100 to 15,000 J/(kg·K), and α is 0.01 to 200 mm²/s.",
        "No ordinary solid has this k, ρ and c. Check their units.",
    )
