"""Makes a large model out of a real one, by repeating it with fresh ids and GlobalIds."""

import base64
import hashlib
import re
from collections.abc import Iterator

STRING = rb"'[^']*'"
COMMENT = rb"/\*.*?\*/"
RECORD = re.compile(
    rb"#(\d+)\s*=\s*(\w+)(?:[^';/]+|%b|%b|/)*+;\s*" % (STRING, COMMENT), flags=re.DOTALL
)
BETWEEN_RECORDS = re.compile(rb"(?:\s+|%b)*" % COMMENT, flags=re.DOTALL)
LITERAL_OR_ID = re.compile(rb"%b|%b|#(\d+)" % (STRING, COMMENT), flags=re.DOTALL)
GLOBAL_ID = re.compile(
    rb"#\d+\s*=\s*(?!IFC\w*(?:VALUE|COMPLEXPROPERTY)\b)\w+\s*\(\s*'([0-3][\w$]{21})',"
)
BASE64_TO_GLOBAL_ID = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)
# A valid file has one project, and no two equal applications. Every copy uses the first one's.
SHARED = {
    b"IFCAPPLICATION",
    b"IFCGEOMETRICREPRESENTATIONCONTEXT",
    b"IFCGEOMETRICREPRESENTATIONSUBCONTEXT",
    b"IFCPROJECT",
}


def fresh_global_id(original: bytes, copy: int) -> bytes:
    digest = hashlib.blake2s(b"%b/%d" % (original, copy), digest_size=16).digest()
    return base64.b64encode(b"\0\0" + digest)[2:].translate(BASE64_TO_GLOBAL_ID)


def read_records(source: bytes, position: int) -> Iterator[re.Match[bytes]]:
    while (gap := BETWEEN_RECORDS.match(source, position)) and (
        record := RECORD.match(source, gap.end())
    ):
        yield record
        position = record.end()


class Template:
    """The records as one format string, so that a copy costs no parsing."""

    def __init__(self, records: list[re.Match[bytes]]) -> None:
        self.last_id = max(int(record[1]) for record in records)
        self.shared = {int(record[1]) for record in records if record[2] in SHARED}
        self.global_ids: list[bytes] = []
        # Indices into all the ids, followed by all the GlobalIds.
        self.slots: list[int] = []
        self.text = b"".join(self.cut(record[0]) for record in records if record[2] not in SHARED)

    def cut(self, record: bytes) -> bytes:
        first_slot = len(self.slots)
        if rooted := GLOBAL_ID.match(record):
            record = record[: rooted.start(1)] + b"\0" + record[rooted.end(1) :]
        text = LITERAL_OR_ID.sub(self.cut_id, record.replace(b"%", b"%%"))
        if rooted:
            self.slots.insert(first_slot + 1, self.last_id + 1 + len(self.global_ids))
            self.global_ids.append(rooted[1])
        return text.replace(b"\0", b"%b")

    def cut_id(self, match: re.Match[bytes]) -> bytes:
        if match[1] is None or int(match[1]) in self.shared:
            return match[0]
        self.slots.append(int(match[1]))
        return b"#%b"

    def fill(self, copy: int) -> bytes:
        offset = copy * self.last_id
        values = [b"%d" % number for number in range(offset, offset + self.last_id + 1)]
        values += [fresh_global_id(original, copy) for original in self.global_ids]
        return self.text % tuple(map(values.__getitem__, self.slots))


def repeat_model(source: bytes, copies: int) -> Iterator[bytes]:
    """Yield the file in pieces. The first copy is the source, byte for byte."""
    data = re.search(rb"ENDSEC;\s*DATA;", source)
    records = list(read_records(source, data.end())) if data else []
    if not records:
        raise ValueError("the model to repeat has no records")
    end = records[-1].end()
    template = Template(records)
    yield source[:end]
    for copy in range(1, copies):
        yield template.fill(copy)
    yield source[end:]
