"""Files for tests: the real ones beside the repository, and small workbooks."""

import io
import os
from pathlib import Path

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

_SHARED = Path(os.environ.get("TOBACCO_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))


def shared(name):
    """Third-party files may not be redistributed, so a test that needs one skips without it."""
    if not (_SHARED / name).is_file():
        pytest.skip(f"{name} is not in {_SHARED}")
    return _SHARED / name


def workbook(sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return content.getvalue()


def rows_in(content):
    """By sheet."""
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
