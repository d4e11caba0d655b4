import os
import shlex
import signal
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from multiplets.cli.main import run

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already run side by side

# A background job ignores Ctrl-C, and so would the commands to which the tests send it.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Seeded and quick. `--hypothesis-profile thorough` searches longer, and at random.
common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=40, **common)
settings.register_profile("thorough", derandomize=False, max_examples=1000, **common)
settings.load_profile("quick")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command line in an empty directory."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)

    def invoke(line, *more):
        status = run([*shlex.split(line), *more])
        return Result(status, *capsys.readouterr())

    return invoke
