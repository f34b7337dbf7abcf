namespace Worbel.Algorithms.Regions;

/// <summary>
/// Letters the lobes. It keeps the earlier words that still name one, selects words for the others, and counts each territory as it will be
/// drawn. A word that the count proves false is withdrawn, and the rest are counted again.
/// </summary>
internal sealed class Lettering
{
    private static readonly TimeSpan SolverLimit = TimeSpan.FromSeconds(20);

    private readonly Sheet _sheet;
    private readonly SearchRun _run;
    private readonly List<PlacedLabel> _kept;
    private readonly Proposal[][] _proposals;
    private readonly Callouts _callouts;

    // For each lobe whose word was withdrawn, the size that another must stay below.
    private readonly Dictionary<int, double> _limits = [];

    public Lettering(Sheet sheet, IReadOnlyList<Label> held, SearchRun run)
    {
        var earlier = new KeptWords(sheet);
        _kept = held.Count == 0 ? [] : earlier.Match(held.Where(label => !label.IsDeleted));
        _sheet = sheet.With(_kept.ConvertAll(word => word.Label).Where(label => label.IsLocked));
        _run = run;
        _callouts = new Callouts(_sheet, run.Cancellation);

        // A kept word may yet be withdrawn, so its lobe needs candidates too.
        var named = _kept.Where(word => word.Label.IsLocked).Select(word => word.Lobe?.Number ?? -1).ToHashSet();
        var standing = run.Period?.StandingWords(_sheet) ?? [];
        standing.RemoveAll(word => _kept.Exists(kept => Clearance.Clash(word.Label, kept.Label)));
        named.UnionWith(standing.Select(word => word.Lobe!.Number));
        var open = sheet.Subdivision.Lobes.Where(lobe => lobe.Patch.DeservesWord && !named.Contains(lobe.Number));
        _proposals = Array.FindAll(Proposals.Of(_sheet, [.. open], run), candidates => candidates.Length > 0);
        foreach (var deleted in held.Where(label => label.IsDeleted).Select(earlier.Deleted))
        {
            _kept.Add(deleted with { Lobe = LobeLeftUnnamedBy(deleted) });
        }

        standing.RemoveAll(word => _kept.Exists(kept => kept.Lobe?.Number == word.Lobe!.Number));
        _kept.AddRange(standing.Take(sheet.Problem.Rules.MaxLabels - _kept.Count));
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public MaxSatModel Model() => Selection(_kept).Model();

    public SearchResult Solve()
    {
        _run.Report("Fitting the words together", 0.7);
        var solver = _run.Options.Solver;
        var selection = Selection(_kept);
        var (chosen, proof) = selection.Solve(solver, (_run.TimeLimit ?? SolverLimit) - _run.Elapsed, _run);
        var words = With(_kept, chosen);
        Drawing? drawn = null;
        _run.Report("Drawing the territories", 0.8);
        while (true)
        {
            var strays = OnStrays(words);
            foreach (var stray in strays)
            {
                _limits[stray.Lobe!.Number] = 0;
                _callouts.Bar(stray.Lobe);
            }

            var sound = words.FindAll(word => !strays.Contains(word));
            if (strays.Count == 0)
            {
                drawn = Draw(words, drawn);
                var sizes = SizesFor(words, drawn.MakeUps);
                var labels = Feet.Landed(_sheet, words, drawn.Territories);
                sound = [.. words.Select((word, i) => Mended(word, labels[i], drawn.MakeUps[i], sizes)).OfType<PlacedLabel>()];
                if (sound.SequenceEqual(words))
                {
                    return new SearchResult(labels, solver, CandidateSource.Grid, selection.Count)
                    {
                        Territories = drawn.Territories,
                        MakeUps = drawn.MakeUps,
                        Sizes = sizes,
                        Unlettered = Unlettered(drawn.Cells),
                        Proof = proof,
                    };
                }
            }

            // The room that this frees is offered to the lobes without a word, so that a run which keeps these words can add none.
            chosen = Selection(sound).Solve(Solver.Greedy, default, _run).Chosen;
            proof = sound.Count == words.Count && chosen.Count == 0 ? proof : null;
            words = With(sound, chosen);
        }
    }

    /// <summary>
    /// The lobe that a deleted word named. Under other settings it may have become part of a far larger one, whose word the user has not
    /// seen, let alone deleted.
    /// </summary>
    private Lobe? LobeLeftUnnamedBy(PlacedLabel placed)
    {
        var (deleted, lobe) = placed;
        if (lobe is not { Patch.DeservesWord: true } || _kept.Exists(word => word.Lobe?.Number == lobe.Number))
        {
            return null;
        }

        var best = Array.Find(_proposals, own => own[0].Lobe.Number == lobe.Number)?[0].Label;
        bool isAnotherWord = best is not null && best.FontSize > 2 * deleted.FontSize && !Clearance.Clash(best, deleted);
        return isAnotherWord ? null : lobe;
    }

    private WordSelection Selection(List<PlacedLabel> held)
    {
        var named = held.Select(word => word.Lobe?.Number ?? -1).ToHashSet();
        var open = _proposals.Where(own => !named.Contains(own[0].Lobe.Number))
            .Select(own => Array.FindAll(own, word => word.Label.FontSize < _limits.GetValueOrDefault(word.Lobe.Number, double.MaxValue)));
        return new WordSelection(_sheet, open, held.ConvertAll(word => word.Label), _run.Cancellation);
    }

    /// <summary>The held words and the new ones, in an order that does not depend on which were held.</summary>
    private List<PlacedLabel> With(List<PlacedLabel> held, List<Proposal> chosen)
    {
        while (true)
        {
            List<PlacedLabel> selected =
                [.. chosen.OrderBy(word => word.Lobe.Number).Select(word => new PlacedLabel(word.Label, word.Lobe))];
            var added = Spaced(_callouts.AddTo(selected, held), held);
            held = [.. held, .. added];
            if (selected.TrueForAll(added.Contains))
            {
                // Where two territories meet at a corner the later keeps its cell, and a tiny one has none to spare.
                return [.. held.OrderBy(word => _sheet.Tiny.Has(word.Lobe)).ThenBy(word => word.Lobe?.Number ?? -1)
                    .ThenBy(word => word.Label.Box.Left).ThenBy(word => word.Label.Box.Bottom)];
            }

            // A word that moved may have left room for another.
            chosen = Selection(held).Solve(Solver.Greedy, default, _run).Chosen;
        }
    }

    private List<PlacedLabel> Spaced(List<PlacedLabel> added, List<PlacedLabel> held)
    {
        var rules = _sheet.Problem.Rules;
        var others = held.ConvertAll(word => word.Label);
        return rules.UseSizeClasses || rules.AllowCurves ? new AtlasLettering(_sheet, _callouts, _limits, _run).Apply(added, others)
            : rules.MaxSpacing > 0 ? new LetterSpacing(_sheet, others).Apply(added, _run.Cancellation)
            : added;
    }

    /// <summary>
    /// The words of each category whose real territory has none: they stand on a few of its points, and would be taken for its place.
    /// </summary>
    private List<PlacedLabel> OnStrays(List<PlacedLabel> words)
    {
        var named = words.Where(word => word.Lobe is not null).DistinctBy(word => word.Lobe!.PatchNumber)
            .ToLookup(word => word.Label.Category, word => word.Lobe!.Patch.Points[word.Label.Category].Count);
        var largest = _sheet.Subdivision.Lobes.ToLookup(lobe => lobe.Category, lobe => lobe.Patch.Points[lobe.Category].Count);
        return words.FindAll(word => !word.Label.IsLocked && IsOnStray(word.Label.Category));

        bool IsOnStray(int category) => named[category].Sum() < Math.Min(Parameters.Few, largest[category].Max() / 4);
    }

    /// <summary>The words with their territories and counts. Those of an earlier drawing serve again if no cell has changed.</summary>
    private Drawing Draw(List<PlacedLabel> words, Drawing? earlier)
    {
        int[] cells = Allotment.Of(_sheet, words, _run.Cancellation);
        if (earlier is not null && earlier.Territories.Length == words.Count && cells.AsSpan().SequenceEqual(earlier.Cells))
        {
            return earlier;
        }

        int[] categories = [.. words.Select(word => word.Label.Category)];
        var territories = _run.Period is { } period
            ? period.Shapes(cells, categories, ground => Shapes(cells, categories, ground))
            : Shapes(cells, categories, _sheet.Problem);
        return new Drawing(cells, territories, Census.Of(_sheet.Problem, territories, _run.Threads, _run.Cancellation));
    }

    /// <summary>The territories of some cells, cut to the ground that the points of a problem lie on.</summary>
    private Territory[] Shapes(int[] cells, int[] categories, LayoutProblem ground)
    {
        var territories = Outlines.Of(_sheet.Raster, cells, categories.Length, _run.Cancellation);
        territories = ground.Coast?.Cut(territories, categories, ground, _run.Cancellation) ?? territories;
        return ground.Area is { } area ? Array.ConvertAll(territories, territory => area.Cut(territory, _run.Cancellation)) : territories;
    }

    private int[] Unlettered(int[] owners) =>
    [
        .. _sheet.Subdivision.Lobes.Where(lobe => lobe.Patch.DeservesWord && owners[lobe.Cells[lobe.Cells.Length / 2]] < 0)
            .Select(lobe => lobe.Category).Distinct(),
    ];

    /// <summary>The scale of sizes, widened a little if kept words need that. A far part or a period has that of its whole.</summary>
    private SizeScale SizesFor(List<PlacedLabel> words, MakeUp[] makeUps)
    {
        var sizes = _sheet.Sizes;
        for (int i = 0; i < words.Count && !_sheet.Survey.IsFarPart && _run.Period is null; i++)
        {
            var label = words[i].Label;
            var wider = sizes.Admitting(label.FontSize / (1 + WordForm.Rounding), makeUps[i].WeightOf(label.Category));
            bool isSlight = wider.UnitWeight * Math.Pow(Parameters.ScaleGive, 2) >= _sheet.Sizes.UnitWeight;
            sizes = isSlight && !label.IsLocked && _kept.Contains(words[i]) ? wider : sizes;
        }

        return sizes;
    }

    /// <summary>The word if its territory bears it out, else a smaller one if that is enough, else null. It notes the limit.</summary>
    private PlacedLabel? Mended(PlacedLabel word, Label label, MakeUp territory, SizeScale sizes)
    {
        bool isAdrift = label is { IsCallout: true, Leader: null };
        if (label.IsLocked || (!isAdrift && Verifier.FaultInTerritory(_sheet.Problem, label, territory, sizes) is null))
        {
            return word;
        }

        if (label.IsCallout)
        {
            // A kept callout may be replaced by a new one.
            if (!_kept.Remove(word))
            {
                _callouts.Bar(word.Lobe!);
            }

            return null;
        }

        double earned = _sheet.Sizes.SizeOf(territory.WeightOf(label.Category));
        bool isFalse = Verifier.IsFalse(_sheet.Problem, label, territory);
        _limits[word.Lobe!.Number] = isFalse ? 0 : earned;
        return isFalse ? null : Shrinking.To(earned, word, _sheet);
    }

    private sealed record Drawing(int[] Cells, Territory[] Territories, MakeUp[] MakeUps);
}
