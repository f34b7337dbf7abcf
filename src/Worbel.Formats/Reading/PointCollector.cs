using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using Worbel.Formats.Outlines;
using Worbel.Formats.Selecting;
using Worbel.Formats.Tables;

namespace Worbel.Formats.Reading;

/// <summary>
/// Turns the features of a source into points, skipping those that cannot be used. Without a field all share one category.
/// </summary>
/// <param name="source">The features.</param>
/// <param name="options">The user's choices.</param>
/// <param name="field">The field of the categories.</param>
/// <param name="counts">The columns of counts, in place of a field.</param>
/// <param name="measured">In a second pass, what the first found of a layer that has only lines and polygons.</param>
internal sealed class PointCollector(
    FeatureSource source, ReadOptions options, int? field, CountColumns? counts, ShapeSampler? measured = null)
{
    // A damaged header must not reserve gigabytes.
    private readonly PointSetBuilder _points = new((int)Math.Clamp(source.ExpectedCount, 0, 30_000_000));
    private readonly int _weightField = options.Weight is null ? -1 : source.Require(options.Weight, "weight");
    private readonly string _separator = options.Split is "" ? "\0" : options.Split ?? "\0";
    private readonly bool _isGeographic = source.System is { IsGeographic: true };
    private readonly CategoryNames _categories = new(source, options.FreeText ? FreeText.MostWordsRead : Limits.Categories);
    private readonly SkippedRows _skipped = new(source.RowNoun);
    private readonly DegreeCheck _degrees = new();
    private readonly Placeholders _placeholders = new();
    private readonly HashSet<int> _several = [];
    private readonly bool _isSecondPass = measured is not null;
    private readonly AreaCollector _areas = new();
    private readonly SeriesColumn? _series = options.By is null ? null : new SeriesColumn(source, options.By);
    private readonly PersonField? _persons = options.OncePer is null ? null : new PersonField(options.OncePer, source.HasField);
    private readonly PointOrigins _origins = new(options.By is not null, options.OncePer is not null);
    private RowFilter? _filter;
    private int _personField;
    private int _seriesValue;
    private int _person;
    private ShapeSampler? _shapes = measured;
    private bool _hasPoints;
    private bool _hasIgnoredShapes;

    public SourceLayer Collect(CancellationToken cancellation)
    {
        _filter = string.IsNullOrWhiteSpace(options.Where) ? null : new RowFilter(options.Where, source, cancellation);
        _personField = _persons is null ? -1 : source.Require(_persons.Name, "once-per");
        AddRows(cancellation);
        if (_filter is { Selected: 0, LeftOut: > 0 })
        {
            throw _filter.NoneSelected(cancellation);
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
            again.OpenAgain = source.OpenAgain;
            again.Warnings.AddRange(source.Warnings);
            return new PointCollector(again, options, field, CountColumns.Of(again, options), _shapes).Collect(cancellation);
        }

        return Finish(cancellation);
    }

    private void AddRows(CancellationToken cancellation)
    {
        DelimitedRows? scanned = null;
        int[] others = [];
        long rowsUnscanned = source.ExpectedCount > options.FewestRowsToScan ? 1 : options.FewestRowsToScan;
        bool isPlain = options.Split is null && !options.FreeText && _persons is null;
        for (long rows = 1; source.MoveNext(); rows++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isSelected = _filter?.Holds(new RowCells(source)) ?? true;
            _filter?.Count(isSelected ? 1 : 0, isSelected ? 0 : 1);
            if (isSelected && HasPosition())
            {
                AddFeature();
            }

            if (rows == rowsUnscanned && field is { } category && isPlain && source is TableSource table)
            {
                others = OtherColumns();
                scanned = table.ScanAhead(category, _weightField, others, mayUseThread: options.MostThreads > 1);
            }

            if (scanned is not null)
            {
                AddPlainLines(scanned, others.Length);
            }
        }
    }

    // Those of the filter, and last that of the series.
    private int[] OtherColumns()
    {
        var columns = _filter?.Columns ?? [];
        if (_series is not null)
        {
            columns.Add(_series.Field);
        }

        return [.. columns];
    }

    private SourceLayer Finish(CancellationToken cancellation)
    {
        var sieve = new PointSieve(source, options, _origins, _skipped, cancellation);
        var layer = sieve.Sift(_points, field is null && counts is null ? [""] : _categories.Names, _placeholders);
        List<Message> warnings = [.. source.Warnings, .. _filter?.Describe() ?? [], .. _skipped.Describe()];
        if (_shapes is not null)
        {
            warnings.Add(_shapes.Note);
        }

        if (_hasIgnoredShapes)
        {
            warnings.Add(new("shapes-ignored", $"Where a feature has several points and also lines or polygons, only its points count."));
        }

        if (counts is not null)
        {
            DescribeCounts(counts, warnings);
        }

        warnings.AddRange(sieve.Notes);
        _categories.AddWarnings(warnings, options.FreeText);
        bool isUnknown = source.System is null && source.Frame is null && options.Crs is null;
        var system = isUnknown ? DegreeCheck.Guess(layer.Points, source.Path, warnings) : source.System;
        if (_persons is not null)
        {
            layer = sieve.OncePerPerson(InPeriods(layer), _persons, system, warnings);
        }

        layer = InPeriods(layer);
        warnings.AddRange(_series?.Notes ?? []);
        var present = layer.Categories.ToHashSet();
        return new SourceLayer(layer, _origins.Rows)
        {
            System = system,
            Frame = source.Frame,
            MostThreads = options.MostThreads,
            IsExpendable = options.IsExpendable,
            Skipped = (int)Math.Min(_skipped.Total + sieve.OnPlaceholders, int.MaxValue),
            Unselected = _filter?.LeftOut ?? 0,
            Messages = warnings.EachOnce(),
            Field = counts is not null ? string.Join(',', counts.Fields.Select(column => source.Fields[column]))
                : field is null || source.Frame is not null ? null : source.Fields[field.Value],
            Styles = field is null ? [] : [.. source.MeaningsOf(field.Value)
                .Select(entry => new CategoryStyle(CategoryNames.Tidy(entry.Category, mayBeNumber: true), CategoryNames.Tidy(entry.Text)))
                .Where(style => style.Text!.Length is > 0 and <= Limits.NameLength && present.Remove(style.Category))],
        };
    }

    // A shape's counts are spread over it, and it is then a full count of its area.
    private void DescribeCounts(CountColumns columns, List<Message> warnings)
    {
        if (_shapes is not { Spreads: true })
        {
            warnings.Add(columns.Note);
        }

        if (options.Counts.Count > 0 && options.Field is not null)
        {
            warnings.Add(new("field-ignored", $"[field] was ignored, as [counts] gives the categories."));
        }
    }

    private PointLayer InPeriods(PointLayer layer)
    {
        var periods = _series?.PeriodsOf(_origins.SeriesValues!);
        var areas = _series is null ? _areas.All : _areas.In(_series);
        return new PointLayer(layer.Points, layer.Categories) { Periods = periods, Areas = areas };
    }

    // Stops at a line that brings a new category or needs a message, which is then read as any other row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlainLines(DelimitedRows rows, int otherColumns)
    {
        var lines = rows.LinesAhead(out var text, out var others);
        int count = 0, leftOut = 0;
        foreach (ref readonly var line in lines)
        {
            if (!line.IsPlain)
            {
                break;
            }

            var cells = others.Slice(count * otherColumns, otherColumns);
            if (_filter is not null && !_filter.Holds(new RowCells(source, text, cells)))
            {
                count++;
                leftOut++;
                continue;
            }

            _seriesValue = _series is null ? 0 : _series.NumberOf(text.Slice(cells[^1].Start, cells[^1].Length));
            if (!(line.Weight >= 0 && _seriesValue >= 0
                && _categories.TryKnown(text.Slice(line.Category.Start, line.Category.Length), out int category)
                && (!_isGeographic || DegreeCheck.IsInRange(line.Position.X, line.Position.Y))))
            {
                break;
            }

            if (_isGeographic)
            {
                _degrees.Count(line.Position);
            }

            Add(line.Position, [category], line.Weight, rows.Number + ++count);
        }

        if (count > 0)
        {
            _filter?.Count(count - leftOut, leftOut);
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

        bool isInRange = !_isGeographic || (_degrees.Accepts(CollectionsMarshal.AsSpan(shape.Points))
            && (!shape.IsOutline || _degrees.Accepts(CollectionsMarshal.AsSpan(shape.Vertices))));
        if (!isInRange)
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

        _person = _persons?.NumberOf(source.Text(_personField).Trim().ToString()) ?? 0;
        var text = field is null ? default : source.Text(field.Value);
        if (counts is not null)
        {
            AddCounts(counts, weight);
        }
        else if (field is not null && (options.FreeText || WrittenList.MayBe(text)))
        {
            AddItems(text, weight);
        }
        else if (options.Split is not null || (source.MayHaveLists && text.Contains(FeatureSource.ValueSeparator)))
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

        AddEach(weight);
    }

    // Apart from the above, as it makes a string of each item.
    private void AddItems(ReadOnlySpan<char> text, double weight)
    {
        if (source.IsEncodingAssumed && text.Contains('\uFFFD'))
        {
            throw TextEncodings.NotUtf8(source, text);
        }

        var cells = new CellCategories(options.Split, options.FreeText);
        string cell = Ascii.IsValid(text) ? text.ToString() : Accents.Compose(text.ToString());
        _several.Clear();
        foreach (string name in source.IsArray(field!.Value) ? cells.In(cell.Split(FeatureSource.ValueSeparator)) : cells.In(cell))
        {
            _several.Add(_categories.NumberOf(name));
        }

        AddEach(weight);
    }

    private void AddCounts(CountColumns columns, double weight)
    {
        if (columns.Read() is { } fault)
        {
            _skipped.Add(SkipReason.BadCounts, source.Row, fault);
            return;
        }

        // The parts of a multipoint share the counts, as the points of a shape do.
        var points = source.Shape.Points;
        weight = source.Shape.IsOutline ? Sample([], weight) : TakePoints(weight / points.Count);
        for (int column = 0; column < columns.Fields.Count; column++)
        {
            int category = columns.Counts[column] > 0 ? _categories.NumberOf(source.Fields[columns.Fields[column]]) : -1;
            for (int point = 0; point < points.Count && category >= 0; point++)
            {
                Add(points[point], [category], weight * columns.Counts[column], source.Row);
            }
        }
    }

    private void AddEach(double weight)
    {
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
        weight = source.Shape.IsOutline ? Sample(categories, weight) : TakePoints(weight);
        foreach (var point in CollectionsMarshal.AsSpan(source.Shape.Points))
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
            _origins.Rows.Add(_points.Count < Limits.Points ? _points.Count : throw Limits.TooManyPoints(source.Path), row);
            _points.Add(point.X, point.Y, category, weight);
            _origins.SeriesValues?.Add(_seriesValue);
            _origins.Persons?.Add(_person);
        }
    }

    // Notes a feature that consists of points, and returns the weight of each.
    private double TakePoints(double weight)
    {
        _hasPoints = true;
        _hasIgnoredShapes |= source.Shape.Parts.Count > 0;
        return weight;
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
            if (shape.Points.Count == 0)
            {
                var inside = ShapeSampler.Inside(outline);
                shape.Points.Add(new Position(inside.X, inside.Y));
            }

            return weight;
        }

        if (field is not null && _shapes.CountsByArea)
        {
            outline = ShapeSampler.United(outline);
            _areas.Add(categories.Length == 1 && !options.FreeText ? _categories.Names[categories[0]] : null, outline, _seriesValue);
        }

        var (spots, each) = _shapes.Sample(outline, _weightField < 0 && counts is null ? null : weight);
        shape.Points.Clear();
        shape.Points.AddRange(spots.Select(spot => new Position(spot.X, spot.Y)));
        return each;
    }
}
