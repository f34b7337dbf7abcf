namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>Cuts the map into sectors at random, so that no border lasts from one round to the next.</summary>
internal static class SectorCuts
{
    /// <summary>Up to 2 to the power of the depth sectors, each with the neighbourhoods that lie in it.</summary>
    public static void Cut(
        CellBox bounds, Neighbourhood[] places, int depth, ref SeededRandom random, List<(CellBox, Neighbourhood[])> sectors)
    {
        if (places.Length == 0)
        {
            return;
        }

        if (depth == 0)
        {
            sectors.Add((bounds, places));
            return;
        }

        // The median of three random places cuts near the middle more often than near a side.
        bool isAcross = random.Below(bounds.Width + bounds.Height) < bounds.Width;
        int[] drawn = new int[3];
        for (int i = 0; i < drawn.Length; i++)
        {
            drawn[i] = Position(places[random.Below(places.Length)], isAcross);
        }

        Array.Sort(drawn);
        int cut = drawn[1];
        var (low, high) = isAcross
            ? (bounds with { Right = cut }, bounds with { Left = cut })
            : (bounds with { Top = cut }, bounds with { Bottom = cut });
        int below = Partition(places, isAcross, cut);
        Cut(low, places[..below], depth - 1, ref random, sectors);
        Cut(high, places[below..], depth - 1, ref random, sectors);
    }

    /// <summary>Moves the places before the cut to the front, and returns their number.</summary>
    private static int Partition(Neighbourhood[] places, bool isAcross, int cut)
    {
        int below = 0;
        for (int i = 0; i < places.Length; i++)
        {
            if (Position(places[i], isAcross) < cut)
            {
                (places[below], places[i]) = (places[i], places[below]);
                below++;
            }
        }

        return below;
    }

    private static int Position(Neighbourhood place, bool isAcross) => isAcross ? place.Cell.Column : place.Cell.Row;
}
