"""The parameters and messages that the ArcGIS tool and the QGIS algorithm share. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Callable, Dict, Mapping, NamedTuple, Sequence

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
    is_plain: bool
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
        key.replace("-", "_"), schema["title"], schema["description"], gis["control"], gis["group"], gis["basic"], gis["plain"],
        gis["position"], tuple(value.get("enum", ())), value.get("minimum"), most, gis["unset"])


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

# Where the hosts word a message differently: the rows of the points are not those of the layer.
TEMPLATES = {"row": ""}

# The options that go to the engine as they are. The others name data, which the host reads.
PLAIN = tuple(option for option in OPTIONS if option.is_plain)


def given(values: Mapping[str, object]) -> dict[str, object]:
    """The plain options that are set. An unticked box counts as empty, so it leaves a settings file's value alone."""
    plain = {option.name: values.get(option.name) for option in PLAIN}
    return {name: value for name, value in plain.items() if value is not False and value not in (None, "", [])}


def caption(key: str) -> str:
    """A setting as a message names it."""
    return f'"{ALL[key].caption}"'


def word(
    message: Message, templates: Mapping[str, str] = TEMPLATES, show: Callable[[Any], str] = str, ids: Sequence[int] = ()
) -> str:
    """A message of the engine, with each setting called by its caption, and each row of the exported points by its feature's ID.

    A host may have its own template for a code, and show values.
    """
    values = [word(value, templates, show, ids) if isinstance(value, dict) else show(value) for value in message["values"]]
    for place, number in enumerate(message["numbers"]):
        if number is not None and values[place] == f"feature {number}" and number <= len(ids):
            values[place] = f"feature {ids[number - 1]}"
    return templates.get(message["code"], str(message["template"])).format(*values, **{key: caption(key) for key in message["settings"]})


def point_json(x: float, y: float) -> str:
    return f'{{"type":"Point","coordinates":[{x!r},{y!r}]}}'


def name_file(value: Any, folder: Path) -> str:
    """A value of a message. The user never sees the engine's files in the folder, so each is called by its parameter."""
    path = Path(str(value))
    key = path.stem.replace("_", "-")
    return str(value) if path.parent != folder else caption(key) if key in ALL else '"Input points"'
