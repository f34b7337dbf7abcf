"""The parameters that the ArcGIS tool and the QGIS algorithm share. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Mapping, NamedTuple

_SETTINGS_VERSION = 2


class Option(NamedTuple):
    """One parameter, named as the engine's option with `_` for `-`. Left empty, it takes the settings file's value or the default.

    Its kind is one of: field, number field, text, number, numbers, whole, choice, switch, polygons, layers, table and file.
    """

    name: str
    caption: str
    kind: str
    group: str
    help: str
    choices: tuple[str, ...] = ()


FIRST = (
    Option("field", "Category field", "field", "", "The field whose values become the words."),
    Option("weight", "Weight field", "number field", "", "A numeric field by which each point counts."),
    Option("scale", "Reference scale", "numbers", "",
           "The scale at which the words have their size in points, such as 25000. Give several for one set of words per scale."),
    Option("font", "Font", "text", "", "An installed font family."),
    Option("min_font", "Minimum font size", "number", "", "The least font size in points. 7 by default."),
    Option("max_wrong_share", "Tolerance", "number", "",
           "The greatest share of a label's points that may be of other categories, from 0 to below 1. "
           "By default 0.5, or more where regions are mixed."),
    Option("solver", "Solver", "choice", "", "How labels are selected. greedy and maxsat are the paper's methods.",
           ("auto", "greedy", "maxsat")),

    Option("font_weight", "Font weight", "choice", "Type", "The weight of the type.", ("regular", "bold")),
    Option("max_font", "Maximum font size", "number", "Type", "The greatest font size in points. None by default."),
    Option("orientation", "Orientation", "choice", "Type",
           "Whether words may also stand upright (both), or slant too (any, the default for regions).", ("both", "horizontal", "any")),
    Option("padding", "Padding", "number", "Type", "The points between a word and its rectangle. By default it grows with the word."),
    Option("max_lines", "Most lines", "whole", "Type", "The most lines that a long name may break over, from 1 to 3. 3 by default."),
    Option("upper_case", "Capitals", "switch", "Type", "Set the words in capitals."),
    Option("halo", "Halo", "number", "Type", "The width in points of a white halo round the letters. 0 by default."),
    Option("category_table", "Category table", "table", "Type",
           "A table with the field category and any of text, colour and hide. It overrides the layer's colours."),

    Option("within", "Stay within", "polygons", "Placement", "Polygons that labels stay inside."),
    Option("avoid", "Avoid", "layers", "Placement", "Features that labels stay off."),
    Option("keep", "Keep labels", "polygons", "Placement",
           "The rectangles of an earlier run. Those with locked set to 1 stay, and so does every other one that still keeps the rules."),
    Option("page", "Page", "text", "Placement",
           "The paper that the points fill when there is no scale: A0 to A6, letter, or millimetres such as 180x120. A4 by default."),

    Option("preset", "Preset", "choice", "Rules", "The rules to start from. Any other parameter overrides it.",
           ("default", "paper", "free")),
    Option("aspect_min", "Least aspect", "number", "Rules", "The least aspect of a rectangle over that of its word. 0.75 by default."),
    Option("aspect_max", "Greatest aspect", "number", "Rules", "The greatest aspect of a rectangle over that of its word. 2 by default."),
    Option("max_wrong", "Most wrong points", "number", "Rules", "The most points, or weight, of other categories in one label."),
    Option("min_side", "Minimum side", "number", "Rules", "The least short side of a rectangle, in points. 0 by default."),
    Option("max_labels", "Most labels", "whole", "Rules", "The most labels. No limit by default."),
    Option("text_metrics", "Text metrics", "choice", "Rules", "Where a word's aspect comes from: its ink, or one over its length.",
           ("font", "monospace")),

    Option("candidates", "Candidates", "choice", "Search", "Where candidate rectangles come from. By default the solver chooses.",
           ("grid", "pairs")),
    Option("effort", "Effort", "whole", "Search", "How long to improve the layout, from 0 to 9. 3 by default."),
    Option("time_limit", "Time limit", "number", "Search", "The seconds after which the best layout so far is taken."),
    Option("seed", "Seed", "whole", "Search", "The seed of the search. Another seed gives another layout."),
    Option("threads", "Threads", "whole", "Search", "The most threads to use; 0 for all. It does not change the layout."),
    Option("settings", "Settings file", "file", "Search", "A JSON file of settings, which fills the parameters that are left empty."),
)

# Scripts give parameters by position, so these follow all the others, the outputs too.
ADDED = (
    Option("detail", "Detail", "whole", "", "From 1, for a few large territories, to 5, for many small ones. 3 by default."),
    Option("layout", "Layout", "choice", "Placement",
           "regions names each region once, and is the default. tiles paves the points with as many words as hold them.",
           ("regions", "tiles")),
)

OPTIONS = (*FIRST, *ADDED)

# The numbers that a run reports, by their names in the engine's report.
COUNTS = (
    ("labels", "Labels"),
    ("represented", "Points represented"),
    ("misrepresented", "Points misrepresented"),
    ("uncovered", "Points uncovered"),
)

# The options that go to the engine as they are. The others name data, which the host reads.
PLAIN = tuple(option for option in OPTIONS if option.kind in ("text", "number", "numbers", "whole", "choice", "switch"))


def merge_settings(path: str | None, values: Mapping[str, object]) -> tuple[dict[str, object], list[str]]:
    """The plain options of a settings file, overridden by the values that are set, and a warning about the rest of the file.

    Saved as JSON, the result suits `--settings`. Raises ValueError, with a message for the user, if the file cannot be used.
    """
    names = {_simplified(option.name): option.name for option in PLAIN}
    names["version"] = "version"

    # A file keeps its own version, which decides the default layout.
    settings: dict[str, object] = {} if path else {"version": _SETTINGS_VERSION}
    unused = []
    for key, value in (_load(path) if path else {}).items():
        if _simplified(key) in names:
            settings[names[_simplified(key)]] = value
        else:
            unused.append(key)

    for option in PLAIN:
        value = values.get(option.name)
        if value is not False and value not in (None, "", []):
            settings[option.name] = value
    return settings, [f"These settings of {path} are not used here: {', '.join(unused)}."] if unused else []


def reword(message: str) -> str:
    """A message of the engine, with each option called by its caption."""
    captions = {"--" + option.name.replace("_", "-"): f'"{option.caption}"' for option in OPTIONS}
    return re.sub(r"(?<!\S)--[a-z-]+", lambda found: captions.get(found[0], found[0]), message)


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
