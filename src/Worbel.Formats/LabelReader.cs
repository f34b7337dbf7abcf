namespace Worbel.Formats;

/// <summary>Reads the labels of an earlier output, with whatever the user has changed, moved, added or deleted in a GIS.</summary>
public static class LabelReader
{
    /// <summary>Returns the labels in map units; those that were not edited come back exactly, if the map's system is the same.</summary>
    /// <param name="path">A GeoJSON, GeoPackage or Shapefile; <c>FILE|layername=NAME</c> picks one of several layers.</param>
    /// <param name="map">The map.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The file cannot be read, or is not a layer of labels.</exception>
    public static IReadOnlyList<EarlierLabel> Read(string path, ProjectedLayer map, CancellationToken cancellation = default) =>
        ReadCopy(path, null, map, cancellation);

    /// <summary>The labels in the file's own coordinates, which is enough to tell their layout before there is a map.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a layer of labels.</exception>
    public static IReadOnlyList<EarlierLabel> Peek(string path, CancellationToken cancellation) => ReadCopy(path, null, null, cancellation);

    /// <summary>How many words a GeoPackage has, and a line for each that is edited, locked or deleted. It need not have a map.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static (int Words, IReadOnlyList<string> Edits) Survey(string path, CancellationToken cancellation)
    {
        try
        {
            var labels = File.Exists(path) ? Peek($"{path}|layername={LabelWriter.LabelLayer}", cancellation) : [];
            var edits = labels.Where(label => label.IsLocked).Select(label =>
                Invariant($"{label.Category} {label.Box.CentreX:G7} {label.Box.CentreY:G7} {label.Slant} {label.IsDeleted} {label.Edit}"));
            return (labels.Count(label => !label.IsDeleted), [.. edits]);
        }
        catch (InputException refusal)
        {
            // Only a hand can have made a label that is refused.
            return (0, refusal.Refusal.Code is "bad-edit" or "bad-shape" or "not-a-label" ? [refusal.Message] : []);
        }
    }

    /// <summary>Reads the features that a host has copied out of an output, perhaps with edits that are not yet saved there.</summary>
    /// <param name="path">The copy.</param>
    /// <param name="original">The output, which has the record of its words; null if the path is that.</param>
    /// <param name="map">The map; null to leave the labels in the file's own coordinates.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">A file cannot be read, or is not a layer of labels.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<EarlierLabel> ReadCopy(
        string path, string? original, ProjectedLayer? map, CancellationToken cancellation) =>
        InputFile.Guard(path, () =>
        {
            using var source = SideLayers.Open(path, LayerPurpose.Labels, cancellation);
            var drawn = ReadFeatures(source, cancellation);
            if (drawn.Count == 0)
            {
                return [];
            }

            var record = MapRecord.Parse(original is null ? source.ReadRecord() : RecordOf(original, cancellation));
            var bounds = Bounds.Of(drawn.SelectMany(feature => feature.Ring)).Box;
            var toMap = map?.TransformationFrom(SideLayers.SystemOf(source, bounds, map, map.MapSystem));
            var rows = drawn.ConvertAll(feature => new LabelRow(feature.Place, OnMap(feature.Ring, toMap, feature.Place), feature.Cells));
            if (map is null && source.System is { IsGeographic: true })
            {
                return EarlierLabels.InDegrees(rows, record);
            }

            bool isSameSystem = map is null || record?.System is null || record.System == map.MapSystem?.Wkt;
            var fromRecord = new Lazy<Transformation>(() => map!.TransformationFrom(CoordinateSystem.FromFile(record!.System!, path)));
            return EarlierLabels.Read(rows, record, toMap is { IsIdentity: false } ? null : 0, isSameSystem ? null : corners =>
                OnMap(Array.ConvertAll(corners, corner => new Position(corner.X, corner.Y)), fromRecord.Value, path));
        });

    private static string? RecordOf(string path, CancellationToken cancellation) => InputFile.Guard(path, () =>
    {
        using var source = SideLayers.Open(path, LayerPurpose.Labels, cancellation);
        return source.ReadRecord();
    });

    private static Vertex[] OnMap(Position[] ring, Transformation? transformation, string place)
    {
        ring = transformation?.ApplyToFigure(ring) ?? ring;
        return Array.TrueForAll(ring, position => position.IsFinite)
            ? Array.ConvertAll(ring, at => new Vertex(at.X, at.Y))
            : throw new InputException("label-beyond-map", $"{place}: a label lies beyond what the map's projection can show. Remove it.");
    }

    private static List<Drawn> ReadFeatures(FeatureSource source, CancellationToken cancellation)
    {
        // A Shapefile cuts a name to ten characters.
        int[] columns = [.. LabelRow.Fields.Select(name => FieldNames.Find(source.Fields, name, name[..Math.Min(name.Length, 10)]))];
        List<Drawn> features = [];
        while (source.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = SideLayers.SoundShape(source);
            string place = $"{source.Path}, {source.RowNoun} {source.Row}";
            if (shape.Points.Count > 0 || shape.Parts.Exists(part => part.Kind == PartKind.Line))
            {
                throw new InputException("not-a-label",
                    $"{place}: it is not a polygon. [keep] takes the rectangles of an earlier output, each with its 'category'.");
            }

            Dictionary<string, string> cells = [];
            foreach (int field in Enumerable.Range(0, columns.Length).Where(field => columns[field] >= 0))
            {
                var text = source.Text(columns[field]);
                cells[LabelRow.Fields[field]] = LabelRow.Fields[field] == "category" ? CategoryNames.Tidy(text) : text.ToString();
            }

            foreach (int part in Enumerable.Range(0, shape.Parts.Count).Where(part => shape.Parts[part].Kind != PartKind.Hole))
            {
                features.Add(new Drawn(place, shape.VerticesOf(part).ToArray(), cells));
            }
        }

        return features;
    }

    private sealed record Drawn(string Place, Position[] Ring, Dictionary<string, string> Cells);
}
