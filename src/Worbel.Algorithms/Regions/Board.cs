using System.Collections.Concurrent;

namespace Worbel.Algorithms.Regions;

/// <summary>The words on the map so far, and what they mean for the next: its room, its greatest size and how it would be read.</summary>
internal sealed class Board
{
    /// <summary>The size, in least sizes, from which a word is easy to read.</summary>
    public const double Comfortable = 1.35;

    // The area of a word on one line, at most, over that of its patch.
    private const double MostCover = 0.9;

    // Up to so many points, count alone caps a word's size. Beyond, the cap rises with the logarithm of the count.
    private const double Few = 4;
    private const double GrowthWithCount = 0.6;

    private readonly ConcurrentStack<Scales> _idleScales = [];
    private readonly Reader _reader;
    private readonly Spots _stakes;
    private readonly List<MapWord>[] _wordsOf;

    public Board(LayoutProblem problem, Landscape landscape, SearchRun run)
    {
        (Problem, Landscape, Run) = (problem, landscape, run);
        _wordsOf = [.. problem.Words.Select(_ => new List<MapWord>())];
        _reader = landscape.Reader;
        _reader.Clear();
        _stakes = _reader.NewStakes();
        LeastSize = problem.Rules.MinFont > 0 ? problem.Rules.MinFont : Math.Min(problem.Rules.MaxFont, landscape.Raster.CellSize);
        foreach (var label in KeptLabels.Hold(problem, run))
        {
            Add(new MapWord(label, problem, landscape) { IsKept = true });
        }
    }

    public LayoutProblem Problem { get; }

    public Landscape Landscape { get; }

    public SearchRun Run { get; }

    public List<MapWord> Words { get; } = [];

    /// <summary>The size of the smallest word. Where the rules set none, it is a cell.</summary>
    public double LeastSize { get; }

    public List<Label> Labels => Words.ConvertAll(word => word.Label);

    public List<MapWord> WordsOf(int category) => _wordsOf[category];

    /// <summary>For each cell, roughly whose territory it would be in, by the word's place in <see cref="Words"/>.</summary>
    public int[] Territories() => TerritoryGrowth.Rough(Landscape, Labels, Run.Cancellation);

    public MapWord Add(int category, Pose pose) =>
        Add(new MapWord(Label.In(Problem, pose.Rectangle.Box, category, pose.Slant), Problem, Landscape));

    public MapWord Add(MapWord word)
    {
        Words.Add(word);
        _wordsOf[word.Category].Add(word);
        _reader.Add(word);
        return word;
    }

    public void Remove(MapWord word)
    {
        Words.Remove(word);
        _wordsOf[word.Category].Remove(word);
        _reader.Remove(word, Words);
    }

    /// <summary>The places that a word within these bounds could win or lose. The list holds until the next is asked for.</summary>
    public Spots StakesIn(Box bounds, int category) => _reader.ListStakes(bounds, category, _stakes);

    /// <summary>The weight that a new word would have read rightly, less what it would have misread.</summary>
    public double Gain(int category, TurnedBox rectangle) => _reader.Gain(category, rectangle);

    /// <summary>The weight of the category in the rectangle, or 0 where the rules forbid what it holds.</summary>
    /// <remarks>Several threads may ask at once.</remarks>
    public long Represented(int category, TurnedBox rectangle)
    {
        var scales = _idleScales.TryPop(out var idle) ? idle : new Scales(Problem.Points, Landscape.Raster, Landscape.Points);
        long weight = scales.Represented(Problem.Rules, category, rectangle);
        _idleScales.Push(scales);
        return weight;
    }

    /// <summary>
    /// Size shows count as well as area. Against the largest word of a heavier patch, a word may be as large as the cube root of its share
    /// of the greatest weight; and more only as far as more than a few points bear it out. So a lone point never has the largest.
    /// </summary>
    public double MostSize(Patch patch, Func<MapWord, long> weightOf)
    {
        double largest = 0, heaviest = 0;
        foreach (var word in Words)
        {
            if (weightOf(word) is var weight && weight > patch.Own)
            {
                (largest, heaviest) = (Math.Max(largest, word.Pose.Size), Math.Max(heaviest, weight));
            }
        }

        double byCount = heaviest == 0 ? double.MaxValue
            : largest * Math.Cbrt(patch.Own / heaviest) * (1 + (GrowthWithCount * Math.Log(Math.Max(1, patch.OwnCount / Few))));
        var shape = Problem.Words[patch.Category].Shapes[0];
        double byArea = Math.Max(Comfortable * LeastSize, Math.Sqrt(MostCover * patch.Area / (shape.Width * shape.Height)));
        return Math.Max(LeastSize, Math.Min(Math.Min(byCount, byArea), Problem.Rules.MaxFont));
    }
}
