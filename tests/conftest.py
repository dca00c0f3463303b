"""Fixtures for every suite. Being here, this file also lets them import `harness`."""

from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness")

from harness.cli import Cli, find_program  # noqa: E402


@pytest.fixture
def cli(tmp_path: Path) -> Cli:
    """fitout-cli, run in the test's own folder."""
    return Cli(find_program(), tmp_path)
