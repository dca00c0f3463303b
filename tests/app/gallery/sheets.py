"""Photographs scenes in one language, look and width, and lays the pictures out on sheets."""

import fnmatch
import tempfile

from driver import Desktop

from .scenes import SCENES
from .stage import Stage

HEIGHTS = {360: 720, 1366: 768}
LOOKS = {
    "light": {},
    "dark": {"ADW_DEBUG_COLOR_SCHEME": "prefer-dark"},
    "contrast": {"ADW_DEBUG_HIGH_CONTRAST": "1"},
    "large": {},
}
TILES = {360: (5, 2), 1366: (3, 3)}


def choose(patterns):
    """The names of the scenes that match, in the order of playing."""
    names = [scene.name for scene in SCENES]
    for pattern in patterns:
        if not fnmatch.filter(names, pattern):
            raise LookupError(f"no scene is called {pattern}; there are {', '.join(names)}")
    return [name for name in names if any(fnmatch.fnmatch(name, p) for p in patterns)]


def list_faults(stage, name):
    overflow = stage.describe_overflow()
    clipped = [f"{name}: {part}" for part in stage.list_clipped()]
    return [f"{name} {overflow}", *clipped] if overflow else clipped


def lay_out(desktop, pictures, stem, width):
    columns, rows = TILES[width]
    cell = f"{min(width, 720)}x>+6+4"
    desktop.run(
        *("montage", "-font", "Noto-Sans-CJK-JP", "-pointsize", 14, "-label", "%t", *pictures),
        *("-tile", f"{columns}x{rows}", "-geometry", cell, "-background", "gray70", "-depth", 8),
        f"{stem}-%d.png",
    )


def write(folder, chosen, language, look, width):
    """Returns a line for each scene that does not fit the screen, and each part that is clipped.

    The scenes before a chosen one are played too, since it starts from what they leave.
    """
    stem = folder.resolve() / f"{language}-{look}-{width}"
    stem.mkdir(parents=True, exist_ok=True)
    size = (width, HEIGHTS[width])
    faults = []
    with tempfile.TemporaryDirectory() as scratch, Desktop(scratch, size) as desktop:
        desktop.look_like_gnome()
        if look == "large":
            desktop.enlarge_text()
        with Stage(desktop, language, LOOKS[look]) as stage:
            for scene in SCENES:
                stage.play(scene.steps)
                stage.tree()  # Once Fitout has answered, it has caught up.
                if scene.name in chosen:
                    stage.screenshot(stem / f"{scene.name}.png")
                    faults += list_faults(stage, f"{stem.name}: {scene.name}")
                if scene.name == chosen[-1]:
                    break
                stage.play(scene.leaving)
        lay_out(desktop, [stem / f"{name}.png" for name in chosen], stem, width)
    return faults
