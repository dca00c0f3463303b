"""The README's first command, on a Debian that has nothing installed. It needs root.

FITOUT_DEBIAN names the release, 13 by default. The system stays, for `build-aux/in-debian`.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

from harness.cli import ROOT
from harness.pictures import Picture

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "app"))

from driver import Desktop, wait_for  # noqa: E402

RELEASE = os.environ.get("FITOUT_DEBIAN", "13")
PATIENCE_S = 30 * 60


def test_run_installs_builds_and_shows_a_model(tmp_path):
    """The display is outside, so that no package of the tests can hide one that Fitout lacks."""
    log = tmp_path / "run.log"
    with Desktop(tmp_path) as desktop, log.open("w") as output:
        command = [
            *(ROOT / "build-aux/in-debian", "--new", RELEASE),
            *("env", f"DISPLAY={desktop.environment['DISPLAY']}"),
            *("build-aux/run", "data/example.ifc"),
        ]
        process = subprocess.Popen(command, stdout=output, stderr=output)
        try:
            deadline = time.monotonic() + PATIENCE_S
            while '"example.ifc"' not in desktop.run("xwininfo", "-root", "-tree"):
                assert process.poll() is None, log.read_text()[-6000:]
                assert time.monotonic() < deadline, log.read_text()[-6000:]
                time.sleep(2)

            def shows_an_answer():
                desktop.capture(tmp_path / "screen.png")
                return Picture(tmp_path / "screen.png").find("3584e4")

            wait_for(shows_an_answer, "the form's blue answer")
        finally:
            process.kill()
            process.wait()
