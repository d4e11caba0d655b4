"""Many integer polynomials in Nc at once: one column each, one row for each power.

Every operation first widens the integer type as far as its result could need, up to Python's
own integers, so nothing overflows.
"""

from collections.abc import Sequence

import numpy as np
from flint import fmpz_poly

from multiplets.base.arrays import Array, integer_type, largest, with_room
from multiplets.base.exact_numbers import coefficients


def poly(column: Array) -> fmpz_poly:
    return fmpz_poly(column.tolist())


def padded(values: Array, length: int) -> Array:
    """The array with zeros for higher powers, up to `length` rows."""
    if len(values) >= length:
        return values
    return np.concatenate((values, np.zeros((length - len(values), values.shape[1]), values.dtype)))


def trimmed(values: Array) -> Array:
    """The array without the highest powers that are zero throughout."""
    while len(values) > 1 and not values[-1].any():
        values = values[:-1]
    return values


def side_by_side(parts: Sequence[Array]) -> Array:
    length = max(map(len, parts))
    return np.concatenate([padded(part, length) for part in parts], 1)


def combine(*terms: tuple[fmpz_poly, Array]) -> Array:
    """The sum of the arrays, each times a polynomial."""
    factors = [coefficients(factor) for factor, _ in terms]
    bound = sum(
        sum(map(abs, f)) * max(largest(values), 1) for f, (_, values) in zip(factors, terms)
    )
    dtype = integer_type(bound)
    length = max(max(len(f), 1) + len(values) - 1 for f, (_, values) in zip(factors, terms))
    total: Array = np.zeros((length, terms[0][1].shape[1]), dtype)
    for factor, (_, values) in zip(factors, terms):
        values = values.astype(dtype, copy=False) if factor else values
        for power, c in enumerate(factor):
            if c:
                total[power : power + len(values)] += values if c == 1 else c * values
    return total


def times(values: Array, factor: fmpz_poly) -> Array:
    return values if factor.is_one() else combine((factor, values))


def outer(first: Array, second: Array) -> Array:
    """Each polynomial of the first array times each of the second."""
    first = with_room(first, largest(second) * len(first))
    second = second.astype(first.dtype)
    total = np.zeros((len(first) + len(second) - 1, first.shape[1], second.shape[1]), first.dtype)
    for power, row in enumerate(first):
        total[power : power + len(second)] += row[:, None] * second[:, None, :]
    return total.reshape(len(total), -1)


def dot(first: Array, second: Array) -> fmpz_poly:
    """The sum of the products of corresponding polynomials."""
    first = with_room(first, largest(second) * first.shape[1])
    products = first @ second.astype(first.dtype).T
    return sum((poly(row).left_shift(k) for k, row in enumerate(products)), fmpz_poly())


def primitive(values: Array) -> tuple[fmpz_poly, Array]:
    """The greatest common divisor of the polynomials, and what is left of them."""
    values = trimmed(values)
    present = np.flatnonzero(values.any(0))
    divisor = fmpz_poly()
    suspects = present[:: len(present) // 8 + 1]
    while len(suspects):  # guess from a few polynomials, until all agree
        for column in suspects[:: len(suspects) // 8 + 1]:
            divisor = divisor.gcd(poly(values[:, column]))
        if divisor.is_one():
            break
        quotient = _quotient(values, divisor)
        suspects = np.flatnonzero((times(quotient, divisor) != values).any(0))
        if not len(suspects):
            return divisor, quotient
        if all(
            poly(values[:, k]).gcd(divisor) == divisor for k in suspects[:: len(suspects) // 8 + 1]
        ):
            values = values.astype(object)  # it does divide, so the quotient overflowed
    return fmpz_poly([1]), values


def _quotient(values: Array, divisor: fmpz_poly) -> Array:
    """Long division, which may overflow or leave a remainder: the caller multiplies back."""
    *lower, leading = coefficients(divisor)
    wide = max(map(abs, (leading, *lower)))
    rest = np.array(values, np.result_type(values, integer_type(wide)))
    for power in range(len(rest) - 1, len(lower) - 1, -1):
        if leading != 1:
            rest[power] //= leading
        for k, c in enumerate(lower, power - len(lower)):
            if c:
                rest[k] -= c * rest[power]
    return rest[len(lower) :]


def evaluate(values: Array, point: int, modulus: int | None = None) -> Array:
    """The polynomials at a point, exactly or modulo a number below 2^31."""
    if modulus:
        values = (values.astype(np.result_type(values, np.int64)) % modulus).astype(np.int64)
    total = np.zeros(values.shape[1], np.int64 if modulus else object)
    for row in values[::-1].astype(total.dtype):
        total = (total * point + row) % modulus if modulus else total * point + row
    return total
