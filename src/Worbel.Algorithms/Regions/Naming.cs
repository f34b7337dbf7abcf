using System.Collections.Concurrent;

namespace Worbel.Algorithms.Regions;

/// <summary>Which words a pass over the patches adds.</summary>
internal enum Round
{
    /// <summary>Only those that are clearly worth having. On an empty board, lobes wait, so that smaller regions find room first.</summary>
    Strict,

    /// <summary>All that are worth their price.</summary>
    Full,
}

/// <summary>
/// Gives patches their words, heaviest first. Each category is named once if it can be, and again where that earns its place. What a round
/// adds depends only on the words that are there, not on how they came to be.
/// </summary>
internal sealed class Naming
{
    // More tries name more categories on a patch of their own. A higher mark-up leaves more room for the first words.
    private const int TriesPerName = 3;
    private const double StrictMarkUp = 2;

    // How much heavier a category's heaviest patch counts in the queue. With a limit on labels, pure data has every name before any twice.
    private const double FirstBoost = 1.2;
    private const double LimitedBoostIfPure = 1000;
    private const double LimitedBoostIfMixed = 3;

    private readonly Board _board;
    private readonly Landscape _landscape;
    private readonly Prices _prices;
    private readonly SearchRun _run;
    private readonly Patch[] _queue;
    private readonly ConcurrentDictionary<IReadOnlyList<int>, Footholds> _footholds = [];

    public Naming(Board board, Prices prices)
    {
        (_board, _landscape, _prices, _run) = (board, board.Landscape, prices, board.Run);
        Patch[] patches = [.. _landscape.Patches.All.Where(patch => patch.Own > 0).OrderByDescending(patch => patch.Own)];
        var heaviest = patches.DistinctBy(patch => patch.Category).ToHashSet();
        double boost = board.Problem.Rules.MaxLabels == int.MaxValue
            ? FirstBoost : _landscape.Texture.Blend(LimitedBoostIfPure, LimitedBoostIfMixed);
        _queue = [.. patches.OrderByDescending(patch => patch.Own * (heaviest.Contains(patch) ? boost : 1))];
    }

    /// <summary>How many starts a thorough search for a word improves. A quick one takes half.</summary>
    public int Effort => _run.IsOutOfTime ? 1 : 1 << Math.Max(0, _run.Options.Effort - 2);

    private bool IsDone => _board.Words.Count >= _board.Problem.Rules.MaxLabels || (_run.IsOverdue && _board.Words.Count > 0);

    /// <summary>Goes once through the patches and the unnamed categories, and says whether it added a word.</summary>
    public bool AddWords(Round round)
    {
        var (before, isMixed) = (_board.Words.Count, _landscape.Texture.IsMixed);
        var named = _board.Words.SelectMany(word => word.Patches).ToHashSet();
        var categories = _board.Words.Select(word => word.Category).ToHashSet();
        int[]? territories = isMixed && before > 0 ? _board.Territories() : null;
        var seconds = new SecondWords(_board, _prices, round == Round.Strict ? StrictMarkUp : 1, territories);
        int[] tries = new int[_board.Problem.Words.Count];
        foreach (var patch in _queue.TakeWhile(_ => !IsDone))
        {
            _run.Cancellation.ThrowIfCancellationRequested();
            bool isFirst = !categories.Contains(patch.Category);
            bool isWanted = isFirst ? (patch.Own >= _prices.First || _board.Words.Count == 0) && tries[patch.Category]++ < TriesPerName
                : isMixed ? (before > 0 || !seconds.IsLobe(patch)) && seconds.MayEarn(patch)
                : before > 0 && !named.Contains(patch) && seconds.MayEarn(patch);
            if (isWanted && Place(patch) is { } pose && (isFirst || seconds.Earns(patch, pose.Rectangle)))
            {
                named.UnionWith(_board.Add(patch.Category, pose).Patches);
                categories.Add(patch.Category);
            }
        }

        foreach (int category in Hopeful())
        {
            if (FootholdIn(RoomAnywhere(category), category) is { } pose)
            {
                _board.Add(category, pose);
            }
        }

        return _board.Words.Count > before;
    }

    /// <summary>The categories that have no word and deserve one, heaviest first, for as long as words may be added.</summary>
    public IEnumerable<int> Unnamed() => _board.Problem.CategoriesByName.Except([.. _board.Words.Select(word => word.Category)])
        .Where(category => _landscape.Points.Totals[category] > _prices.First)
        .OrderByDescending(category => _landscape.Points.Totals[category]).TakeWhile(_ => !IsDone);

    /// <summary>A word of the least size anywhere among a category's points.</summary>
    public Pose? FootholdIn(Room room, int category)
    {
        _run.Cancellation.ThrowIfCancellationRequested();
        return FootholdsOf(_landscape.Points.SitesOf[category], category).Best(room, _prices.First);
    }

    private Room RoomAnywhere(int category) => new(_board, category, _board.Problem.Frame, _board.LeastSize);

    /// <summary>The unnamed categories that have a foothold. Most rare ones have none, and all threads help to find that out.</summary>
    private IEnumerable<int> Hopeful()
    {
        int[] categories = [.. Unnamed()];
        bool[] isHopeful = new bool[categories.Length];
        _run.ForEach(categories.Length, i => isHopeful[i] = FootholdsOf(_landscape.Points.SitesOf[categories[i]], categories[i])
            .HasAny(RoomAnywhere(categories[i]), _prices.First));
        return categories.Where((_, i) => isHopeful[i]).TakeWhile(_ => !IsDone);
    }

    private Footholds FootholdsOf(IReadOnlyList<int> cells, int category) =>
        _footholds.GetOrAdd(cells, _ => new Footholds(_board, category, cells));

    private Pose? Place(Patch patch)
    {
        var fit = new WordFit(_board, new Home(patch), _board.MostSize(patch, word => word.Weight));
        return fit.Best((Effort + 1) / 2)?.Pose
            ?? (FootholdsOf(patch.Cells, patch.Category).Best(fit.Room, 0) is { } foothold ? fit.Improved(foothold).Pose : null);
    }
}
