namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>How long and how hot a search is, by its effort and the size of its map.</summary>
internal sealed class Budget
{
    // Time buys score. At effort 3 a map of the usual number of places gets so many moves; a larger one gets more by the square root,
    // up to the most places, so that a poster still takes seconds.
    private const double UsualMoves = 1.3e6;
    private const double UsualPlaces = 500;
    private const double MostPlaces = 40_000;

    // Labels of a point or two gain little on the candidates. So beyond the first places, each counts only for so many labelled points.
    private const double FirstPlaces = 1500;
    private const double PointsPerPlace = 20;

    // A round begins with its tables out of the cache, so it gives each label at least so many moves.
    private const double UsualRounds = 140;
    private const double LeastRounds = 16;
    private const double MovesPerRound = 12;

    // With fewer moves for each label or place, a run cannot mend what the full heat undoes, and is too rough to be worth fusing.
    private const double MovesPerLabel = 1000;
    private const double MovesPerPlace = 250;

    public Budget(GridModel model, int places, List<CellLabel> start, int maxLabels, double effort)
    {
        double cells = 0;
        foreach (var label in start)
        {
            cells += model.Counts.Occupied.Sum(label.Box);
        }

        // A limit on labels leaves only large ones, and its price needs every round to settle.
        bool isLimited = maxLabels < int.MaxValue;
        double size = Math.Min(places, isLimited ? MostPlaces : Math.Clamp(cells / PointsPerPlace, FirstPlaces, MostPlaces)) / UsualPlaces;
        Moves = effort == 0 ? 0 : UsualMoves * Math.Pow(2, effort - 3) * Math.Min(size, Math.Sqrt(size));

        double perLabel = Moves / (Math.Min(start.Count, maxLabels) + 1), rounds = UsualRounds * Math.Pow(2, (effort - 3) * 0.75);
        Rounds = Moves == 0 ? 0 : (int)(isLimited ? rounds : Math.Min(rounds, Math.Max(LeastRounds, perLabel / MovesPerRound)));
        Heat = Math.Min(1, Math.Sqrt(perLabel / MovesPerLabel));
        FullRuns = Math.Min(perLabel / MovesPerLabel, Moves / (places + 1) / MovesPerPlace);
    }

    public double Moves { get; }

    public int Rounds { get; }

    /// <summary>The share of the full heat that a run starts at.</summary>
    public double Heat { get; }

    /// <summary>How many runs the moves could be shared among.</summary>
    public double FullRuns { get; }
}
