"""Works in the real window from a suite whose interpreter cannot drive it: only Debian's can."""

import os
import subprocess

from harness.cli import BUILD_DIR, ROOT

DEBIAN_PYTHON = "/usr/bin/python3"


def work_and_save(folder, arguments, steps):
    """`arguments` go to Fitout. Each step is a method of the driver's App, and its arguments."""
    script = "\n".join(map(repr, [*steps, ("save",)]))
    paths = {"PYTHONPATH": f"{ROOT}/tests:{ROOT}/tests/app", "FITOUT_BUILD_DIR": str(BUILD_DIR)}
    subprocess.run(
        [DEBIAN_PYTHON, "-m", "driver", folder, *arguments],
        env=os.environ | paths,
        input=script.encode(),
        check=True,
    )
