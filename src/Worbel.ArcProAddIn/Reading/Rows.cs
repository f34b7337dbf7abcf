using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Reads rows and their values. Everything here runs on Pro's worker thread.</summary>
internal static partial class Rows
{
    /// <summary>The layer's features in a system: those that its definition query lets through, and only the selected if any are.</summary>
    public static RowCursor Of(BasicFeatureLayer layer, SpatialReference system, ViewFilters? view = null)
    {
        var filter = view?.Extent is { } extent
            ? new SpatialQueryFilter
            {
                FilterGeometry = Projector.OnDatumOf(layer, extent),
                SpatialRelationship = SpatialRelationship.Intersects,
            }
            : new QueryFilter();
        filter.OutputSpatialReference = system;
        if (layer.SelectionCount > 0)
        {
            using var selection = layer.GetSelection();
            filter.ObjectIDs = selection.GetObjectIDs();
        }

        return layer.Search(filter, view?.Time, view?.Range, view?.Floor);
    }

    /// <summary>Each row in turn. A row is disposed when the next is asked for.</summary>
    public static IEnumerable<Row> Each(this RowCursor cursor, CancellationToken cancellation)
    {
        while (cursor.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            using var row = cursor.Current;
            yield return row;
        }
    }

    /// <summary>The index of a field. The refusal names the setting that asks for it, if a key is given.</summary>
    public static int Require(this RowCursor cursor, string field, string owner, string? key = null)
    {
        if (cursor.FindField(field) is >= 0 and int index)
        {
            return index;
        }

        string fields = string.Join(", ", cursor.GetFields().Select(known => known.Name));
        throw key is null ? new InputException("no-such-name", $"{owner} needs a field named {field}. Its fields are {fields}.")
            : new InputException("no-such-name", $"{owner} has no field {field} for {MessageText.Naming(key)}. Its fields are {fields}.");
    }

    /// <summary>The row's shape; null where it has none or an empty one.</summary>
    public static Geometry? Shape(this Row row) => (row as Feature)?.GetShape() is { IsEmpty: false } shape ? shape : null;

    /// <summary>A field's value; null where it has none, or the index is -1.</summary>
    public static object? Value(this Row row, int field) => field >= 0 && row[field] is not DBNull and var value ? value : null;

    public static double? Number(this Row row, int field) =>
        row.Value(field) is IConvertible value and not (string or DateTime) ? value.ToDouble(CultureInfo.InvariantCulture) : null;

    /// <summary>A value as a name, tidied as the command line does it.</summary>
    public static string Text(object? value)
    {
        string text = value switch
        {
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime or DateTimeOffset => ((IFormattable)value).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            DateOnly day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

        // The round trip replaces lone surrogates, on which Normalize throws.
        return Controls().Replace(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)), " ").Trim().Normalize();
    }

    [GeneratedRegex(@"[\p{Cc}\u2028\u2029\uFEFF\uFFFE\uFFFF]+")]
    private static partial Regex Controls();
}
