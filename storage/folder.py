"""The data folder, and writing to it safely."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path

from ..model.problems import refusal

VARIABLE = "TOBACCO_EXPLORER_DATA_DIR"


def default_data_dir() -> Path:
    return Path(os.environ.get(VARIABLE) or user_data_path("tobacco-explorer", appauthor=False))


def write_atomically(path: Path, content: bytes, *, is_private: bool = False) -> None:
    """The file appears whole or not at all, even if the program is killed."""
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.touch(0o600 if is_private else 0o666, exist_ok=False)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise refusal(
            "",
            "It could not be saved ({reason}). Check that the folder can be written to and has room.",
            reason=error.strerror or "",
        ) from None
