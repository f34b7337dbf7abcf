using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>Reads the rectangles of an earlier output, which may have been edited in a GIS.</summary>
public static class LabelReader
{
    /// <summary>Returns the labels in map units; those that were not edited come back exactly, if the map's system is the same.</summary>
    /// <param name="path">A GeoJSON, GeoPackage or Shapefile; <c>FILE|layername=NAME</c> picks one of several layers.</param>
    /// <param name="map">The map.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The file cannot be read, or is not a layer of labels.</exception>
    public static IReadOnlyList<EarlierLabel> Read(string path, ProjectedLayer map, CancellationToken cancellation = default) =>
        InputFile.Guard(path, () =>
        {
            using var source = SideLayers.Open(path, LayerPurpose.Labels, cancellation);
            var drawn = ReadFeatures(source, cancellation);
            var bounds = Bounds.Of(drawn.SelectMany(feature => feature.Ring)).Box;
            var transformation = drawn.Count == 0 ? null : map.TransformationFrom(SideLayers.SystemOf(source, bounds, map, map.MapSystem));
            return drawn.ConvertAll(feature =>
            {
                var ring = transformation!.ApplyToFigure(feature.Ring);
                return Array.TrueForAll(ring, position => position.IsFinite)
                    ? feature.Label.DrawnAs(
                        Array.ConvertAll(ring, at => new Vertex(at.X, at.Y)), feature.MapBox, transformation.IsIdentity ? 0 : null)
                    : throw new InputException("label-beyond-map", $"{path}: the label {Wording.Quote(feature.Label.Category)} lies beyond "
                        + $"what the map's projection can show. Remove it.");
            });
        });

    /// <summary>The labels without their rectangles, which is enough to tell their layout before there is a map.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a layer of labels.</exception>
    public static IReadOnlyList<EarlierLabel> Peek(string path, CancellationToken cancellation) => InputFile.Guard(path, () =>
    {
        using var source = SideLayers.Open(path, LayerPurpose.Labels, cancellation);
        return ReadFeatures(source, cancellation).ConvertAll(feature => feature.Label);
    });

    private static List<Drawn> ReadFeatures(FeatureSource source, CancellationToken cancellation)
    {
        int Field(string name) => FieldNames.Find(source.Fields, name);
        int category = Field("category"), locked = Field("locked"), scale = Field("scale"), exact = Field(LabelField.MapBox.Name);
        int layout = Field("layout");
        List<Drawn> features = [];
        while (source.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = SideLayers.SoundShape(source);
            InputException Unfit(string cause) => new("not-a-label", $"{source.Path}, {source.RowNoun} {source.Row}: {cause}. "
                + $"[keep] takes the rectangles of an earlier output, each with its 'category'.");
            if (shape.Points.Count > 0 || shape.Parts.Exists(part => part.Kind == PartKind.Line))
            {
                throw Unfit("it is not a polygon");
            }

            if (shape.Parts.Count == 0)
            {
                continue;
            }

            string name = category < 0 ? "" : CategoryNames.Tidy(source.Text(category));
            var label = new EarlierLabel(
                name.Length > 0 ? name : throw Unfit("it has no category"),
                default,
                locked >= 0 && (YesOrNo.Read(CategoryNames.Tidy(source.Text(locked)))
                    ?? throw Unfit($"'locked' is {Wording.Quote(source.Text(locked))}, not true or false")),
                scale >= 0 && source.TryNumber(scale, out double denominator) && denominator > 0 ? denominator : null)
            {
                Layout = LayoutStyles.Named(layout < 0 ? "" : source.Text(layout)),
            };
            string box = exact < 0 ? "" : source.Text(exact).ToString();
            for (int part = 0; part < shape.Parts.Count; part++)
            {
                if (shape.Parts[part].Kind != PartKind.Hole)
                {
                    features.Add(new Drawn(label, shape.VerticesOf(part).ToArray(), box));
                }
            }
        }

        return features;
    }

    private sealed record Drawn(EarlierLabel Label, Position[] Ring, string MapBox);
}
