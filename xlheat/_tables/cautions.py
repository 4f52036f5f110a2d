"""What SIMULATE_DESCRIBE warns of: tables that are accepted, but may not say what was meant."""

from collections.abc import Iterator

import numpy as np

from xlheat._physics.arithmetic import Floats
from xlheat._physics.problem.body import Material
from xlheat._tables.columns import LEAST_CP
from xlheat._tables.properties import Substance
from xlheat._tables.statement import Statement
from xlheat._tables.units import Scale, written_range

_ROOM_TEMPERATURE = -50.0, 200.0  # °C: beyond these, a material's properties are seldom within a tenth
_HUGE = 20.0  # m
_FIRE_TEMPERATURE = 950.0  # K. Every named fire gets at least this hot.


def cautions(call: Statement) -> Iterator[str]:
    grid, scale = call.layers.grid, call.scale
    given, reach = _given_temperatures(call)
    for row, (substance, material) in enumerate(zip(call.substances, call.materials(), strict=True)):
        layer = grid.label(row).capitalize()
        if substance:
            yield from _beyond_its_material(layer, substance, scale, given, reach)
        if substance and substance.T.size > 1 and not grid.is_blank("cp", row):
            yield f"{layer} has a typed cp, which replaces its material's, and any latent heat within that."
        yield from _in_another_unit(layer, call, row, material)
    if scale.letter == "K" and (given < 50).any():
        yield f"The scale is K for every column, and {reach}."
    if call.blocks and not call.placing.unit.typed and (extent := call.body().extent) >= _HUGE:
        yield f"The body is about {extent:.3g} metres across, as its sizes have no unit."
    *inner, last = grid.values.get("thickness", [0])
    if len(inner) > 1 and np.isclose(sum(inner), last, atol=0):
        yield 'The last layer is as thick as the others together. If it is their total, name it "Total".'
    for timed in call.grids if call.layers.initial_condition != "periodic" else ():
        if timed.times and timed.times.known.size and (first := np.nanmin(call.clock.of(timed.times))) > 0:
            yield f"The first row of {timed.table} holds until {call.clock.written(float(first))}."


def _given_temperatures(call: Statement) -> tuple[Floats, str]:
    """The initial and boundary temperatures on the physics' scale, and a clause that says their range."""
    scale = call.scale
    columns = ("T_fluid", "T_surroundings", "T_surface", *["T_initial"] * (not call.layers.initial_condition))
    given = np.concatenate(
        [[], *(each.values[c] for each in call.grids for c in columns if c in each.values)]
    )
    if any(face.fires for face in call.faces):
        fire = scale.absolute_zero + _FIRE_TEMPERATURE
        return np.append(scale.inward(given), fire), "the tables have a fire"
    return scale.inward(given), f"the tables have temperatures of {written_range(given, scale.symbol)}"


def _beyond_its_material(
    layer: str, substance: Substance, scale: Scale, given: Floats, reach: str
) -> Iterator[str]:
    celsius = given - scale.absolute_zero - 273.15
    if substance.is_built_in_constant:
        low, high = _ROOM_TEMPERATURE
        if substance.phase and (substance.phase * celsius < 0).any():
            yield f'{layer} can\'t freeze or melt, but {reach}. "water and ice" can.'
        elif "refractory" in substance.source:
            yield f"{layer} has a refractory's properties at 400 °C, whatever its temperature."
        elif ((celsius < low) | (celsius > high)).any():
            yield f"{layer} has its material's properties at room temperature, but {reach}."
    elif substance.T.size > 1 and ((given < substance.T[0]) | (given > substance.T[-1])).any():
        beyond = (
            "the call is refused above them, and the first holds below"
            if np.isfinite(substance.hottest)
            else "the nearest k, rho and cp hold"
        )
        yield f"{layer} may get beyond its material's rows, as {reach}: {beyond}."


def _in_another_unit(layer: str, call: Statement, row: int, material: Material) -> Iterator[str]:
    grid = call.layers.grid
    if not (call.blocks or grid.headers["thickness"].unit) and grid.values["thickness"][row] >= 2:
        yield f"{layer} is {grid.values['thickness'][row]:g} metres thick, as its thickness has no unit."
    if not grid.is_blank("cp", row) and grid.needs_a_unit("cp") and material.cp[0] < LEAST_CP:
        yield f"{layer} has a cp far below any solid's. It is read as J/kg·K, and not kJ."
    if not grid.is_blank("alpha", row) and grid.values["alpha"][row] > 2e-3:  # Diamond has 1e-3 m²/s.
        yield f"{layer} has an alpha far above any solid's. Its unit may lack a power of ten."
