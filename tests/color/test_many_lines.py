from functools import reduce
from operator import mul

import pytest

from multiplets import LimitError, tensor
from multiplets.color.estimate import check_product
from multiplets.color.tensor import value_of


def ring(size, first=0):
    numbers = range(first, first + size)
    return [tensor(f"f({k},x{k},x{first + (k + 1) % size})") for k in numbers]


def test_a_fixed_nc_decides_zero_past_the_limit_on_lines():
    eleven = reduce(mul, ring(11)).at(3)
    assert not eleven.is_zero()
    # At Nc = 2, any two generators anticommute to a multiple of the identity.
    rest = ",".join(map(str, range(3, 14)))
    sides = f"Tr(1,2,{rest}) + Tr(2,1,{rest})", f"Tr(1,2)*Tr({rest})"
    assert [tensor(sides[0], nc) == tensor(sides[1], nc) for nc in (2, 3)] == [True, False]
    assert tensor(f"{sides[0]} - I*{sides[1]}", 2) != 0


def test_a_long_chain_of_vertices_is_refused_before_it_is_contracted():
    with pytest.raises(LimitError, match="chain of f and d"):
        check_product([value_of(vertex) for vertex in ring(30)])
    bubbles = [vertex for k in range(0, 40, 2) for vertex in ring(2, k)]
    check_product([value_of(vertex) for vertex in bubbles])
    assert len(reduce(mul, bubbles).coefficients()) == 1
