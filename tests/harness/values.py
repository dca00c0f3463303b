"""Compares values in the shape that `show --json` gives them."""

from typing import Any

import pytest


def near(value: Any) -> Any:
    """The value, with each number standing for any within the rounding of a unit conversion."""
    if isinstance(value, dict):
        return {key: near(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [near(item) for item in value]
    if isinstance(value, float):
        return pytest.approx(value, rel=1e-10, abs=1e-15)
    return value
