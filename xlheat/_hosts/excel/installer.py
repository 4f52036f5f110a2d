"""Installs the add-in for this user: one file in Excel's start-up folder, and nothing in the registry."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from xlheat._files import write_whole
from xlheat._hosts.excel import office, vba_source
from xlheat._hosts.excel.launch import DLLS, FROM_THE_PATH, Launch, how_to_get_dlls, of_this_python
from xlheat._hosts.excel.server import CHECK
from xlheat._hosts.installing import Check, SetupError
from xlheat._version import __version__

_START_SECONDS = 120  # as long as xlwings' DLL waits
_INSTALL = "xlheat install --host excel"
_RUN_INSTALL = f"Close Excel and run: {_INSTALL}"


def absence() -> str | None:
    if sys.platform == "darwin":
        return (
            "The add-in can't work in Excel for Mac, which has no way to call this Python from a cell. "
            "On a Mac, use LibreOffice, or `xlheat calc` to recalculate a workbook. "
            "For Excel on a Mac or on the web there is an experimental plug-in for xlwings Lite: "
            "docs/start/excel.md says how to load it."
        )
    if sys.platform != "win32":
        return "The Excel add-in is for Windows. Here, use LibreOffice or `xlheat calc`."
    if office.excel_program() is None:
        return (
            "Excel wasn't found on this computer. Install Excel's desktop program, or use LibreOffice. "
            "If Excel is here all the same, run `xlheat addin xlheat.xlam` and add that file under "
            "File > Options > Add-ins."
        )
    return None


def is_installed() -> bool:
    return sys.platform == "win32" and _addin_path().exists()


def install() -> str:
    from xlheat._hosts.excel import addin

    if reason := absence():
        raise SetupError(reason)
    _need_excel_closed()
    launch = of_this_python()
    start = _start_check(launch)
    if start.fix:
        raise SetupError(f"Nothing was installed: {start.finding}. {start.fix}")
    path = _addin_path()
    done = "Upgraded to" if path.exists() else "Installed"
    data = addin.build(launch)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data)
    except OSError as error:
        raise SetupError(_cannot("write", path, error)) from None
    _refuse_private_copy(path)
    report = f"{done} xlheat {__version__} for Excel, as {path}."
    if blocks := [f"\n  {check.finding}. {check.fix}" for check in office.obstacles(path)]:
        return f"{report} But Excel may not run it, because:{''.join(blocks)}"
    return f"{report} Start Excel, and open the self-test workbook."


def uninstall() -> str:
    if not is_installed():
        return "xlheat isn't installed in Excel."
    _need_excel_closed()
    path = _addin_path()
    try:
        path.unlink()
    except OSError as error:
        raise SetupError(_cannot("remove", path, error)) from None
    return f"Removed {path}."


def doctor() -> list[Check]:
    if reason := absence():
        return [Check("Excel", "not found", reason)]
    path = _addin_path()
    settings = list(office.obstacles(path)) or [Check("Excel's settings", "none blocks the add-in")]
    return [Check("Excel", str(office.excel_program())), *settings, *_addin_checks(path)]


def _addin_path() -> Path:
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", "xlheat.xlam")


def _need_excel_closed() -> None:
    if office.excel_is_running():
        raise SetupError(
            "Excel is running. Save your work, close Excel, and run this again. "
            "If no window of it is open, end it in Task Manager."
        )


def _cannot(verb: str, path: Path, error: OSError) -> str:
    return f"Can't {verb} {path}: {error.strerror}. Close any program that has it open, and run this again."


def _refuse_private_copy(path: Path) -> None:
    """The Microsoft Store's Python writes to a private copy of AppData, which Excel doesn't see."""
    real = path.resolve()
    if "LocalCache" in real.parts and "LocalCache" not in path.parts:
        path.unlink()
        raise SetupError(
            "This Python is from the Microsoft Store, and can't write where Excel looks. "
            f"Run `xlheat addin xlheat.xlam` and move that file to {path.parent} in Explorer, "
            "or use Python from python.org."
        )


def _addin_checks(path: Path) -> Iterator[Check]:
    """Stops at a link without which the later ones can't be checked."""
    from xlheat._hosts.excel import addin

    if not path.exists():
        yield Check("add-in", f"{path} isn't there", _RUN_INSTALL)
        try:
            of_this_python()
        except SetupError as error:
            yield Check("Python", f"{sys.executable} can't serve Excel", str(error))
        return
    try:
        modules = addin.read_modules(path)
        version, launch = vba_source.read_settings(modules["Settings"])
    except Exception:  # the zip, the compound file in it and the VBA in that each have errors of their own
        yield Check("add-in", f"{path} is damaged, or isn't xlheat's", _RUN_INSTALL)
        return
    if version != __version__:
        yield Check("add-in", f"{path} is version {version}, but this is xlheat {__version__}", _RUN_INSTALL)
    elif launch == FROM_THE_PATH:
        yield Check("add-in", f"{path} was built on another system, and names no Python", _RUN_INSTALL)
    elif not all(modules.get(name, "").endswith(code) for name, code in vba_source.modules(launch).items()):
        yield Check("add-in", f"{path} was edited, or is from another build of {version}", _RUN_INSTALL)
    else:
        yield Check("add-in", f"{path}, version {version}")
    if launch != FROM_THE_PATH:
        yield from _launch_checks(launch, version)


def _launch_checks(launch: Launch, version: str) -> Iterator[Check]:
    if not os.path.lexists(launch.python):
        finding = f"{launch.python} isn't there: its environment was moved or deleted"
        yield Check(
            "Python", finding, f"Close Excel and, in the environment that has xlheat now, run: {_INSTALL}"
        )
        return
    yield Check("Python", launch.python)
    if missing := [dll for dll in DLLS if not Path(launch.dll_folder, dll).is_file()]:
        finding = f"{launch.dll_folder} has no {' and no '.join(missing)}"
        yield Check("xlwings' DLL", finding, f"Close Excel. {how_to_get_dlls()} Then run: {_INSTALL}")
    else:
        yield Check("xlwings' DLL", f"in {launch.dll_folder}")
    yield _start_check(launch, version)


def _start_check(launch: Launch, version: str = __version__) -> Check:
    """Start Python as the add-in does, short of serving."""
    link = "xlheat in that Python"
    reinstall = f"Install xlheat and what it needs into that Python with pip, then run: {_INSTALL}"
    try:
        run = subprocess.run(
            f'"{launch.python}" -X utf8 {launch.arguments} {CHECK}',
            cwd=Path(launch.python).parent,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_START_SECONDS,
        )
    except OSError as error:
        return Check(link, f"{launch.python} can't be run ({error.strerror})", reinstall)
    except subprocess.TimeoutExpired:
        finding = f"{launch.python} didn't start within {_START_SECONDS} seconds"
        return Check(link, finding, "See whether a virus scanner is holding it up, and try again.")
    if run.returncode:
        cause = _last_line(run.stderr) or f"exit code {run.returncode}"
        return Check(link, f"{launch.python} can't start xlheat ({cause})", reinstall)
    if (found := _last_line(run.stdout)) != version:
        return Check(link, f"{launch.python} has xlheat {found}, but the add-in is {version}", _RUN_INSTALL)
    return Check(link, f"version {version} starts")


def _last_line(output: str) -> str:
    return output.strip().rpartition("\n")[2]
