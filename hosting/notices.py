"""The small pages that the server shows before the app: refusals, and the form to sign in."""

from typing import Any

import flask

from ..components.language.words import DEFAULT_LANGUAGE, LANGUAGES, Words, words_in
from ..components.live.frame import TITLE
from ..components.markup import render


def request_words() -> Words:
    chosen = flask.request.args.get("lang", "")
    best = flask.request.accept_languages.best_match(LANGUAGES) or DEFAULT_LANGUAGE
    return words_in(chosen if chosen in LANGUAGES else best)


def notice(template: str, status: int, form: dict[str, str] | None = None, **values: Any) -> flask.Response:
    """A page; or, for the app's own script, problems as it expects them."""
    words, request = request_words(), flask.request
    text = words.say(template, **values)
    if request.method == "POST" and request.mimetype in ("application/json", "application/octet-stream"):
        response = flask.jsonify(problems=[{"field": "", "text": text, "full": text}])
    else:
        page = {
            "title": words.say(TITLE),
            "language": words.language,
            "prefix": flask.current_app.config["PREFIX"],
        }
        response = flask.make_response(render("notice", text=text, form=form, **page))
    response.status_code = status
    return response
