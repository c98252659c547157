import atexit
import os
import shutil
import tempfile

import pytest
from hypothesis import settings

from tobacco_explorer.model import builtin_datasets, load_dataset
from tobacco_explorer.storage.folder import VARIABLE

# Before any app is built, so that no test reads or writes the user's own data folder.
os.environ[VARIABLE] = tempfile.mkdtemp()
atexit.register(shutil.rmtree, os.environ[VARIABLE], ignore_errors=True)
# xdist's workers inherit it from the process that starts them.
if "PYTEST_XDIST_WORKER" not in os.environ:
    os.environ["TOBACCO_TEST_RUN_DIR"] = os.environ[VARIABLE]

settings.register_profile("quick", max_examples=30, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def spain():
    return load_dataset("spain-2023")


@pytest.fixture(scope="session")
def galicia():
    return load_dataset("galicia-2010")


@pytest.fixture(scope="session")
def colombia():
    return load_dataset("colombia-2013")


@pytest.fixture(scope="session", params=builtin_datasets())
def dataset(request):
    return load_dataset(request.param)
