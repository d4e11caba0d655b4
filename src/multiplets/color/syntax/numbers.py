"""Arithmetic on the numbers of an expression, which stops before they grow past all use."""

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, Scalar


def checked(value: Scalar, exponent: int = 1, subject: str = "This number") -> Scalar:
    """The value, if neither it nor its power is too large."""
    limits.ROOTS.check(len(value.terms), subject)
    for (roots, half_tr), ratio in value.terms.items():
        degree = max(abs(half_tr) // 2, *(poly.degree() for poly in ratio))
        degree += sum(len(root) - 1 for root in roots) // 2
        bits = max(abs(poly.height_bits()) for poly in ratio) - 1 + len(roots)
        limits.DEGREE.check(degree * exponent, subject)
        limits.DIGITS.check(bits * exponent * 3 // 10, subject)
    return value


def power(base: Scalar, exponent: Scalar) -> Scalar:
    if (halves := (2 * exponent).integer()) is None:
        raise MultipletsError(f"An exponent is a whole number or half of one, not {exponent}.")
    limits.EXPONENT.check(abs(halves) // 2, "This power")
    base, whole = (base.sqrt(), halves) if halves % 2 else (base, halves // 2)
    if whole < 0:
        base = base.inverse()
    if whole == 0:
        return ONE
    value = checked(base, abs(whole), "This power")
    # How many terms a power of a sum has is known only as it grows.
    for digit in f"{abs(whole):b}"[1:]:
        value = checked(value * value, subject="A step of this power")
        if digit == "1":
            value = checked(value * base, subject="A step of this power")
    return value
