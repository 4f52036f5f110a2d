"""The arguments of the functions that take tables."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Table, Word
from xlheat._catalog.errors import Refusal
from xlheat._functions.glossary import SCALE_WORDS, Degrees, Metres, Seconds
from xlheat._physics.problem.model import LATEST
from xlheat._tables.faces import read_face, read_fluid
from xlheat._tables.layers import read_layers
from xlheat._tables.measures import Measured, Measures, Moment, MomentOrUnknown, Placed
from xlheat._tables.pipeline import Schema, read_table
from xlheat._tables.properties import read_properties
from xlheat._tables.readings import read_readings
from xlheat._tables.results import read_results, read_target
from xlheat._tables.series import Logged
from xlheat._tables.sources import read_sources


class _Typed(Table):
    """The function gets what `read` makes of it, or else the Refusal, for `state` to tell with the others."""

    def __init__(self, help: str, read: Schema) -> None:
        super().__init__(help)
        self._read = read

    def read_whole(self, value: Any, name: str) -> Any:
        try:
            return read_table(self._read, value, name)
        except Refusal as refusal:
            return refusal


_PLACE = (
    ' from the inner face of a wall, or the radius, in the unit of thickness or as "50 mm"; or "inner",'
    ' "outer", "centre", "surface", "mean", "max", "min" or "difference"; or such as "max of brick".'
)
_FACE = (
    ' face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and'
    " T_surroundings; or T_surface, to hold it. Values run linearly between rows."
)
_TIME = 'in the unit of the tables\' time columns (s if there are none), as "13 h", or as'

Layers = Annotated[
    Any,
    _Typed(
        "A header, then the layers from the inside out: thickness, T_initial, and k with rho and cp or alpha,"
        " or a material. If wanted: generation, contact_resistance, latent_heat, T_melt or T_solidus and"
        " T_liquidus, liquid_initial. SI, unless a header has a unit.",
        read_layers,
    ),
]
Inner = Annotated[Any, _Typed(f'The inner{_FACE} The centre of a solid body is "insulated".', read_face)]
Outer = Annotated[Any, _Typed(f"The outer{_FACE}", read_face)]
Properties = Annotated[
    Any,
    _Typed(
        "Materials that change with temperature: a table of material, T, k, rho, and cp or enthalpy;"
        " if wanted, latent_heat and T_melt. A layer uses one by naming it under material.",
        read_properties,
    ),
]
Sources = Annotated[
    Any,
    _Typed(
        "Heat made or lost inside, by layer. A load: time, generation, temperature_coefficient, T_reference,"
        " loss, T_fluid. Self-heating: T, generation. Curing: time, adiabatic_rise or heat,"
        " activation_energy, T_reference.",
        read_sources,
    ),
]
Results = Annotated[
    Any,
    _Typed(
        "A table of result, position and time; if needed, T_target, T_reference and z_value. A result is"
        " temperature, peak, lowest, time of peak, time to rise, time to fall, lethality or heat rate.",
        read_results,
    ),
]
Target = Annotated[
    Any,
    _Typed(
        "A header and one row, as in the results of SIMULATE_RESULT, with a column target; if wanted, low and"
        " high, to bound the search.",
        read_target,
    ),
]
Readings = Annotated[
    Any,
    _Typed(
        "The measured temperatures: a table with a column of time, and a column for each sensor, headed by"
        " its position. Blanks are passed over.",
        read_readings,
    ),
]
Fluid = Annotated[
    Any, _Typed("A table with a header row: time and T_fluid. Values run linearly between rows.", read_fluid)
]
InnerRadius = Annotated[
    Metres,
    Measured(
        'Inner radius of a hollow cylinder or sphere, in the unit of thickness or as "50 mm". Leave it out'
        " otherwise.",
        0,
    ),
]
TemperatureUnit = Annotated[
    Any,
    Word(
        '"C", "K" or "F": the scale of all temperatures. Radiation and named curves need it, unless a header'
        " states it.",
        SCALE_WORDS,
    ),
]
Times = Annotated[
    Seconds,
    Measures(
        f"One or more times, in any order: {_TIME} dates if the tables have them.", Moment("", 0, LATEST)
    ),
]
TimeLimit = Annotated[
    Seconds, Moment(f"How long to wait for T_target: {_TIME} a date if the tables have them.", 0)
]
Start = Annotated[
    Seconds,
    MomentOrUnknown(
        'When the body meets its surroundings, on the clock of the readings, or "?" to fit it. If left out, 0'
        " or the earliest date.",
        -LATEST,
        LATEST,
    ),
]
Positions = Annotated[Metres, Measures(f"One or more distances{_PLACE}", Placed(""))]
Position = Annotated[Metres, Placed(f"Distance{_PLACE}")]
LoggedTimes = Annotated[
    Seconds,
    Logged(
        "The time of each reading, as a row or a column that may begin with its header. Head a spreadsheet's"
        ' dates "date", and its clock times "clock".',
        most_lines=2,
    ),
]
LoggedTemperatures = Annotated[
    Degrees,
    Logged(
        "The measured temperatures, one for each time, with or without a header. A blank or #N/A is passed"
        " over."
    ),
]
