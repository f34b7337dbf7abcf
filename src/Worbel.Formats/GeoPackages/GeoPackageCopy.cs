using Microsoft.Data.Sqlite;
using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>Copies the word map of one GeoPackage into another as it is, with every edit. Other layers are left alone.</summary>
internal static class GeoPackageCopy
{
    private static readonly string[] Layers = [LabelWriter.LabelLayer, LabelWriter.AnchorLayer, LabelWriter.TerritoryLayer];

    public static void Write(OutputBatch batch, string from, string path, CancellationToken cancellation)
    {
        using var labels = SideLayers.Open($"{from}|layername={LabelWriter.LabelLayer}", LayerPurpose.Labels, cancellation);
        using var source = Sql.Connect(from, SqliteOpenMode.ReadOnly);
        GeoPackageWriter.CheckExisting(path);
        GeoPackageWriter.Edit(batch, path, labels.System, (edit, system) =>
        {
            source.Open();
            foreach (string layer in Layers)
            {
                edit.Drop(layer);
                if (source.HasTable(layer))
                {
                    CopyLayer(source, layer, edit, system);
                }
            }

            edit.SetRecord(labels.ReadRecord() ?? "");
        });
    }

    private static void CopyLayer(SqliteConnection source, string layer, GeoPackageEdit edit, int system)
    {
        var registered = source.Rows(
            "SELECT description, geometry_type_name, column_name, min_x, min_y, max_x, max_y "
                + "FROM gpkg_contents JOIN gpkg_geometry_columns USING (table_name) WHERE table_name = ?1",
            layer);
        if (registered is not [[var description, var type, var geometry, .. var edges]])
        {
            return;
        }

        LabelField[] fields = [.. source.Rows("SELECT name, type FROM pragma_table_info(?1) WHERE pk = 0 AND name <> ?2", layer, geometry)
            .Select(column => new LabelField(column[0], TypeOf(column[1]), _ => null))];
        Box? bounds = Array.ConvertAll(edges, edge => double.TryParse(edge, CultureInfo.InvariantCulture, out double at) ? at : double.NaN)
            is [var left, var bottom, var right, var top] && left <= right && bottom <= top ? new Box(left, bottom, right, top) : null;
        string columns = string.Join(", ", fields.Select(field => field.Name).Prepend(geometry).Select(Sql.Name));
        edit.ReplaceLayer(
            new(layer, description, type is "POINT" or "POLYGON" or "MULTIPOLYGON" ? type : "GEOMETRY", system, bounds, fields),
            RowsOf(source, $"SELECT {columns}, rowid FROM {layer}", system));

        const string Style = "SELECT styleQML FROM layer_styles WHERE f_table_name = ?1 AND useAsDefault";
        if (source.HasTable("layer_styles") && source.Rows(Style, layer) is [[var qml], ..])
        {
            edit.SetDefaultStyle(layer, qml);
        }
    }

    private static IEnumerable<object?[]> RowsOf(SqliteConnection source, string query, int system)
    {
        using var command = source.Command(query);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            object?[] row = [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i))];
            GeometryBlobs.Renumber(row[0] as byte[] ?? [], system);
            yield return row;
        }
    }

    private static FieldType TypeOf(string declared) => declared.ToUpperInvariant() switch
    {
        "BOOLEAN" => FieldType.Boolean,
        "DATE" => FieldType.Date,
        "REAL" or "DOUBLE" or "FLOAT" => FieldType.Real,
        var name when name.Contains("INT", StringComparison.Ordinal) => FieldType.Integer,
        _ => FieldType.Text,
    };
}
