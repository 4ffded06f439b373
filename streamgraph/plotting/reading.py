"""Read back what `replay` wrote, as JSON Lines or CSV."""

import csv
import json
from collections.abc import Iterator
from contextlib import closing
from itertools import chain
from typing import Any

from streamgraph.errors import InputError
from streamgraph.formats.readers.compression import compression_of, unpacked
from streamgraph.formats.readers.stored import Chunks, StoredBytes, UnreadableError

Record = dict[str, Any]

_SIGNATURE_BYTES = 10
_LONGEST_CELL = 2**31 - 1
_NOT_SNAPSHOTS = "this is not a snapshot; plot reads what `streamgraph replay` writes as jsonl or csv"


class SnapshotFile:
    """Gives each snapshot with its line number. A CSV cell stays text, and an empty one is None."""

    def __init__(self, source: str) -> None:
        self.stored = StoredBytes(source, follow=False)
        self.name = self.stored.name

    def __iter__(self) -> Iterator[tuple[int, Record]]:
        with closing(self.stored):
            lines = self._lines()
            first = next(lines, None)
            if first is None:
                raise InputError(self.name, None, "there are no snapshots to plot")
            if first[1].lstrip().startswith("{"):
                yield from self._json_records(chain([first], lines))
            else:
                yield from self._csv_records(*first, lines)

    def _json_records(self, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, Record]]:
        decode = json.JSONDecoder().decode
        for number, line in lines:
            try:
                record = decode(line)
            except (ValueError, RecursionError):
                raise InputError(self.name, number, "this line is not JSON; was the file cut short?") from None
            if not isinstance(record, dict) or "msf_weight" not in record:
                raise InputError(self.name, number, _NOT_SNAPSHOTS)
            yield number, record

    def _csv_records(self, at: int, header: str, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, Record]]:
        csv.field_size_limit(_LONGEST_CELL)
        names = self._cells(at, header)
        if "msf_weight" not in names:
            raise InputError(self.name, at, _NOT_SNAPSHOTS)
        number = at
        for number, line in lines:
            cells = self._cells(number, line)
            if len(cells) != len(names):
                raise InputError(self.name, number, f"this row has {len(cells)} cells, and the header {len(names)}")
            yield number, {name: cell or None for name, cell in zip(names, cells, strict=True)}
        if number == at:
            raise InputError(self.name, None, "there are no snapshots to plot")

    def _cells(self, number: int, line: str) -> list[str]:
        """The writer escapes line ends, so a row is always one line."""
        try:
            return next(csv.reader([line], strict=True)) if '"' in line else line.split(",")
        except csv.Error as error:
            raise InputError(self.name, number, f"this row is not CSV: {error}") from None

    def _lines(self) -> Iterator[tuple[int, str]]:
        """Those that are not blank. Unlike a line of input, one that lists a forest may be of any length."""
        number = 0
        pieces: list[bytes] = []
        try:
            for chunk in chain(self._chunks(), [b"\n"]):
                whole, line_end, rest = chunk.rpartition(b"\n")
                if line_end:
                    for line in b"".join([*pieces, whole]).decode("utf-8-sig", "replace").split("\n"):
                        number += 1
                        if line := line.rstrip():
                            yield number, line
                    pieces.clear()
                pieces.append(rest)
        except UnreadableError as error:
            raise InputError(self.name, None, str(error)) from None

    def _chunks(self) -> Chunks:
        chunks = self.stored.chunks()
        start = b""
        while len(start) < _SIGNATURE_BYTES and (chunk := next(chunks, None)) is not None:
            start += chunk
        compression = compression_of(start)
        return unpacked(chain([start], chunks), compression) if compression else chain([start], chunks)
