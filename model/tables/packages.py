"""The files of statistical packages: Stata, SPSS and SAS transport."""

import io
from typing import Any

from ..problems import refusal
from .grid import MOST_CELLS, MOST_ROWS, Column, Grid, require_extent, text_of
from .source import Source

_READERS = {"Stata": "read_dta", "SPSS": "read_sav", "SAS": "read_xport"}
_OLD_STATA_VERSIONS = range(104, 116)


def package_of(content: bytes) -> str | None:
    is_old_stata = content[1:4] in (b"\1\1\0", b"\2\1\0") and content[0] in _OLD_STATA_VERSIONS
    if content.startswith(b"<stata_dta>") or is_old_stata:
        return "Stata"
    if content.startswith((b"$FL2", b"$FL3")):
        return "SPSS"
    return "SAS" if content.startswith(b"HEADER RECORD*******LIB") else None


def read_package(source: Source, package: str) -> Grid:
    """Whatever the file itself declares missing is left empty."""
    _, layout = _read(source, package, metadataonly=True)
    width = max(layout.number_columns, 1)
    require_extent(layout.number_rows or 0, width)
    # Some files do not say how long they are.
    records, about = _read(source, package, row_limit=min(MOST_ROWS, MOST_CELLS // width) + 1)
    require_extent(len(records), width)
    source.note("A file from {package}.", package=package)
    return Grid(
        [Column.of(records[name]).under(str(name)) for name in records],
        descriptions={name: text for name, text in about.column_names_to_labels.items() if text},
        code_labels={
            name: {text_of(code): label for code, label in labels.items()}
            for name, labels in about.variable_value_labels.items()
        },
    )


def _read(source: Source, package: str, **options: Any) -> tuple[Any, Any]:
    import pyreadstat  # Slow to import, and seldom needed.

    # Older files do not say what their encoding is.
    for encoding in (None, "WINDOWS-1252"):
        try:
            records, about = getattr(pyreadstat, _READERS[package])(
                io.BytesIO(source.content), encoding=encoding, disable_datetime_conversion=True, **options
            )
        except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeDecodeError):
            continue
        return records, about
    raise refusal("", "This {package} file is damaged. Save it again, or export it as CSV.", package=package)
