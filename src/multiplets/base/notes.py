"""Notes to the user: warnings in Python, and lines on standard error in a command."""

import sys
import warnings
from pathlib import Path

from multiplets.base.errors import MultipletsWarning

_PACKAGE = str(Path(__file__).parents[1])


def note(text: str) -> None:
    """Warn at the user's own line, however deep in the package the cause was met."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, MultipletsWarning, stacklevel=level)
