namespace Worbel.Algorithms;

/// <summary>Disjoint labels that were verified against the rules, and how they were found.</summary>
public sealed class Layout
{
    internal Layout(LayoutProblem problem, IReadOnlyList<Label> labels, SearchResult result, IReadOnlyList<Message> warnings)
    {
        Labels = [.. labels.Where(label => !label.IsDeleted)];
        Deleted = [.. labels.Where(label => label.IsDeleted)];
        (Problem, Messages, AreCandidatesCounted) = (problem, warnings, result.IsCountExact);
        (Solver, CandidateSource, Candidates, Proof) = (result.Solver, result.Source, result.Candidates, result.Proof);
        (Style, Territories) = (result.Territories is null ? LayoutStyle.Tiles : LayoutStyle.Regions, result.Territories ?? []);
        (Represented, Misrepresented) = (labels.Sum(label => label.Represented), labels.Sum(label => label.Misrepresented));
        MakeUps = result.MakeUps ?? [];
        Sizes = result.Sizes;
        HasPattern = result.HasPattern;
        Unlettered = result.Unlettered;
        Changes = result.Changes;
        Land = result.Land;
        Survey = result.Survey;
    }

    /// <summary>The problem that this solves.</summary>
    public LayoutProblem Problem { get; }

    /// <summary>The labels, by falling number of points represented.</summary>
    public IReadOnlyList<Label> Labels { get; }

    /// <summary>The kept labels that the user deleted. They are not drawn, and count no points.</summary>
    public IReadOnlyList<Label> Deleted { get; }

    /// <summary>Which layout it is.</summary>
    public LayoutStyle Style { get; }

    /// <summary>The territory of each label in their order, and then of each deleted one; none for tiles.</summary>
    public IReadOnlyList<Territory> Territories { get; }

    /// <summary>What each territory holds, in the same order; none for tiles.</summary>
    public IReadOnlyList<MakeUp> MakeUps { get; }

    /// <summary>The scale on which the sizes of the words show weight; null for tiles.</summary>
    public SizeScale? Sizes { get; }

    /// <summary>False where the categories are placed as by chance; null for tiles, which make no such test.</summary>
    public bool? HasPattern { get; }

    /// <summary>The categories that lead in a region which stays blank, as its word found no room; none for tiles.</summary>
    public IReadOnlyList<int> Unlettered { get; }

    /// <summary>In a series of regions, where this period differs from the others beyond chance, the surest first.</summary>
    public IReadOnlyList<SeriesChange> Changes { get; }

    /// <summary>Under distinctive naming, the land of the points in the main frame, on which ordinary places lie; otherwise null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Territory? Land { get; }

    /// <summary>How many points lie in a label of their own category.</summary>
    public int Represented { get; }

    /// <summary>How many points lie in a label of another category.</summary>
    public int Misrepresented { get; }

    /// <summary>How many points lie in no label.</summary>
    public int Uncovered => Problem.Points.Count - Represented - Misrepresented;

    /// <summary>How the labels were selected. <see cref="Solver.Auto"/> stands for the layout's own search.</summary>
    public Solver Solver { get; }

    /// <summary>Where the candidates came from.</summary>
    public CandidateSource CandidateSource { get; }

    /// <summary>How many candidates there were.</summary>
    public long Candidates { get; }

    /// <summary>
    /// Whether <see cref="Candidates"/> is a count. Greedy skips most of tens of millions, and estimates them from a sample.
    /// </summary>
    public bool AreCandidatesCounted { get; }

    /// <summary>What the exact solver proved; null for the other methods.</summary>
    public Proof? Proof { get; }

    /// <summary>Whether it is proved that no choice among the candidates is better.</summary>
    public bool IsOptimal => Proof is { } proof && proof.Weight == proof.Bound;

    /// <summary>What the user should know about this layout.</summary>
    public IReadOnlyList<Message> Messages { get; }

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings => Messages.AsWarnings();

    internal Regions.SurveySummary? Survey { get; }
}
