"""Finds the engine, or downloads the one that was released with this plugin."""
from __future__ import annotations

import configparser
import hashlib
import platform
import shutil
import sys
import tempfile
from pathlib import Path

from qgis.core import QgsApplication, QgsBlockingNetworkRequest, QgsFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from .hosts import engine

# For the plugin that has no engine inside, packaging adds the address and the SHA-256 of each platform's archive to this file.
# The repository's scan would take a checksum in any other file for a secret.
_METADATA = Path(__file__).with_name("metadata.txt")


def find() -> Path:
    try:
        return engine.find(Path(__file__).parent, _home())
    except engine.EngineError as error:
        if offer() is None:
            raise
        raise engine.EngineError(f"{error} Or open the panel, Vector > Worbel > Word Map, which offers to download it.") from None


def offer() -> dict[str, str] | None:
    """The url and sha256 of this computer's engine; None if there is none to download."""
    system = {"win32": "win", "darwin": "osx"}.get(sys.platform, sys.platform)
    processor = "arm64" if platform.machine().lower() in ("arm64", "aarch64") and system != "win" else "x64"
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(_METADATA, encoding="utf-8")
    section = f"engine {system}-{processor}"
    return dict(metadata[section]) if metadata.has_section(section) else None


def download(entry: dict[str, str], feedback: QgsFeedback) -> None:
    """Installs the engine whole, or leaves nothing. It may run on any thread."""
    request = QgsBlockingNetworkRequest()
    outcome = request.get(QNetworkRequest(QUrl(entry["url"])), True, feedback)
    if feedback.isCanceled():
        raise engine.Cancelled()
    if outcome != QgsBlockingNetworkRequest.ErrorCode.NoError:
        raise engine.EngineError(f"{entry['url']} cannot be downloaded: {request.errorMessage()} Check the connection, and try again.")
    content = bytes(request.reply().content())
    if hashlib.sha256(content).hexdigest() != entry["sha256"].lower():
        raise engine.EngineError(f"The download from {entry['url']} is incomplete, or is not the released file, so it is not used.")

    try:
        with tempfile.TemporaryDirectory(prefix="worbel-", dir=_home().parent) as name:
            archive, staged = Path(name, "engine.zip" if entry["url"].endswith(".zip") else "engine.tar.gz"), Path(name, "staged")
            archive.write_bytes(content)
            shutil.unpack_archive(str(archive), str(staged / "engine"))
            staged.rename(_home())
    except OSError as error:
        raise engine.EngineError(f"The engine cannot be stored in {_home()}: {error}. Free some space, or delete that folder.") from None


def _home() -> Path:
    # An engine belongs to one release of the plugin, so a later one never picks up its forerunner's.
    digest = (offer() or {}).get("sha256", "")[:12].lower()
    return Path(QgsApplication.qgisSettingsDirPath(), f"worbel-engine-{digest}")
