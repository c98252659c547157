"""Make a file of a study."""

from ...model.schema.files import to_json
from ...model.tables.labels import identifier_of
from ..live.workspace import Download
from ..questions.study import Study

FORMATS = ("pptx", "xlsx", "json")


def export(study: Study, kind: str, link: str) -> Download:
    """`link` opens the study on the page. It is empty if none can."""
    # Their libraries are slow to import, and most visits and commands need neither.
    if kind == "pptx":
        from .deck import deck

        content = deck(study, link)
    elif kind == "xlsx":
        from .workbook import workbook

        content = workbook(study, link)
    else:
        content = to_json(study.scenario.stating(study.dataset.currency)).encode()
    name = identifier_of(study.scenario.name) or identifier_of(study.words.say("Scenario"))
    return Download(f"{name}-{study.dataset.id}.{kind}", content)
