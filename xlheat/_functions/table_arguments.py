"""The arguments of the functions that take tables."""

from typing import Annotated, Any

from xlheat._catalog.arguments import Column, Table, Word
from xlheat._functions.glossary import SCALE_WORDS, SHAPE_WORDS, Degrees, Metres, Seconds
from xlheat._physics.problem.model import LATEST
from xlheat._tables.block_shapes import BLOCK_SHAPES
from xlheat._tables.faces import read_face, read_fluid
from xlheat._tables.layers import read_blocks, read_layers
from xlheat._tables.measures import Measured, Measures, Moment, MomentOrUnknown
from xlheat._tables.pipeline import Schema, Typed, read_table
from xlheat._tables.placing import Placed
from xlheat._tables.points import PointsTable, has_coordinate_headers
from xlheat._tables.properties import read_properties
from xlheat._tables.readings import read_readings
from xlheat._tables.results import read_results, read_target
from xlheat._tables.series import Logged
from xlheat._tables.sheet import sheet_of
from xlheat._tables.sides import read_sides
from xlheat._tables.sources import read_sources


class _Typed(Table):
    def __init__(self, help: str, of_layers: Schema, of_blocks: Schema | None = None) -> None:
        super().__init__(help)
        self._schemas = of_layers, of_blocks

    def read_whole(self, value: Any, name: str) -> Typed:
        return Typed(value, name, *self._schemas)


class _Positions(Measures):
    def read_whole(self, value: Any, name: str) -> Column:
        if not isinstance(value, str | float) and has_coordinate_headers(sheet_of(value, name)):
            return read_table(PointsTable, value, name).column
        return super().read_whole(value, name)


_PLACE = (
    ' from a wall\'s inner face, or a radius, as 50 or "50 mm"; or "x=110, y=110"; or "inner", "outer",'
    ' "centre", "surface", "corner", "mean", "max", "min" or "difference"; or such as "max of brick".'
)
_FACE = (
    ' face: "insulated", or a table with a header row and any of time, h, T_fluid, flux, emissivity and'
    " T_surroundings; or T_surface, to hold it. Values run linearly between rows."
)
_TIME = 'in the unit of the tables\' time columns (s if there are none), as "13 h", or as'

Shape = Annotated[
    Any,
    Word(
        '"wall", "cylinder" or "sphere", of layers; or "bar", "short cylinder" or "box", of blocks.',
        SHAPE_WORDS | {shape.name: shape for shape in BLOCK_SHAPES},
    ),
]
Layers = Annotated[
    Any,
    _Typed(
        "A header, then rows from the inside out: thickness, or a block's width, height, depth or diameter"
        " and its x, y, z; T_initial; k, rho and cp, or a material. If wanted: generation,"
        " contact_resistance, latent_heat, T_melt. SI, unless a header has a unit.",
        read_layers,
        read_blocks,
    ),
]
Inner = Annotated[
    Any,
    _Typed(
        f'The inner{_FACE} It is also that of a void. For a solid body it is "insulated".',
        read_face,
        read_sides,
    ),
]
Outer = Annotated[
    Any, _Typed(f"The outer{_FACE} For blocks, a column side may say where rows act.", read_face, read_sides)
]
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
        read_results,
    ),
]
Target = Annotated[
    Any,
    _Typed(
        "A header and one row, as in the results of SIMULATE_RESULT, with a column target; if wanted, low and"
        " high, to bound the search.",
        read_target,
        read_target,
    ),
]
Readings = Annotated[
    Any,
    _Typed(
        "The measured temperatures: a table with a column of time, and a column for each sensor, headed by"
        " its position. Blanks are passed over.",
        read_readings,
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
Positions = Annotated[Metres, _Positions(f"Distances{_PLACE} Or a table of x, y, z or r.", Placed(""))]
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
