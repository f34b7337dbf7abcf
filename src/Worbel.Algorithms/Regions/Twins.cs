namespace Worbel.Algorithms.Regions;

/// <summary>Drops each new word whose territory runs into a heavier one of the same name, unless a reader needs it.</summary>
internal static class Twins
{
    // The share of its border that a territory must have with such others.
    private const double LeastShared = 0.1;

    public static void Merge(Board board, Prices prices)
    {
        var raster = board.Landscape.Raster;
        int[] territories = board.Territories();
        MapWord[] words = [.. board.Words];
        int[] borders = new int[words.Length], shared = new int[words.Length];
        for (int cell = 0; cell < territories.Length; cell++)
        {
            for (int side = 0, own = territories[cell]; side < 4 && own != TerritoryGrowth.Nobody; side++)
            {
                if (raster.Beside(cell, side) is >= 0 and var next && territories[next] is >= 0 and var other && other != own)
                {
                    bool isHeavier = words[other].Weight > words[own].Weight || (words[other].Weight == words[own].Weight && other < own);
                    borders[own]++;
                    shared[own] += isHeavier && words[other].Category == words[own].Category ? 1 : 0;
                }
            }
        }

        foreach (var word in words.Where((word, i) => !word.IsKept && shared[i] > LeastShared * borders[i]).OrderBy(word => word.Weight))
        {
            board.Remove(word);
            if (board.Gain(word.Category, word.Rectangle) >= prices.Lobe(word.Category))
            {
                board.Add(word);
            }
        }
    }
}
