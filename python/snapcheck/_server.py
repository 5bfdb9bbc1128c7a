"""The processes that judge: one for each thread that asks at once, each with the recent tasks."""

from __future__ import annotations

import json
import os
from collections import OrderedDict
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from typing import NamedTuple

from snapcheck._child import Child, Died
from snapcheck._program import Error
from snapcheck._replies import Json

# What one process keeps, besides the task in hand. The size is that of the files.
_MOST_TASKS = 1024
_MOST_BYTES = 16 << 20


class EnginesDisagree(Error):
    """Under engine="all", the engines gave different answers. That is a bug in snapcheck."""


_ERRORS = {"bad-request": ValueError, "engines-disagree": EnginesDisagree}


class File(NamedTuple):
    """A file's fields in a request, and the bytes that follow the request."""

    fields: Json
    content: bytes = b""


@dataclass(frozen=True)
class Definition:
    """The part of a request that has a task read. Equal ones have the same name."""

    name: str
    fields: Json = field(compare=False)
    content: bytes = field(compare=False)


def define(domain: File, problem: File, settings: Json) -> Definition:
    fields = {"domain": domain.fields, "problem": problem.fields, "settings": settings}
    content = domain.content + problem.content
    return Definition(sha256(json.dumps(fields).encode() + content).hexdigest(), fields, content)


class _Server:
    def __init__(self) -> None:
        self.child = Child()
        self._sizes: OrderedDict[str, int] = OrderedDict()  # The task last used is last.

    def ask(self, task: Definition, fields: Json, content: bytes) -> Json:
        request = {"task": task.name, **fields}
        if task.name not in self._sizes:
            request.update(task.fields, forget=self._make_room(len(task.content)))
            content = task.content + content
        reply: Json = json.loads(self.child.exchange(f"{json.dumps(request)}\n".encode() + content))
        if "error" in reply:
            raise _ERRORS.get(reply["error"], Error)(reply["message"])
        self._sizes[task.name] = len(task.content)
        self._sizes.move_to_end(task.name)
        return reply

    def _make_room(self, size: int) -> list[str]:
        forgotten = []
        size += sum(self._sizes.values())
        while self._sizes and (len(self._sizes) >= _MOST_TASKS or size > _MOST_BYTES):
            name, freed = self._sizes.popitem(last=False)
            forgotten.append(name)
            size -= freed
        return forgotten


# A list's pop and append are atomic, so threads need no lock.
_idle: list[_Server] = []
os.register_at_fork(after_in_child=_idle.clear)


def _take_idle() -> _Server | None:
    try:
        return _idle.pop()
    except IndexError:
        return None


def ask(task: Definition, fields: Json, content: bytes = b"") -> Json:
    def put_to(server: _Server) -> Json:
        try:
            reply = server.ask(task, fields, content)
        except BaseException:
            # After a KeyboardInterrupt, say, its next answer would be to this request.
            server.child.end()
            raise
        _idle.append(server)
        return reply

    # One that has waited may have been killed since. Only a new one's death is this request's.
    if server := _take_idle():
        with suppress(Died):
            return put_to(server)
    return put_to(_Server())


def close() -> None:
    """End the processes that are waiting, to free their memory. Tasks can still be used."""
    while server := _take_idle():
        server.child.end()
