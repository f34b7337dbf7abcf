using Worbel.Algorithms;

namespace Worbel.Cli;

/// <summary>
/// Lays out a toy map on another core while the input is read. The search's inner loops are compiled for this processor at their first
/// use, and that would otherwise hold up the real one.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var points = new PointSetBuilder();
        for (int i = 0; i < 8; i++)
        {
            points.Add(10 * i, 25 * (i % 3), i % 2);
        }

        Word[] words = [new("a", new WordShape(2, 1)), new("b", new WordShape(3, 1))];
        var problem = new LayoutProblem(points.Build(), words, new Box(0, 0, 80, 60), Rules.Paper with { MaxLabels = 3 });
        LayoutEngine.Solve(problem, new SearchOptions { Effort = 1, Threads = 1 });
    }
}
