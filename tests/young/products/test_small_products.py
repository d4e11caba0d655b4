"""Plain dictionaries against arrays, on both sides of the point where one hands over."""

import pickle
import subprocess
import sys
from contextlib import contextmanager
from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import DirectSum, Multiplet, MultipletsError, clear_caches, decompose
from multiplets.base.caches import SizedCache
from multiplets.testing import multiplets
from multiplets.young import multiplet
from multiplets.young.products import arithmetic, small_products
from multiplets.young.products.littlewood_richardson import multiply
from multiplets.young.products.weight_table import WeightTable

NCS = st.sampled_from([None, 2, 3, 4, 5, 8])


@contextmanager
def plain_up_to(terms):
    """Larger sums go to the arrays. With -1, all do."""
    with patch.object(arithmetic, "_FEW", terms):
        multiplet._products.cache_clear()
        multiplet._alone.cache_clear()
        yield
    multiplet._products.cache_clear()
    multiplet._alone.cache_clear()


def by_plain_rule(a, b, nc):
    """The cost, and the product whatever that is."""
    cost, rule = small_products._rule(a, b, nc)
    total = {}
    rule(1, total)
    return cost, {pair: n for pair, n in total.items() if n}


def on_arrays(a, b, nc):
    table = multiply(WeightTable.of({a: 1}), WeightTable.of({b: 1}), nc)
    return dict(zip(table.pairs(), table.counts.tolist()))


@settings(max_examples=200)
@given(NCS.flatmap(lambda nc: st.tuples(*[multiplets(9 if nc in (2, 3) else 4, nc)] * 2)))
def test_the_plain_rules_are_littlewood_and_richardsons(factors):
    case = *(m.pair for m in factors), factors[0].nc
    assert by_plain_rule(*case)[1] == on_arrays(*case)


@pytest.mark.parametrize("nc", [3, 5, 8, None])
def test_growing_factors_agree_across_the_hand_over(nc):
    costs = []
    for k in range(1, 7):
        a, b = ((k, 1), (k,)), ((k,), (k + 1, 2))
        cost, found = by_plain_rule(a, b, nc)
        assert found == on_arrays(a, b, nc)
        assert found == {m.pair: n for m, n in (Multiplet(*a, nc) * Multiplet(*b, nc)).items()}
        costs.append(cost)
    assert min(costs) < 1 < max(costs)


def observed(a, b, c):
    """All that a user can see of some sums: labels, order, look-ups and symmetry types."""
    sums = [a * b, b * a, a + b + 2 * c, (a + b) * (b + c), a * b * c, 0 * a * b, (a + c) ** 2]
    sums += [a**0, a**3, (a * a).conjugate(), a * (a * a), pickle.loads(pickle.dumps(b * b))]
    seen = []
    for total in sums:
        seen += [repr(total), total.get(c), total == sums[0], hash(total), total.dimension()]
        if len(total) < 15:
            try:
                seen.append(str(total.by_symmetry()))
            except MultipletsError:
                seen.append("no power")
    return seen


@settings(max_examples=40)
@given(NCS.flatmap(lambda nc: st.tuples(*[multiplets(2, nc)] * 3)), st.sampled_from([1, 4, 500]))
def test_no_result_shows_where_the_arrays_took_over(factors, few):
    with plain_up_to(few):
        quick = observed(*factors)
    with plain_up_to(-1):
        assert quick == observed(*factors)


@pytest.mark.parametrize("row", [24_990, 25_010, 60_000, 200_000])
def test_rows_too_long_to_pack(row):
    for a, b in product([((row,), ()), ((), (row,))], [((2,), ()), ((1,), (1,))]):
        found = Multiplet(*a, 3) * Multiplet(*b, 3)
        assert {m.pair: n for m, n in found.items()} == on_arrays(a, b, 3)


def test_a_cached_product_keeps_its_nc_and_the_label_of_its_first_factor():
    assert [len(Multiplet([1], [1], nc) * Multiplet([1], [1], nc)) for nc in (2, 3, None)] == [
        3,
        5,
        6,
    ]
    a, b = Multiplet([1, 1], [], 3), Multiplet([], [1], 3)
    assert str((a * b).by_symmetry()) == str((a * a).by_symmetry())
    assert str((b * a).by_symmetry()) == str((b * b).by_symmetry()) != str((a * a).by_symmetry())


def test_the_cache_of_products_is_bounded():
    cache = SizedCache(1000)
    for k in range(5000):
        cache.keep([k], k, -k)
        assert cache[k] == cache[-k] == [k] and len(cache) < 500
    cache.keep(range(1000), "large")
    assert "large" not in cache


def test_clear_caches_frees_the_products():
    octet = Multiplet.parse("8", 3)
    before = octet * octet
    clear_caches()
    assert not multiplet._products and not small_products._reflected.cache_info().currsize
    assert octet * octet == before == DirectSum(decompose("8 8", 3))


def test_a_small_product_loads_no_numpy():
    code = "import sys, multiplets as m; g = m.Multiplet([1], [1]); print(g * g, *sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert "c11c11" in done.stdout.split() and "numpy" not in done.stdout.split()
