using Worbel.Algorithms.Selection.Exact;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// The poses that the word of one territory could take, with the merit of each over the first. Its weight is its own points'.
/// </summary>
internal sealed record WordOffer(int Category, long Weight, List<Fit> Poses);

/// <summary>
/// Lets greedy or MaxSAT select the words of the regions layout, from several poses for each territory. At most one of them is taken, and
/// none that crowd each other. A word weighs more for a heavier territory and for a pose of more merit, and most for being its category's
/// first. MaxSAT's choice is never lighter than the usual search's or greedy's, and its bound is over these poses.
/// </summary>
internal sealed class WordChoice
{
    // The weight of the heaviest territory's word, in the solver's whole units. Naming a category at all adds as much again.
    private const double Units = 1000;

    // The share of its weight that a word gains for each unit of merit. More drops second words to let the others grow.
    private const double MeritWorth = 0.5;

    private readonly Board _board;
    private readonly (int Offer, int Category, Pose Pose)[] _candidates;

    public WordChoice(Board board, List<WordOffer> offers)
    {
        _board = board;
        _candidates = [.. offers.SelectMany((offer, i) => offer.Poses.Select(fit => (i, offer.Category, fit.Pose)))];
        double heaviest = offers.Select(offer => offer.Weight).Append(1).Max();
        var firsts = offers.OrderByDescending(offer => offer.Weight).DistinctBy(offer => offer.Category)
            .Where(offer => !Kept.Any(word => word.Category == offer.Category)).ToHashSet();
        long[] weights =
            [.. offers.SelectMany(offer => offer.Poses.Select(fit => (long)Math.Ceiling(Units * ((firsts.Contains(offer) ? 1 : 0)
            + (Math.Sqrt((offer.Weight + 1) / heaviest) * Math.Max(0.1, 1 + (MeritWorth * fit.Merit)))))))];
        int[][] groups = [.. Enumerable.Range(0, _candidates.Length).GroupBy(i => _candidates[i].Offer).Select(group => group.ToArray())];
        List<AtMost> limits = [.. groups.Select(group => new AtMost(1, group)), .. Clashes(groups)];
        limits.AddRange(Spare < groups.Length ? [new AtMost(Spare, [.. Enumerable.Range(0, weights.Length)])] : []);
        Ceiling = groups.Sum(group => group.Max(i => weights[i]));

        var unhinted = new MaxSatModel(weights, limits, []);
        int[] order = [.. Enumerable.Range(0, weights.Length).OrderByDescending(i => weights[i])];
        Greedy = Take(order, unhinted);
        Model = new MaxSatModel(weights, limits,
            new[] { Greedy, Take(groups.Select(group => group[0]).Union(order), unhinted) }.MaxBy(unhinted.WeightOf)!);
    }

    public MaxSatModel Model { get; }

    private List<int> Greedy { get; }

    private long Ceiling { get; }

    private IEnumerable<Label> Kept => _board.Words.Where(word => word.IsKept).Select(word => word.Label);

    private int Spare => _board.Problem.Rules.MaxLabels - Kept.Count();

    public SearchResult Solve(TimeSpan usualLimit)
    {
        var run = _board.Run;
        var (chosen, proof) = run.Options.Solver == Solver.Greedy ? ((IReadOnlyList<int>)Greedy, null)
            : ExactSelection.Better(ExactSelection.Ask(Model, (run.TimeLimit ?? usualLimit) - run.Elapsed, run), Model.Hint, Model.Weights,
                Ceiling);
        var labels = chosen.Select(i => _candidates[i])
            .Select(word => Label.In(_board.Problem, word.Pose.Rectangle.Box, word.Category, word.Pose.Slant));
        return new SearchResult([.. Kept, .. labels], run.Options.Solver, CandidateSource.Grid, _candidates.Length) { Proof = proof };
    }

    /// <summary>Takes each candidate in turn that no limit forbids.</summary>
    private static List<int> Take(IEnumerable<int> order, MaxSatModel model)
    {
        var limitsOn = model.Limits.SelectMany((limit, i) => limit.Candidates.Select(candidate => (candidate, i)))
            .ToLookup(on => on.candidate, on => on.i);
        int[] room = [.. model.Limits.Select(limit => limit.Count)];
        List<int> taken = [];
        foreach (int candidate in order.Where(candidate => limitsOn[candidate].All(limit => room[limit] > 0)))
        {
            taken.Add(candidate);
            Array.ForEach([.. limitsOn[candidate]], limit => room[limit]--);
        }

        return taken;
    }

    /// <summary>A pose and all those of another territory that it crowds exclude one another.</summary>
    private IEnumerable<AtMost> Clashes(int[][] groups)
    {
        var rectangles = Array.ConvertAll(_candidates, candidate => candidate.Pose.Rectangle);
        var reaches = Array.ConvertAll(groups, group => Box.Enclosing(group.Select(i => rectangles[i].Bounds.Grown(Gap(i, i)))));
        return from one in Enumerable.Range(0, groups.Length)
               from other in Enumerable.Range(0, one)
               where reaches[one].Meets(reaches[other])
               from pose in groups[one]
               let crowded = Array.FindAll(groups[other], rival => rectangles[pose].GapTo(rectangles[rival]) < 0.99 * Gap(pose, rival))
               where crowded.Length > 0
               select new AtMost(1, [pose, .. crowded]);

        double Gap(int one, int other) => Room.GapBetween(
            _board.Landscape, _candidates[one].Category == _candidates[other].Category, _candidates[one].Pose.Size,
                _candidates[other].Pose.Size);
    }
}
