"""A desktop with the real document portal, and a model that lies outside the sandbox."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "app"))

from driver import Desktop  # noqa: E402
from sandbox import Sandbox, find_obstacle  # noqa: E402

from harness import models  # noqa: E402


@pytest.fixture
def sandbox(tmp_path_factory):
    if obstacle := find_obstacle():
        pytest.skip(obstacle)
    with Desktop(tmp_path_factory.mktemp("desktop")) as desktop, Sandbox(desktop) as sandbox:
        yield sandbox


@pytest.fixture
def model(tmp_path):
    return models.write(tmp_path, models.pavilion())
