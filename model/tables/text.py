"""From bytes to text."""

import json
from pathlib import Path

from .source import read_bytes

LARGEST_TEXT_MB = 20


def read_text(path: Path) -> str:
    return decoded(read_bytes(path, LARGEST_TEXT_MB))[0]


def decoded(content: bytes) -> tuple[str, str]:
    """The text and its encoding: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252."""
    encoding = json.detect_encoding(content)
    try:
        return content.decode(encoding), "-".join(encoding.upper().split("-")[:2])
    except UnicodeDecodeError:
        # One damaged byte does not stop a file being UTF-8. Only free text, never a number, depends on this.
        if not content.decode("utf-8", errors="ignore").isascii():
            return content.decode("utf-8-sig", errors="replace"), "UTF-8"
        return content.decode("cp1252", errors="replace"), "Windows-1252"
