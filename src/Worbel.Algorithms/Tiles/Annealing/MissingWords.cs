namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>Gives a word to each category that has none, where that costs the other labels least.</summary>
internal sealed class MissingWords(GridModel model, SeededRandom random)
{
    // More trials name more of the rare categories; most are spent on those that have no room.
    private const int Trials = 12_000;
    private const int MaxOptions = 400;

    private readonly Dictionary<int, CellLabel[]> _options = [];
    private SeededRandom _random = random;

    /// <summary>Adds a label of the category to a sector that covers the whole map, unless it has no room.</summary>
    public void Add(Sector map, int category)
    {
        if (!_options.TryGetValue(category, out var options))
        {
            _options[category] = options = FindOptions(category);
        }

        CellLabel best = default;
        float bestGain = float.MinValue;
        foreach (var option in options)
        {
            float gain = map.Gain(option, -1, bestGain);
            (best, bestGain) = gain > bestGain ? (option, gain) : (best, bestGain);
        }

        if (best.Score > 0)
        {
            map.TryPut(best, -1, float.MaxValue);
            map.Guard(category);
        }
    }

    private CellLabel[] FindOptions(int category)
    {
        var cells = model.Counts.CellsOf[category];
        var found = new HashSet<CellLabel>();
        int trials = model.FormsOf[category].Count == 0 ? 0 : Math.Min(Trials, 2_000 * cells.Length);
        for (int i = 0; i < trials && found.Count < MaxOptions; i++)
        {
            var (box, form) = Moves.Around(model, new Anchor(cells[_random.Below(cells.Length)], category), ref _random);
            CellLabel label = default;
            model.Improve(ref label, box, form);
            if (label.Score > 0)
            {
                found.Add(label);
            }
        }

        return [.. found];
    }
}
