"""The sheet Map: square cells, each coloured by the temperature at its middle.

Each axis is cut into parts at the edges of the steel, and each part gets a whole number of cells, at
least one. So a thin plate always shows, and no cell lies across an edge.
"""

from dataclasses import dataclass

from ...kit import Book, Column, Ref, Sheet, style
from ...kit.grid import Content
from ...kit.sketch import HEAT
from .bars import MOST_BARS, Bars
from .inputs import FIRE, IS_I_SECTION, by_section
from .isotherm import ISOTHERM
from .model import Model

CELLS = 45  # each way
BAR = "●"
_NOTHING = "\u00a0"  # LibreOffice reads a stored empty text as 0, which would have a colour
_PARTS = 5  # of an axis, each of which may be rounded up by nearly a cell
_PIXELS = 14
_LEFT, _LABEL, _LEGEND = 4, 3, 12  # columns: before the map, for a side's label, and for the scale
_BAND = 100  # K
# Blues below the isotherm, and yellow to dark red above it.
_COLOURS = (
    *("#27509B", "#3F7CBF", "#6BA9D6", "#A0CDE6", "#D2E9F3"),
    *("#FFE680", "#FEC04E", "#FB9238", "#F05F27", "#D42F1E", "#A3121F", "#660A1C"),
)
_CENTRED: style.Style = {"align": "center"}


@dataclass(frozen=True)
class _Axis:
    number: Column  # of each of its cells, from 0 at the left or the bottom
    middle: Column  # each cell's coordinate, which is outside the section in a spare one
    start: Column  # of each part, in mm
    first: Column  # each part's first cell
    step: Column  # the size of each part's cells

    def cell_of(self, coordinate: str) -> str:
        """The number of the cell that holds it. A part of no size is never the last that starts by there."""
        part = f"SUMPRODUCT(--({self.start}<={coordinate}))"
        start, first, step = (f"INDEX({column},{part})" for column in (self.start, self.first, self.step))
        return f"{first}+INT(ROUND(({coordinate}-{start})/{step},6))"


def add_page(book: Book, sheet: Sheet) -> Sheet:
    return book.page(
        "Map",
        "Map of the section",
        "Each cell has the colour of the temperature at its middle. The section is drawn to the nearest "
        "cell, and a thinner plate is drawn one cell thick. A bar's x and y are in mm from the bottom left "
        "corner. The cells should look about square: without the font Calibri or Carlito they are too wide.",
        of=sheet,
        columns=_LEFT + CELLS + _LABEL + 1 + _LEGEND,
        column_width=_PIXELS,
    )


def draw(page: Sheet, working: Sheet, model: Model, sides: dict[str, str], bars: Bars) -> None:
    left, right, _, top = model.concrete.values()
    working.section("The map's cells")
    longest = f"MAX(width,{right}-{left},height,{top})"
    size = working.step("Size of a cell", "", f"{longest}/({CELLS}-{_PARTS - 1})", "mm")
    across = _axis(
        working,
        "x",
        size,
        tube=["0", "wall", "width-wall", "width", "width", "width"],
        i_section=[str(left), "0", "(width-web)/2", "(width+web)/2", "width", str(right)],
    )
    up = _axis(
        working,
        "y",
        size,
        tube=["0", "wall", "height-wall", "height", "height", "height"],
        i_section=["0", "flange", "height-flange", "height", str(top), str(top)],
    )
    shown = _temperatures(working, model, across, up, _cells_of_bars(working, bars, across, up))

    grid = page.grid
    sizes = f'width&" × "&height&" mm"&IF({IS_I_SECTION},", and "&slab&" mm of slab","")'
    caption = f'=IF(inputs_ok,"After "&minutes&" minutes of the "&fire&" fire: "&section&", "&{sizes},"")'
    grid.put(grid.ref(grid.take(26), 1, 1, grid.columns), caption, style.CAPTION)
    above = grid.take()
    area = grid.ref(grid.row, _LEFT + 1, CELLS, CELLS)
    for _ in range(CELLS):
        grid.take(_PIXELS)
    look = _CENTRED | {"num_format": ";;;@", "font_size": 8}  # it shows a bar's mark, and no number
    for row, column in area.places():
        number = (area.row + CELLS - 1 - row) * CELLS + column - area.column
        grid.put(grid.ref(row, column), f"={shown.cell(number)}", look)
    grid.bands += [
        (area, index * _BAND, (index + 1) * _BAND, colour) for index, colour in enumerate(_COLOURS)
    ]
    beside = area.row + CELLS // 2 - 1
    labels = {
        "left": grid.ref(beside, 1, 3, _LEFT),
        "right": grid.ref(beside, area.column + CELLS, 3, _LABEL + 1),
        "bottom": grid.ref(grid.take(), area.column, 1, CELLS),
        "top": grid.ref(above, area.column, 1, CELLS),
    }
    for side, cells in labels.items():
        meets = sides[side]
        if side in ("left", "right"):  # beside the steel, and not at the ends of the slab
            meets = f"IF({IS_I_SECTION},below_slab,{side}_side)"
        grid.put(cells, f'=IF(inputs_ok,{meets},"")', style.SMALL | _CENTRED)
        grid.highlight(cells, f'{cells.cell().absolute}="{FIRE}"', {"font_color": HEAT, "bold": True})
    legend = grid.ref(area.row, grid.columns + 1 - _LEGEND, CELLS, _LEGEND)
    _scale(page, legend)
    _list_bars(page, legend.cell(len(_COLOURS) + 4).to(legend), bars)


def _axis(working: Sheet, name: str, size: Ref, *, tube: list[str], i_section: list[str]) -> _Axis:
    """From the edges of the parts of each kind of section."""
    concrete = ["0", *[tube[-1]] * _PARTS]
    edges = [by_section(*each) for each in zip(concrete, tube, i_section, strict=True)]
    parts = working.table(_PARTS)
    start = parts.each(f"From {name}, mm", edges[:-1], number_format="0.0")
    end = parts.each("To, mm", edges[1:], number_format="0.0")
    length = f"({end.here}-{start.here})"
    cells = parts.each("Cells", f"IF({length}=0,0,MAX(1,ROUND({length}/{size},0)))", number_format="0")
    after = f"{parts.next_column().above}+{cells.above}"
    centred = f"INT(({CELLS}-SUM({cells}))/2)"
    first = parts.each("First cell", [centred, *[after] * (_PARTS - 1)], number_format="0")
    step = parts.each("Each, mm", f"IF({length}=0,{size},{length}/{cells.here})", number_format="0.00")

    table = working.table(CELLS)
    number = table.values("Cell", range(CELLS))
    part = table.each("Its part", f'MAX(1,COUNTIF({first},"<="&{number.here}))', number_format="0").here
    offset = f"({number.here}+0.5-INDEX({first},{part}))*INDEX({step},{part})"
    middle = table.each(f"Its {name}, mm", f"INDEX({start},{part})+{offset}", number_format="0.00")
    return _Axis(number, middle, start, first, step)


def _cells_of_bars(working: Sheet, bars: Bars, across: _Axis, up: _Axis) -> Column:
    working.section("The cells that hold a bar")
    table = working.table(MOST_BARS)
    number = table.values("Bar", range(1, MOST_BARS + 1)).here
    column, row = (
        table.each(heading, axis.cell_of(f"INDEX({at},{number})"), number_format="0").here
        for heading, axis, at in (("Column", across, bars.x), ("Row", up, bars.y))
    )
    return table.each("Cell", f'IF({number}>{bars.count},"",{row}*{CELLS}+{column})', number_format="0")


def _temperatures(working: Sheet, model: Model, across: _Axis, up: _Axis, with_bars: Column) -> Ref:
    """What each cell shows, row by row from the bottom left: a temperature, a bar's mark, or nothing."""
    working.section("The map's temperatures", "Blank outside the section")
    grid, guards, points = working.grid, working.guards, CELLS**2
    top = grid.take()
    for _ in range(points):
        grid.take(18)
    x, y, shown = (Column(grid.name, top + 1, column, points) for column in (1, 2, 3))
    number = f"(ROW({x})-ROW({x.heading})-1)"
    # Not `Table.array`, whose copies would double the size of the file. The map's own cells are the copies.
    solved = f'IFERROR({model.column_for(x, y)},"{_NOTHING}")'
    for column, heading, formula in (
        (x, "x", f"LOOKUP(MOD({number},{CELLS}),{across.number},{across.middle})"),
        (y, "y", f"LOOKUP(INT({number}/{CELLS}),{up.number},{up.middle})"),
        (shown, "Shown", f'IF(ISNUMBER(MATCH({number},{with_bars},0)),"{BAR}",{solved})'),
    ):
        grid.put(column.heading, heading, style.HEADING)
        look = style.VALUE | {"num_format": "0.0"}
        grid.put(column, f'=IF({guards.inputs_ok},{formula},"{_NOTHING}")', look, "array")
    working.step(
        "Cells with a temperature",
        "",
        f"IF(COUNT({shown})>0,COUNT({shown}),NA())",
        number_format="0",
        why=model.at_points(x, y),
    )
    return shown


def _scale(page: Sheet, legend: Ref) -> None:
    grid = page.grid
    grid.put(grid.ref(legend.row, legend.column, 1, legend.columns), "Temperature, °C", style.SMALL)
    for index, colour in enumerate(_COLOURS):
        row, low = legend.row + len(_COLOURS) - index, index * _BAND
        grid.put(grid.ref(row, legend.column, 1, 3), None, {"bg_color": colour})
        look = style.SMALL | {"indent": 1} | ({"bottom": 1, "bold": True} if low == ISOTHERM else {})
        grid.put(grid.ref(row, legend.column + 3, 1, 7), f"{low} to {low + _BAND}", look)


def _list_bars(page: Sheet, room: Ref, bars: Bars) -> None:
    grid = page.grid

    def put(row: int, index: int, content: Content, look: style.Style) -> None:
        grid.put(grid.ref(room.row + row, room.column + 3 * index, 1, 3), content, style.SMALL | look)

    def if_there_is(number: int, term: str) -> str:
        return f'=IFERROR(IF({bars.count}>={number},{term},""),"")'

    for index, heading in enumerate((f"{BAR} Bar", "x", "y", "°C")):
        put(0, index, if_there_is(1, f'"{heading}"'), {"align": "right", "bold": True})
    for number in range(1, MOST_BARS + 1):
        cells = (str(column.cell(number - 1)) for column in (bars.x, bars.y, bars.temperature))
        for index, term in enumerate((str(number), *cells)):
            put(number, index, if_there_is(number, term), {"align": "right", "num_format": "0"})
