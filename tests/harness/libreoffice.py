"""Sends tables through LibreOffice."""

import subprocess
from pathlib import Path

from harness.cli import HANG_SECONDS


def resave(folder: Path, target: str, tables: list[str], *options: str) -> None:
    """Opens the tables in LibreOffice, and saves them in the folder `saved`."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", *options, "--convert-to", target, "--outdir", "saved"]
        + tables,
        cwd=folder,
        env={"HOME": str(folder), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"},
        check=True,
        capture_output=True,
        timeout=HANG_SECONDS,
    )
