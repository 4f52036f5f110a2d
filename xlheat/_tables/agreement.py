"""What a call's tables and arguments must agree on before they can state one problem."""

from collections.abc import Sequence

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import shown
from xlheat._tables.columns import LARGEST_LENGTH, SMALLEST_LENGTH
from xlheat._tables.faces import FaceTable
from xlheat._tables.faults import Faults
from xlheat._tables.layers import LayersTable
from xlheat._tables.sources import SourceRows
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Scale

Stated = list[tuple[str, str]]  # each scale that is stated, and where


def one_scale(stated: Stated, of_properties: Stated, faults: Faults) -> Scale:
    """`properties` may have one of its own, since MATERIAL_CURVE gives °C whatever the call is in."""
    for (first, here), *others in filter(None, [stated, of_properties]):
        for other, there in [each for each in others if each[0] != first][:1]:
            faults.add(
                f"The temperature scale is {first} by {here}, but {other} by {there}: all temperatures"
                " must be on one scale."
            )
    return Scale(next((letter for letter, _ in stated + of_properties), ""))


def check_radius(dimension: int, typed: object, radius: float, inner: FaceTable, faults: Faults) -> None:
    given = f"inner_radius is {shown(typed)}, but must be 0 or"
    if dimension == 1 and radius:
        faults.add(f"{given} left out for a wall.", NUM)
    elif radius and not SMALLEST_LENGTH <= radius <= LARGEST_LENGTH:
        faults.add(f"{given} from {SMALLEST_LENGTH:g} to {LARGEST_LENGTH:g} m.", NUM)
    if dimension > 1 and not radius and inner.grid:
        faults.add(
            'inner is a table, but must be "insulated" at the centre of a solid body.'
            " Give inner_radius to make it hollow."
        )


def check_conditions(
    layers: LayersTable,
    faces: Sequence[FaceTable],
    sources: Sequence[SourceRows],
    scale: Scale,
    faults: Faults,
) -> None:
    """Of the faces and the sources, against the scale and the layers."""
    absolute = [
        f"{face.grid.table} has {'a fire' if face.fires else 'an emissivity column'}"
        for face in faces
        if face.grid and ("emissivity" in face.grid or face.fires)
    ]
    absolute += ["sources has an activation_energy" for rows in sources if "activation_energy" in rows.grid]
    for what in () if scale.letter else absolute:
        faults.add(f"{what}, so the temperature scale must be stated: {HOW_TO_STATE_THE_SCALE}.")
    values = layers.grid.values
    has_one_temperature = np.isinf(values["k"]).all() and not values["contact_resistance"].any()
    if has_one_temperature and all(face.is_held for face in faces):
        faults.add("With a k of inf the body has one temperature, but both faces are held. Give one an h.")
    happens_once = any(face.fires for face in faces) or any(rows.kind == "curing" for rows in sources)
    if happens_once and layers.initial_condition == "periodic":
        faults.add('T_initial is "periodic", but a fire or curing happens only once. Give it as a number.')


def sources_by_layer(
    layers: LayersTable, sources: Sequence[SourceRows], faults: Faults
) -> dict[int, SourceRows]:
    placed: dict[int, SourceRows] = {}
    for rows in sources:
        if not rows.name and len(layers.grid) > 1:
            faults.add(
                "sources needs a column headed layer, with the name or the material of the layers in which"
                " it acts."
            )
        with faults:
            for layer in layers.named(rows.name, "sources") if rows.name else (0,):
                if (first := placed.setdefault(layer, rows)) is not rows:
                    faults.add(
                        f"{shown(first.name)} and {shown(rows.name)} in sources are both layer {layer + 1},"
                        " which may have only one set of rows."
                    )
    return placed
