"""Which findings are told, and in what order."""

from ..questions.answers import answer, known_answer, worth_asking
from ..questions.fields import QUESTIONS
from ..questions.finding import Finding
from ..questions.study import Study
from .overview import OVERVIEW

*_OPENING, _CLOSING = OVERVIEW
SLIDES = (*_OPENING, *QUESTIONS, _CLOSING)


def slides_of(study: Study) -> list[str]:
    has_budget = study.dataset.market and study.measure_count
    return [*(name for name in _OPENING if name != "budget" or has_budget), *worth_asking(study), _CLOSING]


def finding_of(study: Study, slide: str) -> Finding:
    if slide in QUESTIONS:
        return answer(study, slide)
    # Together, so that the draws are made once for all of them.
    return study.remember(lambda: {name: find(study) for name, find in OVERVIEW.items()}, *_subject(study))[
        slide
    ]


def known_finding(study: Study, slide: str) -> Finding | None:
    if slide in QUESTIONS:
        return known_answer(study, slide)
    known = study.recall(*_subject(study))
    return known[slide] if isinstance(known, dict) else None


def _subject(study: Study) -> tuple[object, ...]:
    return "overview", study.scenario
