"""The geoprocessing tools that Worbel calls, under Esri's parameter names."""
import os

from . import store
from .store import ExecuteError, Geometry, Layer


class management:
    def CreateFileGDB(out_folder_path, out_name):
        os.mkdir(os.path.join(out_folder_path, out_name))

    def CreateFeatureclass(out_path, out_name, geometry_type, *, spatial_reference):
        store.create(os.path.join(out_path, out_name), {"System": spatial_reference.wkt, "Fields": [], "Rows": []})

    def AddField(in_table, field_name, field_type, *, field_length=None):
        data = store.load(in_table)
        data["Fields"].append({"Name": field_name, "Type": field_type.lower(), "Length": field_length or 255})
        store.save(in_table, data)

    def DeleteRows(in_rows):
        store.save(in_rows, {**store.load(in_rows), "Rows": []})

    def Copy(in_data, out_data):
        store.create(out_data, store.load(in_data))

    def Rename(in_data, out_data):
        assert os.path.dirname(in_data) == os.path.dirname(out_data)
        store.create(out_data, store.load(in_data), "rename " + os.path.basename(out_data))
        os.remove(in_data + ".json")

    def Delete(in_data):
        if not os.path.isabs(in_data):
            return store.layers.discard(in_data)
        if store.hooks.fails("delete"):
            raise ExecuteError("ERROR 000464: Cannot acquire a lock.")
        os.remove(in_data + ".json")

    def MakeFeatureLayer(in_features, out_layer):
        if store.load(in_features).get("Scales"):
            raise ExecuteError("ERROR 000840: Annotation is not a valid input.")
        return [Layer(in_features)]


class cartography:
    def ConvertLabelsToAnnotation(
            input_map, conversion_scale, output_geodatabase, anno_suffix, extent, generate_unplaced, require_symbol_id, feature_linked, *,
            output_group_layer="GroupAnno", which_layers, single_layer):
        from . import env
        if not input_map.is_usable or output_group_layer in store.layers and not env.overwriteOutput:
            raise ExecuteError(f"ERROR 000732: The map is not supported, or {output_group_layer} already exists.")
        store.layers.add(output_group_layer)
        assert (require_symbol_id, feature_linked, which_layers) == ("NO_REQUIRE_ID", "STANDARD", "SINGLE_LAYER")
        points = [Geometry(row["Shape"]) for row in store.load(single_layer)["Rows"]]
        inside = [point for point in points
                  if extent.XMin < point.extent.XMin < extent.XMax and extent.YMin < point.extent.YMin < extent.YMax]
        if single_layer.showLabels and inside:
            labels = single_layer.getDefinition("V3").labelClasses[0]
            assert labels.textSymbol.symbol.fontFamilyName, "Words that differ much from the class's symbol are stored whole."
            store.create(os.path.join(output_geodatabase, os.path.basename(single_layer.path) + anno_suffix), {
                "System": input_map.spatialReference.wkt,
                "Scales": [input_map.referenceScale or conversion_scale, labels.maximumScale, labels.minimumScale],
                "Fields": [],
                "Rows": [{"Shape": point.WKT, "Values": [], "Text": "seed"} for point in inside],
            })
