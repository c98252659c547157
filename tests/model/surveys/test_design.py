"""R's values are from survey 4.1, with survey.lonely.psu = "adjust"."""

import numpy as np
import pandas as pd
import pytest

from tests.surveys import ense, men, summary
from tobacco_explorer.model import estimate_chain


def smokers(survey, sex):
    return survey.prevalence().set_index(["sex", "status"]).loc[sex, "current"]


@pytest.mark.parametrize(
    ("year", "sex", "share", "se"),
    [
        (2006, "male", 0.3533273, 0.0062771),
        (2006, "female", 0.2388106, 0.0047141),
        (2011, "male", 0.3155122, 0.0057917),
        (2011, "female", 0.2287827, 0.0049843),
    ],
)
def test_ense_prevalence_matches_r_svymean(year, sex, share, se):
    assert smokers(ense(year), sex)[["estimate", "se"]].tolist() == pytest.approx([share, se], abs=5e-8)


def test_the_interval_matches_r_svyciprop_beta():
    assert smokers(ense(2006), "all")[["low95", "high95"]].tolist() == pytest.approx(
        [0.287016, 0.30304], abs=5e-6
    )


def test_a_stratum_with_one_psu_matches_r_and_says_which_rule_was_used():
    records = pd.DataFrame(
        {
            "stratum": [1, 1, 1, 1, 2, 2, 2, 2, 3, 3],
            "psu": [1, 1, 2, 2, 1, 2, 3, 3, 1, 1],
            "weight": [1, 2, 3, 1, 2, 2, 1, 4, 3, 2],
            "status": np.where([1, 0, 1, 1, 0, 0, 1, 0, 1, 0], "current", "never"),
        }
    ).assign(sex="male", age=40)
    survey = summary(records)
    assert smokers(survey, "all")[["estimate", "se"]].tolist() == pytest.approx([0.42857143, 0.1297876465])
    assert "only one sampling unit: 1. Each was centred" in str(survey.warnings[0])


def test_a_subgroup_inside_one_psu_has_no_interval():
    records = men((60, 40, "never", None, None), (40, 40, "current", 18, None), (9, 40, "former", 18, 0.5))
    records["psu"] = np.arange(len(records)) % 10
    records.loc[records["psu"] == 3, "sex"] = "female"
    survey = summary(records)
    assert smokers(survey, "female")["estimate"] == pytest.approx(4 / 11)
    assert smokers(survey, "female")[["se", "low95", "high95"]].isna().all()
    assert smokers(survey, "male").notna().all()
    chain = estimate_chain(survey, sex="female")
    for kind in ("design", "asymptotic", "bootstrap"):
        assert np.isnan(chain.transition_interval(kind).high[1, 2])
    assert any("one sampling unit" in str(warning) for warning in chain.warnings)


def test_0_of_20_in_a_survey_of_10000_has_an_upper_bound_near_17_percent():
    records = men(
        (7000, 40, "never", None, None), (2980, 40, "current", 18, None), (20, 40, "never", None, None)
    )
    records.loc[9980:, "sex"] = "female"
    survey, exact = summary(records), 1 - 0.025 ** (1 / 20)
    assert smokers(survey, "female")[["estimate", "low95", "high95"]].tolist() == pytest.approx([0, 0, exact])
    for kind in ("design", "asymptotic", "bootstrap"):
        assert estimate_chain(survey, sex="female").transition_interval(kind).high[0, 1] == pytest.approx(
            exact
        )


def test_a_missing_status_is_excluded_and_counted_and_is_no_state():
    survey = summary(
        men((6, 40, "never", None, None), (2, 40, "current", 18, None), (2, 40, None, None, None))
    )
    assert survey.excluded == {"Smoking status missing": 2}
    assert smokers(survey, "male")["estimate"] == 0.25
    assert estimate_chain(survey).initial.tolist() == [0.75, 0.25, 0]
