using System.Runtime.InteropServices;

namespace Worbel.Formats.Reading;

/// <summary>
/// Turns the features of a source into points, skipping those that cannot be used. Without a field all share one category.
/// </summary>
internal sealed class PointCollector(FeatureSource source, ReadOptions options, int? field)
{
    // A damaged header must not reserve gigabytes.
    private readonly PointSetBuilder _points = new((int)Math.Clamp(source.ExpectedCount, 0, 30_000_000));
    private readonly int _weightField = options.Weight is null ? -1 : source.Require(options.Weight, "weight");
    private readonly CategoryNames _categories = new(source);
    private readonly SkippedRows _skipped = new(source);
    private readonly RowNumbers _rows = new();
    private readonly DegreeCheck _degrees = new();

    public SourceLayer Collect(CancellationToken cancellation)
    {
        bool isGeographic = source.System is { IsGeographic: true };
        while (source.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (HasPosition(isGeographic))
            {
                AddFeature();
            }
        }

        _degrees.ThrowIfMisread(source);
        if (_points.Count == 0 && _skipped.Total > 0)
        {
            throw _skipped[SkipReason.NotPoint] > 0
                ? new InputException("not-points", $"{source.Path} holds lines or polygons, and a word map needs points. Make points of "
                    + $"them in a GIS (centroids, for one), or pass the file to [background].")
                : new InputException("no-usable-point", $"{source.Path} has no usable point. {string.Join(' ', _skipped.Describe())}");
        }

        var points = _points.Build();
        List<Message> warnings = [.. source.Warnings, .. _skipped.Describe()];
        _categories.AddWarnings(warnings);
        bool isUnknown = source.System is null && source.Frame is null && options.Crs is null;
        return new SourceLayer(new PointLayer(points, field is null ? [""] : _categories.Names), _rows)
        {
            System = isUnknown ? DegreeCheck.Guess(points, source.Path, warnings) : source.System,
            Frame = source.Frame,
            Skipped = (int)Math.Min(_skipped.Total, int.MaxValue),
            Warnings = warnings.AsWarnings(),
            Field = field is null || source.Frame is not null ? null : source.Fields[field.Value],
        };
    }

    private bool HasPosition(bool isGeographic)
    {
        var shape = source.Shape;
        if (shape.Fault is not null)
        {
            _skipped.Add(SkipReason.BadPosition, shape.Fault);
            return false;
        }

        if (shape.Points.Count == 0)
        {
            _skipped.Add(shape.Parts.Count > 0 ? SkipReason.NotPoint : SkipReason.NoPosition);
            return false;
        }

        if (isGeographic && !_degrees.Accepts(CollectionsMarshal.AsSpan(shape.Points)))
        {
            _skipped.Add(SkipReason.OutOfRange);
            return false;
        }

        return true;
    }

    private void AddFeature()
    {
        double weight = 1;
        if (_weightField >= 0 && !(source.TryNumber(_weightField, out weight) && weight is >= 0 and < 1e100))
        {
            _skipped.Add(SkipReason.BadWeight, Wording.Quote(source.Text(_weightField)));
            return;
        }

        int category = field is null ? 0 : _categories.NumberOf(source.Text(field.Value));
        if (category < 0)
        {
            _skipped.Add(SkipReason.NoCategory);
            return;
        }

        foreach (var point in CollectionsMarshal.AsSpan(source.Shape.Points))
        {
            if (_points.Count == Limits.Points)
            {
                throw TooManyPoints();
            }

            _rows.Add(_points.Count, source.Row);
            _points.Add(point.X, point.Y, category, weight);
        }
    }

    private InputException TooManyPoints() =>
        new("too-many-points", $"{source.Path} has more than the limit of {Limits.Points:N0} points. Take a sample of it.");
}
