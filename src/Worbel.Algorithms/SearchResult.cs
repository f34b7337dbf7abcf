namespace Worbel.Algorithms;

/// <summary>What a method found, before it has been verified.</summary>
internal sealed record SearchResult(IReadOnlyList<Label> Labels, Solver Solver, CandidateSource Source, long Candidates)
{
    public Proof? Proof { get; init; }

    public bool IsCountExact { get; init; } = true;

    /// <summary>The territory of each label; null for tiles.</summary>
    public IReadOnlyList<Territory>? Territories { get; init; }

    /// <summary>What each territory holds, by the <see cref="Census"/>; null for tiles.</summary>
    public IReadOnlyList<MakeUp>? MakeUps { get; init; }

    /// <inheritdoc cref="Layout.Sizes"/>
    public SizeScale? Sizes { get; init; }

    /// <inheritdoc cref="Layout.HasPattern"/>
    public bool? HasPattern { get; init; }

    /// <inheritdoc cref="Layout.Unlettered"/>
    public IReadOnlyList<int> Unlettered { get; init; } = [];

    /// <inheritdoc cref="Layout.Changes"/>
    public IReadOnlyList<SeriesChange> Changes { get; init; } = [];

    /// <inheritdoc cref="Layout.Land"/>
    public Territory? Land { get; init; }

    public Regions.SurveySummary? Survey { get; init; }
}

/// <summary>What an exact solver proved, in the paper's weights and over the candidates.</summary>
/// <param name="Weight">The weight of the chosen labels.</param>
/// <param name="Bound">No choice weighs more than this.</param>
public sealed record Proof(long Weight, long Bound)
{
    /// <summary>The share of the bound that the layout may fall short of.</summary>
    public double Gap => Bound == 0 ? 0 : (double)(Bound - Weight) / Bound;
}
