"""Starting Python, keeping it, and replacing it."""

import datetime

import pytest

from tests.excel.excel_model import Excel
from tests.excel.fake_windows import DOWNLOADS, LAUNCH, ROOT
from xlheat._catalog.cells import NUM, VALUE, CellError
from xlheat._hosts.excel import addin, udfs
from xlheat._hosts.excel.launch import DLLS

FORMULA, RIGHT, FAILED = "DIFFUSIVITY(8,2,1)", [[4]], [[CellError(VALUE)]]


def set_clock(excel, seconds):
    excel.model.freeze_clock(datetime.datetime(2030, 1, 1, 23, 59, 55) + datetime.timedelta(seconds=seconds))


@pytest.mark.parametrize("bits", [32, 64])
def test_python_starts_at_the_first_call_and_only_then(xlam, windows, bits):
    excel = Excel(xlam, windows, bits=bits)
    excel.model.run("Workbook_Open")
    assert windows.started == []
    assert excel.enter(FORMULA) == excel.enter(FORMULA) == RIGHT
    assert windows.started == [(LAUNCH.python, '".\\python.exe" -c "serve" $(CLSID) 1')]
    assert windows.loaded == [f"{ROOT}\\xlwings{bits}-0.37.8.dll"]
    assert windows.folder == DOWNLOADS


def test_one_python_serves_all_workbooks(excel, windows):
    assert excel.enter(FORMULA) == RIGHT
    excel.add_workbook()
    assert excel.enter(FORMULA) == RIGHT
    assert len(windows.started) == 1


def test_a_python_that_has_died_is_replaced_within_the_next_call(excel, windows):
    for count in (1, 2, 3):
        assert excel.enter(FORMULA) == RIGHT
        assert len({command for _, command in windows.started}) == count
        windows.running.clear()


def test_an_exception_in_python_fails_one_cell_and_keeps_the_server(excel, windows):
    for _ in range(2):
        assert excel.model.evaluate('CallPython("call", Array())').number == 2015
        assert excel.enter(FORMULA) == RIGHT
    assert len(windows.started) == 1


def test_a_failed_start_fails_every_cell_at_once_and_is_tried_again_later(excel, windows):
    windows.on_start = lambda: "Python process exited"
    set_clock(excel, 0)
    assert [excel.enter(FORMULA) for _ in range(20)] == [FAILED] * 20
    assert (len(windows.started), excel.model.dialogs, windows.folder) == (1, [], DOWNLOADS)
    assert excel.model.console == ["xlheat: Python process exited"]
    windows.on_start = lambda: None
    set_clock(excel, 9)
    assert excel.enter(FORMULA) == FAILED
    set_clock(excel, 11)
    assert excel.enter(FORMULA) == RIGHT


def test_a_start_that_hung_isnt_soon_repeated(excel, windows):
    windows.on_start = lambda: set_clock(excel, 120) or "Could not activate"
    set_clock(excel, 0)
    assert excel.enter(FORMULA) == FAILED
    set_clock(excel, 1200)
    assert excel.enter(FORMULA) == FAILED
    assert len(windows.started) == 1


def test_a_python_that_dies_at_every_call_isnt_started_for_every_cell(excel, windows):
    windows.on_call = windows.running.clear
    set_clock(excel, 0)
    assert [excel.enter(FORMULA) for _ in range(5)] == [FAILED] * 5
    assert len(windows.started) == 1


@pytest.mark.parametrize("lost", [LAUNCH.python, f"{ROOT}\\{DLLS[1]}"])
def test_a_received_workbook_cant_choose_what_runs_even_when_ours_is_gone(excel, windows, lost):
    windows.files |= {f"{DOWNLOADS}\\{name}" for name in ("python.exe", *DLLS)}
    windows.variables["PATH"] = DOWNLOADS
    settings = excel.book.Worksheets().Add()
    settings.vba_set("Name", "xlwings.conf")
    excel.put({"A1": "Interpreter_Win", "B1": f"{DOWNLOADS}\\python.exe"}, settings)
    windows.files.remove(lost)
    assert excel.enter(FORMULA) == FAILED
    assert windows.started == windows.loaded == []


@pytest.fixture(scope="module")
def carried_xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("carried") / "xlheat.xlam"
    path.write_bytes(addin.build())
    return path


@pytest.mark.parametrize("dll_folder", ["C:\\heat\\Scripts", "C:\\heat", "C:\\Roaming\\Python"])
def test_an_addin_built_elsewhere_finds_python_on_the_path(carried_xlam, windows, dll_folder):
    windows.files = {"C:\\heat\\Scripts\\python.exe", f"{dll_folder}\\{DLLS[1]}"}
    windows.variables = {"PATH": 'C:\\Windows;;C:\\;"C:\\heat\\Scripts\\"', "APPDATA": "C:\\Roaming"}
    assert Excel(carried_xlam, windows).enter(FORMULA) == RIGHT
    assert windows.started[0][0] == "C:\\heat\\Scripts\\python.exe"


def test_an_addin_built_elsewhere_takes_no_python_from_the_current_folder(carried_xlam, windows):
    windows.files = {"C:\\bare\\python.exe"}
    windows.files |= {f"{DOWNLOADS}{sub}\\{name}" for name in ("python.exe", *DLLS) for sub in ("", "\\bin")}
    windows.variables = {"PATH": ";.;bin;.\\bin;C:\\bare"}
    assert Excel(carried_xlam, windows).enter(FORMULA) == FAILED
    assert windows.started == windows.loaded == []


def test_a_long_calculation_is_awaited_in_several_short_calls(excel, windows, stubbed_xlwings):
    stubbed_xlwings.hold_calculations()
    windows.on_call = lambda: len(windows.calls) == 4 and stubbed_xlwings.release_calculations()
    try:
        assert excel.enter("DIFFUSIVITY({8,-1},2,1)") == [[4, CellError(NUM)]]
    finally:
        stubbed_xlwings.release_calculations()
    assert (len(windows.calls), len(windows.started)) == (4, 1)


def test_a_call_never_gets_the_result_of_one_that_was_given_up(excel, stubbed_xlwings):
    stubbed_xlwings.hold_calculations()
    arguments = {"bounds": [[0, 2]], "items": [9.0, 1.0, 1.0]}
    unfinished = stubbed_xlwings.invoke("CallUDF", [udfs.__name__, "DIFFUSIVITY_in_turns", arguments])
    stubbed_xlwings.release_calculations()
    assert (unfinished, excel.enter(FORMULA)) == (False, RIGHT)


@pytest.mark.parametrize("then", ["DIFFUSIVITY(8, 2, 1)", "XLHEAT_RECONNECT"])
def test_after_esc_and_end_workbooks_are_watched_again(excel, then):
    excel.model.run("Workbook_Open")
    assert excel.model.run("IsWatching")
    excel.end()
    assert not excel.model.run("IsWatching")
    excel.model.add_module(f"Sub Afterwards()\nCall {then}\nEnd Sub", name="User")
    excel.model.run("Afterwards")
    assert excel.model.run("IsWatching")
    assert excel.enter(FORMULA) == RIGHT
