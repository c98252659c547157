"""Find each question's answer once."""

from collections.abc import Callable

from ...model import InputError
from .comparing import comparing_finding
from .contributions import contributions_finding
from .finding import Finding
from .funding import funding_finding
from .pins import described
from .sensitivity import sensitivity_finding
from .study import Study
from .target import target_finding
from .waiting import waiting_finding

_FINDERS: dict[str, Callable[[Study], Finding]] = {
    "target": target_finding,
    "funding": funding_finding,
    "contributions": contributions_finding,
    "waiting": waiting_finding,
    "sensitivity": sensitivity_finding,
    "comparison": comparing_finding,
}


def answer(study: Study, question: str) -> Finding:
    def find() -> Finding:
        try:
            return _FINDERS[question](study)
        except InputError as error:  # The scenario itself can be drawn, so only this answer is withheld.
            problem = described(study.form, error.problems[0], study.words)
            return Finding(
                study.words.say("This cannot be answered with these settings."), warnings=[problem]
            )

    return study.remember(find, *_subject(study, question))


def known_answer(study: Study, question: str) -> Finding | None:
    known = study.recall(*_subject(study, question))
    return known if isinstance(known, Finding) else None


def worth_asking(study: Study) -> list[str]:
    """The questions that this scenario gives an answer to."""
    applies = {
        "target": study.target,
        "funding": study.scenario.therapy and study.dataset.market,
        "contributions": study.measure_count > 1,
        "waiting": study.measure_count,
        "sensitivity": True,
        "comparison": study.pins,
    }
    return [question for question in _FINDERS if applies[question]]


def _subject(study: Study, question: str) -> tuple[object, ...]:
    more = {
        "target": (study.target, study.priced),
        "funding": study.priced,
        "contributions": study.figure,
        "sensitivity": study.figure,
        "comparison": study.pins,
    }
    return "answer", question, study.scenario, more.get(question)
