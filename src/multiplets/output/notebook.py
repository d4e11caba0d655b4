"""What Jupyter shows. Pictures are SVG and formulas go to MathJax, so it needs no LaTeX."""

from multiplets.base.errors import LimitError
from multiplets.output.export import report
from multiplets.output.report import NOTEBOOK, Page

_PAGE = Page(rows=100)


def display(value: object, kind: str) -> str | None:
    """The value as svg, html or latex, or None where that kind does not suit it."""
    formats = report(value, _PAGE)
    if not any(name.startswith(NOTEBOOK) for name in formats):
        formats[f"{NOTEBOOK}html"] = formats["html"]
    if NOTEBOOK + kind not in formats:
        return None
    try:
        made = formats[NOTEBOOK + kind]()
        return made.decode() if isinstance(made, bytes) else "".join(made)
    except LimitError:  # too large to draw, so Jupyter shows its repr
        return None
