"""Simple drawings. SVG needs nothing else; PNG and PDF go through Matplotlib."""

import html
import io
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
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


class Curve(NamedTuple):
    """A smooth line between the first and the last point, which the others pull towards them."""

    points: Sequence[complex]
    dashed: bool = False

    def parabolas(self) -> list[tuple[complex, complex]]:
        """The control point and the end of each piece. The first piece has no length."""
        # With the points on this grid, the ends are exact in one decimal.
        points = [complex(round(5 * z.real), round(5 * z.imag)) / 5 for z in self.points]
        return [(a, (a + b) / 2) for a, b in pairwise([points[0], *points, points[-1]])]


class Arrowhead(NamedTuple):
    points: Sequence[complex]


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


def _listed(points: Sequence[complex], between: str = " ") -> str:
    return between.join(f"{round(z.real, 1):g},{round(z.imag, 1):g}" for z in points)


@dataclass
class Scene:
    """Shapes and centered labels, in pixels from the top left. A complex point is x + iy."""

    width: float
    height: float
    boxes: list[Box] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Caption] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    arrowheads: list[Arrowhead] = field(default_factory=list)

    def insert(self, other: "Scene", at: complex) -> None:
        """Add the curves, arrowheads, dots and labels of another scene, with its origin here."""
        self.curves += [x._replace(points=[z + at for z in x.points]) for x in other.curves]
        self.arrowheads += [Arrowhead([z + at for z in x.points]) for x in other.arrowheads]
        self.dots += [x._replace(x=x.x + at.real, y=x.y + at.imag) for x in other.dots]
        self.labels += [x._replace(x=x.x + at.real, y=x.y + at.imag) for x in other.labels]

    def cropped(self) -> "Scene":
        """A scene that its curves and labels just fill."""
        points = [0j, *(z for curve in self.curves for z in curve.points)]
        for x, y, text, _ in self.labels:
            points += [complex(x, y) + k * complex(text_width(text), _FONT) for k in (-0.5, 0.5)]
        xs, ys = [z.real for z in points], [z.imag for z in points]
        made = Scene(max(xs) - min(xs), max(ys) - min(ys))
        made.insert(self, -complex(min(xs), min(ys)))
        return made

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
                f'<path d="M{_listed([end for _, end in curve.parabolas()], "T")}" fill="none" '
                f'stroke="{INK}"{dashes[curve.dashed]}/>'
                for curve in self.curves
            ),
            *(f'<polygon points="{_listed(x.points)}" fill="{INK}"/>' for x in self.arrowheads),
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
        from matplotlib.patches import Circle, PathPatch, Polygon, Rectangle
        from matplotlib.path import Path

        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        axes.set_axis_off()
        for x, y, w, h, fill, dashed in self.boxes:
            edge = {"ec": GREY, "ls": "--"} if dashed else {"ec": INK}
            axes.add_patch(Rectangle((x, y), w, h, fc=fill, **edge))  # type: ignore[arg-type]
        for (x, y), (u, v), color, width, dashed in self.strokes:
            axes.plot((x, u), (y, v), color=color, lw=width, ls="--" if dashed else "-")
        for curve in self.curves:
            points = [(z.real, z.imag) for piece in curve.parabolas() for z in piece][1:]
            path = Path(points, [Path.MOVETO, *[Path.CURVE3] * (len(points) - 1)])
            axes.add_artist(PathPatch(path, fill=False, ec=INK, ls="--" if curve.dashed else "-"))
        for head in self.arrowheads:
            axes.add_artist(Polygon([(z.real, z.imag) for z in head.points], fc=INK))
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
