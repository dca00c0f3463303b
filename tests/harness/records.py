"""Tells which records differ between two STEP files, without using Fitout's reader."""

import re
from dataclasses import dataclass

_STRING = rb"'(?:\\\\|\\S\\'|[^'])*+'"
_COMMENT = rb"/\*.*?\*/"
_TOKEN = re.compile(
    rb"%b|%b|#(\d+)\s*=(?:[^;'/]++|%b|%b|/)*+;" % (_COMMENT, _STRING, _STRING, _COMMENT), re.DOTALL
)


@dataclass
class Difference:
    changed: dict[int, bytes]
    added: dict[int, bytes]
    removed: dict[int, bytes]


def split(text: bytes) -> tuple[dict[int, bytes], bytes]:
    """A file's records by id, in their order, and all that stands around them."""
    records = {}
    around = []
    end = 0
    for match in _TOKEN.finditer(text):
        if match[1] is not None:
            records[int(match[1])] = match[0]
            around.append(text[end : match.start()])
            end = match.end()
    return records, b"".join([*around, text[end:]])


def compare(old_text: bytes, new_text: bytes) -> Difference:
    """Also holds the new file to editing rules 1 and 3, as far as they are about bytes."""
    old, old_around = split(old_text)
    new, new_around = split(new_text)
    difference = Difference(
        changed={n: new[n] for n in old if n in new and new[n] != old[n]},
        added={n: new[n] for n in new if n not in old},
        removed={n: old[n] for n in old if n not in new},
    )

    assert list(new) == [n for n in old if n in new] + list(difference.added)
    highest = max(old)
    assert all(n > highest and text.isascii() for n, text in difference.added.items())
    if difference.added or difference.removed:
        assert _squeeze(new_around) == _squeeze(old_around)
        assert set(re.findall(rb"\r\n|\r|\n", new_text)) <= set(
            re.findall(rb"\r\n|\r|\n", old_text) or [b"\n"]
        )
    else:
        assert new_around == old_around
    return difference


def _squeeze(text: bytes) -> bytes:
    return b"".join(text.split())
