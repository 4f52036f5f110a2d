"""Under Wine: the command line in a Windows profile, and the add-in against xlwings' real DLL and COM server.

Excel's place is taken by a file, a window of its class and pyopenvba's model.
"""

import contextlib
import datetime
import math
import re
import shutil

import pytest
from pyopenvba.interpreter import EMPTY, VBAArray

import xlheat
from tests.cases import CASES
from tests.cases.hosts import NEW_YEAR_1904, dated, long
from tests.excel import wine
from tests.excel.excel_model import ERROR_NUMBERS, Excel, mismatches, self_test_verdict
from tests.excel.wine import ADDIN, VENV, windows_path
from tests.released import saved
from xlheat._catalog.cells import VALUE, CellError
from xlheat._hosts.excel import addin, vba_source
from xlheat._hosts.excel.launch import DLLS

pytestmark = pytest.mark.wine
PYTHON = wine.VENV_PYTHON
FORMULA, RIGHT, FAILED = "DIFFUSIVITY(8,2,1)", [[4]], [[CellError(VALUE)]]
APP_PATH = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
OFFICE = r"Software\Microsoft\Office\16.0"


@pytest.fixture(scope="module")
def desktop():
    """A process for changing the computer, which has an Excel."""
    with wine.profile() as process:
        (wine.DRIVE / "EXCEL.EXE").touch()
        process.run("import winreg; USER = winreg.HKEY_CURRENT_USER")
        for key in (APP_PATH, OFFICE, r"Software\Policies\Microsoft\Office"):
            delete_key(process, key)
        set_value(process, APP_PATH, "", "C:\\EXCEL.EXE")
        yield process


@pytest.fixture(scope="module")
def first_install(desktop):
    """The output, and the files that it added to the profile."""
    before = roaming_files()
    output = succeeds("install", "--host", "excel")
    return output, {path: path.read_bytes() for path in roaming_files() - before}


@pytest.fixture
def installed(first_install):
    ADDIN.write_bytes(first_install[1][ADDIN])
    return first_install[1][ADDIN]


@pytest.fixture(scope="module")
def serving(first_install, tmp_path_factory):
    """An Excel that stays open."""
    xlam = tmp_path_factory.mktemp("installed") / "xlheat.xlam"
    xlam.write_bytes(first_install[1][ADDIN])
    with new_excel(xlam) as excel:
        yield excel


@contextlib.contextmanager
def new_excel(xlam=ADDIN, **variables):
    with wine.excel_process(**variables) as process:
        excel = Excel(xlam, process)
        # On a busy machine the pause after a failed start mustn't run out between two cells.
        excel.model.freeze_clock(datetime.datetime(2030, 1, 1))
        yield excel


def roaming_files():
    return {path for path in wine.ROAMING.rglob("*") if path.is_file()}


def succeeds(*arguments, python=PYTHON):
    code, output = wine.run(python, "-m", "xlheat", *arguments)
    assert code == 0, output
    return output


def fails(*arguments, python=PYTHON):
    code, output = wine.run(python, "-m", "xlheat", *arguments)
    assert code != 0 and "Traceback" not in output, output
    return " ".join(output.split())


def set_value(process, key, name, value):
    kind = {str: "REG_SZ", int: "REG_DWORD", bytes: "REG_BINARY"}[type(value)]
    process.run(f"winreg.SetValueEx(winreg.CreateKey(USER, {key!r}), {name!r}, 0, winreg.{kind}, {value!r})")


def delete_key(process, key):
    process.run(f"ctypes.windll.advapi32.RegDeleteTreeW(c_void_p(USER), {key!r})")


def in_server(excel, expression):
    """What the Python that serves this Excel makes of an expression."""
    code = f"import os, sys, ctypes, atexit; raise Exception('<' + str({expression}) + '>')"
    with pytest.raises(Exception, match="<") as raised:
        excel.windows.invoke(excel.server.address, "Exec", [code])
    return str(raised.value).partition("Exception: <")[2].partition(">")[0]


def hidden(path):
    return wine.moved(path, path.with_name(path.name + ".hidden"))


def test_install_writes_one_file_that_names_this_python(first_install):
    output, files = first_install
    assert list(files) == [ADDIN]
    assert f"Installed xlheat {xlheat.__version__}" in output and windows_path(ADDIN) in output


def test_doctor_finds_every_link_sound(installed):
    output = succeeds("doctor")
    assert all(windows_path(path) in output for path in (ADDIN, PYTHON, wine.DRIVE / "EXCEL.EXE"))
    assert f"version {xlheat.__version__} starts" in output


@pytest.fixture(scope="module")
def wrong(serving):
    found = mismatches(serving, CASES)
    assert serving.model.console == []  # one crash of Python would fail every later case
    return found


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.id)
def test_case(case, wrong):
    assert wrong[case.id] is None


def put_at_once(excel, cells, height):
    """The model takes far longer over one cell at a time."""
    for column in sorted({address[0] for address in cells}):
        items = [cells.get(f"{column}{row}", EMPTY) for row in range(1, height + 1)]
        excel.range(f"{column}1:{column}{height}").vba_set(
            "Value2", VBAArray([(1, height), (1, 1)], items=items)
        )


def test_dates_from_1904_and_long_tables_cross_com(serving):
    book = serving.book
    try:
        serving.add_workbook().date_1904 = True
        assert not any(mismatches(serving, dated(NEW_YEAR_1904)).values())
        for case in long():
            serving.add_workbook()
            formula, cells, height = case.lay_out(1)
            put_at_once(serving, cells, height)
            assert case.mismatch(serving.enter(formula)) is None
    finally:
        serving.work_in(book)


def test_the_self_test_passes(installed):
    with new_excel() as excel:
        assert self_test_verdict(excel).startswith("PASS")


def test_an_unpacked_download_may_be_deleted_after_installing_from_inside_it(installed, tmp_path):
    shutil.copytree(VENV / wine.PACKAGES / "xlheat", tmp_path / "xlheat")
    ADDIN.unlink()
    code, output = wine.run(PYTHON, "-m", "xlheat", "install", "--host", "excel", cwd=tmp_path)
    assert code == 0, output
    assert ADDIN.read_bytes() == installed


def test_every_error_and_a_text_that_spells_one_cross_com_unchanged(serving):
    cells = [*map(CellError, ERROR_NUMBERS), "#N/A", 2042.0]
    serving.put({f"AA{row}": cell for row, cell in enumerate(cells, 1)})
    expected = [*([CellError(code)] for code in ERROR_NUMBERS), [CellError(VALUE)], [2042]]
    assert serving.enter("DIFFUSIVITY(AA:AA,1,1)") == expected


def test_python_runs_in_its_own_folder_and_excel_stays_in_its(serving):
    assert serving.enter(FORMULA) == RIGHT
    assert in_server(serving, "ascii(os.getcwd())") == ascii(windows_path(PYTHON.parent))
    assert serving.windows.current_folder() == windows_path(wine.HOME)


def test_a_python_that_is_killed_is_replaced_by_the_next_cell(serving, desktop):
    assert serving.enter(FORMULA) == RIGHT
    first = in_server(serving, "os.getpid()")
    desktop.run(f"os.kill({first}, 9); time.sleep(0.5)")
    assert serving.enter(FORMULA) == RIGHT
    assert in_server(serving, "os.getpid()") != first


def test_conda_needs_no_activation_and_python_ends_with_excel(desktop):
    succeeds("install", "--host", "excel", python=wine.CONDA / "python.exe")
    with new_excel() as excel:
        assert excel.enter(FORMULA) == RIGHT
        assert "conda_only" in in_server(excel, "ctypes.CDLL('conda_only.dll')._name")
        desktop.run(f"server = c_void_p(kernel.OpenProcess(0x100000, 0, {in_server(excel, 'os.getpid()')}))")
    assert desktop.run("result = kernel.WaitForSingleObject(server, 20_000)") == 0


def test_pip_user_works_for_a_name_outside_the_code_page(desktop):
    with wine.user_install():
        succeeds("install", "--host", "excel", python=wine.BASE / "python.exe")
        with new_excel() as excel:
            assert excel.enter(FORMULA) == RIGHT
            assert in_server(excel, "'Roaming' in sys.modules['xlheat'].__file__") == "True"


def test_an_addin_built_on_linux_finds_python_on_the_path(desktop, tmp_path):
    (tmp_path / "xlheat.xlam").write_bytes(addin.build())
    with new_excel(tmp_path / "xlheat.xlam", WINEPATH=windows_path(PYTHON.parent)) as excel:
        assert excel.enter(FORMULA) == RIGHT


def test_a_moved_environment_fails_at_once_doctor_says_why_and_install_cures_it(installed):
    with wine.moved(VENV, wine.MOVED_VENV):
        moved_python = wine.MOVED_VENV / "Scripts" / "python.exe"
        with new_excel() as excel:
            assert [excel.enter(FORMULA) for _ in range(3)] == [FAILED] * 3
            assert excel.model.console == [f"xlheat: Python isn't there: {windows_path(PYTHON)}"]
        output = fails("doctor", python=moved_python)
        assert f"{windows_path(PYTHON)} isn't there: its environment was moved" in output
        assert "xlheat install" in output
        assert "Upgraded" in succeeds("install", "--host", "excel", python=moved_python)
        with new_excel() as excel:
            assert excel.enter(FORMULA) == RIGHT


def test_a_broken_environment_is_started_once_and_doctor_names_the_missing_dll_and_module(installed):
    with hidden(VENV / wine.PACKAGES / "xlheat" / "_hosts" / "excel" / "udfs.py"):
        with new_excel() as excel:
            assert [excel.enter(FORMULA) for _ in range(3)] == [FAILED] * 3
            (message,) = excel.model.console
            assert "Python process exited" in message
        assert "Nothing was installed" in fails("install", "--host", "excel")
        with hidden(VENV / DLLS[1]):
            output = fails("doctor")
    assert f"has no {DLLS[1]}" in output and "--force-reinstall" in output
    assert "No module named 'xlheat._hosts.excel.udfs'" in output
    assert ADDIN.read_bytes() == installed


def test_doctor_names_an_addin_of_another_version(installed, monkeypatch):
    _, launch = vba_source.read_settings(addin.read_modules(ADDIN)["Settings"])
    monkeypatch.setattr(vba_source, "__version__", "0.0.1")
    ADDIN.write_bytes(addin.build(launch))
    output = fails("doctor")
    assert (
        f"is version 0.0.1, but this is xlheat {xlheat.__version__}" in output and "xlheat install" in output
    )


def test_doctor_names_the_released_addin_and_install_upgrades_it(installed):
    shutil.copy(saved.FOLDER / "xlheat.xlam", ADDIN)
    assert re.search(r"xlheat.xlam (is version|was edited, or is from another build)", fails("doctor"))
    assert "Upgraded" in succeeds("install", "--host", "excel")
    assert ADDIN.read_bytes() == installed


def test_doctor_names_a_damaged_addin_and_the_settings_that_block_one(installed, desktop):
    ADDIN.write_bytes(installed[:2000])
    policies = r"Software\Policies\Microsoft\Office"
    set_value(desktop, policies + r"\16.0\Excel\Security\Trusted Locations", "alllocationsdisabled", 1)
    set_value(desktop, OFFICE + r"\Excel\Security", "DisableAllAddins", 1)
    set_value(
        desktop, OFFICE + r"\Excel\Resiliency\DisabledItems", "1F", windows_path(ADDIN).encode("utf-16-le")
    )
    set_value(desktop, OFFICE + r"\Excel\Options", "OPEN1", '"D:\\old\\xlheat.xlam"')
    try:
        output = fails("doctor")
    finally:
        delete_key(desktop, OFFICE)
        delete_key(desktop, policies)
    for finding in (
        "is damaged",
        "by policy",
        "Disable all Application Add-ins",
        "Disabled Items",
        "D:\\old",
    ):
        assert finding in output


def test_while_excel_runs_nothing_is_changed(installed):
    with wine.excel_process() as process:
        process.run(EXCEL_WINDOW)
        assert "close Excel" in fails("install", "--host", "excel")
        assert "close Excel" in fails("uninstall")
    assert ADDIN.read_bytes() == installed


EXCEL_WINDOW = """
user = ctypes.WinDLL("user32")
window_class = (c_void_p * 9)()  # WNDCLASSW: the procedure is second, the name last
name = ctypes.create_unicode_buffer("XLMAIN")
window_class[1], window_class[8] = ctypes.cast(user.DefWindowProcW, c_void_p), ctypes.addressof(name)
assert user.RegisterClassW(window_class)
assert user.CreateWindowExW(0, name, "Book1 - Excel", 0, 0, 0, 9, 9, None, None, None, None)
"""


def test_uninstall_removes_just_the_addin_even_when_excel_is_gone(installed, desktop):
    (ADDIN.parent / "PERSONAL.XLSB").write_text("the user's own")
    before = roaming_files()
    delete_key(desktop, APP_PATH)
    try:
        assert "Excel wasn't found" in fails("install", "--host", "excel")
        assert windows_path(ADDIN) in succeeds("uninstall")
    finally:
        set_value(desktop, APP_PATH, "", "C:\\EXCEL.EXE")
    assert roaming_files() == before - {ADDIN}
    assert "xlheat install" in fails("doctor")


def test_a_long_call_comes_in_turns_and_python_is_found_again_after_end(installed):
    with new_excel() as excel:
        assert excel.enter(FORMULA) == RIGHT
        process = in_server(excel, "os.getpid()")
        in_server(excel, "setattr(sys.modules['xlheat._hosts.excel.udfs']._turns, 'seconds', 0)")
        excel.end()
        assert excel.enter('LAMBDA1("sphere",1)') == [[pytest.approx(math.pi / 2)]]
        assert in_server(excel, "os.getpid()") == process
