using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

/// <summary>Small maps for tests.</summary>
internal static class Maps
{
    public static MapSettings Quick { get; } = new() { Effort = 1, Page = PageSize.Parse("A6") };

    public static WordMap Make(MapInput input, MapSettings? settings = null) =>
        WordMapper.Make(input, settings ?? Quick, new BlockLetters());

    public static MapInput Input(params IEnumerable<(double X, double Y, string Name)> points)
    {
        var builder = new PointLayerBuilder();
        foreach (var (x, y, name) in points)
        {
            builder.Add(x, y, name);
        }

        return new MapInput(builder.Build());
    }

    /// <summary>Points over 4 by 3 km, in a chequerboard of regions with a few strays.</summary>
    public static (double X, double Y, string Name)[] Regions(int count = 3000, int side = 3, int seed = 0)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double x = random.NextDouble(), y = random.NextDouble();
            int region = random.Next(20) == 0 ? random.Next(side * side) : ((int)(x * side) * side) + (int)(y * side);
            return (4000 * x, 3000 * y, $"R{region}");
        })];
    }

    public static IReadOnlyList<PlacedWord> Words(this WordMap map) => map.Sheets[0].Labels.Words;

    /// <summary>The ink of one line, as <see cref="BlockLetters"/> would draw it.</summary>
    public static Box Ink(TextLine line, PlacedWord word, double unitsPerPoint)
    {
        double em = word.FontSize * unitsPerPoint;
        return word.Angle == 0
            ? new Box(line.StartX, line.StartY - (0.2 * em), line.EndX, line.StartY + (0.7 * em))
            : new Box(line.StartX - (0.7 * em), line.StartY, line.StartX + (0.2 * em), line.EndY);
    }

    /// <summary>A test double for a font: every character is 0.6 em wide, and reaches from 0.2 below the baseline to 0.7 above.</summary>
    private sealed class BlockLetters : ITextMeasurer
    {
        public string FontFamily => "Block";

        public bool IsBold => false;

        public IReadOnlyList<string> Warnings => [];

        public TextExtent Measure(string line) => new(0.6 * line.Length, 0, -0.2, 0.6 * line.Length, 0.7);
    }
}
