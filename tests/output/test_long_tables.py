"""The short cuts that long tables take give what the general code gives."""

import csv
import io
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import decompose, export
from multiplets.base.exact_numbers import TR, ColorGroup, Scalar
from multiplets.output import cells
from multiplets.output.cells import Quotient, Value
from multiplets.young import invariants


@given(st.integers(0, 12), st.integers(1, 6), st.booleans())
def test_a_quotient_looks_as_any_value_does(top, bottom, times_tr):
    value = Value.of(Scalar.of(Fraction(top, bottom)) * (TR if times_tr else 1))
    for spell in cells.plain, cells.latex, cells.as_html, cells.markdown, cells.datum:
        assert spell(Quotient(top, bottom, times_tr)) == spell(value)


@pytest.mark.parametrize("tr", [None, "3/2"])
@pytest.mark.parametrize(("factors", "nc"), [("g^3", 3), ("q q g", 4), ("q qbar qbar g", 11)])
def test_casimirs_at_fixed_nc(factors, nc, tr):
    total = decompose(factors, nc)
    rows = csv.DictReader(io.StringIO(export(total, "csv", **({"tr": tr} if tr else {}))))
    expected = [str(invariants.casimir(m.pair, ColorGroup.of(nc, tr))) for m in total]
    assert [row["Casimir"] for row in rows] == expected


@pytest.mark.parametrize("format", ["text", "csv", "markdown", "json"])
def test_no_row_is_lost_between_batches(format):
    total = decompose("(46,46) (46,46)")
    words = export(total, format).translate(str.maketrans('",', "  ")).split()
    labels = [word for word in words if word[0] == "c" and word[1].isdigit()]
    assert len(total) > 4096 and sorted(labels) == sorted(map(str, total))
