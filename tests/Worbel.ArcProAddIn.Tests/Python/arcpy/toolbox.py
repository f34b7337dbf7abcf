"""Parameters, and the framework that validates and runs the tools of a Python toolbox."""
import functools
import os
import runpy
from types import SimpleNamespace

from . import store
from .store import ExecuteError

DATA_TYPES = {
    "GPFeatureLayer", "GPAnnotationLayer", "GPTableView", "GPString", "GPDouble", "GPLong", "GPBoolean", "Field",
    "DEFeatureClass", "DEFile",
}

messages = []

# The renderer of each output, by its place among the parameters.
symbology = {}


class Parameter:
    def __init__(self, name, displayName, direction, datatype, parameterType, category=None, multiValue=False):
        assert DATA_TYPES.issuperset(_types(datatype))
        assert direction in ("Input", "Output") and parameterType in ("Required", "Optional", "Derived")
        self.name, self.displayName, self.direction, self.datatype = name, displayName, direction, datatype
        self.parameterType, self.category, self.multiValue = parameterType, category, multiValue
        self.filter, self.schema = SimpleNamespace(type=None, list=[]), SimpleNamespace()
        self.value = self.error = None

    @property
    def values(self):
        return self.value

    @property
    def valueAsText(self):
        return None if self.value is None else str(self.value)

    def setErrorMessage(self, message):
        self.error = message

    def setWarningMessage(self, message):
        messages.append(("warning", f"{self.name}: {message}"))


def load(path):
    toolbox = runpy.run_path(path)["Toolbox"]()
    tools = {tool.__name__: functools.partial(_run, tool()) for tool in toolbox.tools}
    return toolbox.alias, SimpleNamespace(classes=toolbox.tools, **tools)


def _run(tool, *in_order, **by_name):
    parameters = {parameter.name: parameter for parameter in tool.getParameterInfo()}
    for name, value in [*zip(parameters, in_order), *by_name.items()]:
        parameters[name].value = value
    tool.updateMessages(list(parameters.values()))
    errors = [("error", f"{parameter.name}: {error}") for parameter in parameters.values() for error in [_fault(parameter)] if error]
    if errors:
        messages.extend(errors)
        raise ExecuteError(errors)

    # Pro may delete the outputs that are to be overwritten before it starts the tool.
    for parameter in parameters.values() if os.environ.get("FAKE_DELETES_FIRST") else []:
        if parameter.direction == "Output" and os.path.isfile(f"{parameter.value}.json"):
            os.remove(f"{parameter.value}.json")
    tool.execute(list(parameters.values()), None)
    assert not any(isinstance(parameter.value, list) for parameter in parameters.values() if parameter.direction == "Output")
    return {name: parameter.value for name, parameter in parameters.items() if parameter.parameterType == "Derived"}


def _types(datatype):
    return datatype if isinstance(datatype, list) else [datatype]


def _fault(parameter):
    allowed, value = parameter.filter.list, parameter.value
    if value is None:
        return "Value is required." if parameter.parameterType == "Required" else None
    if isinstance(value, store.Layer) and store.load(value).get("Scales") and "GPAnnotationLayer" not in _types(parameter.datatype):
        return "ERROR 000840: The value is not a Feature Layer."
    is_refused = (parameter.filter.type == "Range" and not allowed[0] <= value <= allowed[1]
                  or parameter.filter.type == "ValueList" and value not in allowed)
    return "The value is not allowed." if is_refused else parameter.error
