"""The controls that depend on the surveys or on the fit, and so come with each view."""

from ...model.laws.contagion import RATE_NAMES, RATES
from ...model.laws.evaluation import DEFAULT_FIT, LawEvaluation
from ...model.laws.reading import series_text
from ...model.laws.series import Series
from ...model.laws.study import load_study
from ...model.problems import Problem
from ..forms.fields import Entries, NumberField
from ..forms.form import Form
from ..language.words import Words
from ..markup import render
from .wording import rate_text


def rate_sets(form: Form, entries: Entries, words: Words) -> str:
    """Each button sets every rate, so that it always gives the same result."""
    printed = {f"rates.{name}": form.fields[f"rates.{name}"].default for name in RATES}
    buttons = []
    for label, fitted in (
        (words.say("Fitted rates"), DEFAULT_FIT),
        (words.say("The study's printed rates"), ()),
    ):
        sets = printed | {f"fit.{name}": name in fitted for name in RATES}
        in_use = [name for name in sets if form.fields[name].applies(entries)]
        buttons.append((label, sets, all(entries[name] == sets[name] for name in in_use)))
    return render("laws_rate_sets", label=words.say("Yearly rates without the law"), buttons=buttons)


def placebo_control(years: list[int], chosen: str, words: Words) -> str:
    offered = sorted({*map(str, years), chosen} - {""})
    options = [
        ("", words.say("Off")),
        *((year, words.say("Pretend law in {year}", year=year)) for year in offered),
    ]
    return render("laws_placebo", label=words.say("Placebo test"), options=options, chosen=chosen)


def fitted_rates(form: Form, evaluation: LawEvaluation, words: Words) -> str:
    """With a button that hands each over to its slider."""
    rates = []
    for name, limits in zip(evaluation.fit.fitted, evaluation.bands.rates.T, strict=True):
        low, high = (words.number(100 * limit, 1) for limit in limits)
        is_vague = name in evaluation.unidentified
        slider, percentage = form.fields[f"rates.{name}"], round(100 * evaluation.rates[name], 2)
        assert isinstance(slider, NumberField)
        rates.append(
            {
                "label": words.say(RATE_NAMES[name]),
                "value": rate_text(evaluation.rates[name], words),
                "remark": words.say("Fitted, but not pinned down")
                if is_vague
                else words.say("A year, fitted ({range})", range=words.between(low, high)),
                "sets": {f"fit.{name}": False, slider.name: min(percentage, slider.high)},
            }
        )
    is_split = evaluation.fit.is_split
    note = (
        ""
        if is_split
        else words.say("These surveys do not split smokers, so the rates for heavy smokers do nothing.")
    )
    return render("laws_fitted", rates=rates, by_hand=words.say("Set by hand"), note=note)


def table_tools(is_empty: bool, notes: list[Problem], words: Words) -> str:
    example = {"table": as_text(load_study().series, words)} if is_empty else None
    return render(
        "laws_table_tools",
        use=words.say("Use this table"),
        example=example,
        example_label=words.say("Show an example"),
        notes=" ".join(map(words.problem, notes)),
    )


def as_text(series: Series, words: Words) -> str:
    headings = words.say("year,never,light,heavy,former,smokers").split(",")
    return series_text(series, headings, words.decimal_mark)
