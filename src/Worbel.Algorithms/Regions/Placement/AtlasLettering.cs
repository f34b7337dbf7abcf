namespace Worbel.Algorithms.Regions;

/// <summary>
/// Sets the selected words again as an atlas does: spaced to span their lobes, and curved along those that bend. The heaviest goes first.
/// A word stays as it was unless a band scores better and keeps every rule. So does one whose letters are joined. A callout stays straight,
/// and steps aside for a band if it can.
/// </summary>
/// <param name="sheet">The lobes.</param>
/// <param name="callouts">Finds the places of callouts.</param>
/// <param name="limits">For some lobes, the size that their word must stay below.</param>
/// <param name="run">The search.</param>
internal sealed class AtlasLettering(Sheet sheet, Callouts callouts, IReadOnlyDictionary<int, double> limits, SearchRun run)
{
    private readonly RangeCounter _counter = new(sheet.Survey);

    /// <summary>The words, each in its best band among the others.</summary>
    public List<PlacedLabel> Apply(List<PlacedLabel> words, List<Label> held)
    {
        // The best bands mostly keep the rules, so they are found without regard to them, and side by side.
        var drafts = new Draft?[words.Count];
        run.ForEach(words.Count, i => drafts[i] = DraftOf(words[i]));
        List<Label> labels = [.. words.Select(word => word.Label), .. held];
        foreach (int i in Enumerable.Range(0, words.Count).OrderByDescending(i => words[i].Lobe!.Weight))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (drafts[i] is { } draft)
            {
                labels =
                    WithBand(i, draft, labels, words, mayMoveCallouts: true) ?? WithBand(i, draft, labels, words, mayMoveCallouts: false)!;
            }
        }

        return [.. words.Select((word, i) => word with { Label = labels[i] })];
    }

    /// <summary>The labels with one of them in its best band; null if a callout that is in its way finds no other place.</summary>
    private List<Label>? WithBand(int number, Draft draft, List<Label> labels, List<PlacedLabel> words, bool mayMoveCallouts)
    {
        var reach = draft.Bounds.Union(Clearance.Reach(labels[number]));
        var near = labels.Where((other, i) => i != number && !MayMove(i) && Clearance.Reach(other).Meets(reach)).ToList();
        if (Best(draft, pose => IsAllowed(draft, pose, reach, near)) is not { } band)
        {
            return labels;
        }

        List<Label> changed = [.. labels];
        changed[number] = band;
        for (int i = 0; i < words.Count; i++)
        {
            if (MayMove(i) && Clearance.Clash(band, labels[i]))
            {
                if (callouts.Place(words[i].Lobe!, [.. changed[..i], .. changed[(i + 1)..]]) is not { } moved)
                {
                    return null;
                }

                changed[i] = moved;
            }
        }

        return changed;

        bool MayMove(int i) => mayMoveCallouts && i < words.Count && labels[i].IsCallout;
    }

    private Draft? DraftOf(PlacedLabel word)
    {
        var (label, lobe) = word;
        var form = Array.Find(sheet.Problem.Forms[label.Category], form => form is { Shape: 0, IsUpright: false, Gaps: > 0 });
        if (label.IsCallout || form is null || run.IsOverdue || LobeShape.Of(sheet, lobe!) is not { } shape)
        {
            return null;
        }

        double limit = limits.GetValueOrDefault(lobe!.Number, double.MaxValue) * (1 - 1e-6);
        double most = Math.Min(Math.Min(sheet.MostSize(lobe), sheet.Problem.Rules.MaxFont), limit);
        var score = new BandScore(sheet, lobe, shape);
        var search = new BandSearch(sheet, shape, score, form, Math.Max(sheet.Sizes.Least, sheet.Sizes.Classed(most)));
        var free = search.Best(_ => true);
        double present = score.Of(label.Band, label.FontSize, label.Spacing) - (Parameters.BreakCost * label.Shape);
        var bounds = shape.Bounds.Grown(form.EmWidth * label.FontSize);
        return free?.Score > present ? new Draft(lobe, form, bounds, score, search, free, present) : null;
    }

    private Label? Best(Draft draft, Func<BandPose, bool> isAllowed)
    {
        var best = isAllowed(draft.Free.Pose) ? draft.Free : draft.Search.Best(isAllowed, draft.Free.Pose);
        return best?.Score > draft.Present ? LabelOf(draft, best.Pose) : null;
    }

    private Label LabelOf(Draft draft, BandPose pose) => Label.In(sheet.Problem, pose.BandOf(draft.Form), draft.Lobe.Category);

    private bool IsAllowed(Draft draft, BandPose pose, Box reach, List<Label> near)
    {
        var word = LabelOf(draft, pose);
        var band = word.Band;
        var form = Array.Find(sheet.Problem.Forms[word.Category], form => form.Shape == 0 && form.IsUpright == word.IsUpright);

        // A later run sets the word from its rectangle alone, and finds its lobe and its slant by that too.
        bool isAsPosed = word.Shape == 0 && band.Angle == pose.Angle && word.Bend == pose.Bend
            && Math.Abs(word.FontSize - pose.Size) <= WordForm.Rounding * pose.Size
            && (word.IsUpright || word.Box.Width > 1.2 * word.Box.Height);
        return isAsPosed
            && form?.AdmitsSpaced(word.Straightened) == true
            && (sheet.IsSmall(pose.Size) || draft.Score.Overhang(band).Foreign <= 2 * Parameters.MostOverhang)
            && reach.Contains(word.Rectangle.Bounds)
            && Array.TrueForAll(band.Boxes(), box => sheet.Permits(box))
            && !near.Exists(other => Clearance.Clash(word, other))
            && _counter.Slack(sheet.TermsFor(draft.Lobe), band) >= 0
            && ReferenceEquals(sheet.LobeUnder(word), draft.Lobe);
    }

    /// <summary>The search for one word, the best band that it found without regard to the rules, and the score to beat.</summary>
    private sealed record Draft(Lobe Lobe, WordForm Form, Box Bounds, BandScore Score, BandSearch Search, BandFit Free, double Present);
}
