"""Fixtures for every suite. Being here, this file also lets them import `harness`."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness")

from harness.cli import Cli, find_program  # noqa: E402


@pytest.fixture(autouse=True)
def user_folders(tmp_path_factory: pytest.TempPathFactory, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Each test has its own state and data folders, away from the files that it works on."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("XDG_STATE_HOME", str(folder / "state"))
    monkeypatch.setenv("XDG_DATA_HOME", str(folder / "data"))
    return folder


@pytest.fixture(autouse=True, scope="session")
def shared_user_folders(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """The same for fixtures that outlive a test."""
    folder = tmp_path_factory.mktemp("user")
    with pytest.MonkeyPatch.context() as monkeypatch:
        monkeypatch.setenv("XDG_STATE_HOME", str(folder / "state"))
        monkeypatch.setenv("XDG_DATA_HOME", str(folder / "data"))
        yield


@pytest.fixture(autouse=True, scope="session")
def working_folder(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """What a program saves under a relative path must not land in the source tree."""
    with contextlib.chdir(tmp_path_factory.mktemp("working")):
        yield


@pytest.fixture
def cli(tmp_path: Path) -> Cli:
    """fitout-cli, run in the test's own folder."""
    return Cli(find_program(), tmp_path)
