"""Latent heat that would be lost, counted twice or a thousandth of itself, and properties that go unused."""

import numpy as np

from xlheat._catalog.errors import listed, shown
from xlheat._physics.problem.body import Material
from xlheat._tables.columns import LEAST_CP, PROPERTY_NAMES
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.groups import key_of, name_in
from xlheat._tables.material_names import curve_named
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.statement import Statement

_MOST_ALPHA = 1e-2  # m²/s: ten times diamond's
_MOST_RHO, _MOST_CP_IN_KJ = 23e3, 5.0  # a little over those of osmium and of water
_ALPHA_TOLERANCE = 0.05  # An alpha is often given to only two digits.


def check_call(call: Statement, faults: Faults) -> None:
    layers, properties = call.layers.grid, call.properties
    materials = call.materials() if "alpha" in layers else []
    for row, substance in enumerate(call.substances):
        if not substance and "material" in layers and layers.is_blank("latent_heat", row):
            _check_label(layers, row, properties, faults)
        if substance and substance.from_enthalpy and not layers.is_blank("cp", row):
            faults.add(
                f"{layers.place('cp', row)} would replace its material's enthalpy, and lose any latent heat:"
                " leave it blank."
            )
        if "alpha" in layers and layers.needs_a_unit("alpha") and layers.values["alpha"][row] > _MOST_ALPHA:
            faults.add(
                f"{layers.holds('alpha', row)}, far above any material's in m²/s. State its unit, as in"
                ' "alpha [mm²/s]".'
            )
        if not any(layers.is_blank(column, row) for column in ("alpha", "rho", "cp")):
            _check_alpha(layers, row, materials[row], faults)
    if "latent_heat" in layers or (properties and "latent_heat" in properties.grid):
        _check_latent_heats(call, faults)
    if properties:
        _check_properties(call, properties, faults)


def _check_label(layers: Grid, row: int, properties: PropertiesTable | None, faults: Faults) -> None:
    cell = layers.cells("material").raw[row]
    own = properties.substances.get(key_of(cell)) if properties else None
    curve = curve_named(name_in(cell)) if isinstance(cell, str) and not own else None
    if own.melting.get("latent_heat") if own else curve and curve.latent_heat:
        faults.add(
            f"{layers.holds('material', row)}, which has latent heat, but with k, rho and cp all typed it is"
            " only a label. Leave one of them blank; or type the layer's latent_heat and T_melt, with a"
            " latent_heat of 0 if it is not to melt."
        )


def _check_alpha(layers: Grid, row: int, material: Material, faults: Faults) -> None:
    alpha = material.k[0] / (material.rho[0] * material.cp[0])
    if not abs(layers.values["alpha"][row] / alpha - 1) <= _ALPHA_TOLERANCE:
        faults.add(
            f"{layers.holds('alpha', row)}, but the layer's k, rho and cp give"
            f" {'it too' if np.isnan(alpha) else f'{alpha:.3g} m²/s'}. Leave out alpha, or leave out cp."
        )


def _check_latent_heats(call: Statement, faults: Faults) -> None:
    layers = call.layers.grid
    for row, (material, substance) in enumerate(zip(call.materials(), call.substances, strict=True)):
        is_typed, place = not layers.is_blank("latent_heat", row), layers.place("The layer", row)
        grid = layers if is_typed or not call.properties else call.properties.grid
        melts = material.latent_heat > 0 or layers.is_unknown("latent_heat", row)
        if melts and substance and layers.is_blank("cp", row) and _holds_latent_heat(substance, call):
            faults.add(
                f"{place} has a latent_heat, but the cp or enthalpy of {shown(substance.name)} already holds"
                " its heat of freezing, as FOOD_CURVE's does. Leave latent_heat and T_melt blank."
            )
        elif (
            "latent_heat" in grid
            and not grid.headers["latent_heat"].unit
            and 0 < material.latent_heat < material.cp.min()
        ):
            faults.add(
                f"{place} has a latent_heat of {shown(material.latent_heat)} J/kg, less than 1 K of its cp,"
                f' so it is surely in kJ. In {grid.table}, head it "latent_heat [kJ/kg]", or "latent_heat'
                ' [J/kg]" if that is meant.'
            )


def _holds_latent_heat(substance: Substance, call: Statement) -> bool:
    if substance.from_enthalpy:
        return not substance.melting.get("latent_heat") or "latent_heat" in call.layers.grid
    celsius, cp = substance.T - call.scale.absolute_zero - 273.15, substance.properties["cp"]
    has_peak = -30 <= celsius[cp.argmax()] <= 0.01 and cp.max() > 3 * max(cp[0], cp[-1])
    return has_peak or (len(cp) > 20 and np.allclose(celsius[[0, -1]], (-40, 150)))  # a dry food has no peak


def check_cp(layers: Grid, faults: Faults) -> None:
    """Refuses a bare cp that is surely in kJ/kg·K.

    A cp of 1 passes if rho is a power of ten, as in an exercise, and any cp passes if rho is no solid's,
    since one of the two may then stand for rho·cp.
    """
    if "cp" in layers and not layers.headers["cp"].unit:
        rho, cp = layers.values["rho"], layers.values["cp"]
        is_real = (rho >= 10) & (rho <= _MOST_RHO) & ((cp != 1) | (np.log10(rho) % 1 > 0))
        for row in np.flatnonzero(is_real & (cp < _MOST_CP_IN_KJ))[:1]:
            faults.add(
                f'{layers.holds("cp", row)}, which is so little that it is surely in kJ. Head it "cp'
                ' [kJ/kg·K]", or "cp [J/kg·K]" if that is meant.'
            )


def _check_properties(call: Statement, properties: PropertiesTable, faults: Faults) -> None:
    grid, named = properties.grid, list(map(key_of, call.layers.grid.cells("material").raw))
    pairs = zip(map(properties.substances.get, named), call.substances, strict=True)
    if not any(own and (substance or not own.melting) for own, substance in pairs):
        names = listed([shown(each.name) for each in properties.substances.values()][:4], "or")
        faults.add(
            f"properties is given, but no layer uses it: put {names} in a material column of layers, and"
            f" leave blank the {listed(list(PROPERTY_NAMES), 'or')} that it is to supply."
        )
    for key in sorted(properties.strays.keys() - set(named))[:1]:  # a misspelt name takes a row out
        faults.add(
            f"{grid.holds('material', properties.strays[key])}, which no layer uses and which stands among"
            " another material's rows: spell it as they do, or move it."
        )
    for each in properties.substances.values():
        if (
            each.from_enthalpy
            and not each.unknown
            and not grid.headers["enthalpy"].unit
            and each.properties["cp"].min() < LEAST_CP
        ):
            faults.add(
                f"The enthalpy of {shown(each.name)} rises so slowly that it is surely in kJ. Head it"
                ' "enthalpy [kJ/kg]", or "enthalpy [J/kg]" if that is meant.'
            )
