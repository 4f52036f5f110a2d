"""What was read but isn't plausible. A check can only refuse, and says how to state what is meant."""

from xlheat._tables.checks import bare_times, magnitudes, materials, notes, results, sources, times
from xlheat._tables.faults import Faults
from xlheat._tables.grid import Grid
from xlheat._tables.statement import Statement


def of_table(grid: Grid) -> None:
    """Runs the checks that need only one table."""
    faults = Faults()
    notes.check_units(grid, faults)
    if grid.times:
        times.check_column(grid, faults)
        magnitudes.check_marks(grid, faults)
    faults.refuse_if_any()


def of_call(call: Statement, has_start: bool) -> None:
    faults = Faults()
    magnitudes.check_call(call, faults)
    materials.check_call(call, faults)
    for grid in call.grids:
        notes.check_scale(grid, call.scale, faults)
    if call.properties:
        notes.check_scale(call.properties.grid, call.scale, faults)
    if call.results:
        notes.check_scale(call.results.grid, call.scale, faults)
        results.check_call(call, call.results.grid, faults)
    if call.results or call.sources or call.blocks or any(face.fires for face in call.faces):
        # Other calls are only cautioned, since refusing them could break a saved workbook.
        materials.check_cp(call.layers.grid, faults)
    for part in (
        [call.blocks.grid, *(face.grid for face in call.faces[2:] if face.grid)] if call.blocks else ()
    ):
        with faults:
            of_table(part)
    for rows in call.sources:
        with faults:
            of_table(rows.grid)
        sources.check_rows(rows, call, faults)
    if call.readings:
        notes.check_sensors(call.readings, call.placing.length, faults)
    timed = [grid for grid in call.grids if grid.times]
    from_zero = bool(call.readings) and not has_start and not call.layers.initial_condition
    times.check_same_day(timed, faults)
    for grid in timed:
        bare_times.check_bare_numbers(grid, call, from_zero or not call.readings, from_zero, faults)
        times.check_stopwatch(grid, bool(call.readings) and timed == call.grids[-1:], faults)
    faults.refuse_if_any()


def of_fluid(grid: Grid, diffusion_time: float) -> None:
    faults = Faults()
    # With no scale stated, °F is taken, as it allows the lowest numbers.
    magnitudes.check_temperatures(grid, grid.unit("T_fluid").scale or "F", faults)
    if grid.times:
        bare_times.check_bare_numbers(grid, diffusion_time, True, False, faults)
        times.check_stopwatch(grid, False, faults)
    faults.refuse_if_any()


def of_log(grid: Grid, diffusion_time: float, has_start: bool) -> None:
    of_table(grid)
    faults = Faults()
    bare_times.check_bare_numbers(grid, diffusion_time, not has_start, not has_start, faults)
    times.check_stopwatch(grid, True, faults)
    faults.refuse_if_any()
