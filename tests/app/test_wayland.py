"""The main job under Wayland: plainly, at twice the scale, and with the renderer that GTK picks."""

import re

import pytest
from driver import WaylandDesktop, toolkit, wait_for

from harness.models import CISTERN, LEVEL
from harness.pictures import Picture, find_box
from harness.values import near

SIZE = (1100, 900)
ACCENT = "3584e4"
WAYS = {"plain": {}, "scale-2": {"scale": 2}, "default-renderer": {"has_gl": True}}


@pytest.fixture(params=WAYS)
def desktop(request, tmp_path_factory):
    with WaylandDesktop(tmp_path_factory.mktemp("desktop"), SIZE, **WAYS[request.param]) as desktop:
        yield desktop


def measure_blue(desktop):
    """The height of what has the accent colour in the form, in the screen's own pixels."""
    desktop.capture(path := desktop.folder / "screen.png")
    picture = Picture(path)
    places = [
        (x, y) for x, y in picture.find(ACCENT) if x > picture.width / 2 and y > picture.height / 4
    ]
    return places and find_box(places)[3] - find_box(places)[1] + 1


def test_a_model_is_opened_edited_and_saved(desktop, cli, model):
    # Mesa and GTK's code for Wayland keep blocks to the end.
    app = desktop.launch(model, environment={"GSK_DEBUG": "renderer"}, finds_leaks=False)
    app.answer("Single flush", "Yes")
    height = app.button("Single flush, Yes").box[3] * desktop.scale
    wait_for(
        lambda: measure_blue(desktop) == pytest.approx(height, abs=1), "the answer to be drawn"
    )

    app.select("WC")
    app.fill("Spillover level", "45 cm")
    for view, part in (("table", "WC · Kind · Toilet pan"), ("review", "0 of ")):
        app.act("win.view", view)
        app.see(part)
    app.act("win.close")
    app.respond("Save")
    app.expect_exit()
    if "GSK_RENDERER" not in desktop.environment and toolkit.gtk_release() >= (4, 18):
        assert re.search("Using renderer 'Gsk(GL|Vulkan)", app.log.read_text())
    assert cli.value(model, "WC", LEVEL) == near(0.45)
    assert cli.value(model, "Tank", f"{CISTERN}.IsSingleFlush") is True
