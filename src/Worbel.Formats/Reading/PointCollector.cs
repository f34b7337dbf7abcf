using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using Worbel.Formats.Outlines;
using Worbel.Formats.Tables;

namespace Worbel.Formats.Reading;

/// <summary>
/// Turns the features of a source into points, skipping those that cannot be used. Without a field all share one category.
/// </summary>
/// <param name="source">The features.</param>
/// <param name="options">The user's choices.</param>
/// <param name="field">The field of the categories.</param>
/// <param name="measured">In a second pass, what the first found of a layer that has only lines and polygons.</param>
internal sealed class PointCollector(FeatureSource source, ReadOptions options, int? field, ShapeSampler? measured = null)
{
    // A damaged header must not reserve gigabytes.
    private readonly PointSetBuilder _points = new((int)Math.Clamp(source.ExpectedCount, 0, 30_000_000));
    private readonly int _weightField = options.Weight is null ? -1 : source.Require(options.Weight, "weight");
    private readonly string _separator = options.Split is "" ? "\0" : options.Split ?? "\0";
    private readonly bool _isGeographic = source.System is { IsGeographic: true };
    private readonly CategoryNames _categories = new(source);
    private readonly SkippedRows _skipped = new(source.RowNoun);
    private readonly DegreeCheck _degrees = new();
    private readonly Placeholders _placeholders = new();
    private readonly HashSet<int> _several = [];
    private readonly bool _isSecondPass = measured is not null;
    private readonly AreaCollector _areas = new();
    private readonly SeriesColumn? _series = options.By is null ? null : new SeriesColumn(source, options.By);
    private RowNumbers _rows = new();
    private int _seriesValue;
    private ShapeSampler? _shapes = measured;
    private bool _hasPoints;

    public SourceLayer Collect(CancellationToken cancellation)
    {
        DelimitedRows? scanned = null;
        long rowsUnscanned = source.ExpectedCount > options.FewestRowsToScan ? 1 : options.FewestRowsToScan;
        for (long rows = 1; source.MoveNext(); rows++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (HasPosition())
            {
                AddFeature();
            }

            if (rows == rowsUnscanned && field is { } category && options.Split is null && _series is null && source is TableSource table)
            {
                scanned = table.ScanAhead(category, _weightField, mayUseThread: options.MostThreads > 1);
            }

            if (scanned is not null)
            {
                AddPlainLines(scanned);
            }
        }

        _degrees.ThrowIfMisread(source);
        if (_points.Count == 0 && _skipped.Total > 0)
        {
            throw _skipped.NoneLeft(source.Path);
        }

        if (_hasPoints)
        {
            _shapes?.MeasurePoint();
        }

        if (!_isSecondPass && _shapes is { Spreads: true })
        {
            using var again = source.OpenAgain();
            again.Warnings.AddRange(source.Warnings);
            return new PointCollector(again, options, field, _shapes).Collect(cancellation);
        }

        return Finish(cancellation);
    }

    private SourceLayer Finish(CancellationToken cancellation)
    {
        List<Message> warnings = [.. source.Warnings, .. _skipped.Describe(), .. _shapes is null ? [] : new[] { _shapes.Note }];
        var layer = Named(_points, field is null ? [""] : _categories.Names);
        long skipped = _skipped.Total;
        if (options.FarPoints != FarPoints.Fit && source.Frame is null && _placeholders.HasAny
            && _placeholders.Among(layer.Points, source.System?.IsGeographic, cancellation) is [_, ..] spots)
        {
            (layer, long rows) = Without(layer, spots);
            skipped += rows;
            warnings.Add(Placeholders.Describe(spots, rows, source.RowNoun));
        }

        if (_series is not null)
        {
            layer = new PointLayer(layer.Points, layer.Categories) { Periods = _series.MakePeriods(), Areas = _areas.In(_series) };
            warnings.AddRange(_series.Notes);
        }

        _categories.AddWarnings(warnings);
        bool isUnknown = source.System is null && source.Frame is null && options.Crs is null;
        var present = layer.Categories.ToHashSet();
        return new SourceLayer(layer, _rows)
        {
            System = isUnknown ? DegreeCheck.Guess(layer.Points, source.Path, warnings) : source.System,
            Frame = source.Frame,
            MostThreads = options.MostThreads,
            Skipped = (int)Math.Min(skipped, int.MaxValue),
            Messages = warnings.EachOnce(),
            Field = field is null || source.Frame is not null ? null : source.Fields[field.Value],
            Styles = field is null ? [] : [.. source.MeaningsOf(field.Value)
                .Select(entry => new CategoryStyle(CategoryNames.Tidy(entry.Category, mayBeNumber: true), CategoryNames.Tidy(entry.Text)))
                .Where(style => style.Text!.Length is > 0 and <= Limits.NameLength && present.Remove(style.Category))],
        };
    }

    // A category that was only there goes too.
    private (PointLayer Layer, long Rows) Without(PointLayer layer, IReadOnlyList<Vertex> spots)
    {
        var (all, kept, rows) = (layer.Points, new PointSetBuilder(layer.Points.Count), new RowNumbers());
        Dictionary<int, int> numbers = [];
        long dropped = 0, last = long.MinValue;
        for (int i = 0; i < all.Count; i++)
        {
            if (spots.Contains(new Vertex(all.X[i], all.Y[i])))
            {
                (dropped, last) = (dropped + (_rows[i] == last ? 0 : 1), _rows[i]);
                continue;
            }

            numbers.TryAdd(all.Categories[i], numbers.Count);
            rows.Add(kept.Count, _rows[i]);
            _series?.Values[kept.Count] = _series.Values[i];
            kept.Add(all.X[i], all.Y[i], numbers[all.Categories[i]], all.WeightOf(i));
        }

        _rows = rows;
        _series?.Values.RemoveRange(kept.Count, all.Count - kept.Count);
        return (Named(kept, [.. numbers.OrderBy(entry => entry.Value).Select(entry => layer.Categories[entry.Key])]), dropped);
    }

    private PointLayer Named(PointSetBuilder points, List<string> names)
    {
        List<string> sorted = [.. names];
        if (options.SortsCategories)
        {
            sorted.Sort(StringComparer.Ordinal);
            points.Renumber([.. names.Select(name => sorted.BinarySearch(name, StringComparer.Ordinal))]);
        }

        return new PointLayer(points.Build(), sorted) { Areas = _areas.All };
    }

    // Stops at a line that brings a new category or needs a message, which is then read as any other row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlainLines(DelimitedRows rows)
    {
        var lines = rows.LinesAhead(out var text);
        int count = 0;
        foreach (ref readonly var line in lines)
        {
            if (!(line.IsPlain && line.Weight >= 0
                && _categories.TryKnown(text.Slice(line.Category.Start, line.Category.Length), out int category)
                && (!_isGeographic || (DegreeCheck.IsInRange(line.Position.X, line.Position.Y) && _degrees.Accepts([line.Position])))))
            {
                break;
            }

            Add(line.Position, [category], line.Weight, rows.Number + ++count);
        }

        if (count > 0)
        {
            rows.Skip(lines, count, source.Fields.Count);
        }
    }

    private bool HasPosition()
    {
        var shape = source.Shape;
        if (shape.Fault is not null)
        {
            _skipped.Add(SkipReason.BadPosition, source.Row, shape.Fault);
            return false;
        }

        if (shape.Points.Count == 0 && shape.Parts.Count == 0)
        {
            _skipped.Add(SkipReason.NoPosition, source.Row);
            return false;
        }

        if (_isGeographic && !_degrees.Accepts(CollectionsMarshal.AsSpan(shape.Points.Count > 0 ? shape.Points : shape.Vertices)))
        {
            _skipped.Add(SkipReason.OutOfRange, source.Row);
            return false;
        }

        return true;
    }

    private void AddFeature()
    {
        double weight = 1;
        if (_weightField >= 0 && !(source.TryNumber(_weightField, out weight) && SkippedRows.IsWeight(weight)))
        {
            _skipped.Add(SkipReason.BadWeight, source.Row, Wording.Quote(source.Text(_weightField)));
            return;
        }

        _seriesValue = _series?.NumberOf(source.Text(_series.Field)) ?? 0;
        if (_seriesValue < 0)
        {
            var value = source.Text(_series!.Field);
            _skipped.Add(SkipReason.NoPeriod, source.Row, value.IsWhiteSpace() ? "" : Wording.Quote(value));
            return;
        }

        var text = field is null ? default : source.Text(field.Value);
        if (options.Split is not null || (source.MayHaveLists && text.Contains(FeatureSource.ValueSeparator)))
        {
            AddSeveral(text, weight);
        }
        else if ((field is null ? 0 : _categories.NumberOf(text)) is >= 0 and int category)
        {
            Add([category], weight);
        }
        else
        {
            _skipped.Add(SkipReason.NoCategory, source.Row);
        }
    }

    private void AddSeveral(ReadOnlySpan<char> text, double weight)
    {
        _several.Clear();
        foreach (var item in text.Split(FeatureSource.ValueSeparator))
        {
            foreach (var part in text[item].Split(_separator))
            {
                _several.Add(field is null ? 0 : _categories.NumberOf(text[item][part].Trim()));
            }
        }

        _several.Remove(-1);
        if (_several.Count == 0)
        {
            _skipped.Add(SkipReason.NoCategory, source.Row);
            return;
        }

        Add([.. _several], weight);
    }

    private void Add(ReadOnlySpan<int> categories, double weight)
    {
        var points = source.Shape.Points;
        _hasPoints |= points.Count > 0;
        weight = points.Count > 0 ? weight : Sample(categories, weight);
        foreach (var point in CollectionsMarshal.AsSpan(points))
        {
            Add(point, categories, weight, source.Row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Position point, ReadOnlySpan<int> categories, double weight, long row)
    {
        if (point.X == (long)point.X && point.Y == (long)point.Y)
        {
            bool mayBeDegrees = _isGeographic || (source.System is null && options.Crs is null);
            _placeholders.Note(new Vertex(point.X, point.Y), mayBeDegrees && DegreeCheck.IsInRange(point.X, point.Y));
        }

        foreach (int category in categories)
        {
            _rows.Add(_points.Count < Limits.Points ? _points.Count : throw Limits.TooManyPoints(source.Path), row);
            _points.Add(point.X, point.Y, category, weight);
            _series?.Values.Add(_seriesValue);
        }
    }

    // Gives the shape its points, and returns the weight of each. Apart, so that a layer of points never loads the geometry library.
    private double Sample(ReadOnlySpan<int> categories, double weight)
    {
        var shape = source.Shape;
        _shapes ??= new ShapeSampler(_isGeographic);
        Geometry outline = ShapeGeometries.Of(shape).LastOrDefault() ?? new Point(ShapeGeometries.ToCoordinate(shape.Vertices[0]));
        if (!_isSecondPass)
        {
            _shapes.Measure(outline);
        }
        else if (field is not null)
        {
            _areas.Add(categories.Length == 1 ? _categories.Names[categories[0]] : null, outline, _seriesValue);
        }

        var (spots, each) = _isSecondPass ? _shapes.Sample(outline, _weightField < 0 ? null : weight)
            : ([ShapeSampler.Inside(outline)], weight);
        shape.Points.AddRange(spots.Select(spot => new Position(spot.X, spot.Y)));
        return each;
    }
}
