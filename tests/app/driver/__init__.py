"""Drives the real window from Debian's /usr/bin/python3, on a desktop of its own.

    with Desktop(folder) as desktop:
        app = desktop.launch(model)
        app.select("WC 540 wall-hung")
        app.fill("Spillover level", "41 cm")
        app.choose("Pan mounting", "Pedestal")
        app.save()

Widgets are found by the names that a screen reader says, in the window's language. Every look-up
waits for its widget. Whatever else takes time is awaited with `wait_for` or `wait_equal`.
Leaving the `with` block fails if Fitout crashed, warned or leaked.
"""

from .accessible import Widget
from .app import App
from .desktop import BUILD_DIR, EXAMPLE, Desktop
from .waiting import wait_equal, wait_for
from .wayland import WaylandDesktop

__all__ = [
    "BUILD_DIR",
    "EXAMPLE",
    "App",
    "Desktop",
    "WaylandDesktop",
    "Widget",
    "wait_equal",
    "wait_for",
]
