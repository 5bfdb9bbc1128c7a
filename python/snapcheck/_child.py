"""A `snapcheck serve` process, which ends with its object and belongs to no fork."""

from __future__ import annotations

import os
import socket
import threading
import weakref

from snapcheck._program import Error, program


class Died(Error):
    """The process ended before it answered."""


class Child:
    """For one thread at a time."""

    def __init__(self) -> None:
        with _starting:
            ours, theirs = socket.socketpair()
            with theirs:
                # Whatever socket.setdefaulttimeout says.
                ours.setblocking(True)
                theirs.setblocking(True)
                try:
                    pid = _spawn(theirs.fileno())
                except BaseException:
                    ours.close()
                    raise
            self._socket = ours
            # Also called when the object is dropped, and when Python exits.
            self.end = weakref.finalize(self, _end, pid, ours)
            _children.add(self)

    def exchange(self, request: bytes) -> bytes:
        """Send a request, and return the line that answers it."""
        parts = []
        try:
            self._socket.sendall(request, socket.MSG_NOSIGNAL)
            while part := self._socket.recv(1 << 16):
                parts.append(part)
                if part.endswith(b"\n"):
                    return b"".join(parts)
        except ConnectionError:
            pass
        raise Died(f"snapcheck ended without an answer ({self.end()})")

    def disown(self) -> None:
        self.end.detach()
        self._socket.close()


def _spawn(channel: int) -> int:
    path = program()
    streams = [(os.POSIX_SPAWN_DUP2, channel, stream) for stream in (0, 1)]
    try:
        # In a process group of its own, so that Ctrl-C goes to Python alone.
        return os.posix_spawn(
            path, ["snapcheck", "serve"], os.environ, file_actions=streams, setpgroup=0
        )
    except OSError as error:
        raise Error(f"cannot run {path}: {error.strerror}") from error


def _end(pid: int, channel: socket.socket) -> str:
    """The program leaves as soon as its channel is shut, even in the middle of a plan."""
    with channel:
        channel.shutdown(socket.SHUT_RDWR)
    try:
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    except ChildProcessError:
        return "its status has been taken by someone else"
    return f"signal {-status}" if status < 0 else f"status {status}"


def _after_fork() -> None:
    _starting.release()
    for child in _children:
        child.disown()


_children: weakref.WeakSet[Child] = weakref.WeakSet()
# A fork in the middle of a start would keep a channel open that it knows nothing of.
_starting = threading.Lock()
os.register_at_fork(
    before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork
)
