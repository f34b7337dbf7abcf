namespace Worbel.Cli;

/// <summary>
/// Makes a toy map on another core while the input is read. Generic code and the inner loops are compiled at their first use, and that
/// would otherwise hold up the real one. A benchmark shows what it saves, by turning it off.
/// </summary>
internal static class WarmUp
{
    /// <summary>Guesses the layout from the arguments, before they are parsed. A wrong guess costs only time.</summary>
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && Environment.GetEnvironmentVariable("WORBEL_WARM_UP") != "0")
        {
            bool isTiles = Array.Exists(arguments, argument => argument is "tiles" or "paper" or "free" or "greedy" or "maxsat");
            new Thread(isTiles ? Tiles : Regions) { IsBackground = true }.Start();
        }
    }

    private static void Tiles()
    {
        Word[] words = [new("a", new WordShape(2, 1)), new("b", new WordShape(3, 1))];
        var problem = new LayoutProblem(Points(), words, new Box(0, 0, 80, 60), Rules.Paper with { MaxLabels = 3 });
        LayoutEngine.Solve(problem, new SearchOptions { Effort = 1, Threads = 1 });
    }

    private static void Regions() => WordMapper.Make(
        new MapInput(new PointLayer(Points(), ["a", "b"])) { Frame = new Box(0, 0, 80, 60) },
        MapSettings.Usual with { MinFont = 16, Threads = 1, Effort = 1 },
        new SquareLetters());

    private static PointSet Points()
    {
        var points = new PointSetBuilder();
        for (int i = 0; i < 8; i++)
        {
            points.Add(10 * i, 25 * (i % 3), i % 2);
        }

        return points.Build();
    }

    private sealed class SquareLetters : ITextMeasurer
    {
        public string FontFamily => "";

        public bool IsBold => false;

        public IReadOnlyList<string> Warnings => [];

        public TextExtent Measure(string line) => new(line.Length, 0, 0, line.Length, 1);
    }
}
