"""Works in the real window from a suite whose interpreter cannot drive it: only Debian's can."""

import os
import subprocess

from harness.cli import ROOT

DEBIAN_PYTHON = "/usr/bin/python3"


def work_and_save(folder, arguments, steps):
    """`arguments` go to Fitout. Each step is a method of the driver's App, and its arguments."""
    script = "\n".join(map(repr, [*steps, ("save",)]))
    subprocess.run(
        [DEBIAN_PYTHON, "-m", "driver", folder, *arguments],
        cwd=ROOT / "tests/app",
        env=os.environ | {"PYTHONPATH": str(ROOT / "tests")},
        input=script.encode(),
        check=True,
    )
