"""The errors that this package raises."""


class MultipletsError(ValueError):
    """Input that has no answer. The message names the value, the rule and the way out."""


class ParseError(MultipletsError):
    """Text that cannot be read. The message points at the place."""


class LimitError(MultipletsError):
    """A request past one of the stated limits."""


class NotFoundError(MultipletsError, KeyError):
    """A key that a mapping of results does not hold."""

    __str__ = ValueError.__str__


class MultipletsWarning(UserWarning):
    """A note on input that was read in one of two common senses, or on what a result leaves out."""
