"""Properties of materials."""

import math
from typing import Annotated, Any

from xlheat._catalog.arguments import Text, Word
from xlheat._catalog.cells import NA
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, shown
from xlheat._catalog.function import TextFor
from xlheat._physics.properties.materials import Material
from xlheat._tables.material_names import (
    curve_named,
    material_named,
    names_by_spelling,
    searched_spelling,
    spelling_of,
)

__all__ = ["material_names", "material_property"]

_CATEGORY = "Materials"

_Name = Annotated[Any, Text('A plain name such as "steel", or a full one from MATERIAL_NAMES.')]
_Quantity = Annotated[
    Any,
    Word(
        '"k", "rho", "cp", "alpha" or "effusivity", all in SI, or "source".',
        {
            **dict.fromkeys(["k", "conductivity", "thermal conductivity"], "k"),
            **dict.fromkeys(["rho", "ρ", "density"], "rho"),
            **dict.fromkeys(["cp", "specific heat"], "cp"),
            **dict.fromkeys(["alpha", "α", "diffusivity", "thermal diffusivity"], "alpha"),
            "effusivity": "effusivity",
            "source": "source",
        },
    ),
]
_Containing = Annotated[Any, Text("Text that the names must contain, in any letter case. All if left out.")]


def _property(material: Material, quantity: str) -> float:
    if quantity in material.properties:
        return material.properties[quantity]
    why = material.withheld.get(quantity, "its table gives none")
    raise Refusal(
        f'name is "{material.name}", which has no {quantity}: {why}. Choose another entry, or type a value.',
        NA,
    )


@cell_function(_CATEGORY, one_by_one=True)
def material_property(name: _Name, quantity: _Quantity) -> Annotated[Any, TextFor("quantity", "source")]:
    """A material's k, rho, cp, alpha or effusivity, in SI and near room temperature; or their source.

    An unknown name is #VALUE!, never the nearest match: `XLHEAT_WHY` offers the near names. A property that
    the tables lack is #N/A. Read `source` before relying on a value: it names the entry in full, with any
    caution. The refractories are the exception to room temperature: their tables start at 400 °C. `source`
    also takes the names of `MATERIAL_CURVE`.

    Equation:
        k, rho and cp are looked up;  alpha = k/(ρc);  effusivity = √(kρc)
    Unit: k in W/(m·K), rho in kg/m³, cp in J/(kg·K), alpha in m²/s, effusivity in W·√s/(m²·K)
    Source: ht package, the tables of its module insulation. [Materials](materials.md#sources) names the
        standard behind each, and the few entries that are added.
    Examples:
        Structural steel has a conductivity of:
        =MATERIAL_PROPERTY("steel", "k") -> 50
        A calc sheet can record where that figure came from:
        =MATERIAL_PROPERTY("steel", "source")
            -> "Metals, steel: DIN EN 12524 (2000) design values, from the ht package."
    """
    if quantity == "source" and (curve := curve_named(name)):
        return f"{curve.source} Valid from {curve.valid[0]:g} °C to {curve.valid[1]:g} °C."
    material = material_named(name)
    if quantity == "source":
        return material.source
    if quantity in ("k", "rho", "cp"):
        return _property(material, quantity)
    k, rho, cp = (_property(material, part) for part in ("k", "rho", "cp"))
    return k / (rho * cp) if quantity == "alpha" else math.sqrt(k * rho * cp)


@cell_function(_CATEGORY, table=True)
def material_names(containing: _Containing = "") -> list[list[str]]:
    """The names that MATERIAL_PROPERTY knows, as a column in alphabetical order.

    Where no name contains the text, the result is #N/A.

    Source: ht package, the tables of its module insulation. [Materials](materials.md#sources) names the
        standard behind each, and the few entries that are added.
    Examples:
        To find the full name of a white pine, list the names that contain "white":
        =MATERIAL_NAMES("white") -> {"Eastern white cedar"; "Eastern white pine"}
    """
    typed, spelling = containing.strip().casefold(), spelling_of(containing)
    searched = searched_spelling(spelling)
    rows = [
        [name]
        for other, name in names_by_spelling().items()
        if spelling in other or searched in searched_spelling(other) or typed in name.casefold()
    ]
    if not rows:
        raise Refusal(f"containing is {shown(containing)}, which is in no name: try a shorter part.", NA)
    return rows
