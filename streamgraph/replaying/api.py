"""`replay` and its async twin."""

import dataclasses
import logging
import os
import time
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator, Sequence
from typing import IO, Any

from streamgraph.errors import BadTypeError, BadValueError, brief
from streamgraph.formats.readers.source import EventSource, ReadOptions
from streamgraph.records import ops
from streamgraph.records.batch import Batch
from streamgraph.records.events import Event, operands
from streamgraph.records.results import Snapshot
from streamgraph.records.snapshot_table import SnapshotTable
from streamgraph.replaying.options import ReplayOptions
from streamgraph.replaying.run import Run

_EVENTS = "<events>"
_BATCH = 4096
_TURN_SECONDS = 0.002
_READ_OPTIONS = {field.name for field in dataclasses.fields(ReadOptions)}
_REPLAY_OPTIONS = {field.name for field in dataclasses.fields(ReplayOptions) if field.init}
_log = logging.getLogger("streamgraph")


def replay(source: str | os.PathLike[str] | IO[Any] | Iterable[Event], **options: Any) -> Iterator[Snapshot]:
    """Snapshots of a log, given as a path, an open file or any iterable of events.

    The keywords are the command's options: `every`, `interval`, `window`, `directed`, `maximum`, `root`, `best_root`,
    `show`, `history`, `repeats`, `on_error`, `strategy`, `verify`, `sort`; and for files `format` (for `--from`),
    `columns`, `encoding`, `time_format`, `follow`. Bad input raises InputError after the snapshots due before it.
    """
    reading, settings = _split(options)
    if isinstance(source, str | os.PathLike) or hasattr(source, "read"):
        return _from_file(source, reading, settings)
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise BadTypeError(f"cannot replay {brief(source)}: give a path, a file or an iterable of events")
    _refuse_file_options(dataclasses.replace(reading, sort=False))
    return _from_events(source, reading.sort, settings)


def areplay(events: AsyncIterable[Event], **options: Any) -> AsyncIterator[Snapshot]:
    """As `replay`, for an async iterable of events. It gives other tasks a turn every few milliseconds."""
    reading, settings = _split(options)
    _refuse_file_options(reading)
    if not isinstance(events, AsyncIterable):
        raise BadTypeError(f"cannot replay {brief(events)}: give an async iterable of events")
    return _from_async_events(events, Run(_EVENTS, settings, prompt=True))


def _split(options: dict[str, Any]) -> tuple[ReadOptions, ReplayOptions]:
    for name in options.keys() - _READ_OPTIONS - _REPLAY_OPTIONS:
        raise BadTypeError(f"there is no option {name!r}, only {', '.join(sorted(_READ_OPTIONS | _REPLAY_OPTIONS))}")
    reading = ReadOptions(**{name: value for name, value in options.items() if name in _READ_OPTIONS})
    return reading, ReplayOptions(**{name: value for name, value in options.items() if name in _REPLAY_OPTIONS})


def _refuse_file_options(reading: ReadOptions) -> None:
    for name in sorted(_READ_OPTIONS):
        if getattr(reading, name):
            raise BadValueError(f"the option {name!r} does not apply to this source of events")


def _from_file(file: Any, reading: ReadOptions, settings: ReplayOptions) -> Iterator[Snapshot]:
    with EventSource(file, reading, _log.info) as source:
        yield from _all_snapshots(Run(source.name, settings, prompt=source.can_wait), source)


def _from_events(events: Iterable[Any], sort: bool, settings: ReplayOptions) -> Iterator[Snapshot]:
    # An iterator may wait for its next event, or make it from the last snapshot. A sequence is all there.
    prompt = not sort and not isinstance(events, Sequence)
    batches = _batches(events, 1 if prompt else _BATCH)
    if sort:
        from streamgraph.formats.readers.sorting import sorted_by_time

        batches = sorted_by_time(batches)
    yield from _all_snapshots(Run(_EVENTS, settings, prompt), batches)


async def _from_async_events(events: AsyncIterable[Any], run: Run) -> AsyncIterator[Snapshot]:
    import asyncio

    number = 0
    turn_ends = 0.0
    async for event in events:
        number += 1
        for table in run.take_in(_add(Batch(), number, event)):
            # The None gives a turn even where an event causes no snapshot.
            for snapshot in (*_snapshots(table), None):
                if snapshot is not None:
                    yield snapshot
                if time.monotonic() >= turn_ends:
                    await asyncio.sleep(0)
                    turn_ends = time.monotonic() + _TURN_SECONDS
    for snapshot in _snapshots(run.finish()):
        yield snapshot
    _report(run)


def _batches(events: Iterable[Any], size: int) -> Iterator[Batch]:
    batch = Batch()
    for number, event in enumerate(events, 1):
        if len(_add(batch, number, event)) == size:
            yield batch
            batch = Batch()
    yield batch


def _add(batch: Batch, number: int, event: Any) -> Batch:
    try:
        op, u, v, weight = operands(event)
    except BadValueError as error:
        batch.append(ops.FAULT, number, str(error), time=event.time if isinstance(event, Event) else None)
    else:
        batch.append(op, number, u, v, weight, event.time)
    return batch


def _all_snapshots(run: Run, batches: Iterable[Batch]) -> Iterator[Snapshot]:
    for table in run.tables(batches):
        yield from _snapshots(table)
    _report(run)


def _snapshots(table: SnapshotTable) -> Iterator[Snapshot]:
    return map(table.snapshot, range(len(table)))


def _report(run: Run) -> None:
    for notice in run.notices():
        _log.warning(notice)
