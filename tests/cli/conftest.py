from pathlib import Path

import pytest

from harness.models import pavilion, write


@pytest.fixture
def path(tmp_path: Path) -> Path:
    """The pavilion, in IFC4."""
    return write(tmp_path, pavilion())
