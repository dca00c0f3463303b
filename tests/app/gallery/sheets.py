"""Photographs every scene in one language, look and width, and lays the pictures out on sheets."""

import tempfile

from driver import Desktop

from .scenes import SCENES
from .stage import Stage

HEIGHT = 720
LOOKS = {
    "light": {},
    "dark": {"ADW_DEBUG_COLOR_SCHEME": "prefer-dark"},
    "contrast": {"ADW_DEBUG_HIGH_CONTRAST": "1"},
    "large": {},
}
TILES = {360: (5, 2), 1280: (3, 3)}


def lay_out(desktop, pictures, stem, width):
    columns, rows = TILES[width]
    cell = f"{min(width, 720)}x>+6+4"
    desktop.run(
        *("montage", "-font", "Noto-Sans-CJK-JP", "-pointsize", 14, "-label", "%t", *pictures),
        *("-tile", f"{columns}x{rows}", "-geometry", cell, "-background", "gray70", "-depth", 8),
        f"{stem}-%d.png",
    )


def write(folder, language, look, width):
    """Returns a line for each scene that does not fit the screen, and each part that is clipped."""
    stem = folder.resolve() / f"{language}-{look}-{width}"
    stem.mkdir(parents=True, exist_ok=True)
    faults = []
    with tempfile.TemporaryDirectory() as scratch, Desktop(scratch, (width, HEIGHT)) as desktop:
        desktop.look_like_gnome()
        if look == "large":
            desktop.enlarge_text()
        with Stage(desktop, language, LOOKS[look]) as stage:
            for scene in SCENES:
                stage.play(scene.steps)
                stage.tree()  # Once Fitout has answered, it has caught up.
                stage.screenshot(stem / f"{scene.name}.png")
                if overflow := stage.describe_overflow():
                    faults.append(f"{stem.name}: {scene.name} {overflow}")
                faults += [f"{stem.name}: {scene.name}: {part}" for part in stage.list_clipped()]
                stage.play(scene.leaving)
        lay_out(desktop, [stem / f"{scene.name}.png" for scene in SCENES], stem, width)
    return faults
