"""Excel workbooks."""

import io
import re
import zipfile
import zlib

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ..problems import InputError, refusal
from .grid import Column, Grid, require_extent
from .source import Source

LARGEST_UNPACKED_MB = 800
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ADDRESS = re.compile(rb'\br="([A-Z]{1,3})(\d+)"')
_CHUNK = 2**24


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(source: Source) -> list[Grid]:
    """Its visible sheets. A formula gives the value that was last saved with it."""
    grids = []
    try:
        if source.content.startswith(_ZIP):
            _require_safe_to_unpack(source.content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
        for sheet in book.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                rows = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                columns = [Column.of(np.array(cells, dtype=object)) for cells in zip(*rows, strict=True)]
                grids.append(Grid(columns, sheet.name))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError):
        raise _unreadable() from None
    source.note("An Excel workbook.")
    return grids


def _require_safe_to_unpack(content: bytes) -> None:
    """The reader sets memory aside for the whole rectangle up to a sheet's farthest cell."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > LARGEST_UNPACKED_MB * 2**20:
            raise refusal(
                "",
                "The workbook unpacks to over {limit} MB. Save the sheet that is needed as CSV.",
                limit=LARGEST_UNPACKED_MB,
            )
        if "xl/workbook.xml" not in archive.namelist():
            raise _unreadable()
        for part in parts:
            rows = columns = 0
            with archive.open(part) as file:
                carried = b""
                while chunk := file.read(_CHUNK):
                    if addresses := _ADDRESS.findall(carried + chunk):
                        letters, numbers = map(set, zip(*addresses, strict=True))
                        rows = max(rows, *map(int, numbers))
                        columns = max(columns, *map(_column_number, letters))
                        require_extent(rows, columns)
                    carried = chunk[-20:]


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters)))


def _unreadable() -> InputError:
    return refusal(
        "",
        "This is not an Excel workbook that can be opened: it is damaged, locked with a password, or "
        "another kind of file. Save it again as .xlsx or CSV.",
    )
