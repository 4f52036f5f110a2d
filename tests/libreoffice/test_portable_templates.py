"""The files of workbooks/portable in real LibreOffice, with the extension and without."""

import shutil
import subprocess

import pytest

from tests.released import FOLDERS
from tests.workbooks.editing import Edited, numbers_typed_in
from tests.workbooks.reading import path_of
from workbooks.build import PORTABLE
from xlheat._hosts.calc import recalculate


@pytest.mark.parametrize("name", PORTABLE)
def test_with_the_extension_it_follows_an_edit(office, tmp_path, name):
    with Edited(office, path_of(name), tmp_path) as edited:
        for first, *_ in numbers_typed_in(edited.path).values():
            edited.set(first.where, first.value * 0.97)
        assert edited.is_green()
        assert edited.wrong_cells(edited.fresh_copy()) == {}


def printed_without_the_extension(book):
    """Only the page shows the status: its words come from a conditional format."""
    profile = f"-env:UserInstallation={(book.parent / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", "--headless", profile, "--convert-to", "pdf", book], cwd=book.parent, check=True
    )
    return subprocess.check_output(["pdftotext", book.with_suffix(".pdf"), "-"], text=True)


def test_without_the_extension_the_status_says_what_is_needed(tmp_path):
    page = printed_without_the_extension(shutil.copy(path_of("portable/steel-plate"), tmp_path / "book.xlsx"))
    assert "This program can't calculate this workbook" in page and "All inputs are valid" not in page


@pytest.mark.parametrize(("name", "freeze"), [("calc-sheet", False), ("steel-in-fire", True)])
def test_without_the_extension_a_converted_workbook_says_so_on_both_sheets(tmp_path, name, freeze):
    source = FOLDERS[2] / "templates" / f"{name}.xlsx"
    (tmp_path / "book.xlsx").write_bytes(recalculate(source.read_bytes(), freeze=freeze, portable=True).data)
    page = printed_without_the_extension(tmp_path / "book.xlsx")
    assert page.count("This program can't calculate this workbook") == 2
    assert "All inputs are valid" not in page


def test_with_the_extension_a_converted_workbook_shows_its_own_status(office, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(recalculate(path_of("steel-plate").read_bytes(), portable=True).data)
    with office.open(tmp_path / "book.xlsx") as book:
        book.save(tmp_path / "book.pdf")
    page = subprocess.check_output(["pdftotext", tmp_path / "book.pdf", "-"], text=True)
    assert "All inputs are valid" in page and "can't calculate" not in page
