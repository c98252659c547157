import io
import zipfile

import pytest
import xlsxwriter

from tests.surveys import source_of
from tobacco_explorer.model import InputError
from tobacco_explorer.model.tables import workbook
from tobacco_explorer.model.tables.formats import read_grids
from tobacco_explorer.model.tables.source import Source


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(201 * 2**20)
    with pytest.raises(InputError, match="over 200 MB"):
        Source.of_file(tmp_path / "large.csv")


def test_too_many_rows_are_refused_unparsed():
    with pytest.raises(InputError, match="The most is 2000000 rows"):
        read_grids(source_of("a,b\n" * 2_000_001))


def test_a_workbook_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(workbook, "LARGEST_UNPACKED_MB", 1)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 2**21)
    with pytest.raises(InputError, match="unpacks to over 1 MB"):
        read_grids(source_of(content.getvalue()))


def test_a_stray_cell_in_the_far_corner_is_refused_before_memory_is_set_aside():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "age")
        sheet.write("XFD20000", "x")
    with pytest.raises(InputError, match="20000 rows and 16384 columns"):
        read_grids(source_of(content.getvalue()))


@pytest.mark.parametrize(
    "start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"<stata_dta>", b"$FL2", b"HEADER RECORD*******LIB"]
)
def test_a_damaged_file_gets_a_message(start):
    with pytest.raises(InputError, match="damaged"):
        read_grids(source_of(start + b"x" * 500))
