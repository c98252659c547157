import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.builders import changed
from tobacco_explorer.model import InputError
from tobacco_explorer.storage.datasets import DatasetStore


def test_a_saved_dataset_never_changes_and_every_server_sees_it(tmp_path, galicia):
    store, other = DatasetStore(tmp_path), DatasetStore(tmp_path)
    first = store.save(changed(galicia, name="../Ávila, 2010"))
    edited = store.save(changed(first, smoking__later_relapse__value=0.1))
    assert first.id.startswith("avila-2010-")
    assert first.id != edited.id
    assert other[first.id] == DatasetStore(tmp_path)[first.id] == first != edited
    assert next(iter(other)) == "spain-2023"


def test_saving_the_same_at_once_gives_one_file(tmp_path, galicia):
    with ThreadPoolExecutor(4) as pool:
        saved = set(pool.map(lambda _: DatasetStore(tmp_path).save(galicia).id, range(4)))
    assert [path.stem for path in (tmp_path / "datasets").iterdir()] == list(saved)


def test_a_save_that_fails_leaves_nothing_behind(tmp_path, galicia, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        DatasetStore(tmp_path).save(galicia)
    assert list((tmp_path / "datasets").iterdir()) == []


def test_a_bad_file_stops_a_start_but_not_a_running_server(tmp_path, galicia):
    store = DatasetStore(tmp_path)
    saved = store.save(galicia)
    (tmp_path / "datasets" / "copy.json").write_text(galicia.model_dump_json())
    assert list(store)[3:] == [saved.id]
    with pytest.raises(InputError, match=r"copy\.json: id: Another dataset is already called"):
        DatasetStore(tmp_path)


def test_a_file_put_there_by_hand_is_offered_under_its_own_id(tmp_path, galicia):
    (tmp_path / "datasets").mkdir()
    (tmp_path / "datasets" / "any.json").write_text(changed(galicia, id="mine").model_dump_json())
    assert list(DatasetStore(tmp_path))[-1] == "mine"
