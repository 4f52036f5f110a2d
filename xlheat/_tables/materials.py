"""What each layer is made of: a material of `properties`, a named curve, or one with constant properties."""

import math
from collections.abc import Mapping

import numpy as np

from xlheat._catalog.cells import NA, NUM, VALUE
from xlheat._catalog.errors import Refusal, shown
from xlheat._physics.problem.model import Material
from xlheat._tables.cells import BLANK, is_unknown
from xlheat._tables.columns import MELTING, PROPERTY_NAMES
from xlheat._tables.faults import Faults, listed, pass_on
from xlheat._tables.grid import Grid
from xlheat._tables.material_names import curve_named, material_named
from xlheat._tables.properties import PropertiesTable, Substance, key_of, name_in
from xlheat._tables.units import Scale


def substances_of(
    layers: Grid, properties: PropertiesTable | None, scale: Scale, faults: Faults
) -> list[Substance | None]:
    """What each layer's `material` supplies, on the physics' scale. None where it is blank or a label."""
    found: list[Substance | None] = []
    used = False
    for row in range(len(layers)):
        lacking = [column for column in PROPERTY_NAMES if layers.cells(column).sorts[row] == BLANK]
        cell = layers.cells("material").raw[row]
        own = properties.substances.get(key_of(cell)) if properties else None
        used |= own is not None and bool(lacking or not own.melting)
        found.append(None)
        with faults:
            if lacking and own and properties:
                stated = [properties.grid.unit(column).scale for column in ("T", *MELTING)]
                found[-1] = own.converted(Scale(next(filter(None, stated), scale.letter)), scale)
            elif lacking:
                found[-1] = _looked_up(layers, row, lacking, scale, properties)
            elif layers.cells("latent_heat").sorts[row] == BLANK:
                _refuse_label_that_melts(layers, row, own)
            if (substance := found[-1]) and (
                missing := [c for c in lacking if c not in substance.properties]
            ):
                raise Refusal(
                    f"{layers.place('material', row)} is {shown(cell)}, which has no {listed(missing, 'or')}:"
                    " type a value in the layer.",
                    NA,
                )
            _check_melting(layers, row, found[-1], scale)
    if properties and not used:
        names = listed([shown(each.name) for each in properties.substances.values()][:4], "or")
        faults.add(
            f"properties is given, but no layer uses it: put {names} in a material column of layers, and"
            " leave blank the k, rho or cp that it is to supply."
        )
    if properties:
        _check_strays(layers, properties, faults)
    return found


def _refuse_label_that_melts(layers: Grid, row: int, own: Substance | None) -> None:
    """With k, rho and cp all typed, a material is only a label, and its latent heat would be lost unseen."""
    cell = layers.cells("material").raw[row]
    curve = curve_named(name_in(cell)) if isinstance(cell, str) and not own else None
    if own.melting.get("latent_heat") if own else curve and curve.latent_heat:
        raise Refusal(
            f"{layers.place('material', row)} is {shown(cell)}, which has latent heat, but with k, rho and cp"
            " all typed it is only a label. Leave one of them blank; or type the layer's latent_heat and"
            " T_melt, with a latent_heat of 0 if it is not to melt.",
            VALUE,
        )


def _check_strays(layers: Grid, properties: PropertiesTable, faults: Faults) -> None:
    """A misspelt name would silently take a row out of its material."""
    named = set(map(key_of, layers.cells("material").raw))
    for key in sorted(properties.strays.keys() - named)[:1]:
        faults.add(
            f"{properties.grid.place('material', properties.strays[key])} is"
            f" {shown(properties.substances[key].name)}, which no layer uses and which stands among another"
            " material's rows: spell it as they do, or move it."
        )


def _looked_up(
    layers: Grid, row: int, lacking: list[str], scale: Scale, properties: PropertiesTable | None
) -> Substance:
    cells, place = layers.cells("material"), layers.place("material", row)
    cell = cells.raw[row]
    pass_on(cell, place)
    if cells.sorts[row] == BLANK:
        raise Refusal(
            f"{layers.place(listed(lacking), row)}: a blank needs a value, or a material to supply it.", NA
        )
    if is_unknown(cell):
        raise Refusal(f"{place} is a ?, but must be a name: type ? over its k, rho or cp.", VALUE)
    if curve := curve_named(name_in(cell)):
        if not scale.letter:
            raise Refusal(
                f"{place} is {shown(cell)}, whose properties follow temperature, so the scale must be stated:"
                ' give unit as "C", "K" or "F", or end a temperature\'s header in [°C].',
                VALUE,
            )
        melting = {"latent_heat": curve.latent_heat, "T_melt": curve.T_melt}
        return Substance(
            curve.name,
            curve.T,
            {"k": curve.k, "rho": curve.rho, "cp": curve.cp},
            {column: value for column, value in melting.items() if value is not None},
            curve.valid[1],
        ).converted(Scale("C"), scale)
    try:
        constants = material_named(name_in(cell), place).properties
    except Refusal as refusal:
        nor = "in properties, or " * bool(properties) + "among MATERIAL_CURVE's names"
        raise Refusal(f"{refusal} Nor is it {nor}. Mend it, or type its {listed(lacking)}.", VALUE) from None
    return Substance(name_in(cell), np.zeros(1), {c: np.array([value]) for c, value in constants.items()}, {})


def _melting(layer: Mapping[str, float], substance: Substance | None) -> dict[str, float]:
    """What is typed in the layer wins. A melting point and a range are two ways to say one thing."""
    typed = {column: layer[column] for column in MELTING if not math.isnan(layer[column])}
    supplied = dict(substance.melting) if substance else {}
    if typed.keys() - {"latent_heat"}:
        supplied = {column: value for column, value in supplied.items() if column == "latent_heat"}
    return supplied | typed


def _check_melting(layers: Grid, row: int, substance: Substance | None, scale: Scale) -> None:
    unknown = {column for column, texts in layers.unknowns.items() if any(row in r for r in texts.values())}
    layer = {column: float(scale.inward(layers.values[column][row])) for column in (*MELTING, "T_initial")}
    layer["latent_heat"] = float(layers.values["latent_heat"][row])
    melting = _melting(layer | dict.fromkeys(unknown, math.inf), substance)
    if not melting.pop("latent_heat", 0):
        return
    place = layers.place("The layer", row)
    if set(melting) not in ({"T_melt"}, {"T_solidus", "T_liquidus"}):
        raise Refusal(
            f"{place} has a latent_heat, which needs either T_melt, or T_solidus and T_liquidus.", VALUE
        )
    if math.inf in melting.values():
        return
    low, high = melting.get("T_melt", melting.get("T_solidus", 0)), max(melting.values())
    if "T_liquidus" in melting and melting["T_liquidus"] < low:
        raise Refusal(f"{place} has a T_solidus above its T_liquidus, but it must be the lower one.", NUM)
    starts_there = (
        low == high and _is_at(layer["T_initial"], low) and layers.cells("T_initial").sorts[row] != BLANK
    )
    if starts_there and layers.cells("liquid_initial").sorts[row] == BLANK:
        raise Refusal(
            f"{place} starts exactly at its melting point, so it needs a liquid_initial, from 0 for solid to"
            " 1 for liquid.",
            VALUE,
        )


def _is_at(temperature: float, melting_point: float) -> bool:
    return abs(temperature - melting_point) < 1e-10  # but for the rounding of a change of scale


def material_of(layer: Mapping[str, float], substance: Substance | None) -> Material:
    """`layer` is its row, with the unknowns put in and NaN for blanks."""
    T = substance.T if substance else np.zeros(1)
    k, rho, cp = (
        substance.properties[name] if substance and math.isnan(layer[name]) else np.full(len(T), layer[name])
        for name in PROPERTY_NAMES
    )
    melting = _melting(layer, substance)
    solidus = melting.get("T_melt", melting.get("T_solidus", 0.0))
    liquidus = max(solidus, melting.get("T_liquidus", solidus))
    if melting.get("latent_heat") and solidus == liquidus and _is_at(layer["T_initial"], solidus):
        T = np.where(solidus == T, layer["T_initial"], T)
        solidus = liquidus = layer["T_initial"]
    return Material(
        T,
        k,
        rho,
        cp,
        melting.get("latent_heat", 0.0),
        solidus,
        liquidus,
        None if math.isnan(layer["liquid_initial"]) else layer["liquid_initial"],
        substance.hottest if substance else math.inf,
        substance.name if substance else "",
    )
