"""The parameters and messages that the ArcGIS tool and the QGIS algorithm share. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Callable, Dict, Mapping, NamedTuple

Message = Dict[str, Any]

_SCHEMA = json.loads(Path(__file__).with_name("worbel_settings.schema.json").read_text(encoding="utf-8"))


class Option(NamedTuple):
    """One setting, with `_` for `-` in its name. Left empty, it takes the settings file's value or the default."""

    name: str
    caption: str
    help: str
    kind: str
    group: str
    is_basic: bool
    position: int | None
    choices: tuple[str, ...]
    least: float | None
    most: float | None
    when_unset: str


def _option(key: str, schema: dict[str, Any]) -> Option:
    gis, value = schema["x-gis"], schema.get("anyOf", [schema])[0]

    # A dialog's range includes its ends, and shows three decimals.
    most = value["exclusiveMaximum"] - 0.001 if "exclusiveMaximum" in value else value.get("maximum")
    return Option(
        key.replace("-", "_"), schema["title"], schema["description"], gis["control"], gis["group"], gis["basic"], gis["position"],
        tuple(value.get("enum", ())), value.get("minimum"), most, gis["unset"])


ALL = {key: _option(key, schema) for key, schema in {**_SCHEMA["properties"], "settings": _SCHEMA}.items() if "x-gis" in schema}
OPTIONS = tuple(sorted((option for option in ALL.values() if option.position), key=lambda option: option.position or 0))

# Scripts give parameters by position, so those that came after the first release follow all the others, the outputs too.
FIRST = OPTIONS[:ALL["settings"].position]
ADDED = OPTIONS[len(FIRST):]

# The numbers that a run reports, by their names in the engine's report.
COUNTS = (
    ("labels", "Labels"),
    ("represented", "Points represented"),
    ("misrepresented", "Points misrepresented"),
    ("uncovered", "Points uncovered"),
)

# Where the hosts word a message differently: the settings file is their own, and the rows of the points are not those of the layer.
TEMPLATES = {"bad-settings-file": "{1}", "row": ""}

# The options that go to the engine as they are. The others name data, which the host reads.
PLAIN = tuple(option for option in OPTIONS if option.kind in ("text", "number", "numbers", "whole", "choice", "switch"))


def merge_settings(path: str | None, values: Mapping[str, object]) -> tuple[dict[str, object], list[str]]:
    """The plain options of a settings file, overridden by the values that are set, and a warning about the rest of the file.

    Saved as JSON, the result suits `--settings`. Raises ValueError, with a message for the user, if the file cannot be used.
    """
    names = {_simplified(option.name): option.name for option in PLAIN}
    names["version"] = "version"

    # A file keeps its own version, which decides the default layout.
    settings: dict[str, object] = {} if path else {"version": _SCHEMA["properties"]["version"]["enum"][-1]}
    unused = []
    for key, value in (_load(path) if path else {}).items():
        if _simplified(key) in names:
            settings[names[_simplified(key)]] = value
        elif key != "$schema":
            unused.append(key)

    for option in PLAIN:
        value = values.get(option.name)
        if value is not False and value not in (None, "", []):
            settings[option.name] = value
    return settings, [f"These settings of {path} are not used here: {', '.join(unused)}."] if unused else []


def caption(key: str) -> str:
    """A setting as a message names it."""
    return f'"{ALL[key].caption}"'


def word(message: Message, templates: Mapping[str, str] = TEMPLATES, show: Callable[[Any], str] = str) -> str:
    """A message of the engine, with each setting called by its caption. A host may have its own template for a code, and show values."""
    values = [word(value, templates, show) if isinstance(value, dict) else show(value) for value in message["values"]]
    return templates.get(message["code"], str(message["template"])).format(*values, **{key: caption(key) for key in message["settings"]})


def name_file(value: Any, folder: Path) -> str:
    """A value of a message. The user never sees the engine's files in the folder, so each is called by its parameter."""
    path = Path(str(value))
    key = path.stem.replace("_", "-")
    return str(value) if path.parent != folder else caption(key) if key in ALL else '"Input points"'


def _load(path: str) -> dict[str, object]:
    try:
        content = json.loads(Path(path).read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise ValueError(f"Cannot use the settings file {path}: {error}. Choose a JSON file in UTF-8, without comments.") from error
    if not isinstance(content, dict):
        raise ValueError(f"Cannot use the settings file {path}: it is not one JSON object. Choose another file.")
    return content


def _simplified(name: str) -> str:
    return "".join(filter(str.isalnum, name)).lower()
