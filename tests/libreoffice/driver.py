"""A real, headless LibreOffice for tests, with a fresh profile and the extension installed.

    with libreoffice() as office, office.open(path) as book:
        book.set("h", 250)                  # a defined name, "Sheet!B4", or "B4" in the first sheet
        book.value("T_centre")              # float, str, None for a blank, or CellError
        book.save(folder / "picture.pdf")   # or .xlsx, .ods

Starting takes some seconds, so the tests share one, the fixture `office`. Any number can run at once.
"""

import json
import os
import select
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from xlheat._catalog.cells import CellError
from xlheat._hosts import libreoffice as host
from xlheat._hosts.libreoffice.office import SYSTEM_PYTHON, find

SECONDS_TO_ANSWER = 240


class Home:
    """A user's home folder, and so a profile of its own."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.office = find()
        assert self.office, "The tests need LibreOffice: Debian's libreoffice-calc and python3-uno."
        self.variables = {"HOME": str(folder), "XDG_CONFIG_HOME": f"{folder}/.config", "LC_ALL": "C.UTF-8"}

    def install(self, python=sys.executable, **variables):
        """Install the extension with the product's installer, as run by `python`."""
        code = "from xlheat._hosts.libreoffice import installer; installer.install()"
        environment = os.environ | self.variables | {"PATH": self.office.environment()["PATH"]} | variables
        subprocess.run([python, "-c", code], env=environment, check=True)

    @contextmanager
    def running(self, **variables):
        """LibreOffice, started by this user with these further environment variables."""
        python = self.office.own_python or SYSTEM_PYTHON
        scripts = [Path(__file__).with_name("bridge.py"), Path(host.__file__).with_name("remote.py")]
        with subprocess.Popen(
            [python, "-B", *scripts, self.office.soffice],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=self.office.environment() | self.variables | variables,
        ) as bridge:
            yield LibreOffice(bridge, self)


@contextmanager
def libreoffice(**variables):
    with tempfile.TemporaryDirectory(prefix="xlheat-") as folder:
        home = Home(folder)
        home.install()
        with home.running(**variables) as office:
            yield office


class LibreOffice:
    def __init__(self, bridge, home):
        self._bridge = bridge
        self.home = home
        self._answer()

    def open(self, path, **options):
        """Open a workbook. The options are those of UNO's MediaDescriptor, such as ReadOnly=True."""
        return Book(self, self.ask("open", Path(path).resolve().as_uri(), options))

    def new(self):
        return Book(self, self.ask("open", "private:factory/scalc", {}))

    def run(self, code):
        """Run Python that has `uno` and `context`, and return what it leaves in `result`."""
        return self.ask("run", None, code)

    def set_option(self, node, name, value):
        """Set what Tools > Options sets, in the configuration below org.openoffice."""
        self.ask("set_option", node, name, value)

    def ask(self, *request):
        print(json.dumps(request), file=self._bridge.stdin, flush=True)
        return self._answer()

    def _answer(self):
        if not select.select([self._bridge.stdout], [], [], SECONDS_TO_ANSWER)[0]:
            self._bridge.terminate()
            raise TimeoutError("LibreOffice doesn't answer.")
        line = self._bridge.stdout.readline()
        if not line:
            raise RuntimeError("LibreOffice has ended.")
        answer = json.loads(
            line, object_hook=lambda item: CellError(item["error"]) if "error" in item else item
        )
        if "failure" in answer:
            raise RuntimeError(answer["failure"])
        return answer.get("result")


class Book:
    """An open workbook. An error's code is what the cell shows, even Calc's own such as `Err:504`."""

    def __init__(self, office, number):
        self._office, self._number = office, number

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _ask(self, request, *arguments):
        return self._office.ask(request, self._number, *arguments)

    def close(self):
        self._ask("close")

    def set(self, where, value):
        """Put a number, text, None for a blank, or rows of those into cells. Their dependents recalculate."""
        self._ask("set", where, value if isinstance(value, list | tuple) else [[value]])

    def enter(self, where, formula, array=False):
        """Enter a formula in Calc's own syntax: `;` between arguments, `|` between an array's rows."""
        self._ask("enter", where, formula, array)

    def recalculate(self):
        """Calculate every formula anew, whatever the file had cached."""
        self.run("book.calculateAll()")

    def rows(self, where):
        return self._ask("get", where)

    def value(self, where):
        return self.rows(where)[0][0]

    def values(self, places):
        """The value at each, in far less time than one by one."""
        return [rows[0][0] for rows in self._ask("get_each", list(places))]

    def sheet_names(self):
        return self.run("result = book.Sheets.ElementNames")

    def sheet(self, name):
        """The rows of a sheet, from A1 to the end of its used area."""
        return self._ask("sheet", name)

    def is_modified(self):
        return self.run("result = book.isModified()")

    def save(self, path):
        """Write a copy as .xlsx, .ods, .xls or .pdf."""
        self._ask("save", str(Path(path).resolve()))

    def run(self, code):
        """As `LibreOffice.run`, with `book` and `cells(where)` too."""
        return self._ask("run", code)
