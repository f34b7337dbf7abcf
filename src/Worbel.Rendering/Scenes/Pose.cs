namespace Worbel.Rendering;

/// <summary>A spot on the page, and the way that letters stand there.</summary>
/// <param name="Origin">The spot.</param>
/// <param name="Along">One unit along their baseline.</param>
internal readonly record struct Pose(Spot Origin, Spot Along)
{
    /// <summary>One unit from the baseline towards the tops of the letters.</summary>
    public Spot Up => new(Along.Y, 0 - Along.X);

    /// <summary>The spot that lies so many points along the baseline and above it.</summary>
    public Spot At(double along, double above) =>
        new(Origin.X + (along * Along.X) + (above * Up.X), Origin.Y + (along * Along.Y) + (above * Up.Y));

    /// <summary>The six numbers of the matrix that puts a glyph, whose y points up, onto the page at this scale.</summary>
    public string Matrix(double scale) =>
        string.Join(' ', Array.ConvertAll([Along.X, Along.Y, Up.X, Up.Y], part => Figures.Exact(scale * part))) + " " + Figures.Of(Origin);
}

/// <summary>A curved baseline on a page.</summary>
internal sealed record Arc(Baseline Baseline, Page Page)
{
    public double Length => Baseline.Length / Page.UnitsPerPoint;

    /// <summary>The place so many points from its start, facing along it.</summary>
    public Pose At(double distance)
    {
        double share = distance / Length;
        var (sin, cos) = double.SinCosPi(Baseline.DirectionAt(share) / 180);
        return new Pose(Page.SpotOf(Baseline.At(share)), new Spot(cos, 0 - sin));
    }
}
