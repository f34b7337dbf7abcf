"""QGIS's spin box for a setting: it may be left to its default, and it reads a decimal comma and a unit in any language of QGIS."""
from __future__ import annotations

import math
import re

from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import pyqtSignal

from .hosts import options

_UNITS = {**dict.fromkeys(("min_font", "max_font", "padding", "halo", "min_side"), "pt"), "time_limit": "s", "max_wrong_share": "%"}

# Where the arrows start from, for a setting that has no number as its default.
_STARTS = {"max_font": 24, "max_wrong": 10, "max_wrong_share": 50, "max_labels": 50, "time_limit": 10}
_STEPS = {"tint": 0.1, "aspect_min": 0.05, "aspect_max": 0.25, "padding": 0.25, "halo": 0.25, "min_font": 0.5, "max_wrong_share": 5}


class NumberBox(QgsDoubleSpinBox):
    """Its lowest value, one below the setting's range, stands for the default."""

    refused = pyqtSignal(str)

    def __init__(self, option: options.Option) -> None:
        super().__init__()
        self._option = option
        self._unit = _UNITS.get(option.name, "")
        self._factor = 100 if self._unit == "%" else 1
        self._least = math.ceil(100 * (option.least or 0)) / 100
        self._most = 1e9 if option.most is None else self._factor * option.most
        usual = as_number(option.when_unset)
        self._start = _STARTS.get(option.name, self._least) if usual is None else usual
        self._unset = f"{option.when_unset} {self._unit}".strip() + " (default)" if usual is not None else (
            option.when_unset if option.when_unset.startswith("no") else "automatic")
        self.setDecimals(0 if option.kind == "whole" else 2)
        self.setRange(self._least - 1, self._most)
        self.setSingleStep(_STEPS.get(option.name, 1))
        self.setSuffix(f" {self._unit}".rstrip())
        self.setKeyboardTracking(False)
        self.setClearValueMode(QgsDoubleSpinBox.ClearValueMode.MinimumValue, self._unset)

    def number(self) -> float | None:
        if self.value() < self._least:
            return None
        return round(self.value()) if self._option.kind == "whole" else float(self.value() / self._factor)

    def show_number(self, number: float | None) -> None:
        self.setValue(self.minimum() if number is None else self._factor * number)

    def stepBy(self, steps: int) -> None:
        start = self._start if self.number() is None else self.value()
        self.setValue(max(self._least, start + steps * self.singleStep()))

    def stepEnabled(self) -> object:
        return QgsDoubleSpinBox.StepEnabledFlag.StepUpEnabled | QgsDoubleSpinBox.StepEnabledFlag.StepDownEnabled

    def textFromValue(self, value: float) -> str:
        return f"{value:.12g}".replace(".", self.locale().decimalPoint())

    def valueFromText(self, text: str) -> float:
        value = self._read(text)
        if value is not None:
            return value
        kind = "a whole number" if self._option.kind == "whole" else "a number"
        most = "" if self._option.most is None else f" to {self._most:,.10g}"
        self.refused.emit(f'"{self._option.caption}" takes {kind} from {self._least:,.10g}{most}, not "{self._bare(text)}".')
        return float(self.value())

    def _bare(self, text: str) -> str:
        return re.sub(f"(\\s*{self._unit})+\\s*$", "", text.strip()) if self._unit else text.strip()

    def _read(self, text: str) -> float | None:
        bare = self._bare(text)
        if bare in ("", self._unset):
            return float(self.minimum())
        is_whole = self._option.kind == "whole"
        is_grouped = is_whole and re.fullmatch(r"\d{1,3}([., ]\d{3})+", bare)
        value = as_number(re.sub(r"\D", "", bare) if is_grouped else bare.replace(",", "."))
        if value is None or (is_whole and value % 1):
            return None

        # The manual gives the tolerance as a share.
        value *= self._factor if value < 1 else 1
        return value if self._least <= value <= self._most else None


def as_number(value: object) -> float | None:
    try:
        number = float(str(value))
    except ValueError:
        return None
    return number if math.isfinite(number) else None
