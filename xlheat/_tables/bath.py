"""The surroundings that a `fluid` table states."""

from typing import NamedTuple

from xlheat._catalog.cells import VALUE
from xlheat._catalog.errors import Refusal
from xlheat._physics.problem.model import Face
from xlheat._tables.clock import Clock
from xlheat._tables.conventions import check_temperatures
from xlheat._tables.faces import FaceTable
from xlheat._tables.faults import Faults
from xlheat._tables.times import refuse_unheaded_days


class Bath(NamedTuple):
    """A `fluid` table. Its temperatures are as typed, on any scale, and its h is 0."""

    face: Face
    clock: Clock


def state_fluid(fluid: FaceTable | Refusal, diffusion_time: float) -> Bath:
    """`diffusion_time` is about the body's L²/α, in seconds."""
    if isinstance(fluid, Refusal):
        raise fluid
    grid = fluid.grid
    assert grid
    for column, texts in grid.unknowns.items():
        raise Refusal(
            f"{grid.place(column, next(iter(texts.values()))[0])} is a ?, but needs a value.", VALUE
        )
    faults = Faults()
    check_temperatures(grid, grid.unit("T_fluid").scale or "F", faults)  # unstated, the one that goes lowest
    faults.refuse_if_any()
    timed = [fluid.times] if fluid.times else []
    refuse_unheaded_days(timed)
    clock = Clock.shared_by(timed, diffusion_time)
    return Bath(fluid.face(grid.values | ({"time": clock.of(fluid.times)} if fluid.times else {})), clock)
