namespace Worbel.Algorithms.Checking;

/// <summary>Decides which labels of an earlier layout stay: every locked one, and each other one that still keeps the rules.</summary>
internal static class KeptLabels
{
    // A trip through longitude and latitude moves an edge by far less than this share of the label's size.
    private const double RoundTripError = WordForm.Rounding / 4;

    public static List<Label> Hold(LayoutProblem problem, SearchRun run)
    {
        if (problem.Kept.Count == 0)
        {
            return [];
        }

        bool isRegions = run.Options.Regions is not null;
        var index = new BoxIndex(problem.Frame, problem.Kept.Count);
        var apart = new List<Label>();
        var settled = new HashSet<Box>();
        foreach (var kept in problem.Kept.Where(label => !label.IsDeleted).OrderByDescending(label => label.IsLocked))
        {
            // A region's rectangle was cut to its word, so filling it gives the size that the word had.
            bool isAsMade = (kept.IsSettled || kept.IsLocked) && isRegions;
            var label = Set(kept, kept.Box, isAsMade);
            if (index.Meeting(label.Band) >= 0 || (label.Bend == 0 && !problem.Frame.Contains(label.Rectangle.Bounds)))
            {
                label = Set(kept, Shaved(kept.Box), isAsMade);
            }

            int other = index.Meeting(label.Band);
            if (other < 0)
            {
                index.Add(label.Band);
                apart.Add(label with { IsLocked = kept.IsLocked || kept.IsSettled, IsSettled = kept.IsSettled && !kept.IsLocked });
                settled.UnionWith(kept.IsSettled ? [label.Box] : []);
            }
            else if (kept.IsLocked)
            {
                throw new InputException("locked-labels-overlap", $"The locked labels '{problem.Words[kept.Category].Name}' and "
                    + $"'{problem.Words[apart[other].Category].Name}' overlap. Move one of them, or unlock it.");
            }
        }

        var verdicts = Verifier.Judge(problem, apart, run.Cancellation, isShareSet: run.IsShareSet);
        run.Warnings.AddRange(verdicts
            .Where(verdict => verdict is { Label.IsLocked: true, Fault: not null } && !settled.Contains(verdict.Label.Box))
            .Select(verdict => new Message("locked-label-breaks-rule",
                $"The locked label '{problem.Words[verdict.Label.Category].Name}' {verdict.Fault}. It stays because it is locked.")));

        // A deleted word holds its room only against new ones, so it may meet a kept one.
        Label[] deleted = [.. problem.Kept.Where(label => label.IsDeleted).Select(kept =>
            Set(kept, kept.Box, isAsMade: true) with { IsLocked = true, IsDeleted = true })];
        int locked = apart.Count(label => label.IsLocked) + deleted.Length;
        if (locked > problem.Rules.MaxLabels)
        {
            throw new InputException("too-many-locked",
                $"{locked} labels are locked{(deleted.Length > 0 ? " or deleted" : "")}, but [max-labels] allows "
                + $"{problem.Rules.MaxLabels}. Raise it, or unlock some.");
        }

        // Where not all may stay, each category keeps one before any keeps a second.
        Label[] sound = [.. verdicts.Where(verdict => verdict.Label.IsLocked || verdict.Fault is null).Select(verdict => verdict.Label)
            .OrderByDescending(label => label.IsLocked).ThenByDescending(label => label.Represented)];
        var firsts = sound.DistinctBy(label => label.Category).ToHashSet();
        var staying = sound.OrderByDescending(label => label.IsLocked).ThenByDescending(firsts.Contains);
        return [.. staying.Take(problem.Rules.MaxLabels - deleted.Length), .. deleted];

        Label Set(KeptLabel kept, Box box, bool isAsMade)
        {
            int bend = isRegions && kept.Bend >= -Band.MostBend && kept.Bend <= Band.MostBend ? kept.Bend : 0;
            var label = Label.In(problem, new Band(box, kept.Slant, bend), kept.Category, isAsMade);
            return label with { IsCallout = isRegions && kept.IsCallout };
        }
    }

    private static Box Shaved(Box box) =>
        Box.Around(box.CentreX, box.CentreY, box.Width * (1 - (2 * RoundTripError)), box.Height * (1 - (2 * RoundTripError)));
}
