"""The datasets on offer: the built-in ones, then those in the data folder."""

import logging
from collections.abc import Iterator, Mapping
from copy import copy
from itertools import count
from pathlib import Path
from threading import Lock

from ..model import Dataset, InputError, builtin_datasets, load_dataset
from ..model.problems import naming, refusal
from ..model.schema.files import to_json
from ..model.schema.validation import validated
from ..model.tables.labels import identifier_of
from .folder import write_atomically
from .users import User

_log = logging.getLogger(__name__)


class DatasetStore(Mapping[str, Dataset]):
    """By id, the default first. A saved dataset's id comes from its content, so a link to it stays true."""

    def __init__(self, data_dir: Path) -> None:
        self._folder = data_dir / "datasets"
        self._datasets = {name: load_dataset(name) for name in builtin_datasets()}
        self._seen: set[Path] = set()
        self._lock, self._user = Lock(), User()
        self._look_for_new_files(strict=True)

    def __getitem__(self, name: str) -> Dataset:
        if name not in self._datasets:  # Another process may have saved it.
            self._look_for_new_files()
        return self._datasets[name]

    def __iter__(self) -> Iterator[str]:
        self._look_for_new_files()
        return iter(list(self._datasets))

    def __len__(self) -> int:
        return len(self._datasets)

    def for_user(self, user: User) -> "DatasetStore":
        """The same store, which saves only if this user may."""
        store = copy(self)
        store._user = user
        return store

    def save(self, dataset: Dataset) -> Dataset:
        """Returns it with its new id, and numbered if its name is taken. A second save changes nothing."""
        self._user.require_editor()
        taken = {each.name for each in self.values()}
        for number in count(1):
            name = dataset.name if number == 1 else f"{dataset.name} ({number})"
            content = validated(Dataset, dataset.model_dump() | {"id": "unsaved", "name": name})
            key = f"{identifier_of(name) or 'dataset'}-{content.content_hash()[:10]}"
            if key in self:
                break
            if name not in taken:
                saved = to_json(content.model_copy(update={"id": key}))
                write_atomically(self._folder / f"{key}.json", saved.encode())
                _log.info("Dataset %s saved by %r", key, self._user.name)
                break
        return self[key]

    def _look_for_new_files(self, *, strict: bool = False) -> None:
        """A bad file stops the server starting, but not one that is running."""
        with self._lock:
            for path in sorted(set(self._folder.glob("*.json")) - self._seen):
                self._seen.add(path)
                try:
                    self._add(path)
                except InputError as error:
                    if strict:
                        raise
                    _log.warning("Left out: %s", error)

    def _add(self, path: Path) -> None:
        dataset = load_dataset(path)
        if dataset.id in self._datasets:
            with naming(path):
                raise refusal(
                    "id", "Another dataset is already called “{name}”. Change this one.", name=dataset.id
                )
        self._datasets[dataset.id] = dataset
