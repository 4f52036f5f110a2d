"""The built add-in's own VBA, run from cell formulas in pyopenvba's model of Excel.

The model can't call a Declare, so those calls go to a `windows` object: fake_windows.py or real_windows.py.
"""

import re

from pyopenvba.apps.excel import ExcelApplication, _engine_book
from pyopenvba.apps.excel._model import Application, Range, Workbook
from pyopenvba.formula._calc import registry, values
from pyopenvba.formula._calc.nodes import Missing
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, VBARuntimeError, method
from pyopenvba.interpreter._objects import MemberSpec
from pyopenvba.interpreter._values import VBAInt

from tests.excel.pipe import ComError
from tests.workbooks.reading import path_of
from xlheat._catalog import functions
from xlheat._catalog.cells import CellError
from xlheat._hosts.excel import addin

ERROR_NUMBERS = _engine_book.ERROR_NUMBERS  # as pyopenvba measured them in Excel
ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
RESULT_COLUMN = 28  # right of the cases' inputs

DECLARES = """Private host As Object
Sub Attach(it): Set host = it: End Sub
Function LoadLibraryW(path): LoadLibraryW = host.Forward("load_library", path): End Function
Function GetFileAttributesW(path): GetFileAttributesW = host.Forward("attributes", path): End Function
Function SetCurrentDirectoryW(path): SetCurrentDirectoryW = host.Forward("enter", path): End Function
Function Environ(variable): Environ = host.Forward("environ", variable): End Function
Function GetCurrentDirectoryW(capacity, buffer)
    GetCurrentDirectoryW = Len(host.Forward("current_folder"))
    buffer = host.Forward("current_folder") & Mid$(buffer, GetCurrentDirectoryW + 1)
End Function
Function XLPyDLLActivateAuto(result, commandLine, mode)
    Dim outcome
    outcome = host.Activate(commandLine, mode)
    XLPyDLLActivateAuto = outcome(0)
    If IsObject(outcome(1)) Then Set result = outcome(1) Else result = outcome(1)
End Function"""


class Excel:
    def __init__(self, xlam, windows, *, bits=64):
        self.windows = windows
        self.model = ExcelApplication()
        self.model.application._this_workbook = self.addin = self.add_workbook()
        self.addin.name = "xlheat.xlam"
        self.add_workbook()
        for name, source in addin.read_modules(xlam).items():
            if name != "Sheet1":
                self._load(name, source, bits)
        self.model.add_module(DECLARES)
        self.model.run("Attach", _Host(self))

    def end(self):
        """As the button End, which Esc offers: every variable of the VBA is cleared."""
        for module in self.model.interpreter.modules.values():
            module._initialised = False
            module.statics.clear()
        self.model.run("Attach", _Host(self))

    def add_workbook(self):
        return self.work_in(self.model.add_workbook())

    def open(self, path):
        """Open a file as a user does, with the add-in watching."""
        self.model.run("App_WorkbookOpen", self.work_in(self.model.open_workbook(path)))

    def work_in(self, book):
        self.book, self.sheet = book, book.active_sheet
        book.excel, book.links, book.saved_by = self, [], "Microsoft Excel"
        return book

    def _load(self, name, source, bits):
        source = re.sub(r"(?m)^Attribute .*\n", "", source)
        source = re.sub(r"StrPtr\((\w+)\)", r"\1", source).replace("#If Win64", f"#If {bits == 64}")
        source = source.replace("ThisWorkbook.WatchWorkbooks", "WatchWorkbooks")
        if name == "ThisWorkbook":  # the model connects no events, so tests call the handlers
            name, source = "Events", source.replace("WithEvents ", "").replace("Private Sub", "Public Sub")
            source += "Public Function IsWatching(): IsWatching = Not App Is Nothing: End Function\n"
        declares = self.model.add_module(source, name=name).parsed.declares
        if declares:
            self.library = next(one.library for one in declares if one.name == "XLPyDLLActivateAuto")
            declares.clear()

    def range(self, address, sheet=None):
        return (sheet or self.sheet).Range(address)

    def put(self, cells, sheet=None):
        for address, value in cells.items():
            if isinstance(value, CellError):
                value = VBAErrorValue(ERROR_NUMBERS[value.code])
            elif isinstance(value, str):
                value = "'" + value
            if value is not None:
                self.range(address, sheet).vba_set("Value2", value)

    def enter(self, formula, row=1):
        """Type a formula into a cell, and give the rows that it shows. It is cleared again."""
        cell = self.sheet.Cells(row, RESULT_COLUMN)
        cell.vba_set("Formula2", formula if formula.startswith("=") else "=" + formula)
        rows = self.shown(cell.SpillingToRange() if cell.HasSpill() else cell)
        cell.ClearContents()
        return rows

    def shown(self, cells):
        return [[_cell(value) for value in row] for row in _rows(cells.Value2())]

    def call_wrapper(self, name, arguments):
        self.model.application.caller = self.sheet.Cells(1, RESULT_COLUMN)
        try:
            return self.model.interpreter.run(name, [self._passed(argument) for argument in arguments])
        except VBARuntimeError as error:
            if error.number not in (449, 450):
                raise
            return VBAErrorValue(2015)  # too few or too many arguments for the wrapper: Excel shows #VALUE!

    def _passed(self, value):
        """As Excel hands it to VBA: a Range, or an array from 1 that is flat if it is one row."""
        if isinstance(value, values.Reference):
            areas = []
            for area in value.areas:
                sheet = self.book.sheet_named(area.sheet)
                areas.append(
                    sheet.Range(sheet.Cells(area.top, area.left), sheet.Cells(area.bottom, area.right))
                )
            return self.model.application.Union(*areas) if len(areas) > 1 else areas[0]
        if isinstance(value, values.Array):
            items = [self._passed(value.at(r, c)) for c in range(value.width) for r in range(value.height)]
            return VBAArray([(1, value.height)] * (value.height > 1) + [(1, value.width)], items=items)
        if isinstance(value, values.CellError):
            return VBAErrorValue(ERROR_NUMBERS[value.code])
        return EMPTY if isinstance(value, values.Empty) else value


class _Host(VBAObject):
    def __init__(self, excel):
        self.excel, self.windows = excel, excel.windows

    @method
    def Forward(self, *arguments):
        name, *texts = (text.encode("utf-16", "surrogatepass").decode("utf-16") for text in arguments)
        return _from_variant(getattr(self.windows, name)(*texts))

    @method
    def Activate(self, command, mode):
        status, outcome = self.windows.activate(self.excel.library, command, int(mode))
        if not status and outcome:
            outcome = self.excel.server = _Server(self.windows, outcome)
        return VBAArray([(0, 1)], items=[VBAInt(status), EMPTY if outcome is None else outcome])


class _Server(VBAObject):
    def __init__(self, windows, address):
        self.windows, self.address = windows, address

    def vba_get(self, name, args=(), named=None):
        try:
            return _from_variant(self.windows.invoke(self.address, name, [_to_variant(one) for one in args]))
        except ComError as error:
            raise VBARuntimeError(440, str(error)) from error


def _to_variant(value):
    if isinstance(value, VBAArray):
        return {"bounds": value.bounds, "items": [_to_variant(item) for item in value.items]}
    if isinstance(value, VBAErrorValue):
        return {"error": value.number}
    assert not isinstance(value, VBAObject), "Python would have to call back into Excel"
    return {"missing": True} if value is MISSING else None if value is EMPTY else value


def _from_variant(value):
    if isinstance(value, dict):
        return VBAArray(list(map(tuple, value["bounds"])), items=list(map(_from_variant, value["items"])))
    return VBAInt(value, "Long") if type(value) is int else EMPTY if value is None else value


def _rows(value):
    if not isinstance(value, VBAArray):
        return [[value]]
    height = value.bounds[0][1] - value.bounds[0][0] + 1 if value.dimensions == 2 else 1
    return [value.items[row::height] for row in range(height)]


def _cell(value):
    if isinstance(value, VBAErrorValue):
        return CellError(ERROR_CODES[value.number])
    return None if value is EMPTY else value


def _is_too_long(item):
    """For an array of Variants that Excel gets from VBA, as xlwings' users found."""
    return isinstance(item, str) and len(item.encode("utf-16-le", "surrogatepass")) > 2 * 255


def _register(name):
    """The model's formulas can't call VBA by themselves."""

    @registry.function(name, registry.LAZY, minimum=0, maximum=registry.MAX_ARGUMENTS)
    def call_wrapper(context, *nodes):
        arguments = [MISSING if isinstance(node, Missing) else context.evaluate(node) for node in nodes]
        result = context.book.book.excel.call_wrapper(name, arguments)
        if isinstance(result, VBAArray) and any(map(_is_too_long, result.items)):
            result = VBAErrorValue(2015)
        rows = [[_engine_book.scalar(value) for value in row] for row in _rows(result)]
        return values.Array(rows) if isinstance(result, VBAArray) else rows[0][0]


for _name in functions():
    _register(_name)


def _link_sources(book, kind):
    return VBAArray([(1, len(book.links))], items=list(book.links)) if book.links else EMPTY


def _change_link(book, old, new, kind):
    if any(sheet.ProtectContents() for sheet in book.sheets_):
        raise VBARuntimeError(1004, "A sheet is protected.")
    book.links[book.links.index(old)] = new
    book.saved = False


# The model has no links. Here they are a list of paths on the workbook.
Workbook.vba_add_member(MemberSpec("LinkSources", "method", _link_sources, parameters=("Type",)))
Workbook.vba_add_member(
    MemberSpec("ChangeLink", "method", _change_link, parameters=("Name", "NewName", "Type"))
)
Workbook.vba_add_member(
    MemberSpec("BuiltinDocumentProperties", "method", lambda book, _: book.saved_by, parameters=("Index",))
)
# Nor a second system of dates, or a cell that calls.
Workbook.date_1904 = False
Workbook.vba_add_member(MemberSpec("Date1904", "property", lambda book: book.date_1904))
Application.caller = VBAErrorValue(2023)
Application.vba_add_member(MemberSpec("Caller", "property", lambda application: application.caller))
# Nor has it an Esc key. test_harm.py presses one, by this setting.
Application.cancel_key = 1
Application.vba_add_member(
    MemberSpec(
        "EnableCancelKey",
        "property",
        lambda application: VBAInt(application.cancel_key, "Long"),
        setter=lambda application, value: setattr(application, "cancel_key", int(value)),
    )
)


class _Toolbar(VBAObject):
    """Stands for each of its buttons too."""

    def __init__(self, is_enabled):
        self.is_enabled = is_enabled

    def vba_get(self, name, args=(), named=None):
        return {"Controls": self, "Enabled": self.is_enabled}[name]


Application.has_toolbar = True
Application.vba_add_member(
    MemberSpec(
        "CommandBars",
        "method",
        lambda application, _: _Toolbar(application.has_toolbar),
        parameters=("Index",),
    )
)
# The model cuts every range at the last used cell. Excel doesn't, and leaves that to the add-in.
Range.bounded = lambda self: self.first


def self_test_verdict(excel):
    excel.open(path_of("self-test"))
    excel.sheet.UsedRange().Calculate()  # the file asks Excel for this, which the model doesn't read
    return excel.shown(excel.range("verdict"))[0][0]


def mismatches(excel, cases):
    """For each case by id, None or what is wrong with what its cells show."""
    found, top = {}, 1
    for case in cases:
        formula, cells, height = case.lay_out(top)
        excel.put(cells)
        found[case.id] = case.mismatch(excel.enter(formula))
        top += height
    return found
