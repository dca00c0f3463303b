"""What build-aux/screenshots runs."""

import argparse
import itertools
import os
import sys
from pathlib import Path

parser = argparse.ArgumentParser(
    prog="build-aux/screenshots", description="Remake docs/images from the example building."
)
parser.add_argument("build_dir", nargs="?", type=Path, help="the default is _build")
parser.add_argument(
    "--gallery",
    type=Path,
    metavar="FOLDER",
    help="instead, write every view and dialog there, singly and on contact sheets",
)
for option, default, others in [
    ("--languages", ["en", "ja", "fr", "de"], []),
    ("--looks", ["light", "dark"], ["contrast", "large"]),
    ("--widths", ["360", "1366"], []),
]:
    parser.add_argument(
        option,
        nargs="+",
        choices=default + others,
        default=default,
        help=f"of the gallery; the default is {' '.join(default)}",
    )
parser.add_argument(
    "--scenes",
    nargs="+",
    default=["*"],
    metavar="NAME",
    help="of the gallery, such as form or 'review*'; the default is all",
)
options = parser.parse_args()
if options.build_dir is not None:
    os.environ["FITOUT_BUILD_DIR"] = str(options.build_dir)

from . import manual, sheets  # noqa: E402  The driver reads the variable as it is imported.

if options.gallery is None:
    manual.remake_images()
else:
    try:
        chosen = sheets.choose(options.scenes)
    except LookupError as error:
        parser.error(str(error))
    faults = []
    for variant in itertools.product(options.languages, options.looks, map(int, options.widths)):
        faults += sheets.write(options.gallery, chosen, *variant)
    sys.exit("\n".join(faults) or 0)
