from fnmatch import fnmatch
from functools import cache

import pytest

from tests.evidence import sweeps
from xlheat._catalog import functions

NOT_CALCULATED = {"XLHEAT_WHY", "XLHEAT_VERSION", "MATERIAL_NAMES", "LOG_READINGS", "SIMULATE_DESCRIBE"}
SLOW = {"block_sweeps", "changing_materials", "design", "portable", "random_layers", "standard_errors"}


@cache
def findings(subject):
    return list(sweeps(whole=False)[subject]())


@pytest.mark.parametrize(
    "subject", [pytest.param(each, marks=[pytest.mark.slow] * (each in SLOW)) for each in sweeps()]
)
def test_each_sweep_is_within_its_bound(subject):
    assert findings(subject)
    assert [finding for finding in findings(subject) if not finding.worst <= finding.bound] == []


@pytest.mark.slow
def test_every_function_is_swept():
    patterns = [
        name.strip() for subject in sweeps() for one in findings(subject) for name in one.functions.split(",")
    ]
    unswept = {name for name in functions() if not any(fnmatch(name, pattern) for pattern in patterns)}
    assert unswept <= NOT_CALCULATED
