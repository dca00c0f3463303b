"""The benchmark's models, made once and kept."""

import hashlib
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from .diffusers import write_diffusers
from .hospital import write_hospital
from .repeat import repeat_model
from .running import BenchmarkError

OFFICE = "revit2011-ifc2x3-office-a.ifc"
DORMITORY = "bare-revit-ifc2x3-dormitory-16mb.ifczip"


def find(name: str, corpus: Path) -> Path:
    if not (corpus / name).exists():
        raise BenchmarkError(f"{name} is not in {corpus}: name its folder with --corpus")
    return corpus / name


def unzip_dormitory(corpus: Path) -> Iterator[bytes]:
    with zipfile.ZipFile(find(DORMITORY, corpus)) as archive:
        yield archive.read(next(name for name in archive.namelist() if name.endswith(".ifc")))


def repeat_dormitory(copies: int, corpus: Path) -> Iterator[bytes]:
    return repeat_model(b"".join(unzip_dormitory(corpus)), copies)


def repeat_office(copies: int, corpus: Path) -> Iterator[bytes]:
    return repeat_model(find(OFFICE, corpus).read_bytes(), copies)


RECIPES: dict[str, Callable[[Path], Iterable[bytes]]] = {
    "diffusers-5000": lambda _: write_diffusers(5000),
    "dormitory": unzip_dormitory,
    "dormitory-100mb": partial(repeat_dormitory, 6),
    "office-10mb": partial(repeat_office, 2),
    "office-100mb": partial(repeat_office, 22),
    "office-1gb": partial(repeat_office, 220),
    "terminals-5000": lambda _: write_hospital(5000),
    "terminals-50000": lambda _: write_hospital(50000),
}
# The second of each has ten times the records of the first.
TENFOLD = [("office-100mb", "office-1gb"), ("terminals-5000", "terminals-50000")]


def generator_digest() -> str:
    package = Path(__file__).parent
    sources = [package / name for name in ("models.py", "repeat.py", "hospital.py", "diffusers.py")]
    sources += sorted((package.parent / "example_building").glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def make_model(name: str, folder: Path, corpus: Path) -> Path:
    """Write the model, unless this very generator has already done so."""
    path, stamp, digest = folder / f"{name}.ifc", folder / f".{name}.stamp", generator_digest()
    if path.exists() and stamp.exists() and stamp.read_text() == digest:
        return path
    folder.mkdir(parents=True, exist_ok=True)
    unfinished = folder / f".{name}.part"
    with unfinished.open("wb") as file:
        file.writelines(RECIPES[name](corpus))
    unfinished.replace(path)
    stamp.write_text(digest)
    return path
