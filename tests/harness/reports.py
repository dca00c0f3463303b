"""Reads reports back: a PDF through Poppler, and HTML through Python's parser."""

import re
import subprocess
from html.parser import HTMLParser
from pathlib import Path

MARGIN = 62


def poppler(*command: str | Path) -> str:
    """What a tool prints, provided that it finds no fault in the file."""
    done = subprocess.run(command, capture_output=True, check=True)
    assert done.stderr == b""
    return done.stdout.decode()


def read_pages(path: Path) -> list[list[str]]:
    """The lines of each page, with single spaces between cells."""
    pages = poppler("pdftotext", "-layout", path, "-").split("\f")[:-1]
    return [[" ".join(line.split()) for line in p.splitlines() if line.strip()] for p in pages]


def read_unbroken(path: Path) -> str:
    """All text in the order of drawing, without white space."""
    return "".join(poppler("pdftotext", "-raw", path, "-").split())


def assert_within_margins(path: Path) -> None:
    boxes = poppler("pdftotext", "-bbox", path, "-")
    size = re.search(r'<page width="([\d.]+)" height="([\d.]+)"', boxes)
    assert size is not None
    width, height = map(float, size.groups())
    words = re.findall(r'xMin="(\S+)" yMin="\S+" xMax="(\S+)" yMax="(\S+)">(.*)</word>', boxes)
    assert words
    for left, right, bottom, word in words:
        assert float(left) > 53 and float(right) < width - 53 and float(bottom) < height - 30, word


def measure_fills(path: Path) -> list[float]:
    """How far down its room each page's text reaches, from 0 to 1, without the margins' lines."""
    fills = []
    for page in poppler("pdftotext", "-bbox", path, "-").split("<page ")[1:]:
        foot = float(re.findall(r'height="([\d.]+)"', page)[0]) - MARGIN
        bottoms = [float(y) for y in re.findall(r'yMax="(\S+)"', page)]
        fills.append((max(y for y in bottoms if y < foot + 15) - MARGIN) / (foot - MARGIN))
    return fills


def assert_no_leftovers(path: Path) -> None:
    fills = measure_fills(path)
    assert len(fills) == 1 or min(fills) > 1 / 3, fills


class Page(HTMLParser):
    """`texts` has each run of text with its language, and `rows` the cells of all tables."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.elements: list[tuple[str, dict[str, str | None]]] = []
        self.texts: list[tuple[str, str | None]] = []
        self.rows: list[list[str]] = []
        self.headings: list[str] = []
        self._open: list[tuple[str, str | None]] = [("", None)]
        self.feed(path.read_text("utf-8"))
        self.close()
        assert len(self._open) == 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.elements.append((tag, dict(attrs)))
        if tag not in ("meta", "col", "img"):
            self._open.append((tag, dict(attrs).get("lang", self._open[-1][1])))
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
        elif re.fullmatch(r"h\d", tag):
            self.headings.append("")

    def handle_endtag(self, tag: str) -> None:
        assert self._open.pop()[0] == tag

    def handle_data(self, data: str) -> None:
        within = {tag for tag, _ in self._open}
        if within & {"td", "th"}:
            self.rows[-1][-1] += data
        if within & {"h1", "h2", "h3", "h4"}:
            self.headings[-1] += data
        if "body" in within and data.strip():
            self.texts.append((data.strip(), self._open[-1][1]))

    def figure(self, caption: str) -> str:
        """The figure above the first such caption."""
        texts = [text for text, _ in self.texts]
        return texts[texts.index(caption) - 1]
