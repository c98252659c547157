"""Back up the data folder to one file while the server runs, and restore it."""

import io
import re
import shutil
import sqlite3
import tempfile
import zipfile
from contextlib import closing
from pathlib import Path

from ..model.problems import naming, refusal
from . import accounts, library
from .datasets import DatasetStore
from .folder import write_atomically

_MEMBER = re.compile(rf"{re.escape(library.FILE)}|{re.escape(accounts.FILE)}|datasets/[^/\\:]+\.json")


def back_up(data_dir: Path, out: Path) -> None:
    if not data_dir.is_dir():
        with naming(data_dir):
            raise refusal("", "There is no such data folder. Check --data-dir.")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        # The library first: datasets are only ever added, so all that it refers to will be there.
        for database in (library.Library(data_dir).database, accounts.Accounts(data_dir).database):
            with database.reading() as live, closing(sqlite3.connect(":memory:")) as copy:
                live.backup(copy)
                archive.writestr(database.path.name, copy.serialize())
        for path in sorted((data_dir / "datasets").glob("*.json")):
            archive.writestr(f"datasets/{path.name}", path.read_bytes())
    with naming(out):
        write_atomically(out, content.getvalue(), is_private=True)


def restore(backup: Path, data_dir: Path) -> None:
    """Only into an empty folder, and only once all of it has been checked."""
    if data_dir.is_file() or any(data_dir.glob("*")):
        with naming(data_dir):
            raise refusal("", "This folder is not empty. Move it aside, or restore to another --data-dir.")
    with naming(backup):
        try:
            with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(backup) as archive:
                names = archive.namelist()
                if library.FILE not in names or not all(map(_MEMBER.fullmatch, names)):
                    raise zipfile.BadZipFile
                for name in names:
                    write_atomically(Path(scratch, name), archive.read(name), is_private=True)
                DatasetStore(Path(scratch))
                library.Library(Path(scratch)).everything()
                accounts.Accounts(Path(scratch)).users()
                shutil.copytree(scratch, data_dir, dirs_exist_ok=True)
        except zipfile.BadZipFile:
            raise refusal("", "This is not a whole backup of this program. Choose another file.") from None
        except OSError as error:
            raise refusal(
                "", "The file cannot be read ({reason}). Check its path.", reason=error.strerror or ""
            ) from None
