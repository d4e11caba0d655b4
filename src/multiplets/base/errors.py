"""The errors that this package raises, and its warning."""


class MultipletsError(ValueError):
    """Input that has no answer. It is a `ValueError`, and the base of the package's other errors.

    The message names the value, the rule that it breaks and the way out.

    Examples
    --------
    >>> from multiplets import MultipletsError, count
    >>> try:
    ...     count("g g > g g", nc=1)
    ... except MultipletsError as error:
    ...     print(error)
    Nc must be a whole number of at least 2, not 1.
    """


class ParseError(MultipletsError):
    """Text that cannot be read. The message points at the place.

    Examples
    --------
    >>> from multiplets import ParseError, count
    >>> try:
    ...     count("g g > (q qbar")
    ... except ParseError as error:
    ...     print(error)
    Expected a closing bracket.
      g g > (q qbar
                   ^
    """


class LimitError(MultipletsError):
    """A request that would take too much time or memory.

    The message gives the amount and the limit. `no_limits` lifts most limits.

    Examples
    --------
    >>> from multiplets import LimitError, count, no_limits
    >>> try:
    ...     count("g g > g g", nc=5000)
    ... except LimitError as error:
    ...     print(error)
    This group needs 5,000 colors; the limit is 1,000. ...
    >>> with no_limits():
    ...     count("g g > g g", nc=5000).vectors
    9
    """


class NotFoundError(MultipletsError, KeyError):
    """A label or other key that a result does not hold. It is also a `KeyError`.

    Examples
    --------
    >>> from multiplets import projectors
    >>> try:
    ...     projectors("g g", nc=3)["0"]
    ... except KeyError as error:
    ...     print(error)
    The history 0 needs Nc >= 4, not Nc = 3.
    """

    __str__ = ValueError.__str__


class MultipletsWarning(UserWarning):
    """A note on input that has two common readings, or on what a result leaves out.

    The note says which reading was taken. Python's `warnings` filters can silence it, or turn it
    into an error.

    Examples
    --------
    >>> import warnings
    >>> from multiplets import MultipletsWarning, projectors
    >>> with warnings.catch_warnings(record=True) as notes:
    ...     warnings.simplefilter("always", MultipletsWarning)
    ...     P = projectors("q q", nc=4)["6"]
    >>> print(notes[0].message)
    Labels use SU(3) names at every Nc, so 6 is the 10 of SU(4). ...
    """
