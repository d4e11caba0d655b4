"""Make the manual's pictures anew, where they are stale: `python docs/pictures.py`.

Each picture in a page is what the last `multiplets` command before it writes. To add one, write
the command and the link to an SVG file, and run this. A command that writes LaTeX is typeset, which
needs pdflatex, ytableau and Poppler. Its picture holds a checksum of that LaTeX, so that finding
the stale ones needs none of those.
"""

import hashlib
import re
import shlex
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from multiplets.cli.main import run

ROOT = Path(__file__).parents[1]
MARGIN, ZOOM = 10, 1.45
"""The white space round typeset text, in points, and the pixels that a point gets."""
_NEEDLESS = r"(?<=\.\d{3})\d+|\w+-(opacity:1|line\w+:(butt|miter)|miterlimit:\d+);"
"""Digits that nobody sees, and styles that are SVG's default."""


def pictures():
    """Each picture's file, and the command that it stands beside."""
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        text = page.read_text("utf-8")
        for link in re.finditer(r"!\[.*?\]\((.*?)\)", text, re.S):
            commands = re.findall(r"(?:\$ |`)multiplets ([^`\n]+)", text[: link.start()])
            yield page.parent / link[1], commands[-1]


def output(command):
    """What the command writes: SVG, or a whole LaTeX document."""
    words = shlex.split(re.sub(r" (-o|--output) \S+", "", command))
    is_latex = re.search(r"\.tex\b|--format latex", command)
    with TemporaryDirectory() as folder:
        file = Path(folder, "output.tex" if is_latex else "output.svg")
        if run([*words, "--output", str(file), *["--standalone"] * bool(is_latex)]):
            raise RuntimeError(f"This failed: multiplets {command}")
        return file.read_text("utf-8")


def stamp(source):
    """How the picture of this output starts."""
    if source.startswith("<svg"):
        return source
    return f"<!-- LaTeX with the SHA-256 {hashlib.sha256(source.encode()).hexdigest()} -->\n"


def stale():
    """Each file that is missing or out of date, with what its command now writes."""
    for file, command in pictures():
        source = output(command)
        if not (file.exists() and file.read_text("utf-8").startswith(stamp(source))):
            yield file, source


def typeset(source):
    """The first page as SVG, cut to its ink. It stays white, so that it reads in a dark theme."""
    with TemporaryDirectory() as folder:

        def tool(line):
            return subprocess.run(line.split(), cwd=folder, check=True, capture_output=True).stdout

        unnumbered = source.replace(r"\begin{document}", r"\pagestyle{empty}\begin{document}")
        Path(folder, "page.tex").write_text(unnumbered, "utf-8")
        tool("pdflatex -halt-on-error -interaction=batchmode page.tex")
        svg = tool("pdftocairo -svg -l 1 page.pdf -").decode()
        _, size, _, pixels = tool("pdftoppm -gray -r 72 -l 1 page.pdf").split(b"\n", 3)
    svg = re.sub(_NEEDLESS, "", re.split("<svg[^>]*>", svg, maxsplit=1)[1])
    ink = np.argwhere(np.frombuffer(pixels, np.uint8).reshape(-1, int(size.split()[0])) < 255)
    (y, x), (height, width) = ink.min(0) - MARGIN, np.ptp(ink, 0) + 2 * MARGIN + 1
    return (
        f'{stamp(source)}<svg xmlns="http://www.w3.org/2000/svg" '
        f'xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="{x} {y} {width} {height}" '
        f'width="{ZOOM * width:.0f}" height="{ZOOM * height:.0f}">\n'
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>{svg}'
    )


if __name__ == "__main__":
    for file, source in stale():
        file.write_text(source if source.startswith("<svg") else typeset(source), "utf-8")
        print(f"Made {file.relative_to(ROOT)}")
