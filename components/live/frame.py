"""What surrounds every page's results: the masthead, the sidebar and the banners."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from ...model.problems import message
from ..aids.widget import sign_out_button, with_aids
from ..forms.controls import Widget, explanation, section
from ..language.words import LANGUAGES
from .links import Opened
from .workspace import Workspace

TITLE = message("Tobacco Policy Explorer")


def framed_page(opened: Opened, pages: Mapping[str, type[Workspace]]) -> Component:
    workspace, words = opened.workspace, opened.workspace.words
    status = Widget(
        "Status",
        notices=opened.notices,
        damagedTitle=words.say("Part of this link could not be used. The rest is open."),
        invalidTitle=words.say("The figures below are from your last valid settings."),
        offlineTitle=words.say(
            "The server is not answering, so the figures below are out of date. Trying again…"
        ),
        dismissLabel=words.say("Close"),
        updatingLabel=words.say("Updating…"),
    )
    top = [*([dataset_control(workspace)] if workspace.uses_dataset else []), *workspace.top_controls()]
    sending = Widget(
        "Sending", sendingLabel=words.say("Sending the file…"), readingLabel=words.say("Reading the file…")
    )
    sidebar = [
        *([html.Div(top, className="setting")] if top else []),
        *(section(part, opened.entries, words) for part in workspace.form.sections),
    ]
    main = [status, sending, Widget("Results", children=workspace.results())]
    parts = [
        _masthead(workspace, pages),
        Widget("Sidebar", children=sidebar),
        Widget("Main", children=main),
    ]
    return with_aids(html.Div(parts, className="page"), workspace, words.say(TITLE))


def _masthead(workspace: Workspace, pages: Mapping[str, type[Workspace]]) -> Component:
    words, here = workspace.words, workspace.path
    return html.Header(
        [
            Widget("SkipLinks"),
            html.H1(words.say(TITLE)),
            Widget(
                "Navigation", here=here, pages=[(path, words.say(page.title)) for path, page in pages.items()]
            ),
            Widget("GlossaryButton"),
            Widget("PrintButton"),
            Widget(
                "CopyLink",
                label=words.say("Copy link"),
                doneLabel=words.say("Link copied"),
                manualLabel=words.say("Copy it from the address bar"),
            ),
            *sign_out_button(workspace),
            Widget(
                "LanguageControl",
                label=words.say("Language"),
                options=list(LANGUAGES.items()),
                chosen=words.language,
            ),
        ],
        className="masthead",
    )


def dataset_control(workspace: Workspace) -> Component:
    words, label = workspace.words, workspace.words.say("Population")
    text = words.say("The place and base year. Changing it starts afresh; Back returns to this scenario.")
    return Widget(
        "DatasetControl",
        label=label,
        chosen=workspace.dataset.id,
        options=[(name, words.label(each.name)) for name, each in workspace.site.datasets.items()],
        help=explanation(words, label, text, workspace.dataset.smoking.current),
    )
