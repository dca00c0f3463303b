"""The pictures that the README, the user guide and the AppStream metadata show."""

import tempfile

from driver import Desktop

from harness.cli import ROOT
from harness.models import LEVEL

from .props import BASIN, CISTERN, DIFFUSER, WC
from .stage import sign_as

IMAGES = {
    "overview": [("act", "app.open-example"), ("see", "Next Steps"), ("wait_until_idle",)],
    "editor": [
        ("press", "WC 540 wall-hung, installed terminals"),
        ("item", "0.04 Women"),
        ("select", "WC 540 wall-hung"),
    ],
    "table": [("act", "win.table-view", "air-by-room"), ("see", "Balance")],
    "plan": [("act", "win.view", "plan"), ("button", "Diffuser (3)")],
    "editor-ja": [
        ("act", "win.view", "form"),
        ("act", "win.select", CISTERN),
        ("act", "app.language", "ja"),
        ("button", "保存"),
    ],
    "review": [
        ("act", "app.language", "en"),
        ("act", "win.select", DIFFUSER),
        ("act", "win.approve"),
        ("act", "win.select", BASIN),
        ("act", "win.approve"),
        ("act", "win.select", WC),
        ("fill", "Spillover level", "420"),
        ("act", "win.comment-on", LEVEL),
        ("fill", "Comment", "Corrected from the maker’s data sheet."),
        ("act", "win.approve"),
        ("see", "Approved: 3"),
    ],
}


def remake_images():
    with tempfile.TemporaryDirectory() as scratch, Desktop(scratch, (1366, 800)) as desktop:
        desktop.look_like_gnome()
        sign_as(desktop, "Facility management")
        app = desktop.launch()
        for name, steps in IMAGES.items():
            for method, *arguments in steps:
                getattr(app, method)(*arguments)
            app.screenshot(ROOT / f"docs/images/{name}.png")
        app.kill()
