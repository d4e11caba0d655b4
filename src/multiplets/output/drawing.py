"""Simple drawings. SVG needs nothing else; PNG and PDF go through Matplotlib."""

import html
import io
import re
import textwrap
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from multiplets.base.errors import MultipletsError
from multiplets.output.escaping import UserText

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, GREY, BLUE, ORANGE, RED = "#222222", "#999999", "#9ecae9", "#fdd0a2", "#c62828"
_FONT = 12
_BARRED = re.compile(r"((?<![^\W\d])\d+|(?<![a-z])[qudcsbt])('*)(?:bar|~)")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str
    dashed: bool = False


class Stroke(NamedTuple):
    start: tuple[float, float]
    end: tuple[float, float]
    color: str
    width: float
    dashed: bool = False


class Dot(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str


class Caption(NamedTuple):
    x: float
    y: float
    text: str
    color: str = INK


def _with_signs(text: str) -> str:
    """A title with its arrows, powers and dots as they are printed. Bars are still words."""
    text = re.sub(r"\^(\d+)", lambda power: power[1].translate(_RAISED), text.replace("`", ""))
    return re.sub(r" ?(?:--?|=)?> ?", " → ", re.sub(r"(T\d+)\.(?=T\d)", r"\1·", text))


def _for_svg(text: str) -> str:
    escaped = html.escape(_with_signs(text), quote=False)
    return _BARRED.sub(r'<tspan text-decoration="overline">\1</tspan>\2', escaped)


def for_matplotlib(text: str, width: int | None = None) -> str:
    r"""A title in which only the bars are formulas, in lines of at most `width` letters.

    >>> print(for_matplotlib("`t t~ > 10bar g^2`"))
    t $\overline{\mathrm{t}}$ → $\overline{\mathrm{10}}$ g²
    """
    is_users = isinstance(text, UserText)
    shown = text if is_users else _with_signs(text)
    shown = (textwrap.fill(shown, width) if width else shown).replace("$", r"\$")
    return shown if is_users else _BARRED.sub(r"$\\overline{\\mathrm{\1}}$\2", shown)


def text_width(text: str) -> float:
    return 0.62 * _FONT * len(_BARRED.sub(r"\1\2", _with_signs(text)))


@dataclass
class Scene:
    """Boxes, strokes, dots and centered labels, in pixels from the top left."""

    width: float
    height: float
    boxes: list[Box] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Caption] = field(default_factory=list)

    def svg(self) -> str:
        dashes = ["", ' stroke-dasharray="3 3"']
        size = f'width="{self.width:g}" height="{self.height:g}"'
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="0 0 {self.width:g} {self.height:g}" '
            f'font-family="sans-serif" font-size="{_FONT}" text-anchor="middle">',
            f'<rect {size} fill="white"/>',
            *(
                f'<rect x="{x:g}" y="{y:g}" width="{w:g}" height="{h:g}" fill="{fill}" '
                f'stroke="{GREY if dashed else INK}"{dashes[dashed]}/>'
                for x, y, w, h, fill, dashed in self.boxes
            ),
            *(
                f'<line x1="{a[0]:g}" y1="{a[1]:g}" x2="{b[0]:g}" y2="{b[1]:g}" stroke="{color}" '
                f'stroke-width="{width:g}"{dashes[dashed]}/>'
                for a, b, color, width, dashed in self.strokes
            ),
            *(
                f'<circle cx="{x:g}" cy="{y:g}" r="{radius:g}" fill="{fill}" stroke="{INK}"/>'
                for x, y, radius, fill in self.dots
            ),
            *(
                f'<text x="{x:g}" y="{y + 4:g}" fill="{color}">{_for_svg(text)}</text>'
                for x, y, text, color in self.labels
            ),
        ]
        return "\n".join([*lines, "</svg>\n"])

    def render(self, kind: str) -> bytes:
        if kind == "svg":
            return self.svg().encode()
        figure = new_figure(self.width / 72, self.height / 72)
        from matplotlib.patches import Circle, Rectangle

        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        axes.set_axis_off()
        for x, y, w, h, fill, dashed in self.boxes:
            edge = {"ec": GREY, "ls": "--"} if dashed else {"ec": INK}
            axes.add_patch(Rectangle((x, y), w, h, fc=fill, **edge))  # type: ignore[arg-type]
        for (x, y), (u, v), color, width, dashed in self.strokes:
            axes.plot((x, u), (y, v), color=color, lw=width, ls="--" if dashed else "-")
        for x, y, radius, fill in self.dots:
            axes.add_patch(Circle((x, y), radius, fc=fill, ec=INK, zorder=2.5))
        for x, y, text, color in self.labels:
            axes.text(x, y + 4, for_matplotlib(text), color=color, size=_FONT, ha="center")
        return saved(figure, kind, dpi=min(144, 72 * 8000 / max(self.width, self.height)))


def new_figure(width: float, height: float) -> "Figure":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise MultipletsError(
            "This picture needs Matplotlib: pip install matplotlib (the extra `plot`)."
        ) from None
    return Figure((width, height))


def saved(figure: "Figure", kind: str, dpi: float = 144) -> bytes:
    """The bytes of the figure's file, with no date or random name, so that they reproduce."""
    import matplotlib

    buffer = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with matplotlib.rc_context({"svg.hashsalt": "multiplets"}):
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=undated)
    return buffer.getvalue()
