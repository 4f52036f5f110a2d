"""The driver's other half, in a Python that has `uno`: a line of JSON in and one out for each request.

LibreOffice ends when the input does, so it outlives no test run, even one that is killed.
"""

import json
import runpy
import sys
import traceback
from functools import cache, cached_property
from itertools import product
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.sheet.CellFlags import DATETIME, FORMULA, STRING, VALUE

FILTERS = {
    ".xlsx": "Calc MS Excel 2007 XML",
    ".ods": "calc8",
    ".xls": "MS Excel 97",
    ".pdf": "calc_pdf_Export",
}


def properties(**values):
    return [PropertyValue(Name=name, Value=value) for name, value in values.items()]


def finder(book):
    """Finds a defined name, `Sheet!A1:B2`, or `A1:B2` in the first sheet, until sheets or names change.

    Fetching an object from LibreOffice costs many calls, so each sheet and list of names is fetched once.
    """
    books_names = book.NamedRanges

    @cache
    def sheet_and_names(name):
        sheet = book.Sheets[name.strip("'").replace("''", "'") if name else 0]
        return sheet, sheet.NamedRanges

    def find(where):
        sheet_name, _, address = where.rpartition("!")
        sheet, sheets_names = sheet_and_names(sheet_name)
        for names in (sheets_names, books_names):
            if names.hasByName(address):
                return names[address].ReferredCells
        return sheet.getCellRangeByName(address)

    return find


def cells_at(book, where):
    return finder(book)(where)


def values_in(cells, functions):
    """Each call to LibreOffice is slow, so this asks only for what the data leave open."""
    data = cells.DataArray  # None for an error, and "" for a blank
    rows = [[None if value == "" else value for value in row] for row in data]
    if any("" in row for row in data):
        corner = cells.RangeAddress
        for area in cells.queryContentCells(FORMULA).RangeAddresses:
            for row, column in product(
                range(area.StartRow - corner.StartRow, area.EndRow - corner.StartRow + 1),
                range(area.StartColumn - corner.StartColumn, area.EndColumn - corner.StartColumn + 1),
            ):
                if data[row][column] == "":
                    rows[row][column] = ""
    errors = [(r, c) for r, row in enumerate(data) for c, value in enumerate(row) if value is None]
    # A chart's unused points are hundreds of #N/A. A search doesn't find them.
    is_na = functions.callFunction("ISNA", (cells,)) if len(errors) > 20 else None
    for row, column in errors:
        code = "#N/A" if is_na and is_na[row][column] else cells.getCellByPosition(column, row).String
        rows[row][column] = {"error": code}
    return rows


class Requests:
    def __init__(self, context):
        self.context = context
        self.desktop = context.getByName("/singletons/com.sun.star.frame.theDesktop")
        self.books = []

    @cached_property
    def functions(self):
        return self.context.ServiceManager.createInstance("com.sun.star.sheet.FunctionAccess")

    def open(self, url, options):
        """Not hidden: a view calculates the cells that it shows, and in its own order."""
        book = self.desktop.loadComponentFromURL(url, "_blank", 0, properties(**options))
        if book is None:
            raise OSError(f"LibreOffice can't open {url}")
        self.books.append(book)
        return len(self.books) - 1

    def close(self, number):
        self.books[number].close(True)
        self.books[number] = None

    def set(self, number, where, rows):
        cells = cells_at(self.books[number], where)
        corner = cells.RangeAddress
        for row, values in enumerate(rows, corner.StartRow):
            for column, value in enumerate(values, corner.StartColumn):
                cell = cells.Spreadsheet.getCellByPosition(column, row)
                if value is None:
                    cell.clearContents(VALUE | DATETIME | STRING | FORMULA)
                elif isinstance(value, str):
                    cell.String = value
                else:
                    cell.Value = float(value)

    def enter(self, number, where, formula, array):
        setattr(cells_at(self.books[number], where), "ArrayFormula" if array else "Formula", formula)

    def get(self, number, where):
        return values_in(cells_at(self.books[number], where), self.functions)

    def get_each(self, number, places):
        return [values_in(cells, self.functions) for cells in map(finder(self.books[number]), places)]

    def sheet(self, number, name):
        sheet = self.books[number].Sheets[name]
        used = sheet.createCursor()
        used.gotoEndOfUsedArea(False)
        end = used.RangeAddress
        return values_in(sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow), self.functions)

    def save(self, number, path):
        self.books[number].storeToURL(Path(path).as_uri(), properties(FilterName=FILTERS[Path(path).suffix]))

    def set_option(self, node, name, value):
        provider = self.context.getByName("/singletons/com.sun.star.configuration.theDefaultProvider")
        options = provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess",
            properties(nodepath=f"/org.openoffice.{node}"),
        )
        setattr(options, name, value)
        options.commitChanges()

    def run(self, number, code):
        book = None if number is None else self.books[number]
        names = {"uno": uno, "context": self.context, "book": book, "properties": properties, "result": None}
        names["cells"] = lambda where: cells_at(book, where)
        exec(code, names)
        return names["result"]


def serve(remote, soffice):
    with runpy.run_path(remote)["running"](soffice) as context:
        requests = Requests(context)
        print("{}", flush=True)
        for line in sys.stdin:
            name, *arguments = json.loads(line)
            try:
                answer = json.dumps({"result": getattr(requests, name)(*arguments)})
            except Exception:
                answer = json.dumps({"failure": traceback.format_exc()})
            print(answer, flush=True)
        for book in filter(None, requests.books):
            book.close(True)


if __name__ == "__main__":
    serve(*sys.argv[1:])
