namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>Cuts the map into sectors at random, so that no border lasts from one round to the next.</summary>
internal static class SectorCuts
{
    /// <summary>Adds up to 2 to the power of the depth parts, and reorders the places so that those of each lie together.</summary>
    public static void Cut(MapPart whole, Neighbourhood[] places, int depth, ref SeededRandom random, List<MapPart> parts)
    {
        var (bounds, first, count) = whole;
        if (count == 0)
        {
            return;
        }

        if (depth == 0)
        {
            parts.Add(whole);
            return;
        }

        // The median of three random places cuts near the middle more often than near a side.
        bool isAcross = random.Below(bounds.Width + bounds.Height) < bounds.Width;
        int one = Position(places[first + random.Below(count)], isAcross), two = Position(places[first + random.Below(count)], isAcross);
        int cut = Math.Clamp(Position(places[first + random.Below(count)], isAcross), Math.Min(one, two), Math.Max(one, two));
        var (low, high) = isAcross
            ? (bounds with { Right = cut }, bounds with { Left = cut })
            : (bounds with { Top = cut }, bounds with { Bottom = cut });
        int below = 0;
        for (int i = first; i < first + count; i++)
        {
            if (Position(places[i], isAcross) < cut)
            {
                (places[first + below], places[i]) = (places[i], places[first + below]);
                below++;
            }
        }

        Cut(new(low, first, below), places, depth - 1, ref random, parts);
        Cut(new(high, first + below, count - below), places, depth - 1, ref random, parts);
    }

    private static int Position(in Neighbourhood place, bool isAcross) => isAcross ? place.Cell.Column : place.Cell.Row;
}

/// <summary>A rectangle of the map, and where its neighbourhoods lie among all.</summary>
internal sealed record MapPart(CellBox Bounds, int FirstPlace, int PlaceCount);
