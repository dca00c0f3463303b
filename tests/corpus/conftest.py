import pytest

from harness.corpus import require_shared


@pytest.fixture(autouse=True)
def shared() -> None:
    require_shared()
