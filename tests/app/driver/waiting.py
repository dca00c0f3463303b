"""Polling for a condition. The deadline matters only to a test that fails."""

import os
import time

from gi.repository import GLib

DEADLINE_S = float(os.environ.get("FITOUT_WAIT_SECONDS", "60"))
POLL_INTERVAL_S = 0.03


def wait_for(probe, what):
    """Return probe()'s first true result. `what` names it, or is a function that does."""
    deadline = time.monotonic() + DEADLINE_S
    while True:
        error = None
        try:
            if result := probe():
                return result
        except GLib.Error as caught:  # A widget went, or is not yet there.
            error = caught
        if time.monotonic() > deadline:
            raise AssertionError(f"Waited in vain for {what() if callable(what) else what}") from (
                error
            )
        time.sleep(POLL_INTERVAL_S)


def wait_equal(probe, expected):
    wait_for(lambda: probe() == expected, lambda: f"{expected!r}, and saw {probe()!r}")
