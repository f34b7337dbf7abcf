namespace Worbel.Algorithms.Regions;

/// <summary>Lets the new words adjust to one another once all are there. Kept words stay as they are.</summary>
internal sealed class Settling(Board board, Naming naming, Prices prices, SearchRun run)
{
    // A map with many more turned words than this share looks restless.
    private const double MostTurned = 0.27;
    private const int AlwaysTurned = 2;

    // A word that would lose more merit than this by lying level stays turned, however many are.
    private const double GreatestSacrifice = 1.5;

    // For a category with a slight share of its weight, a word gives way only while it keeps the second share of its size.
    private const double Slight = 0.1;
    private const double LeastKept = 0.6;

    private readonly SecondWords _seconds = new(board, prices);
    private readonly Dictionary<MapWord, Home> _homes = [];

    private List<MapWord> Movable => [.. board.Words.Where(_homes.ContainsKey).OrderByDescending(WeightOf)];

    /// <summary>Fits each word again to its patch, and drops second words that no longer earn their place.</summary>
    public void OnPatches()
    {
        FindHomes();
        foreach (var word in Movable.TakeWhile(_ => !run.IsOutOfTime))
        {
            var fit = Lift(word);
            var pose = fit.Best(naming.Effort, present: word.Pose)!.Pose;
            if (!board.WordsOf(word.Category).Exists(other => other.Weight >= word.Weight)
                || _seconds.Earns(_homes[word].Patch, pose.Rectangle))
            {
                Put(word, pose);
            }
        }
    }

    /// <summary>Fits each word again to the territory that it has won, which in mixed data is much more than its patch.</summary>
    public void OnTerritories()
    {
        var (raster, points) = (board.Landscape.Raster, board.Landscape.Points);
        int[] territories = board.Territories();
        int[][] cells = Components.CellsOf(territories, board.Words.Count);
        _homes.Clear();
        var weights = points.NewWeights();
        for (int i = 0; i < cells.Length; i++)
        {
            var word = board.Words[i];
            int heart = raster.CellNear(word.Pose.X, word.Pose.Y);
            if (!word.IsKept && cells[i].Length > 0
                && new Patch(word.Category, cells[i], heart, raster, points, weights) is { Own: > 0 } patch)
            {
                _homes[word] = new Home(patch, territories, i);
            }
        }

        foreach (var word in Movable.TakeWhile(_ => !run.IsOutOfTime))
        {
            var pose = Lift(word).Best((naming.Effort + 1) / 2, present: word.Pose)!.Pose;
            if (board.WordsOf(word.Category).Count == 0 || _seconds.Earns(_homes[word].Patch, pose.Rectangle))
            {
                Put(word, pose);
            }
        }
    }

    /// <summary>Lets each word make a last small move.</summary>
    public void Nudge()
    {
        foreach (var word in Movable.TakeWhile(_ => !run.IsOutOfTime))
        {
            Put(word, Lift(word).Improved(word.Pose).Pose);
        }
    }

    /// <summary>Gives each unnamed category a small word where larger ones are in the way, if they can all be fitted round it.</summary>
    public void MakeRoom()
    {
        foreach (int category in naming.Unnamed())
        {
            var room = new Room(board, category, board.Problem.Frame, board.LeastSize, isIgnored: _homes.ContainsKey);
            if (naming.FootholdIn(room, category) is not { } pose)
            {
                continue;
            }

            var inTheWay = Movable.FindAll(word => pose.Rectangle.GapTo(word.Rectangle) <= room.GapTo(word, pose.Size));
            inTheWay.ForEach(board.Remove);
            List<MapWord> added = [board.Add(category, pose)];
            foreach (var word in inTheWay)
            {
                bool isSlight = board.Landscape.Points.Totals[category] < Slight * WeightOf(word);
                if (FitOf(word).Best(naming.Effort) is { } fit && (!isSlight || fit.Pose.Size >= LeastKept * word.Pose.Size))
                {
                    added.Add(Put(word, fit.Pose));
                }
            }

            if (added.Count <= inTheWay.Count)
            {
                added.ForEach(board.Remove);
                inTheWay.ForEach(word => board.Add(word));
            }
        }
    }

    /// <summary>Where too many words are turned, levels those that lose least by it.</summary>
    public void Level()
    {
        FindHomes();
        int excess = board.Words.Count(word => word.Pose.Angle != 0) - Math.Max(AlwaysTurned, (int)(MostTurned * board.Words.Count));
        List<(MapWord Word, double Loss)> offers = [];
        foreach (var word in Movable.Where(word => word.Pose.Angle != 0).TakeWhile(_ => excess > 0 && !run.IsOutOfTime))
        {
            var fit = Lift(word);
            offers.Add((word, (fit.Improved(word.Pose).Merit - fit.Best(naming.Effort, mayTurn: false)?.Merit) ?? double.MaxValue));
            board.Add(word);
        }

        // The eye misses a large word's slant more than a small one's.
        foreach (var (word, _) in offers.Where(offer => offer.Loss < GreatestSacrifice)
            .OrderBy(offer => offer.Loss * offer.Word.Pose.Size).Take(excess))
        {
            Put(word, Lift(word).Best(naming.Effort, mayTurn: false)?.Pose ?? word.Pose);
        }
    }

    /// <summary>What each new word could be if the others made way, and a small word for each category that could then have one.</summary>
    public List<WordOffer> Offers()
    {
        FindHomes();
        List<WordOffer> offers = [];
        foreach (var word in board.Words.FindAll(word => !word.IsKept))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            board.Remove(word);
            offers.Add(new WordOffer(word.Category, WeightOf(word), _homes.TryGetValue(word, out var home) && !run.IsOutOfTime
                ? new WordFit(board, home, board.MostSize(home.Patch, WeightOf), other => !other.IsKept)
                .Alternatives(word.Pose, naming.Effort)
                : [new Fit(word.Pose, 0)]));
            board.Add(word);
        }

        foreach (int category in naming.Unnamed())
        {
            var room = new Room(board, category, board.Problem.Frame, board.LeastSize, other => !other.IsKept);
            offers.AddRange(naming.FootholdIn(room, category) is { } pose
                ? [new WordOffer(category, board.Represented(category, pose.Rectangle), [new Fit(pose, 0)])] : []);
        }

        return offers;
    }

    private void FindHomes()
    {
        foreach (var word in board.Words)
        {
            if (!word.IsKept && word.Patches.MaxBy(patch => patch.Own) is { Own: > 0 } patch)
            {
                _homes.TryAdd(word, new Home(patch));
            }
        }
    }

    private long WeightOf(MapWord word) => _homes.TryGetValue(word, out var home) ? home.Patch.Own : word.Weight;

    private WordFit Lift(MapWord word)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        board.Remove(word);
        return FitOf(word);
    }

    private WordFit FitOf(MapWord word) => new(board, _homes[word], board.MostSize(_homes[word].Patch, WeightOf));

    private MapWord Put(MapWord word, Pose pose)
    {
        var put = pose.IsSame(word.Pose) ? board.Add(word) : board.Add(word.Category, pose);
        _homes[put] = _homes[word];
        return put;
    }
}
