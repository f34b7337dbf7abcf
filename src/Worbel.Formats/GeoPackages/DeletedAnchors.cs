using Microsoft.Data.Sqlite;

namespace Worbel.Formats.GeoPackages;

/// <summary>A GeoPackage of release 1.1 has no record, but a word that was deleted from it has left its anchors behind.</summary>
internal static class DeletedAnchors
{
    // An anchor has no rectangle, so that is guessed from the letters. These are in ems.
    private const double LetterWidth = 0.52;
    private const double CapitalHeight = 0.72;

    public static string? RecordOf(SqliteConnection database, CoordinateSystem? system)
    {
        if (!database.HasTable(LabelWriter.AnchorLayer) || !database.HasColumn(LabelWriter.LabelLayer, "made_text"))
        {
            return null;
        }

        var layout = LayoutStyles.Named(database.Rows($"SELECT max(layout) FROM {LabelWriter.LabelLayer}")[0][0]);
        var anchors = database.Rows(
            $"SELECT category, hex({GeoPackageEdit.GeometryColumn}), length(text), font_units, angle, scale, min(fid) "
            + $"FROM {LabelWriter.AnchorLayer} WHERE label NOT IN (SELECT label FROM {LabelWriter.LabelLayer} WHERE label IS NOT NULL) "
            + "AND font_units > 0 AND angle BETWEEN -89 AND 90 GROUP BY label");
        return MapRecord.Write(anchors.Select(anchor => Guessed(anchor, layout)).OfType<EarlierLabel>(), system?.Wkt);
    }

    private static EarlierLabel? Guessed(string[] anchor, LayoutStyle layout)
    {
        var shape = new Shape();
        GeometryBlobs.Read(Convert.FromHexString(anchor[1]), shape);
        if (shape.Points is not [{ IsFinite: true } start])
        {
            return null;
        }

        double[] numbers = Array.ConvertAll(anchor[2..6], text => Numbers.TryPlain(text, out double value) ? value : 0);
        double length = LetterWidth * numbers[0] * numbers[1];
        double height = CapitalHeight * numbers[1];
        int angle = (int)numbers[2];
        var (sin, cos) = double.SinCosPi(angle / 180.0);
        double x = start.X + (((length * cos) - (height * sin)) / 2);
        double y = start.Y + (((length * sin) + (height * cos)) / 2);
        var box = angle == 90 ? Box.Around(x, y, height, length) : Box.Around(x, y, length, height);
        return new EarlierLabel(anchor[0], box, Scale: numbers[3]) { Slant = angle % 90, Layout = layout, IsDeleted = true };
    }
}
