"""Turns a Book into an .xlsx with XlsxWriter."""

import io
import re
import zipfile
from datetime import UTC, datetime
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from xlheat._catalog.cells import Cell, CellError

from . import style
from .book import Book
from .cache import Values
from .charts import Chart, Space
from .formulas import outside_text
from .grid import Entry, Ref
from .portable import calls_in, lambdas_for
from .sheet import Sheet
from .sketch import Sketch, subscripted

_CREATED = datetime(2026, 1, 1, tzinfo=UTC)  # fixed, so that the same code gives the same bytes
_ADDRESS = re.compile(r"('[^']+'!)(\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?)")
_PLACEHOLDER = re.compile(r"<xdr:sp .*?</xdr:sp>")
# LibreOffice's alert comes up for any formula, even a good one. A bad value turns the status red instead.
_NO_ALERT = {"show_error": False, "error_type": "warning"}
_PAGE_RATIO = 1.3  # of the printed area, height to width: fits both A4 and Letter


class _Worksheet(Worksheet):
    """Stores results of every type. XlsxWriter mistypes errors and text in and under array formulas."""

    def __init__(self) -> None:
        super().__init__()
        self.results: dict[tuple[int, int], Cell] = {}

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        if (row, col) not in self.results:
            super()._write_cell(row, col, cell)
            return
        value = self.results[row, col]
        attributes = [("r", xl_rowcol_to_cell(row, col)), ("s", cell.format._get_xf_index())]
        text = str(value)
        if isinstance(value, CellError):
            text, kind = value.code, "e"
        elif isinstance(value, bool):
            text, kind = str(int(value)), "b"
        elif isinstance(value, int | float):
            text, kind = f"{value:.12g}", None  # the digits beyond these differ between machines
        else:
            text, kind = value or "", "str"
        attributes += [("t", kind)] if kind else []
        attributes += [("cm", 1)] if getattr(cell, "atype", None) == "dynamic" else []
        self._xml_start_tag("c", attributes)
        if hasattr(cell, "range"):
            self._write_cell_array_formula(cell.formula, cell.range)
        elif hasattr(cell, "formula"):
            self._xml_data_element("f", cell.formula)
        self._xml_data_element("v", text)
        self._xml_end_tag("c")


def write(book: Book, values: Values) -> bytes:
    file = io.BytesIO()
    workbook = xlsxwriter.Workbook(file, {"in_memory": True})
    workbook.set_properties({"title": book.title, "author": "xlheat", "created": _CREATED})
    workbook.set_size(2200, 1500)
    if book.stored_instead is None:
        # Excel then trusts the stored values, and a reader without the add-in sees them.
        workbook.calc_on_load, workbook.calc_id = False, 191029
    for sheet in book.sheets:
        _SheetWriter(workbook, book, sheet, values).write()
    workbook.close()
    return _completed(file.getvalue(), book)


class _SheetWriter:
    def __init__(self, workbook: xlsxwriter.Workbook, book: Book, sheet: Sheet, values: Values) -> None:
        self.workbook, self.book, self.sheet, self.grid, self.values = (
            workbook,
            book,
            sheet,
            sheet.grid,
            values,
        )
        self.worksheet = workbook.add_worksheet(self.grid.name, worksheet_class=_Worksheet)
        self.names = {str(ref): name for name, ref in book.names_seen_from(sheet).items()}
        self.formats: dict[str, Any] = {}

    def write(self) -> None:
        if not self.grid.columns:
            return
        self._lay_out()
        for entry in self.grid.entries.values():
            self._entry(entry)
        scope = f"'{self.grid.name}'!" if self.book.names_are_local else ""
        for name, ref in self.grid.names.items():
            if self.workbook.define_name(scope + name, f"={ref}"):
                raise ValueError(f"{name} can't be a name in Excel")
        for name, formula in self.grid.named_formulas.items():
            self.workbook.define_name(
                scope + name, "=" + outside_text(formula, lambda code: code.replace(", ", ","))
            )
            self.workbook.defined_names[-1][-1] = True  # hidden, or xlheat calc would print it as a result
        for ref, options in self.grid.validations:
            source = options.get("source")
            listed = {"source": self._formula(source)} if isinstance(source, str) else {}
            if self.worksheet.data_validation(*ref.corners, options | listed | _NO_ALERT):
                raise ValueError(f"Excel can't take the validation of {ref}")
        self._conditional_formats()
        for space in self.sheet.spaces_taken:
            self._space(space)

    def _format(self, look: style.Style) -> Any:
        key = repr(sorted(look.items()))
        if key not in self.formats:
            self.formats[key] = self.workbook.add_format(style.BASE | look)
        return self.formats[key]

    def _formula(self, text: str) -> str:
        """With names for the cells that have one, and without this sheet's own name."""

        def shortest(address: re.Match[str]) -> str:
            own = address[1] == f"'{self.grid.name}'!"
            return self.names.get(address[0], address[2] if own else address[0])

        return outside_text(text, lambda code: _ADDRESS.sub(shortest, code).replace(", ", ","))

    def _entry(self, entry: Entry) -> None:
        worksheet, ref, content, look = self.worksheet, entry.ref, entry.content, self._format(entry.style)
        merged = entry.kind in ("plain", "symbol") and ref.rows * ref.columns > 1
        if merged:
            worksheet.merge_range(*ref.corners, "", look)
        is_formula = isinstance(content, str) and content.startswith("=")
        if is_formula and self.grid.values_only and self.values:
            for place, value in zip(ref.places(), self._stored(ref), strict=True):
                worksheet.write(*place, float(f"{value:.12g}") if type(value) is float else value, look)
        elif isinstance(content, str) and is_formula:
            formula = self._formula(content)
            if entry.kind == "array":
                worksheet.write_array_formula(*ref.corners, formula, look)
            elif entry.kind == "spill":
                worksheet.write_dynamic_array_formula(*ref.corners, formula, look)
            elif self.book.portable and calls_in(formula) and not merged:
                # As Excel stores a call of a named LAMBDA. In merged cells an array may give #SPILL!.
                worksheet.write_dynamic_array_formula(*ref.cell().corners, formula, look)
            else:
                worksheet.write_formula(ref.row, ref.column, formula, look)
            for place in (ref.cell() if merged else ref).places():
                worksheet.results[place] = self.values.get((ref.sheet, *place))
        elif isinstance(content, str) and entry.kind == "symbol" and len(subscripted(content)) > 1:
            font = {"italic": entry.style.get("italic", False)}
            runs = [(self._format(font | {"font_script": 2 * low}), run) for run, low in subscripted(content)]
            worksheet.write_rich_string(ref.row, ref.column, *(part for run in runs for part in run), look)
        elif isinstance(content, str) and content:
            worksheet.write_string(ref.row, ref.column, content, look)
        else:
            worksheet.write(ref.row, ref.column, content, look)

    def _lay_out(self) -> None:
        worksheet, grid = self.worksheet, self.grid
        worksheet.hide_gridlines(2)
        worksheet.set_column_pixels(0, 0, style.MARGIN)
        if grid.paste_area:
            worksheet.set_column_pixels(1, grid.columns, style.WIDE_COLUMN, self._format(style.PASTED))
        else:
            worksheet.set_column_pixels(1, grid.columns, grid.column_width)
        worksheet.set_column_pixels(grid.columns + 1, grid.columns + 1, style.MARGIN)
        folded, end = {"level": 1, "hidden": True}, grid.width
        worksheet.set_column(grid.columns + 2, grid.columns + 3, 50, None, folded)
        if end > grid.columns + 4:
            worksheet.set_column_pixels(grid.columns + 4, end - 1, style.COLUMN, None, folded)
        worksheet.set_column(end, end, None, None, {"collapsed": True})
        for row, height in grid.heights.items():
            worksheet.set_row(row, height * 0.75 + (0.05 if height == style.ROW else 0))  # never "automatic"
        if grid.frozen_rows:
            worksheet.freeze_panes(grid.frozen_rows, 0)
        if grid.validations:
            worksheet.set_selection(*grid.validations[0][0].cell().corners)
        if grid.hidden:
            worksheet.hide()
        else:
            self._set_up_pages()

    def _set_up_pages(self) -> None:
        worksheet, grid = self.worksheet, self.grid
        last = grid.row - 1 if grid.last_printed is None else grid.last_printed
        worksheet.print_area(0, 1, last, grid.columns)
        worksheet.set_paper(9)
        worksheet.set_margins(0.55, 0.45, 0.45, 0.65)
        worksheet.center_horizontally()
        worksheet.set_footer("&L&8&F, &A&R&8Page &P of &N", {"margin": 0.35})
        page = grid.usual_columns * style.COLUMN * _PAGE_RATIO
        if grid.usual_columns > 12:
            worksheet.set_landscape()
            page = grid.usual_columns * style.COLUMN / 1.52
        tops = [0]
        for row in range(last + 1):
            tops.append(tops[-1] + grid.heights[row])
        if tops[-1] <= 1.3 * page:  # a little smaller beats a second page
            worksheet.fit_to_pages(1, 1)
            return
        worksheet.fit_to_pages(1, 0)
        breaks, starts = [0], [row for row in grid.block_starts if row <= last]
        for start, end in zip(starts, [*starts[1:], last + 1], strict=False):
            if tops[end] - tops[breaks[-1]] > page >= tops[end] - tops[start]:
                breaks.append(start)
        worksheet.set_h_pagebreaks(breaks[1:])

    def _conditional_formats(self) -> None:
        def add(refs: list[Ref], condition: str, look: style.Style) -> None:
            options: dict[str, Any] = {"type": "formula", "criteria": "=" + self._formula(condition)}
            options |= {"format": self.workbook.add_format(look), "stop_if_true": True}
            options["multi_range"] = " ".join(ref.relative for ref in refs)
            self.worksheet.conditional_format(*refs[0].corners, options)

        for ref, condition, look in self.grid.highlights:
            add([ref], condition, look)
        for ref, low, high, colour in self.grid.bands:
            band = {"type": "cell", "criteria": "between", "minimum": low, "maximum": high}
            fill = self.workbook.add_format({"bg_color": colour})
            self.worksheet.conditional_format(*ref.corners, band | {"format": fill, "stop_if_true": True})
        # A column at a time: hosts agree on the cell that relative addresses start from only then.
        for column in sorted({ref.column for ref in self.grid.figures}):
            refs = sorted((ref for ref in self.grid.figures if ref.column == column), key=lambda ref: ref.row)
            first = refs[0].cell().relative
            add(refs, f"ISNA({first})", style.FADED)
            for start, number_format in style.FIGURES:
                add(refs, f"ABS({first})>={start:G}", {"num_format": number_format})

    def _space(self, space: Space) -> None:
        place = (space.ref.row + 1, space.ref.column)
        size = {"width": space.width - 2, "height": space.height - 2}
        if isinstance(space.content, Sketch):
            self.worksheet.insert_textbox(*place, "", size | {"object_position": 2})
        elif space.content:
            chart = self._chart(space.content)
            chart.set_size(size)
            self.worksheet.insert_chart(
                *place, chart, {"description": space.description, "object_position": 2}
            )

    def _chart(self, spec: Chart) -> Any:
        chart = self.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        for index, series in enumerate(spec.series):
            options = series.options(index) | {"name": series.name}
            for key, ref in (("categories", series.x), ("values", series.y)):
                numbers = [f"{v:.12g}" if isinstance(v, int | float) else None for v in self._stored(ref)]
                options |= {key: f"={ref}", f"{key}_data": numbers}
            if isinstance(series.name, Ref):
                name = self._stored(series.name)[0]
                options |= {
                    "name": f"={series.name}",
                    "name_data": [f"{name:g}" if type(name) is float else str(name)],
                }
            chart.add_series(options)
        chart.set_title({"none": True})
        chart.set_x_axis(spec.x.options())
        chart.set_y_axis(spec.y.options())
        unlisted = [index for index, series in enumerate(spec.series) if not series.in_legend]
        font = {"name": style.FONT, "size": 9, "color": style.INK}
        chart.set_legend({"position": spec.legend, "font": font, "delete_series": unlisted or None})
        chart.set_chartarea({"border": {"none": True}})
        return chart

    def _stored(self, ref: Ref) -> list[Cell]:
        return [self.values.get((ref.sheet, *place)) for place in ref.places()]


def _completed(xlsx: bytes, book: Book) -> bytes:
    """Adds what XlsxWriter can't: sketches, each in place of an empty text box, and names with comments."""
    drawn = [sheet for sheet in book.sheets if any(space.content for space in sheet.spaces_taken)]
    sketches = {
        f"xl/drawings/drawing{number}.xml": [
            s.content for s in sheet.spaces_taken if isinstance(s.content, Sketch)
        ]
        for number, sheet in enumerate(drawn, 1)
    }
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(xlsx)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name in sketches:
                part = _draw(part.decode(), sketches[name]).encode()
            if name == "xl/workbook.xml" and book.portable:
                lambdas = lambdas_for(sheet.grid for sheet in book.sheets)
                part = part.replace(b"</definedNames>", f"{lambdas}</definedNames>".encode())
            info = zipfile.ZipInfo(name)
            info.create_system = 0
            target.writestr(info, part, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _draw(drawing: str, sketches: list[Sketch]) -> str:
    numbered = enumerate(sketches, 1)

    def group(placeholder: re.Match[str]) -> str:
        number, sketch = next(numbered)
        box = re.findall(r'<a:off x="(\d+)" y="(\d+)"/><a:ext cx="(\d+)" cy="(\d+)"/>', placeholder[0])[0]
        return sketch.xml(1000 * number, *map(int, box))

    return _PLACEHOLDER.sub(group, drawing)
