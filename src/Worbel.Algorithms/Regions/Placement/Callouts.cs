namespace Worbel.Algorithms.Regions;

/// <summary>
/// Gives a word on a leader to each territory that has no room for one, the heaviest first. Their feet keep apart, so a crowd of tiny
/// territories gets only a few.
/// </summary>
internal sealed class Callouts(Sheet sheet, CancellationToken cancellation)
{
    private readonly RangeCounter _counter = new(sheet.Survey);
    private readonly Dictionary<int, List<Label>> _places = [];

    /// <summary>Gives no further callout to a lobe.</summary>
    public void Bar(Lobe lobe) => _places[lobe.Number] = [];

    /// <summary>The new words, with a callout for each that would hide its own tiny territory, and then the further callouts.</summary>
    public List<PlacedLabel> AddTo(List<PlacedLabel> added, List<PlacedLabel> held)
    {
        List<PlacedLabel> words = [.. held, .. added];
        var lobesOf = sheet.Subdivision.Lobes.ToLookup(lobe => lobe.Category);
        var named = words.Select(word => word.Lobe?.Number ?? -1).ToHashSet();
        var hidden = added.FindAll(HidesItsLobe);
        var wanting = sheet.Subdivision.Lobes.Where(lobe => !named.Contains(lobe.Number) || hidden.Exists(word => word.Lobe == lobe));
        foreach (var lobe in wanting.Where(MayHaveOne).OrderByDescending(lobe => lobe.Weight).ToList())
        {
            cancellation.ThrowIfCancellationRequested();
            var present = hidden.Find(word => word.Lobe == lobe);
            bool isWanted = present is not null || (words.Count < sheet.Problem.Rules.MaxLabels
                && !lobesOf[lobe.Category].Any(other => named.Contains(other.Number) && SpeaksFor(other, lobe)));
            var others = words.Where(word => !ReferenceEquals(word, present)).Select(word => word.Label);
            if (isWanted && Place(lobe, [.. others]) is { } callout)
            {
                words.RemoveAll(word => ReferenceEquals(word, present));
                words.Add(new PlacedLabel(callout, lobe));
                named.Add(lobe.Number);
            }
        }

        return words[held.Count..];
    }

    private bool MayHaveOne(Lobe lobe) => lobe.Patch is { DeservesWord: true, IsSpeck: false } && lobe.Weight > 0 && sheet.KeepsShare(lobe);

    /// <summary>Whether a word would hide its tiny lobe, and lie mostly on a neighbour or at sea.</summary>
    private bool HidesItsLobe(PlacedLabel word)
    {
        if (!sheet.Tiny.Has(word.Lobe))
        {
            return false;
        }

        var cells = sheet.CellsUnder(word.Label);
        return cells.Count(IsOwnGround) < Parameters.LeastOwnGround * cells.Count;

        // A word takes the mixed land under it, and so stands on its own tint there.
        bool IsOwnGround(int cell) => sheet.Ground[cell] == word.Lobe!.Number || (sheet.Ground[cell] >= 0 && !sheet.IsPure(cell));
    }

    /// <summary>Whether the word of one lobe does for another, which is in the same patch or near enough to be known by its tint.</summary>
    private bool SpeaksFor(Lobe named, Lobe lobe)
    {
        var raster = sheet.Raster;
        var spot = raster.CentreOf(lobe.Cells[lobe.Cells.Length / 2]);
        double reach = Parameters.FarGap * raster.WordCells * raster.CellSize;
        return named.PatchNumber == lobe.PatchNumber
            || Array.Exists(named.Cells, cell => Feet.Distance(raster.CentreOf(cell), spot) < reach);
    }

    /// <summary>The best callout for a lobe among other words; null where it has no room.</summary>
    public Label? Place(Lobe lobe, List<Label> others)
    {
        double em = sheet.Sizes.Least;
        var feet = Feet.Of(sheet, lobe);
        var leaders = others.Select(word => word.Leader).OfType<Leader>().ToList();
        if (Array.TrueForAll(feet, IsCrowded))
        {
            return null;
        }

        if (!_places.TryGetValue(lobe.Number, out var places))
        {
            places = new CalloutPlaces(sheet, lobe, _counter).Find();
            _places[lobe.Number] = places;
        }

        var reach = Box.Enclosing(places.Select(Clearance.Reach).DefaultIfEmpty());
        var near = others.FindAll(word => Clearance.Reach(word).Meets(reach));

        // A later run finds the lobe by the rectangle alone.
        return places.Find(place => !IsCrowded(place.Leader!.Foot)
            && !near.Exists(word => Clearance.Clash(place, word))
            && sheet.LobeBeside(place) == lobe);

        bool IsCrowded(Vertex foot) => leaders.Exists(leader => Feet.Distance(leader.Foot, foot) < Parameters.FootGap * em);
    }
}
