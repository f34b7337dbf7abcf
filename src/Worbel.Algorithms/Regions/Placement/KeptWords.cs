namespace Worbel.Algorithms.Regions;

/// <summary>Finds the lobe that each earlier word names, and the leader of each that stands beside it, from the rectangles alone.</summary>
internal sealed class KeptWords(Sheet sheet)
{
    /// <summary>The earlier words that stay, each with its lobe. One that is not locked must still name it, and earn its size.</summary>
    public List<PlacedLabel> Match(IEnumerable<Label> held)
    {
        List<PlacedLabel> words = [.. held.Select(Matched).OfType<PlacedLabel>()];

        // A locked word that was moved off its land, as out to sea, names the nearest lobe of its category that has no other.
        for (int i = 0; i < words.Count; i++)
        {
            var label = words[i].Label;
            if (words[i].Lobe is null)
            {
                var free = sheet.Subdivision.Lobes
                    .Where(lobe => lobe.Category == label.Category && !words.Exists(word => word.Lobe?.Number == lobe.Number)).ToList();
                var lobe = sheet.Nearest(free.Where(lobe => lobe.Patch.DeservesWord), label) ?? sheet.Nearest(free, label);
                words[i] = new PlacedLabel(lobe is null ? label : Tied(label, lobe, words), lobe);
            }
        }

        // A locked leader comes first, and an unlocked one gives way to any word.
        words.RemoveAll(word => !word.Label.IsLocked && words.Exists(other => other.Label.IsLocked && Crosses(other, word)));
        return words.FindAll(word => word.Label is not { IsLocked: false, IsCallout: true }
            || !words.Exists(other => Crosses(word, other)));
    }

    /// <summary>A deleted word with the lobe that it named, if any.</summary>
    public PlacedLabel Deleted(Label label) => (label.IsCallout ? Beside(label) : null)
        ?? new PlacedLabel(label with { IsCallout = false }, sheet.LobeUnder(label));

    private static bool Crosses(PlacedLabel callout, PlacedLabel other) =>
        !ReferenceEquals(callout, other) && Clearance.Crosses(callout.Label, other.Label);

    private PlacedLabel? Matched(Label label)
    {
        if (label.IsLocked)
        {
            return new PlacedLabel(label with { IsCallout = false }, StandsOn(label));
        }

        var word = label.IsCallout ? Beside(label) : new PlacedLabel(label, sheet.LobeUnder(label));
        return word?.Lobe is { } lobe && StillNames(word.Label, lobe) ? word : null;
    }

    /// <summary>
    /// The lobe that a locked word stands on. A callout that was only nudged may touch land of its category, and stays one.
    /// </summary>
    private Lobe? StandsOn(Label label)
    {
        var lobe = sheet.LobeUnder(label);
        if (lobe is null || !label.IsCallout)
        {
            return lobe;
        }

        int own = sheet.CellsUnder(label).Count(cell => sheet.Ground[cell] == lobe.Number);
        return own > 0 ? lobe : null;
    }

    private PlacedLabel? Beside(Label label)
    {
        var lobe = sheet.LobeBeside(label);
        var tied = lobe is null ? null : Feet.Tied(label, Feet.Of(sheet, lobe)).FirstOrDefault();
        return tied?.Leader!.Length < 2 * Parameters.LongestLeader * label.FontSize ? new PlacedLabel(tied, lobe) : null;
    }

    /// <summary>A locked word on a leader that crosses no other word, or else on a short one that crosses no locked word.</summary>
    private Label Tied(Label label, Lobe lobe, List<PlacedLabel> words)
    {
        var others = words.ConvertAll(word => word.Label).FindAll(other => !ReferenceEquals(other, label));
        List<Label> tied = [.. Feet.Tied(label, Feet.Of(sheet, lobe))];
        return tied.Find(callout => !others.Exists(other => Clearance.Crosses(callout, other)))
            ?? tied.Find(callout => callout.Leader!.Length < 2 * Parameters.LongestLeader * sheet.Sizes.Least
                && !others.Exists(other => other.IsLocked && Clearance.Crosses(callout, other)))
            ?? label;
    }

    private bool StillNames(Label word, Lobe lobe)
    {
        // Counting whole cells is rougher than the search's measure, and the points may have changed a little.
        const double Leeway = 5;
        int[] under = [.. sheet.CellsUnder(word).Select(cell => sheet.Ground[cell])];
        int onOthers = under.Count(other => other >= 0 && sheet.Subdivision.Lobes[other].Category != word.Category);
        return lobe.Patch.DeservesWord
            && word.FontSize <= Parameters.ScaleGive * sheet.MostSize(lobe)
            && (sheet.IsSmall(word.FontSize) || onOthers <= Leeway * Parameters.MostOverhang * under.Length);
    }
}
