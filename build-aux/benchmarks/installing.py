"""Installs the pinned peers into the benchmark's own folder."""

import json
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from .running import BenchmarkError, say

SOURCES = Path(__file__).parent / "peers"


@dataclass(frozen=True)
class Peer:
    name: str
    version: str
    command: list[str | Path]
    variant: str | None = None

    @property
    def title(self) -> str:
        return f"{self.name} ({self.variant})" if self.variant else self.name


def install_once(pins: Path, stamp: Path, *commands: list[str | Path]) -> None:
    if stamp.exists() and stamp.read_bytes() == pins.read_bytes():
        return
    say(f"installing {pins.name}")
    for command in commands:
        subprocess.run(command, cwd=stamp.parent, stdout=sys.stderr, check=True)
    shutil.copyfile(pins, stamp)


def install_python_peers(folder: Path) -> tuple[Path, dict[str, str]]:
    """Gives their Python, and the version of each package."""
    # Node looks for packages beside the script.
    shutil.copytree(SOURCES, folder, dirs_exist_ok=True)
    python, requirements = folder / "venv/bin/python", folder / "requirements.txt"
    install_once(
        requirements,
        folder / "pip.stamp",
        [sys.executable, "-m", "venv", "venv"],
        [python, "-m", "pip", "install", "--quiet", "--requirement", requirements],
    )
    return python, dict(line.split("==") for line in requirements.read_text().split())


def install_listing_peers(folder: Path) -> list[Peer]:
    if not (shutil.which("node") and shutil.which("npm")):
        raise BenchmarkError("two peers need Node.js and npm: install them, or pass --no-peers")
    python, pins = install_python_peers(folder)
    install_once(
        folder / "package-lock.json",
        folder / "npm.stamp",
        ["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"],
    )
    pins |= json.loads((folder / "package.json").read_text())["dependencies"]
    return [
        Peer("ifcfast", pins["ifcfast"], [python, folder / "with_ifcfast.py"]),
        Peer("IfcOpenShell", pins["ifcopenshell"], [python, folder / "with_ifcopenshell.py"]),
        Peer("ifc-lite", pins["@ifc-lite/parser"], ["node", folder / "with-ifc-lite.mjs"]),
        Peer("web-ifc", pins["web-ifc"], ["node", folder / "with-web-ifc.cjs"]),
    ]


def install_job_peers(folder: Path) -> dict[str, list[Peer]]:
    python, pins = install_python_peers(folder)
    export, check = folder / "export_with_ifcopenshell.py", folder / "check_with_ifctester.py"
    return {
        "export": [
            Peer("IfcOpenShell", pins["ifcopenshell"], [python, export, "--plain"], "plain script"),
            Peer("IfcOpenShell", pins["ifcopenshell"], [python, export], "tuned script"),
        ],
        "check": [Peer("IfcTester", pins["ifctester"], [python, check])],
    }
