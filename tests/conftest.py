import gc
import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Before numpy is imported. On busy cores its threads wait for each other, up to 20 times as long.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")

from tests.libreoffice.driver import Home

# Seeded, so that a run can be repeated; and with no deadline, so that a busy machine fails nothing.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

gc.set_threshold(100_000)  # as in `xlheat calc`, or garbage collection doubles the engine's time

HERE = Path(__file__).parent
# They cap a process's memory, or stand in for Windows. The first can't even be imported there.
collect_ignore = [] if sys.platform == "linux" else ["engine/test_hostile.py", "excel/test_installer.py"]
_MARK_OF_FOLDER = {
    "engine": "slow",
    "excel": "slow",
    "libreoffice": "libreoffice",
    "portable": "slow",
    "workbooks": "slow",
}
_LONGEST_FIRST = ["wine", "slow", "libreoffice"]


@pytest.hookimpl(tryfirst=True)  # before -m reads the marks
def pytest_collection_modifyitems(items):
    for item in items:
        if mark := _MARK_OF_FOLDER.get(item.path.relative_to(HERE).parts[0]):
            item.add_marker(mark)
        if "office" in item.fixturenames:
            item.add_marker("libreoffice")
    # Each process takes the next whole file. With the short files last, the two end together.
    marks = {}
    for item in items:
        marks.setdefault(item.path, set()).update(mark.name for mark in item.iter_markers())
    items.sort(key=lambda item: [mark not in marks[item.path] for mark in _LONGEST_FIRST])


@pytest.fixture(scope="session")
def home_with_extension(tmp_path_factory):
    """Never started: installing takes longer than copying."""
    home = Home(tmp_path_factory.mktemp("installed"))
    home.install()
    return home.folder


@pytest.fixture(scope="session")
def office(home_with_extension, tmp_path_factory):
    """One LibreOffice for all of a process's tests."""
    folder = shutil.copytree(home_with_extension, tmp_path_factory.mktemp("office") / "home")
    with Home(folder).running() as running:
        yield running
