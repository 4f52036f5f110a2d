"""What each layer is made of: a material of `properties`, a named curve, or one with constant properties."""

import math
from collections.abc import Mapping

import numpy as np

from xlheat._catalog.cells import NA, NUM, VALUE
from xlheat._catalog.errors import Refusal, listed
from xlheat._physics.problem.body import Material
from xlheat._tables.cells import is_unknown
from xlheat._tables.columns import MELTING, PROPERTY_NAMES
from xlheat._tables.faults import pass_on
from xlheat._tables.grid import Grid
from xlheat._tables.groups import key_of, name_in
from xlheat._tables.material_names import curve_named, material_named
from xlheat._tables.properties import PropertiesTable, Substance
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Scale


def _lacking_in(layers: Grid, row: int) -> list[str]:
    """Gives the properties that a layer's material must supply. With none, the material is only a label."""
    blank = [column for column in PROPERTY_NAMES if layers.is_blank(column, row)]
    if layers.is_blank("alpha", row):
        return blank
    melts = layers.values["latent_heat"][row] > 0 or layers.is_unknown("latent_heat", row)
    return [column for column in blank if column == "k" or (column == "rho" and melts and "cp" in blank)]


def substance_of(
    layers: Grid, row: int, properties: PropertiesTable | None, scale: Scale
) -> Substance | None:
    """What a layer's `material` supplies, on the physics' scale."""
    substance, lacking = None, _lacking_in(layers, row)
    if lacking:
        own = properties.substances.get(key_of(layers.cells("material").raw[row])) if properties else None
        if own and properties:
            substance = own.converted(Scale(properties.grid.scale or scale.letter), scale)
        else:
            substance = _looked_up(layers, row, lacking, scale, bool(properties))
        if missing := [column for column in lacking if column not in substance.properties]:
            fault = f"which has no {listed(missing, 'or')}: type a value in the layer"
            raise Refusal(f"{layers.holds('material', row)}, {fault}.", NA)
        if not layers.is_blank("alpha", row) and (substance.T.size > 1 or substance.melting):
            raise Refusal(
                f"{layers.place('alpha', row)} can't stand for rho and cp, as the layer's material follows"
                " temperature: leave it blank.",
                VALUE,
            )
    _check_melting(layers, row, substance, scale)
    return substance


def _looked_up(layers: Grid, row: int, lacking: list[str], scale: Scale, has_properties: bool) -> Substance:
    cell, place = layers.cells("material").raw[row], layers.place("material", row)
    pass_on(cell, place)
    if layers.is_blank("material", row):
        why = " Latent heat needs rho, even beside alpha." * (
            "rho" in lacking and not layers.is_blank("alpha", row)
        )
        blanks = layers.place(listed(lacking), row)
        raise Refusal(f"{blanks}: a blank needs a value, or a material to supply it.{why}", NA)
    if is_unknown(cell):
        raise Refusal(f"{place} is a ?, but must be a name: type ? over its k, rho or cp.", VALUE)
    if curve := curve_named(name_in(cell)):
        if not scale.letter:
            raise Refusal(
                f"{layers.holds('material', row)}, whose properties follow temperature, so the scale must be"
                f" stated: {HOW_TO_STATE_THE_SCALE}.",
                VALUE,
            )
        melting = {"latent_heat": curve.latent_heat, "T_melt": curve.T_melt}
        given = {column: value for column, value in melting.items() if value is not None}
        columns = {"k": curve.k, "rho": curve.rho, "cp": curve.cp}
        substance = Substance(curve.name, curve.T, columns, given, curve.source, curve.valid[1])
        return substance.converted(Scale("C"), scale)
    try:
        entry = material_named(name_in(cell), place)
    except Refusal as refusal:
        nor = "in properties, or " * has_properties + "among MATERIAL_CURVE's names"
        raise Refusal(f"{refusal} Nor is it {nor}. Mend it, or type its {listed(lacking)}.", VALUE) from None
    columns = {column: np.array([value]) for column, value in entry.properties.items()}
    return Substance(entry.name, np.zeros(1), columns, {}, entry.source, is_built_in_constant=True)


def _melting(layer: Mapping[str, float], substance: Substance | None) -> dict[str, float]:
    """What is typed in the layer wins. A melting point and a range are two ways to say one thing."""
    typed = {column: layer[column] for column in MELTING if not math.isnan(layer[column])}
    supplied = dict(substance.melting) if substance else {}
    if typed.keys() - {"latent_heat"}:
        supplied = {column: value for column, value in supplied.items() if column == "latent_heat"}
    return supplied | typed


def _check_melting(layers: Grid, row: int, substance: Substance | None, scale: Scale) -> None:
    layer = {column: float(scale.inward(layers.values[column][row])) for column in (*MELTING, "T_initial")}
    layer["latent_heat"] = float(layers.values["latent_heat"][row])
    layer |= {column: math.inf for column in layers.unknowns if layers.is_unknown(column, row)}
    melting, place = _melting(layer, substance), layers.place("The layer", row)
    if not melting.pop("latent_heat", 0):
        return
    if set(melting) not in ({"T_melt"}, {"T_solidus", "T_liquidus"}):
        raise Refusal(
            f"{place} has a latent_heat, which needs either T_melt, or T_solidus and T_liquidus.", VALUE
        )
    if math.inf in melting.values():
        return
    low, high = melting.get("T_melt", melting.get("T_solidus", 0)), max(melting.values())
    if "T_liquidus" in melting and melting["T_liquidus"] < low:
        raise Refusal(f"{place} has a T_solidus above its T_liquidus, but it must be the lower one.", NUM)
    starts_there = low == high and _is_at(layer["T_initial"], low) and not layers.is_blank("T_initial", row)
    if starts_there and layers.is_blank("liquid_initial", row):
        raise Refusal(
            f"{place} starts exactly at its melting point, so it needs a liquid_initial, from 0 for solid to"
            " 1 for liquid.",
            VALUE,
        )


def _is_at(temperature: float, melting_point: float) -> bool:
    return abs(temperature - melting_point) < 1e-10  # A change of scale leaves a rounding error.


def material_of(layer: Mapping[str, float], substance: Substance | None) -> Material:
    """`layer` is its row, with the unknowns put in and NaN for blanks."""
    T, supplied = (substance.T, substance.properties) if substance else (np.zeros(1), {})
    k, rho, cp = (
        supplied[name] if name in supplied and math.isnan(layer[name]) else np.full(len(T), layer[name])
        for name in PROPERTY_NAMES
    )
    if not math.isnan(layer["alpha"]) and math.isnan(layer["cp"]):
        rho = np.nan_to_num(rho, nan=1.0)  # without latent heat, only its product with cp counts
        cp = k / (layer["alpha"] * rho)
    elif not math.isnan(layer["alpha"]) and math.isnan(layer["rho"]):
        rho = k / (layer["alpha"] * cp)
    melting = _melting(layer, substance)
    solidus = melting.get("T_melt", melting.get("T_solidus", 0.0))
    liquidus = max(solidus, melting.get("T_liquidus", solidus))
    if melting.get("latent_heat") and solidus == liquidus and _is_at(layer["T_initial"], solidus):
        T = np.where(solidus == T, layer["T_initial"], T)
        solidus = liquidus = layer["T_initial"]
    liquid = None if math.isnan(layer["liquid_initial"]) else layer["liquid_initial"]
    hottest, name = (substance.hottest, substance.name) if substance else (math.inf, "")
    return Material(T, k, rho, cp, melting.get("latent_heat", 0.0), solidus, liquidus, liquid, hottest, name)
