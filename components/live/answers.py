"""Answer the browser's question: what do these entries give?"""

from threading import Lock
from typing import Any

from ...model import InputError
from ...model.problems import Problem, message
from ..forms.fields import Entries
from ..language.words import DEFAULT_LANGUAGE, LANGUAGES, words_in
from .assistant import AssistantFailedError
from .uploads import FileWantedError, Uploads
from .workspace import Download, Site, View, Workspace

_OUT_OF_DATE = message("This page no longer matches the server. Reload it.")
# For views that are always quick. Together they would pass Python's lock back and forth at every array.
_ONE_AT_A_TIME = Lock()


def answer(
    site: Site, page: type[Workspace] | None, question: dict[str, Any], uploads: Uploads, kind: str
) -> dict[str, Any] | Download:
    """A view, a job's progress or an action's outcome, or what prevents it. The browser may send anything."""
    language, given = str(question.get("lang")), question.get("entries")
    words = words_in(language if language in LANGUAGES else DEFAULT_LANGUAGE)
    dataset = site.datasets.get(str(question.get("dataset")))
    if page is None or dataset is None or not isinstance(given, dict):
        return {"problems": [{"field": "", "text": "", "full": words.say(_OUT_OF_DATE)}]}

    workspace = page(site, dataset, words, uploads)
    entries, problems = workspace.form.read(given, words.thousands_mark)
    unread = {problem.place for problem in problems}
    reply: dict[str, Any] = {
        "entries": {name: entry for name, entry in entries.items() if name not in unread}
    }
    if not problems:
        try:
            if kind == "act":
                done = workspace.act(str(question.get("action")), entries, str(question.get("address")))
                return done if isinstance(done, Download) else {"open": done}
            if kind == "finish" and (assisted := _assisted(workspace, entries, visitor_of(question))):
                return assisted
            found = (
                workspace.finish(entries, visitor_of(question))
                if kind == "finish"
                else _view(workspace, entries)
            )
            return reply | {"view" if isinstance(found, dict) else "progress": found}
        except FileWantedError as wanted:
            return {"wanted": wanted.token}
        except InputError as error:
            problems = list(error.problems)
    return reply | {"problems": [_worded(workspace, problem) for problem in problems]}


def _view(workspace: Workspace, entries: Entries) -> View:
    if not workspace.is_assisted or workspace.form.has_file(entries):
        return workspace.view(entries)
    with _ONE_AT_A_TIME:
        return workspace.view(entries)


def _assisted(workspace: Workspace, entries: Entries, visitor: str) -> dict[str, Any] | None:
    """None where the caller must compute it: files, for one, never leave this process."""
    assistant = workspace.site.assistant
    if assistant is None or not workspace.is_assisted or workspace.form.has_file(entries):
        return None
    context = {"page": workspace.path, "dataset": workspace.dataset.id, "lang": workspace.words.language}
    try:
        return assistant.reply(context | {"entries": entries}, visitor) or {"progress": 0, "queued": True}
    except AssistantFailedError:
        return None


def visitor_of(question: dict[str, Any]) -> str:
    return str(question.get("visitor"))[:40]


def _worded(workspace: Workspace, problem: Problem) -> dict[str, str]:
    return {
        "field": problem.place,
        "text": workspace.words.problem(problem),
        "full": workspace.describe(problem),
    }
