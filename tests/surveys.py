"""Surveys and tables for tests."""

from functools import cache

import pandas as pd

from tests.files import shared
from tobacco_explorer.model import read_survey
from tobacco_explorer.model.surveys.summary import summarise
from tobacco_explorer.model.tables.columns import read_records
from tobacco_explorer.model.tables.source import Source

COLUMNS = ["sex", "age", "status", "start_age", "years_since_quit"]


def source_of(content, **answers):
    if isinstance(content, pd.DataFrame):
        content = content.to_csv(index=False)
    return Source("file", content.encode() if isinstance(content, str) else content, answers)


def summary(records, mapping=None):
    return summarise(read_records(source_of(records)), mapping)


def men(*groups):
    """Each group is (how many, age, status, start age, years since quitting)."""
    return pd.DataFrame(
        [("male", *answers) for count, *answers in groups for _ in range(count)], columns=COLUMNS
    )


@cache
def ense(year):
    return read_survey(shared(f"surveys/spain_ense{year}_standard_columns.csv"))
