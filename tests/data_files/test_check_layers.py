"""build-aux/check-layers, run on a few files of its own."""

import subprocess
import sys

import pytest

from harness.cli import ROOT


def check(folder, includes):
    """Each file includes the one header that is given for it, or nothing."""
    for name, header in includes.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"#include {header}\n" if header else "", "utf-8")
    command = [sys.executable, ROOT / "build-aux/check-layers", folder]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    return done.returncode, done.stderr.replace(f"{folder}/", "")


def test_a_layout_without_fault_passes(tmp_path):
    includes = {
        "app/form/a.c": '"app/widgets/b.h"',
        "app/widgets/b.h": "<gtk/gtk.h>",
        "app/window/c.c": '"session/d.h"',
        "session/d.h": '"model/edit/e.h"',
        "model/edit/e.h": '"model/edit/f.h"',
    }
    assert check(tmp_path, includes) == (0, "")


@pytest.mark.parametrize(
    ("name", "header", "reason"),
    [
        ("model/a.c", '"check/b.h"', "model/ may not use check/"),
        ("cli/a.c", '"app/b.h"', "cli/ may not use app/"),
        ("app/a.c", '"cli/b.h"', "app/ may not use cli/"),
        ("session/a.c", "<adwaita.h>", "only app/ may use GTK"),
        ("model/a.c", '"../check/b.h"', "name a header from src/"),
        ("exchange/a.c", None, "not in one of the layers"),
    ],
)
def test_a_file_out_of_its_layer_is_named(tmp_path, name, header, reason):
    status, errors = check(tmp_path, {name: header})
    assert status == 1
    assert errors.startswith(f"{name}:1: error: ")
    assert reason in errors


@pytest.mark.parametrize(
    "folders", [("check", "check/ids"), ("app/form", "app/tidy", "app/window")]
)
def test_each_step_of_a_cycle_is_named(tmp_path, folders):
    steps = zip(folders, [*folders[1:], folders[0]], strict=True)
    includes = {f"{folder}/a.c": f'"{used}/b.h"' for folder, used in steps}
    status, errors = check(tmp_path, includes)
    assert status == 1
    assert {line.split(":")[0] for line in errors.splitlines()} == set(includes)
    assert "folders in a cycle" in errors


def test_a_folder_may_have_thirty_modules(tmp_path):
    files = {f"base/m{i}{end}": None for i in range(30) for end in (".c", ".h", "-private.h")}
    assert check(tmp_path, files) == (0, "")
    status, errors = check(tmp_path, {"base/more.h": None})
    assert status == 1
    assert errors.startswith("base: error: 31 modules")
