import pytest
import sympy

from multiplets import TR, Nc
from multiplets.base.from_sympy import by_symbols, by_weight

w, u = sympy.symbols("w u")


@pytest.mark.parametrize("split", [by_symbols, by_weight])
@pytest.mark.parametrize(
    "value",
    [
        sympy.I * sympy.pi * TR * w - 2 * u / Nc + 3,
        sympy.sqrt(2) * (w + u) * (Nc**2 - 1),
        1 / (Nc * (w + 1)),
    ],
)
def test_the_parts_add_up(split, value):
    total = sum(symbols * exact.sympy() for symbols, exact in split(value).items())
    assert sympy.cancel(total - value) == 0


def test_printed_terms_share_a_float_of_either_sign():
    ((symbols, exact),) = by_weight(0.5 * w * Nc - 0.5 * w / Nc).items()
    assert symbols == 0.5 * w and sympy.cancel(exact.sympy() - (Nc - 1 / Nc)) == 0
