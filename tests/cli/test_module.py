"""The commands and the readers that are in modules."""

import json
import shutil
from pathlib import Path

from harness.cli import Cli
from harness.models import pavilion, write, write_zip

PARTS = {"fitout-cli", "fitout-commands.so", "fitout-formats.so"}
RUSSIAN = "Унитаз подвесной с горизонтальным выпуском"


def install(cli, prefix, names):
    """Copies files of the build to their places under another prefix."""
    places = json.loads((cli.program.parents[2] / "meson-info/intro-installed.json").read_text())
    for built, installed in places.items():
        if Path(built).name in names:
            target = prefix / Path(installed).relative_to("/")
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(cli.program.parent / Path(built).name, target)
    return Cli(next(prefix.rglob("fitout-cli")), cli.folder)


def test_a_moved_installation_finds_its_module(cli, tmp_path):
    moved = install(cli, tmp_path / "prefix", PARTS)
    assert "fitout-cli export" in moved.succeed("--help").stdout


def test_a_damaged_module_stops_only_its_own_commands(cli, tmp_path):
    moved = install(cli, tmp_path / "prefix", PARTS)
    next(tmp_path.rglob("fitout-commands.so")).write_bytes(b"")
    assert "Install Fitout again" in moved.refuse("check", "model.ifc")
    assert "fitout-cli list" in moved.succeed("list", "--help").stdout


def write_rarer_formats(folder):
    zipped = write_zip(folder / "zipped.ifczip", {"model.ifc": pavilion()})
    text = pavilion().replace("'Tank'", f"'{RUSSIAN}'")
    return zipped, write(folder, text.encode("cp1251"), "russian.ifc")


def test_a_moved_installation_reads_the_rarer_formats(cli, tmp_path):
    moved = install(cli, tmp_path / "prefix", PARTS)
    zipped, russian = write_rarer_formats(tmp_path)
    assert "Tank" in moved.names(zipped)
    assert RUSSIAN in moved.names(russian)


def test_without_the_rarer_formats_plain_files_still_work(cli, tmp_path):
    moved = install(cli, tmp_path / "prefix", PARTS - {"fitout-formats.so"})
    (moved.program.parent / "fitout-formats.so").write_bytes(b"")
    plain = write(tmp_path, pavilion())
    assert "Tank" in moved.names(plain)
    for path in write_rarer_formats(tmp_path):
        assert "Install Fitout again" in moved.refuse("list", path)
    said = moved.refuse("set", plain, "Tank", "Name=Cistern", "-o", "out.ifczip")
    assert "Install Fitout again" in said
