namespace Worbel.Formats;

/// <summary>The points of a file, in the file's own coordinates and order.</summary>
public sealed class SourceLayer
{
    internal SourceLayer(PointLayer layer, RowNumbers rows)
    {
        (Layer, Rows) = (layer, rows);
    }

    /// <summary>The points and their categories.</summary>
    public PointLayer Layer { get; }

    /// <summary>The coordinate system; null for a plain plane.</summary>
    public CoordinateSystem? System { get; internal init; }

    /// <summary>The frame of a benchmark instance; null for every other format.</summary>
    public Box? Frame { get; internal init; }

    /// <summary>How many rows or features gave no point. The <see cref="Messages"/> say why.</summary>
    public int Skipped { get; internal init; }

    /// <summary>How many rows or features <see cref="ReadOptions.Where"/> left out. They are not among the skipped.</summary>
    public long Unselected { get; internal init; }

    /// <summary>What the user should know about the data.</summary>
    public IReadOnlyList<Message> Messages { get; internal set; } = [];

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings => Messages.AsWarnings();

    /// <summary>The field that the categories came from, as the file spells it; null for a benchmark instance.</summary>
    public string? Field { get; internal init; }

    /// <summary>The text that the file gives for each category that is a code.</summary>
    public IReadOnlyList<CategoryStyle> Styles { get; internal init; } = [];

    internal RowNumbers Rows { get; }

    internal int MostThreads { get; init; } = 1;

    /// <inheritdoc cref="ReadOptions.IsExpendable"/>
    internal bool IsExpendable { get; init; }

    /// <summary>Where a point came from: its row as a spreadsheet counts them, its key in a GeoPackage, or its feature from 1.</summary>
    public long RowOf(int point)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(point);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(point, Layer.Points.Count);
        return Rows[point];
    }

    /// <summary>The layer without the points of some categories, unless that leaves none.</summary>
    internal SourceLayer Without(IReadOnlyList<string> categories)
    {
        var points = Layer.Without(categories);
        if (points.Count == Layer.Points.Count)
        {
            return this;
        }

        int[] sizes = points.CountByCategory(Layer.Categories.Count);
        var rows = new RowNumbers();
        for (int point = 0, kept = 0; kept < points.Count; point++)
        {
            if (sizes[Layer.Points.Categories[point]] > 0)
            {
                rows.Add(kept++, Rows[point]);
            }
        }

        return new SourceLayer(new PointLayer(points, Layer.Categories), rows)
        {
            System = System,
            Frame = Frame,
            MostThreads = MostThreads,
        };
    }

    /// <summary>A point's row, as a part of a message that a host with rows of its own can leave out.</summary>
    internal Message Place(int point) => new("row", $" (row {RowOf(point)})");
}
