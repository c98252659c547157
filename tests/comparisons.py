"""The comparisons with the studies, computed once for all the tests that need them."""

import json
from functools import cache

from tobacco_explorer.model.validation import suite

PROGRESS = []


@cache
def job_result():
    return json.loads(json.dumps(suite.work(None, PROGRESS.append)))


def comparisons():
    return {each.id: each for each in suite.result_of(job_result())}
