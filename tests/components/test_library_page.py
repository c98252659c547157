import pytest

from tobacco_explorer.components.application import create_app
from tobacco_explorer.storage.library import Library

FILLED = {
    "name": "Subida",
    "author": "Íñigo",
    "notes": "<i>a</i>\nb",
    "screen": "?dataset=galicia-2010&preset=normal",
}


@pytest.fixture
def ask(tmp_path):
    client = create_app(tmp_path).server.test_client()
    question = {"page": "library", "dataset": "spain-2023", "lang": "es", "action": "save"}
    return lambda kind, **entries: client.post(f"/_live/{kind}", json=question | {"entries": entries}).json


def test_the_settings_are_saved_in_full_and_found_by_any_word(ask, tmp_path):
    assert ask("act", **FILLED) == ask("act", **FILLED)
    [saved] = Library(tmp_path).everything()
    assert "preset" not in saved.link
    assert "policies.excise=on" in saved.link
    assert "&lt;i&gt;a&lt;/i&gt;\nb" in ask("view", search="inigo GALICIA")["view"]["slots"]["saved"]
    assert "Nada coincide" in ask("view", search="colombia")["view"]["slots"]["saved"]


@pytest.mark.parametrize(
    "change",
    [
        {"name": " "},
        {"author": ""},
        *(
            {"screen": screen}
            for screen in ("", "?dataset=none", "javascript:x?", "//x.example/?", "data?route=copy")
        ),
    ],
)
def test_what_would_not_open_again_or_has_no_name_is_not_saved(ask, tmp_path, change):
    assert "problems" in ask("act", **FILLED | change)
    assert Library(tmp_path).everything() == []
