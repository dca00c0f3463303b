"""The GTK and libadwaita under test: the system's, or those in the prefix FITOUT_TOOLKIT."""

import functools
import os
import subprocess
import sys

PREFIX = os.environ.get("FITOUT_TOOLKIT")
LIBRARIES = (
    {"LD_LIBRARY_PATH": f"{PREFIX}/lib", "XDG_DATA_DIRS": f"{PREFIX}/share:/usr/share"}
    if PREFIX
    else {}
)


@functools.cache
def _ask_release(library, prefix):
    script = f"import ctypes; print(ctypes.CDLL('{library}').{prefix}_get_minor_version())"
    command = [sys.executable, "-S", "-c", script]
    return int(subprocess.check_output(command, env=os.environ | LIBRARIES))


def gtk_release():
    return 4, _ask_release("libgtk-4.so.1", "gtk")


def adwaita_release():
    return 1, _ask_release("libadwaita-1.so.0", "adw")


def without_gl():
    """Loading a software GL would slow each test down."""
    switch = (
        {"GDK_DISABLE": "gl,vulkan"} if gtk_release() >= (4, 16) else {"GDK_DEBUG": "gl-disable"}
    )
    return switch | {"GSK_RENDERER": "cairo"}
