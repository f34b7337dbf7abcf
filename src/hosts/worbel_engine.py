"""Finds and runs the worbel program for a GIS. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
import os
import queue
import re
import shutil
import stat
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import IO, Any, Callable, Sequence

PROGRAM = "worbel.exe" if sys.platform == "win32" else "worbel"
VARIABLE = "WORBEL_ENGINE"

_CURE = f"Install Worbel's package for this platform again, or set the environment variable {VARIABLE} to the path of {PROGRAM}."
_PROGRESS = re.compile(r"progress (\d+(?:\.\d+)?) ?(.*)")
_POLL_SECONDS = 0.05
_BAD_INPUT = 2


class EngineError(Exception):
    """The job cannot be done. The message names the cause and the cure, and is fit to show as it is."""


class Cancelled(Exception):
    """The user stopped the job, and the engine has ended."""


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


def run(
    engine: Path,
    arguments: Sequence[str],
    on_progress: Callable[[float, str], None] = lambda fraction, step: None,
    is_cancelled: Callable[[], bool] = lambda: False,
) -> str:
    """Runs the engine to its end, and returns its output. Both callbacks are called on this thread. A map needs `--progress json`."""
    others: list[str] = []
    with tempfile.TemporaryFile() as output:
        process = _start(engine, arguments, output)
        lines: queue.Queue[str | None] = queue.Queue()
        threading.Thread(target=_forward, args=(process.stderr, lines), daemon=True).start()
        try:
            while True:
                if is_cancelled():
                    raise Cancelled()
                try:
                    line = lines.get(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
                if line is None:
                    break
                progress = _PROGRESS.fullmatch(line)
                if progress:
                    on_progress(float(progress[1]), progress[2])
                elif line.startswith('{"error":'):
                    raise Refusal(json.loads(line)["error"])
                elif line and not line.startswith('{"warning":'):
                    others.append(line)
            code = process.wait()
        finally:
            # Whatever ends the wait, the engine must not outlive it.
            process.kill()
            process.wait()

        if code != 0:
            raise EngineError(_describe_failure(engine, code, others))
        output.seek(0)
        return output.read().decode("utf-8", "replace")


def _start(engine: Path, arguments: Sequence[str], output: IO[bytes]) -> subprocess.Popen[bytes]:
    try:
        # Unzipping often drops the execute bit.
        if not os.access(engine, os.X_OK):
            engine.chmod(engine.stat().st_mode | stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH)
        return subprocess.Popen(
            [str(engine), *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
    except OSError as error:
        raise EngineError(
            f"Worbel's engine {engine} cannot be started: {error.strerror}. Check that programs may run from that folder. {_CURE}"
        ) from error


def _forward(stream: IO[bytes], lines: queue.Queue[str | None]) -> None:
    try:
        with stream:
            for line in stream:
                lines.put(line.decode("utf-8", "replace").rstrip("\r\n"))
    finally:
        lines.put(None)


def _describe_failure(engine: Path, code: int, lines: list[str]) -> str:
    said = "\n".join(lines[:20])
    if code == _BAD_INPUT and said.startswith("error: "):
        return said[len("error: "):]
    return f"Worbel's engine {engine} failed with exit code {code}. If it always does: {_CURE}" + (f"\nIt said: {said}" if said else "")
