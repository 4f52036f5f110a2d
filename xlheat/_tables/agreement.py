"""What a call's tables and arguments must agree on before they can state one problem."""

from collections.abc import Sequence

import numpy as np

from xlheat._catalog.cells import NUM
from xlheat._catalog.errors import listed, shown
from xlheat._physics.problem.blocks import Blocks
from xlheat._physics.problem.partition import INNER, RECESSED
from xlheat._tables.blocks import BadGeometry, BlocksTable
from xlheat._tables.columns import LARGEST_LENGTH, SMALLEST_LENGTH
from xlheat._tables.faces import FaceTable
from xlheat._tables.faults import Faults
from xlheat._tables.layers import LayersTable
from xlheat._tables.sides import SidesTable
from xlheat._tables.sources import SourceRows
from xlheat._tables.units import HOW_TO_STATE_THE_SCALE, Scale

Stated = list[tuple[str, str]]  # each scale that is stated, and where


def one_scale(stated: Stated, of_properties: Stated, faults: Faults) -> Scale:
    """Gives the call's scale. `properties` may have its own, since MATERIAL_CURVE always gives °C."""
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


def check_voids(blocks: BlocksTable, typed: object, radius: float, inner: FaceTable, faults: Faults) -> None:
    if radius:
        faults.add(
            f"inner_radius is {shown(typed)}, but must be 0 or left out for a {blocks.shape.name}. For a"
            ' hole, add a first row to layers with the material "void".',
            NUM,
        )
    if inner.grid and not blocks.is_void.any():
        faults.add(
            'inner is a table, but must be "insulated", as no row of layers has the material "void". For'
            " other values on some sides, give outer a column side."
        )


def parts_by_face(
    layers: LayersTable, blocks: Blocks, sides: SidesTable, faces: Sequence[FaceTable]
) -> dict[int, int]:
    """Maps each of the physics' faces that the body has to the index of its table in `faces`."""
    assert layers.blocks
    table, shape = layers.blocks, layers.blocks.shape
    parts = {INNER: 0} | {face: 1 + part for face, part in sides.parts_by_face(shape).items()}
    if not blocks.is_known:
        return parts
    areas, rows = blocks.partition.areas, np.flatnonzero(~blocks.is_void)
    if bare := [word for word, face in shape.outline.items() if areas[face].any() and face not in parts]:
        raise BadGeometry(
            f"No row of outer covers the side{'s' * (len(bare) > 1)} {listed(bare)}. Name each under side, or"
            ' add a row for "others". Type an h of 0 for one that is insulated.'
        )
    for row in rows[areas[RECESSED] > 0][:1] if RECESSED not in parts else ():
        raise BadGeometry(
            f"The block in {table.row(row)} has a surface off the body's outline, which no row of outer"
            ' covers. Name "recessed" under side, or mend the sizes if there should be no such surface.'
        )
    parts = {face: part for face, part in parts.items() if areas[face].any()}
    for region in np.flatnonzero(np.isinf(layers.grid.values["k"])):
        touching = {part for face, part in parts.items() if areas[face, region]}
        if sum(faces[part].has_fixed_temperature for part in touching) > 1:
            raise BadGeometry(
                f"With a k of inf the block in {table.row(rows[region])} has one temperature, but two of its"
                " sides are held. Give one an h."
            )
    return parts


def check_conditions(
    layers: LayersTable,
    faces: Sequence[FaceTable],
    sources: Sequence[SourceRows],
    scale: Scale,
    faults: Faults,
) -> None:
    """Checks the faces and the sources against the temperature scale and the layers."""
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
    if has_one_temperature and all(face.has_fixed_temperature for face in faces):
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
                        f"{shown(first.name)} and {shown(rows.name)} in sources are both layer"
                        f" {layers.grid.ordinals[layer]}, which may have only one set of rows."
                    )
    return placed
