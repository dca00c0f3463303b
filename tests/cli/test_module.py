"""The commands that are in a module."""

import json
import shutil
from pathlib import Path

from harness.cli import Cli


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
    moved = install(cli, tmp_path / "prefix", {"fitout-cli", "fitout-commands.so"})
    assert "fitout-cli export" in moved.succeed("--help").stdout


def test_a_damaged_module_stops_only_its_own_commands(cli, tmp_path):
    moved = install(cli, tmp_path / "prefix", {"fitout-cli", "fitout-commands.so"})
    next(tmp_path.rglob("fitout-commands.so")).write_bytes(b"")
    assert "Install Fitout again" in moved.refuse("check", "model.ifc")
    assert "fitout-cli list" in moved.succeed("list", "--help").stdout
