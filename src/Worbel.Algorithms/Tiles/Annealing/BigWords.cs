namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// Finds the best boxes for the biggest words, each on an empty map. Once small labels have settled round a big one it can hardly move,
/// so it must start in the right place.
/// </summary>
internal static class BigWords
{
    // More words and more heat find better places, and delay the search proper.
    private const int Count = 20;
    private const float Temperature = 0.15f;

    public static CellLabel[] Refine(GridModel model, List<CellLabel> bestFirst, SearchRun run)
    {
        int words = Math.Min(bestFirst.Count, Count), tries = run.Options.Effort * 2;
        var refined = new CellLabel[words * tries];
        run.ForEach(refined.Length, i =>
        {
            var alone = new Sector(model, model.Grid.Bounds);
            alone.AddOwn(bestFirst[i % words]);
            refined[i] = new Moves(model, alone, new SeededRandom(((long)run.Options.Seed << 32) + i).Fork())
                .RunAlone(2_000, Temperature);
        });
        return refined;
    }
}
