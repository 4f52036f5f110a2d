"""Numbers in `sources` that are surely in another unit than the one they are read in."""

import numpy as np

from xlheat._tables.checks.bare_times import diffusion_time
from xlheat._tables.faults import Faults
from xlheat._tables.sources import SourceRows
from xlheat._tables.statement import Statement

_LEAST_ACTIVATION = 1000.0  # J/mol. Reactions have 20,000 and more
_MOST_COEFFICIENT = 0.1  # per kelvin. Metals have about 0.004
_LEAST_HEAT = 1e6  # J/m³, which warms a solid by half a kelvin
_FEW_SECONDS = 2500.0  # as hours, that is over three months
_ROOM = np.array([0.0, 60.0])  # °C: where tests are made, and resistivities are stated
_FAR = 150.0  # K
_SLOW_BODY = 20.0  # A body is slow if its L²/α is this many times the curing test's last age.


def check_rows(rows: SourceRows, call: Statement, faults: Faults) -> None:
    grid = rows.grid
    bare = {
        column: float(np.nanmax(np.abs(values), initial=0))
        for column, values in grid.values.items()
        if not grid.headers[column].unit and column not in grid.unknowns
    }

    def refuse(column: str, fault: str, meant: str, read: str) -> None:
        faults.add(
            f'Under {grid.header_of(column)}, {fault}. Head it "{column} [{meant}]", or "{column} [{read}]"'
            " if that is meant."
        )

    if 0 < bare.get("activation_energy", 0) < _LEAST_ACTIVATION:
        refuse("activation_energy", "the value is so little that it is surely in kJ", "kJ/mol", "J/mol")
    if bare.get("temperature_coefficient", 0) > _MOST_COEFFICIENT:
        refuse("temperature_coefficient", "the value is far more than any conductor's", "%/K", "1/K")
    if 0 < bare.get("heat", 0) < _LEAST_HEAT:
        refuse("heat", "the value is too little to warm a cubic metre by one degree", "kJ/m³", "J/m³")
    if "T_reference" in bare and call.scale.letter != "F":
        _check_reference(rows, call, faults)
    last = bare.get("time", 0)
    if 0 < last < _FEW_SECONDS and (call.clock.unit != 1 or diffusion_time(call) > _SLOW_BODY * last):
        refuse("time", f"the curing would be over in {last:g} seconds", "h", "s")
    if rows.record == "adiabatic_rise" and rows.kind == "curing" and "T_reference" not in grid:
        for layer in [layer for layer, part in call.source_of.items() if part is rows][:1]:
            if (
                call.layers.initial_condition
                and layer not in call.layers.fixed
                and call.materials()[layer].changes
            ):
                faults.add(
                    "sources needs T_reference, from which its adiabatic_rise starts, as cp follows"
                    " temperature."
                )


def _check_reference(rows: SourceRows, call: Statement, faults: Faults) -> None:
    """Refuses a T_reference that is room temperature on the other scale, and far from the call's own."""
    grid, in_kelvins = rows.grid, call.scale.letter == "K"
    (low, high), value = _ROOM + 273.15 * (not in_kelvins), grid.values["T_reference"][0]
    if not low <= value <= high:
        return
    given = call.scale.outward(call.problem().given_temperatures)
    is_far = not (np.abs(given - value) < _FAR).any()
    if is_far and (in_kelvins or (given < value).all()):
        faults.add(
            f"{grid.holds('T_reference', 0)}, which looks like {'°C' if in_kelvins else 'kelvins'}, but all"
            f" temperatures must be on one scale. Type {value + 273.15 * (1 if in_kelvins else -1):g}, or"
            " give the header its unit if it is meant."
        )
