"""A figure beside the limit that it should stay under."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    what: str
    measured: str
    # None where it could not be measured; then `measured` says why.
    ratio: float | None
    # None for a figure that is only reported.
    limit: float | None
    unit: str = "×"
    # The limit is the least that the ratio may be, rather than the most.
    at_least: bool = False

    @property
    def verdict(self) -> str:
        if self.limit is None:
            return "reported"
        if self.ratio is None:
            return "not measured"
        is_met = self.ratio >= self.limit if self.at_least else self.ratio <= self.limit
        return "met" if is_met else "missed"
