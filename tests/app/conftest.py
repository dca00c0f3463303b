"""A desktop for each test, and Fitout with a small model open on it."""

import pytest
from driver import Desktop

from harness import models


@pytest.fixture
def desktop(tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("desktop")) as desktop:
        yield desktop


@pytest.fixture
def model(tmp_path):
    """The types Tank (the first), WC, Vent and Unknown, in IFC4."""
    return models.write(tmp_path, models.pavilion())


@pytest.fixture
def app(desktop, model):
    return desktop.launch(model)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_call(item):
    """After a failure, leave a picture and the log, and do not expect Fitout to quit."""
    outcome = yield
    desktop = item.funcargs.get("desktop")
    if outcome.excinfo is not None and desktop is not None:
        picture = desktop.folder / "failure.png"
        desktop.capture(picture)
        for app in reversed(desktop.apps):
            app.kill()
            item.add_report_section("call", "Fitout", f"{picture}\n{app.log.read_text()}")
