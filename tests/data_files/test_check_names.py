"""build-aux/check-names, run on a few headers of its own."""

import re
import subprocess
import sys

import pytest

from harness.cli import ROOT

OTHERS = {
    "fit-pipe.h": "G_DECLARE_FINAL_TYPE (FitPipe, fit_pipe, FIT, PIPE, GObject)\n",
    "fit-valve.h": "typedef struct FitValve FitValve;\n",
}


def check(folder, name, text):
    (folder / "model").mkdir()
    for each, contents in (OTHERS | {name: text}).items():
        (folder / "model" / each).write_text(contents, "utf-8")
    command = [sys.executable, ROOT / "build-aux/check-names", folder]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("fit-pipe-run.h", "void fit_pipe_run (void);\nGArray *fit_pipe_runs_list (void);\n"),
        ("fit-gullies-private.h", "void fit_gully_clear (void);\n"),
        ("fit-drain.h", "typedef struct\n{\n  int a;\n} FitUBend;\nvoid fit_u_bend_new (void);\n"),
        ("fit-pipe-run.h", "void fit_pipe_lay (FitPipe *self);\n"),
        ("fit-drain.h", "const char *fit_gettext (const char *text) G_GNUC_FORMAT (1);\n"),
        ("fit-drain-private.h", "static inline int\nflush (void)\n{\nfit_other (1);\n}\n"),
        ("fit-drain.h", "/* See\nfit_other (). */\n#define FLUSH(a) \\\nfit_other (a)\n"),
        ("fit-drain.h", "typedef void (*FitFlush) (void);\nG_STATIC_ASSERT (sizeof (int));\n"),
    ],
)
def test_what_bears_a_prefix_or_is_no_function_passes(tmp_path, name, text):
    done = check(tmp_path, name, text)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("name", "text", "line", "function"),
    [
        ("fit-drain.h", "/* A\n * drain. */\nvoid fit_clear (void);\n", 3, "fit_clear"),
        ("fit-drain.h", "const char *const *fit_drainage_list (void);\n", 1, "fit_drainage_list"),
        ("fit-drain-run.h", "void fit_drain_clear (void);\n", 1, "fit_drain_clear"),
        ("fit-pipe-run.h", "void fit_valve_shut (FitValve *self);\n", 1, "fit_valve_shut"),
        ("fit-drain.h", "static inline int\nflush (void)\n{\n}\n", 2, "flush"),
        ("fit-drain-private.h", "void flush (void);\n", 1, "flush"),
        ("fit-drain-private.h", "static inline int\nfit_flush (void)\n{\n}\n", 2, "fit_flush"),
        (
            "fit-drain.h",
            "G_BEGIN_DECLS\n\nGArray *\nfit_list (void (*each) (int));\n",
            4,
            "fit_list",
        ),
    ],
)
def test_any_other_function_is_named(tmp_path, name, text, line, function):
    done = check(tmp_path, name, text)
    assert done.returncode == 1
    assert re.findall(r"([\w.-]+):(\d+): error: (\w+)", done.stderr) == [
        (name, str(line), function)
    ]
