using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>Reads the rectangles of an earlier output, which may have been edited in a GIS.</summary>
public static class LabelReader
{
    // A turn of no more degrees than this comes from a change of coordinate system, not from the user.
    private const int SlightestSlant = 3;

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
                var rectangle = Array.TrueForAll(ring, position => position.IsFinite)
                    ? RectangleOf(ring, feature, transformation.IsIdentity)
                    : throw new InputException(
                        $"{path}: the label {Wording.Quote(feature.Label.Category)} lies beyond what the map's projection can show. "
                        + "Remove it.");
                return feature.Label with { Box = rectangle.Box, Slant = rectangle.Slant };
            });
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
            InputException Unfit(string cause) => new($"{source.Path}, {source.RowNoun} {source.Row}: {cause}. "
                + "--keep takes the rectangles of an earlier output, each with its 'category'.");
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
                locked >= 0 && (Flags.Read(source.Text(locked))
                    ?? throw Unfit($"'locked' is {Wording.Quote(source.Text(locked))}, not true or false")),
                scale >= 0 && source.TryNumber(scale, out double denominator) && denominator > 0 ? denominator : null)
            {
                Layout = LayoutStyles.Named(layout < 0 ? "" : source.Text(layout)),
            };
            var box = exact < 0 ? null : ParseBox(source.Text(exact).ToString());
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

    private static Box? ParseBox(string text) =>
        Array.ConvertAll(text.Split(','), part => Numbers.TryPlain(part, out double value) ? value : double.NaN)
            is [var left, var bottom, var right, var top]
        && left <= right && bottom <= top ? new Box(left, bottom, right, top) : null;

    // A tile never slants, so one that was turned is straightened.
    private static TurnedBox RectangleOf(Position[] ring, Drawn feature, bool isInMapSystem)
    {
        var bounds = Bounds.Of(ring).Box;
        var fitted = feature.Label.Layout == LayoutStyle.Regions
            ? TurnedBox.Enclosing(Array.ConvertAll(ring, position => new Vertex(position.X, position.Y)))
            : new TurnedBox(bounds);
        if (feature.Exact is { } box && (!isInMapSystem || fitted.Slant != 0))
        {
            // The label was not moved if it differs by no more than a GIS's rounding.
            double slack = 1e-6 + (Math.Min(box.Width, box.Height) / 500);
            if (Bounds.Ring(box).Zip(Bounds.Ring(fitted.Box), (first, second) => first.DistanceTo(second)).Max() <= slack)
            {
                return new TurnedBox(box, fitted.Slant);
            }
        }

        return Math.Abs(fitted.Slant) is > SlightestSlant and < 90 - SlightestSlant ? fitted : new TurnedBox(Straighten(ring, bounds));
    }

    // A turned or bent rectangle would grow to its bounds and run into its neighbours. Turning by a small angle adds that share of the
    // width to the height and of the height to the width, so this takes off the share that brings the area back to the ring's own.
    private static Box Straighten(Position[] ring, Box bounds)
    {
        double twiceArea = 0;
        for (int i = 0; i < ring.Length; i++)
        {
            var (from, to) = (ring[i], ring[(i + 1) % ring.Length]);
            twiceArea += (to.X - from.X) * (from.Y - bounds.Bottom + (to.Y - bounds.Bottom));
        }

        double area = Math.Abs(twiceArea) / 2, full = bounds.Width * bounds.Height;
        if (area == 0 || area >= full * (1 - 1e-9))
        {
            return bounds;
        }

        double squares = (bounds.Width * bounds.Width) + (bounds.Height * bounds.Height);
        double share = 2 * (full - area) / (squares + Math.Sqrt((squares * squares) - (4 * full * (full - area))));
        return Box.Around(
            bounds.CentreX, bounds.CentreY,
            Math.Max(0, bounds.Width - (share * bounds.Height)), Math.Max(0, bounds.Height - (share * bounds.Width)));
    }

    private sealed record Drawn(EarlierLabel Label, Position[] Ring, Box? Exact);
}
