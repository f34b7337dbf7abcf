"""The attributes of the points that a host exports for the engine. It needs Python 3.7 and only the standard library."""
from __future__ import annotations

import json
import math
from typing import TYPE_CHECKING, Iterable, Mapping, Sequence

# In QGIS this module is a part of the plugin's package. In ArcGIS it stands alone.
if TYPE_CHECKING or not __package__:
    from worbel_engine import EngineError
    from worbel_options import caption
else:
    from .worbel_engine import EngineError
    from .worbel_options import caption


class Columns:
    """Beside the category and the weight, the engine gets the fields of the counts, the series and the persons, under their own names."""

    def __init__(self, fields: Sequence[str], settings: Mapping[str, object], counts: Iterable[str], has_weight: bool) -> None:
        self.counts = [_require(fields, "counts", name) for name in counts]
        self.series = _named_in(fields, "by", settings.get("by"))
        person = _named_in(fields, "once-per", settings.get("once_per"))
        self.further = list(dict.fromkeys(filter(None, [*self.counts, self.series, person])))
        self._keys = [json.dumps(name) for name in self.further]
        self._category, self._weight = self._unused("category"), self._unused("weight")
        self._has_weight = has_weight

    def settings(self) -> dict[str, object]:
        """What tells the engine of the columns."""
        categories: dict[str, object] = {"counts": self.counts} if self.counts else {"field": self._category}
        return {**categories, "weight": self._weight if self._has_weight else None}

    def line(self, geometry: str, category: str, weight: object, further: Sequence[str]) -> str:
        """A line of the exported points, from the JSON of a geometry. The engine skips and counts those that are of no use."""
        number = repr(float(weight)) if isinstance(weight, (int, float)) and math.isfinite(weight) else "null"
        rest = "".join(f",{key}:{json.dumps(text)}" for key, text in zip(self._keys, further)) if further else ""
        return f'{{"geometry":{geometry},"properties":{{"{self._category}":{json.dumps(category)},"{self._weight}":{number}{rest}}}}}\n'

    def _unused(self, name: str) -> str:
        """The engine tells names apart by their letters and digits, in any case."""
        taken = {"".join(filter(str.isalnum, each.lower())) for each in self.further}
        while name in taken:
            name += "0"
        return name


def _named_in(fields: Sequence[str], key: str, setting: object) -> str | None:
    """The field of a setting such as date:month. What follows the colon is for the engine to read."""
    text = str(setting or "").strip()
    return (_find(fields, text) or _require(fields, key, text.rpartition(":")[0].strip() or text)) if text else None


def _find(fields: Sequence[str], name: str) -> str | None:
    if name in fields:
        return name
    return next((field for field in fields if field.lower() == name.lower()), None)


def _require(fields: Sequence[str], key: str, name: str) -> str:
    field = _find(fields, name)
    if field is None:
        raise EngineError(f'{caption(key)} names "{name}", which the input lacks. Its fields are: {", ".join(fields)}.')
    return field
