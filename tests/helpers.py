"""What several test modules share."""

import json
import os
import shutil

import numpy as np
import pytest
import sympy

from multiplets import TR, Nc

posix = pytest.mark.skipif(os.name != "posix", reason="it needs a terminal, a shell or signals")


def close(a, b):
    np.testing.assert_allclose(a, b, atol=1e-10)


def numbers(matrix, nc=3):
    return np.array(matrix.subs({Nc: nc, TR: sympy.S.Half}), complex)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def document(cli, line):
    status, out, err = cli(f"{line} --format json")
    assert status == 0, err
    return json.loads(out)
