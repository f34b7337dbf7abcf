using Worbel.Algorithms.Tiles.Annealing;

namespace Worbel.Algorithms.Tiles;

/// <summary>
/// The tiles layout for any number of points: disjoint rectangles of the greatest total score, which is NP-hard. It takes candidates on a
/// grid, selects greedily by score, and anneals. Every rectangle keeps the rules; the total has no bound.
/// </summary>
internal sealed class GridMethod
{
    private readonly LayoutProblem _problem;
    private readonly IReadOnlyList<Label> _held;
    private readonly SearchRun _run;
    private readonly GridModel _model;
    private readonly GridCandidates _candidates;

    public GridMethod(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
    {
        run.Report("Counting the points", 0);
        (_problem, _held, _run, _model) = (problem, held, run, new GridModel(problem, held, run));
        if (problem.Rules.AspectMax < 1.05 * problem.Rules.AspectMin)
        {
            run.Warnings.Add(new("narrow-aspects", $"Few rectangles of whole grid cells fit so narrow a range of aspects. Widen it with "
                + $"[aspect-min] and [aspect-max], or use [candidates=pairs]."));
        }

        run.Report("Finding candidates", 0.05);
        _candidates = new GridCandidates(_model, run);
    }

    private int Room => _problem.Rules.MaxLabels == int.MaxValue ? int.MaxValue : _problem.Rules.MaxLabels - _held.Count;

    public SearchResult Solve()
    {
        var start = Start();
        var improved = Room == 0 ? []
            : Recombination.Suits(_run.Options, Math.Min(Room, start.Count))
            ? new Recombination(_model, NewAnnealer(), Room, _run).Run(start)
            : new Reheating(_model, NewAnnealer(), _run).Run(start, new Schedule(_run.Options.Effort));
        Label[] labels = [.. improved.Select(label => Label.In(_problem, _model.Grid.ToBox(label.Box), _model.Forms[label.Form].Category))];
        return new SearchResult(labels, Solver.Auto, CandidateSource.Grid, _candidates.Labels.Length);
    }

    /// <summary>The distinct candidates, worthiest first: by their score, or else by their points alone.</summary>
    public List<Candidate> Candidates(bool byScore) => Sorted(_candidates.Labels, byScore);

    /// <summary>
    /// An annealed layout, and the labels that it passed through while cool. They fit each other as those on the ladder seldom do, which
    /// lets MaxSAT cover several more points in a hundred. It takes up to a quarter of the time limit.
    /// </summary>
    public (List<Candidate> Layout, List<Candidate> Passed) Annealed(bool byScore)
    {
        HashSet<CellLabel> passed = [];
        double nextLook = 0.5;
        var layout = Room == 0 ? [] : NewAnnealer().Run(Start(), new Schedule(Math.Min(_run.Options.Effort, 4), To: 0.25), Note);
        return (Sorted([.. layout], byScore), Sorted([.. passed], byScore));

        void Note(List<CellLabel> labels, double done)
        {
            if (done >= nextLook)
            {
                passed.UnionWith(labels);
                nextLook = Math.Min(1, nextLook + 0.05);
            }
        }
    }

    private List<Candidate> Sorted(CellLabel[] labels, bool byScore)
    {
        var counts = _model.Counts;
        var best = CellLabel.BestFirst(labels).DistinctBy(label => label.Box).Select(label =>
        {
            int category = _model.Forms[label.Form].Category, own = counts.Categories[category].Sum(label.Box);
            double points = (own + (_problem.Rules.WorthOfWrong * (counts.All.Sum(label.Box) - own))) / counts.UnitsPerWeight;
            return new Candidate(_model.Grid.ToBox(label.Box), category, byScore ? label.Score : points);
        });
        return [.. byScore ? best : best.Where(candidate => candidate.Worth > 0).Order()];
    }

    private Annealer NewAnnealer() =>
        new(_model, _candidates, Room, [.. _model.Counts.Heaviest.Except(_held.Select(label => label.Category))], _run);

    private List<CellLabel> Start()
    {
        var start = Choose(_candidates.Labels);
        return Choose([.. BigWords.Refine(_model, start, _run), .. start]);

        List<CellLabel> Choose(CellLabel[] among) => new GreedySelection(_problem.Frame, among.Length / 16)
            .Take(CellLabel.BestFirst(among), label => _model.Grid.ToBox(label.Box), _run.Cancellation);
    }
}
