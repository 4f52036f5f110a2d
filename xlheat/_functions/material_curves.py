"""Materials whose properties follow temperature."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Number, Text
from xlheat._catalog.cells import VALUE
from xlheat._catalog.declare import cell_function
from xlheat._catalog.errors import Refusal, require, shown
from xlheat._catalog.function import Unit
from xlheat._functions.glossary import Pure
from xlheat._physics.arithmetic import ON_THE_LIMIT
from xlheat._physics.properties.food import food
from xlheat._physics.properties.material_curves import Curve
from xlheat._tables.material_names import curve_named

__all__ = ["food_curve", "material_curve"]

_CATEGORY = "Materials"
_NAMES = (
    '"carbon steel (EN 1993-1-2)", "stainless steel (EN 1993-1-2)", "water and ice", or'
    ' "concrete (EN 1992-1-2)", which may go on with ", dry" or ", 3% moisture", and with ", upper k".'
)
_SUM_WITHIN = 0.02


def _share(part: str) -> Number:
    return Number(f"The share of {part} in the food's mass, from 0 to 1.", 0, 1)


def _table(curve: Curve) -> list[list[Any]]:
    columns = (curve.T.tolist(), curve.k.tolist(), curve.rho.tolist(), curve.cp.tolist())
    header = ["material", "T [°C]", "k", "rho", "cp"]
    rows: list[list[Any]] = [[curve.name, *values] for values in zip(*columns, strict=True)]
    if curve.T_melt is not None:
        header += ["latent_heat", "T_melt [°C]"]
        melting = columns[0].index(curve.T_melt)
        for index, row in enumerate(rows):
            row += [curve.latent_heat, curve.T_melt] if index == melting else ["", ""]
    return [header, *rows]


@cell_function(_CATEGORY, table=True)
def material_curve(name: Annotated[Any, Text(_NAMES)]) -> list[list[Any]]:
    """A table of how the k, rho and cp of steel, concrete, or water and ice follow temperature, in °C.

    It is the `properties` table that `SIMULATE_TEMP` uses for a layer of this name, so that you can check it
    and plot it. The steels and concrete run from 20 °C to 1200 °C, and water and ice from −40 °C to 100 °C.
    Plain `concrete (EN 1992-1-2)` has 1.5% moisture, the lower limit of k, and 2300 kg/m³.

    Equation:
        Each property runs in a straight line from row to row, and a T that stands twice is a jump.
        The heat in a unit volume is ∫ρ·cp dT, and the rows keep that of the source's equations.
    Unit: T in °C, k in W/(m·K), rho in kg/m³, cp in J/(kg·K), latent_heat in J/kg
    Source: EN 1993-1-2 and EN 1992-1-2, their thermal properties; CoolProp, its water and ice. The equations
        are on the page [Materials](materials.md#materials-that-change).
    Examples:
        The specific heat of structural steel, in the table's fifth column, peaks at 735 °C with:
        =MAX(INDEX(MATERIAL_CURVE("carbon steel (EN 1993-1-2)"), 0, 5)) -> 5000
    """
    curve = curve_named(name)
    if curve is None:
        raise Refusal(f"name is {shown(name)}, but must be {_NAMES}", VALUE)
    return _table(curve)


@cell_function(_CATEGORY, table=True)
def food_curve(
    water: Annotated[Pure, _share("water")],
    protein: Annotated[Pure, _share("protein")],
    fat: Annotated[Pure, _share("fat")],
    carbohydrate: Annotated[Pure, _share("carbohydrate, without the fibre,")],
    fibre: Annotated[Pure, _share("fibre")],
    ash: Annotated[Pure, _share("ash (the minerals)")],
    t_freeze: Annotated[
        Any, Unit("°C"), Number("Temperature at which ice first forms, from −30 °C to −0.01 °C.", -30, -0.01)
    ],
) -> list[list[Any]]:
    """A table of how a food's k, rho and cp follow temperature as it freezes, from −40 °C to 150 °C, worked
    out from what it is made of.

    It is a `properties` table for `SIMULATE_TEMP`, whose material is `food`. The latent heat is in its cp, so
    give the layer none. The shares must sum to 1 within 0.02, and are scaled to sum to 1. rho stays at its
    value at 20 °C. The food has no air in it, and doesn't dry, boil or melt its fat.

    Equation:
        below T_freeze, the share of ice is x_ice = (water − 0.4·protein)(1 − T_freeze/T)
        cp = Σ xᵢ·cpᵢ − L·dx_ice/dT, with L = 333,600 J/kg
        1/ρ = Σ xᵢ/ρᵢ,  k = Σ (xᵢ/ρᵢ)kᵢ / Σ (xᵢ/ρᵢ), where xᵢ is each part's share of the mass
    Unit: T in °C, k in W/(m·K), rho in kg/m³, cp in J/(kg·K)
    Source: Choi and Okos's equations for each part, as in CoolProp, its fluids whose names begin with
        Food; ASHRAE, "Ice Fraction", "Specific Heat" and "Thermal Conductivity".
    Examples:
        Lean beef is 72% water, 21% protein, 6% fat and 1% ash, and starts to freeze at −1.7 °C. Its k, in
        the table's third column, is about 0.5 W/(m·K) when fresh. Frozen hard, it reaches:
        =MAX(INDEX(FOOD_CURVE(0.72, 0.21, 0.06, 0, 0, 0.01, -1.7), 0, 3)) -> 1.83
    """
    solids = {"protein": protein, "fat": fat, "carbohydrate": carbohydrate, "fibre": fibre, "ash": ash}
    total = water + sum(solids.values())
    require(
        abs(total - 1) <= _SUM_WITHIN * ON_THE_LIMIT,
        "The six shares sum to {total}, but must sum to 1, within {within}.",
        total=total,
        within=_SUM_WITHIN,
    )
    return _table(food(water / total, {name: share / total for name, share in solids.items()}, t_freeze))
