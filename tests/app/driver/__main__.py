"""Plays steps in the window, for tests that run in another interpreter.

    PYTHONPATH=.. python3 -m driver FOLDER [--size 1280x800] [FITOUT'S ARGUMENTS] < STEPS

Each line is a tuple of a method of App and its arguments: ("fill", "Name", "WC").
"""

import argparse
import ast
import sys

from .desktop import DEFAULT_SIZE, Desktop

parser = argparse.ArgumentParser()
parser.add_argument("folder")
parser.add_argument("--size", type=lambda text: tuple(map(int, text.split("x"))))
options, fitout_arguments = parser.parse_known_args()

with Desktop(options.folder, options.size or DEFAULT_SIZE) as desktop:
    app = desktop.launch(*fitout_arguments)
    for line in sys.stdin.buffer:
        method, *arguments = ast.literal_eval(line.decode())
        getattr(app, method)(*arguments)
