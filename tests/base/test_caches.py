import gc
import tracemalloc
from functools import _lru_cache_wrapper

import numpy as np
import pytest

from multiplets import basis, clear_caches, clebsch_gordan, decompose, projectors, recouple, tensor
from multiplets.recoupling.linear import exact_maps, floating_maps


def results():
    return [
        decompose("27 27", 3).names(),
        str(decompose("16 16", group="SO(10)")),
        basis("g g > g g", 3).correlator(1, 3),
        basis("g g > g g g", 3, exact=False).correlator(1, 4).toarray().round(12).tolist(),
        projectors("g g")["27"].trace(),
        str(clebsch_gordan("8", "8", nc=3)),
        str(recouple("8", "8", "8", "8", 3)),
    ]


def filled():
    """Our caches that hold something, found by the garbage collector and not by their names."""
    ours = [
        cache
        for cache in gc.get_objects()
        if type(cache) is _lru_cache_wrapper and str(cache.__module__).startswith("multiplets.")
    ]
    sized = [
        f for m in (exact_maps, floating_maps) for f in vars(m).values() if hasattr(f, "cache_key")
    ]
    return [f for f in ours if f.cache_info().currsize] + [f for f in sized if f.cache]


def test_every_cache_is_emptied_and_results_stay_equal():
    before = results()
    gc.collect()
    earlier = filled()
    clear_caches()
    assert len(earlier) > 30 and any(hasattr(f, "cache") for f in earlier)
    assert [f for f in filled() if "<locals>" not in f.__qualname__] == []
    assert results() == before


def test_the_memory_comes_back():
    def work():
        basis("g g > g g g", 4, exact=False).correlator(1, 4)
        return tracemalloc.get_traced_memory()[0]

    work()  # modules load once, and stay
    clear_caches()
    tracemalloc.start()
    try:
        held = work()
        clear_caches()
        assert tracemalloc.get_traced_memory()[0] < held / 10
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("exact", [True, False])
def test_results_from_before_combine_with_later_ones(exact):
    def dense(matrix):
        return np.array(matrix if exact else matrix.toarray(), complex)

    old = basis("q qbar > g g", 3, tr="1/2", exact=exact)
    first, vector, projector = old.correlator(1, 3), old[1], projectors("g g")["27"]
    clear_caches()
    new = basis("q qbar > g g", 3, tr="1/2", exact=exact)
    assert old == new and vector == new[1] and projector @ projectors("g g")["27"] == projector
    assert np.allclose(
        dense(first @ new.correlator(1, 4)), dense(first) @ dense(old.correlator(1, 4))
    )
    assert np.allclose(
        np.array(old.expand(tensor("f(3,4,x)*T(x,2,1)")), complex),
        np.array(new.expand(tensor("f(3,4,x)*T(x,2,1)")), complex),
    )
    assert np.allclose(dense(old.to(new)), np.eye(len(old)))
