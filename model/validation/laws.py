"""The no-law curve against table 2 of Guerrero et al. (2011)."""

from collections.abc import Iterator

from ..laws.evaluation import evaluate_law
from ..laws.study import load_study
from .comparison import GROUP_NAMES, Comparison, note
from .register import compared, inputs, printed

_COMPARTMENTS = ("never", "light", "heavy", "former")


def compare() -> Iterator[Comparison]:
    study = load_study()
    year = study.law_year
    fitted, as_printed = (evaluate_law(study.series, year, fit) for fit in (["beta", "rho"], []))
    ours, theirs = (each.to_frame().set_index(["year", "group"]) for each in (fitted, as_printed))
    for later in ours.index.unique("year"):
        label = note("Expected in {year} with no law, fitting uptake and relapse", year=int(later))
        for group in _COMPARTMENTS:
            expected = ours["expected"][later, group]
            yield compared(f"laws.fitted.{later}.{group}", label, expected, GROUP_NAMES[group])
    label = note("Expected in {year} with no law, at the printed rates", year=year)
    for group in _COMPARTMENTS:
        yield compared(f"laws.printed.{group}", label, theirs["expected"][year, group], GROUP_NAMES[group])

    refitted = note("The paper's own fit cannot be recovered from its printed rates.")
    label = note("Typical error of the fit before the law")
    yield compared("laws.typical_error", label, fitted.typical_error, remark=refitted)
    label = note("Gap in {year}, in typical errors", year=year)
    for group in ("smokers", "former"):
        ratio = ours["ratio"][year, group]
        yield compared(f"laws.ratio.{group}", label, ratio, GROUP_NAMES[group], remark=refitted)

    yield compared(
        "laws.printed_rates",
        note("The printed rates do not give the printed results, and reverse the main finding"),
        theirs["expected"][year, "former"],
        GROUP_NAMES["former"],
        str(year),
        remark=note(
            "It fits uptake and relapse to the earlier surveys. The printed rates are one click away."
        ),
    )
    yield compared(
        "laws.misprint",
        note("One figure disagrees with the table's own total"),
        inputs("laws")["table_2_smokers"] - printed(f"laws.fitted.{year}.heavy"),
        GROUP_NAMES["light"],
        str(year),
        remark=note("It is checked against the figure that the total implies."),
    )
    yield compared(
        "laws.mean_square",
        note("The “mean square error” is on the scale of its square root"),
        fitted.typical_error**2,
        remark=note("It uses the root, and calls it the typical error."),
    )
    yield compared(
        "laws.ages",
        note("The shares are said to be of ages 16 to 65, but the 2006 survey gives them for 16 and over"),
        remark=note("It counts everyone aged 16 and over."),
    )
