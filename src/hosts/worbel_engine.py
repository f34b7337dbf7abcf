"""Finds and runs the worbel program for a GIS. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
import os
import queue
import shutil
import stat
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Callable, Mapping, cast

PROGRAM = "worbel.exe" if sys.platform == "win32" else "worbel"
VARIABLE = "WORBEL_ENGINE"

_CURE = f"Install Worbel's package for this platform again, or set the environment variable {VARIABLE} to the path of {PROGRAM}."
_POLL_SECONDS = 0.05

# An engine that has not stopped by then is ended. One that is writing gets longer, as it may be replacing the output.
_PATIENCE_SECONDS = 4
_PATIENCE_IN_WRITING_SECONDS = 60

# From this fraction of a job on, the output may have been replaced.
_WRITING = 0.9


class EngineError(Exception):
    """The job cannot be done. The message names the cause and the cure, and is fit to show as it is."""


class Cancelled(Exception):
    """The user stopped the job, and nothing was written."""


class Refusal(EngineError):
    """The engine's own refusal, as data that the host puts into words."""

    def __init__(self, message: dict[str, Any]) -> None:
        super().__init__(message["code"])
        self.message = message


def find(folder: Path, *others: Path) -> Path:
    """The program that WORBEL_ENGINE names, else the one in `engine` in the folder or in another, else the one on the path."""
    named = os.environ.get(VARIABLE)
    if named:
        if not os.path.isfile(named):
            raise EngineError(f"{VARIABLE} names {named}, which is not a file. Set it to the path of {PROGRAM}, or remove it.")
        return Path(named)

    folder = folder.absolute()
    for place in (folder, *others):
        if (place / "engine" / PROGRAM).is_file():
            return place / "engine" / PROGRAM

    installed = shutil.which(PROGRAM)
    if installed is None:
        raise EngineError(f"Worbel's engine is missing: there is no {folder / 'engine' / PROGRAM}. {_CURE}")
    return Path(installed)


class Server:
    """A `worbel serve`, which keeps its stages between requests. It is replaced if it dies, and ends by itself if this process does."""

    def __init__(self, engine: Path) -> None:
        self.engine = engine
        self._running: _Process | None = None
        self._is_closed = False

    def __enter__(self) -> Server:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self) -> _Process:
        """Starts the engine unless it is running. A host calls this early, so that the engine warms up while the layers are copied."""
        if self._is_closed:
            raise Cancelled()
        if self._running is None or self._running.has_ended():
            self._stop()
            self._running = _Process(self.engine)
        return self._running

    def ask(
        self,
        request: Mapping[str, object],
        on_progress: Callable[[float, str], None] = lambda fraction, step: None,
        is_cancelled: Callable[[], bool] = lambda: False,
    ) -> dict[str, Any]:
        """Returns what the engine has done. Both callbacks are called on this thread."""
        process = self.start()
        had_answered = process.has_answered
        try:
            answer = process.ask(request, on_progress, is_cancelled)
        except BaseException:
            # Whatever ends the wait, the job must not go on unseen.
            self._stop()
            raise

        if "done" in answer:
            return dict(answer["done"])
        if "error" in answer:
            raise Refusal(answer["error"])
        if "cancelled" in answer:
            raise Cancelled()

        failure = process.describe_failure()
        self._stop()
        if had_answered and process.fraction < _WRITING:
            return self.ask(request, on_progress, is_cancelled)
        raise EngineError(failure)

    def close(self) -> None:
        self._is_closed = True
        self._stop()

    def _stop(self) -> None:
        running, self._running = self._running, None
        if running is not None:
            running.stop()


class _Process:
    def __init__(self, engine: Path) -> None:
        self.has_answered = False
        self.fraction = 0.0
        self._engine = engine
        self._said: list[str] = []
        self._lines: queue.Queue[str | None] = queue.Queue()
        try:
            # Unzipping often drops the execute bit.
            if not os.access(engine, os.X_OK):
                engine.chmod(engine.stat().st_mode | stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH)

            # No shell is used, and the one argument is fixed.
            self._process = subprocess.Popen(  # nosec B603
                [str(engine), "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
        except OSError as error:
            raise EngineError(
                f"Worbel's engine {engine} cannot be started: {error.strerror}. Check that programs may run from that folder. {_CURE}"
            ) from error
        self._input = cast(IO[bytes], self._process.stdin)
        self._listener = threading.Thread(target=self._listen, args=(self._process.stderr,), daemon=True)
        self._listener.start()
        threading.Thread(target=self._forward, args=(self._process.stdout,), daemon=True).start()

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def ask(
        self, request: Mapping[str, object], on_progress: Callable[[float, str], None], is_cancelled: Callable[[], bool]
    ) -> dict[str, Any]:
        """The last line of the answer; an empty one if the engine has ended."""
        self.fraction = 0.0
        self._send(json.dumps(request))
        cancelled_at = None
        while cancelled_at is None or time.monotonic() < cancelled_at + self._patience():
            if cancelled_at is None and is_cancelled():
                self._send("cancel")
                cancelled_at = time.monotonic()
            try:
                line = self._lines.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if line is None and cancelled_at is None:
                return {}
            if line is None:
                break
            if not line.startswith('{"'):
                self._said.append(line)
            elif line.startswith('{"progress":'):
                progress = json.loads(line)["progress"]
                self.fraction = progress["fraction"]
                on_progress(self.fraction, progress["step"])
            else:
                self.has_answered = True
                return dict(json.loads(line))
        self._process.kill()
        raise Cancelled()

    def describe_failure(self) -> str:
        self.stop()
        self._listener.join(_PATIENCE_SECONDS)
        said = "\n".join(self._said[:20])
        cause = f"Worbel's engine {self._engine} made no word map, and failed with exit code {self._process.returncode}."
        return f"{cause} If it always does: {_CURE}" + (f"\nIt said: {said}" if said else "")

    def stop(self) -> None:
        """The engine tidies up and ends when its input does."""
        with suppress(OSError):
            self._input.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_PATIENCE_SECONDS)
        self._process.kill()
        self._process.wait()

    def _patience(self) -> float:
        return _PATIENCE_SECONDS if self.fraction < _WRITING else _PATIENCE_IN_WRITING_SECONDS

    def _listen(self, stream: IO[bytes]) -> None:
        with stream:
            for line in stream:
                self._said.append(line.decode("utf-8", "replace").rstrip())

    def _send(self, line: str) -> None:
        # If the engine has ended, the end of its output says so.
        with suppress(OSError, ValueError):
            self._input.write(line.encode("utf-8") + b"\n")
            self._input.flush()

    def _forward(self, stream: IO[bytes]) -> None:
        try:
            with stream:
                for line in stream:
                    self._lines.put(line.decode("utf-8", "replace").rstrip("\r\n"))
        finally:
            self._lines.put(None)
