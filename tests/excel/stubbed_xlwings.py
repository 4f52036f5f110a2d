"""xlwings' own COM server class and call path, off Windows: only pywin32 is stubbed. It runs as a process."""

import atexit
import ctypes
import inspect
import sys
import threading
from unittest.mock import MagicMock

import xlwings

from tests.excel.pipe import ComError, serve

PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""


def stub_pywin32():
    for name in PYWIN32.split():
        sys.modules[name] = MagicMock(__file__=name, TimeType=type("TimeType", (), {}))

    def not_a_com_object(value):
        raise ValueError

    sys.modules["win32com"].server.util.unwrap = not_a_com_object
    ctypes.windll = ctypes.oledll = ctypes.PyDLL = MagicMock()
    from xlwings import _xlwindows, udfs

    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret


def received(variant):
    """A VARIANT as pywin32 presents it."""
    if not isinstance(variant, dict):
        return variant
    if "bounds" not in variant:
        return (0x800A0000 + variant["error"] if "error" in variant else 0x80020004) - 2**32
    items = tuple(map(received, variant["items"]))
    (low, high), *more = variant["bounds"]
    return tuple(items[row :: high - low + 1] for row in range(high - low + 1)) if more else items


def sent(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return {"bounds": [[0, len(value) - 1]], "items": value}
    items = [item for column in zip(*value, strict=True) for item in column]
    return {"bounds": [[0, len(value) - 1], [0, len(value[0]) - 1]], "items": items}


class Server:
    def invoke(self, method, arguments):
        from xlwings.com_server import XLPython

        try:
            return sent(getattr(XLPython(), method)(*map(received, arguments)))
        except Exception as error:
            raise ComError(repr(error)) from error

    def hold_calculations(self):
        """Until they are released, no call gets its result, and no turn waits for one."""
        from xlheat._hosts.excel.udfs import _turns

        self.released, self.seconds, _turns.seconds = threading.Event(), _turns.seconds, 0
        _turns.worker.submit(self.released.wait)

    def release_calculations(self):
        from xlheat._hosts.excel.udfs import _turns

        _turns.seconds = self.seconds
        self.released.set()

    def lite_result(self, name, arguments, runtime):
        """Through the function's converter, to which Lite passes the version of Office's runtime."""
        from xlheat._hosts.excel import lite

        function = getattr(lite, name)
        options = function.__xlfunc__["ret"]["options"] | {"runtime": runtime}
        try:
            return xlwings.conversion.write(function(*arguments), None, options, engine_name="excel")
        except Exception as error:
            raise ComError(str(error)) from error

    def declarations(self, module):
        """What xlwings has recorded of each function in a module."""
        __import__(module)
        found = inspect.getmembers(sys.modules[module], lambda member: hasattr(member, "__xlfunc__"))
        return {
            name: [
                function.__xlfunc__["ret"]["doc"],
                [[one["name"], one["doc"], "optional" in one] for one in function.__xlfunc__["args"]],
            ]
            for name, function in found
        }


if __name__ == "__main__":
    stub_pywin32()
    serve(Server())
