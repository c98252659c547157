"""A SQLite file with a schema version, which threads and processes can share."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..model.problems import naming, refusal

_PATIENCE_SECONDS = 20


@dataclass(frozen=True)
class Database:
    """`migrations` holds the statements of each schema version. A released one never changes."""

    path: Path
    migrations: Sequence[Sequence[str]]
    # False for what a power cut may lose.
    is_durable: bool = True

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self.path.exists():
                self.path.touch(0o600)
            with closing(sqlite3.connect(self.path, _PATIENCE_SECONDS, isolation_level=None)) as connection:
                connection.row_factory = sqlite3.Row
                connection.execute("PRAGMA synchronous = " + ("FULL" if self.is_durable else "OFF"))
                self._migrate(connection)
                yield connection
        except (OSError, sqlite3.DatabaseError) as error:
            raise refusal(
                "",
                "The file {name} in the data folder cannot be used ({reason}). Tell whoever runs the server.",
                name=self.path.name,
                reason=getattr(error, "strerror", None) or str(error),
            ) from None

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One writer at a time, whose changes happen all together or not at all."""
        with self.reading() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def _migrate(self, connection: sqlite3.Connection) -> None:
        if self._version(connection) < len(self.migrations):
            with connection:
                connection.execute("BEGIN IMMEDIATE")
                # Read again, because another process may have been first.
                for statements in self.migrations[self._version(connection) :]:
                    for statement in statements:
                        connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {len(self.migrations)}")

    def _version(self, connection: sqlite3.Connection) -> int:
        version: int = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > len(self.migrations):
            with naming(self.path.name):
                raise refusal(
                    "",
                    "This is format version {value}; this program reads version {limit}. Update the program.",
                    value=version,
                    limit=len(self.migrations),
                )
        return version
