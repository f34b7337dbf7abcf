"""Runs the toolbox's tool on the fake arcpy: run_tool.py TOOLBOX [REQUEST.json]. Without a request, it lists the parameters."""
import json
import sys

import arcpy


def describe(tool):
    return [{**vars(parameter), "filter": parameter.filter.list, "schema": vars(parameter.schema)} for parameter in tool.getParameterInfo()]


def run(tools, request):
    def fails(step):
        arcpy.env.isCancelled |= step == request["CancelAt"]
        if step == request["FailAt"]:
            request["FailAt"] = None
            return True
        return False

    arcpy.store.hooks.fails = fails
    arcpy.env.overwriteOutput, arcpy.env.referenceScale = request["Replaces"], request["MapScale"] or None
    arcpy.env.outputCoordinateSystem = request["MapSystem"] and arcpy.SpatialReference(text=request["MapSystem"])
    extent_system = request["ExtentSystem"] and arcpy.SpatialReference(text=request["ExtentSystem"])
    arcpy.env.extent = request["Extent"] and arcpy.Extent(*request["Extent"], extent_system)
    arcpy.env.geographicTransformations = request["Transformations"]
    if request["MapTransformation"]:
        arcpy.active_map.transformations["2D"] = [f"OSGB_To_WGS_{request['MapTransformation']}"]
    if request["IsPro33"]:
        del arcpy.Annotation.setGraphic
    values = request["Values"]
    for name in {"in_features", "within", "keep", "redo"} & values.keys():
        values[name] = arcpy.Layer(values[name])
    values["avoid"] = [arcpy.Layer(path) for path in values.get("avoid", [])]

    derived = None
    try:
        derived = tools.MakeWordMap(**values)
    except arcpy.ExecuteError:
        pass
    assert arcpy.env.autoCancelling and not arcpy.project_maps and not arcpy.store.layers, "The tool did not tidy up."
    return {"derived": derived, "messages": arcpy.toolbox.messages, "symbology": arcpy.toolbox.symbology}


if __name__ == "__main__":
    loaded = arcpy.ImportToolbox(sys.argv[1])
    if len(sys.argv) == 2:
        print(json.dumps(describe(loaded.classes[0]())))
    else:
        with open(sys.argv[2], encoding="utf-8") as file:
            print(json.dumps(run(loaded, json.load(file))))
