"""The window's driver serves here too."""

import sys
from pathlib import Path

import pytest

from harness import models

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "app"))

from driver import Desktop  # noqa: E402


@pytest.fixture
def desktop(tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("desktop")) as desktop:
        yield desktop


@pytest.fixture
def model(tmp_path):
    return models.write(tmp_path, models.pavilion())
