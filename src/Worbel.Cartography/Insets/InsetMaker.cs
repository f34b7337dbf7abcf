namespace Worbel.Cartography;

/// <summary>Gives a finished sheet its insets, and the note that says which far points are still not shown.</summary>
internal sealed class InsetMaker(MapInput input, MapPlan plan, SheetMaker sheets, ITextMeasurer measurer, CancellationToken cancellation)
{
    private const int MostNamedInNote = 12;
    private const int MostEnlargements = 6;

    private readonly InsetLayouts _layouts = new(input, plan, sheets, measurer, cancellation);

    public MapSheet AddTo(MapSheet sheet, HeldWords held)
    {
        sheet = Coasts.WithBaseMap(sheet, input, plan.Settings, isInset: false);
        List<InsetSubject> subjects = [];
        bool hasFarPoints = sheet.Page.Marginalia.FarNote is not null;
        if (hasFarPoints)
        {
            var (page, groups) = FarGroupsOf(sheet.Page with { Body = sheet.Layout.Problem.Frame });
            sheet = sheet with { Page = page };
            subjects.AddRange(groups.Select(group => new FarSubject(group, plan, page, input.MetresPerUnit, measurer)));
        }

        if (input.WantsInsets && sheet.Layout.Style == LayoutStyle.Regions && plan.Settings.Description.Enlargements)
        {
            var spots = HiddenNames.Spots(sheet, plan, isOfPolygons: input.Layer.Areas.Count > 0);
            subjects.AddRange(spots.Take(MostEnlargements).Select(names => new CrowdedSpot(names, sheet.Page)));
        }

        HashSet<int> shown = [];
        sheet = subjects.Count == 0 ? sheet : WithInsets(sheet, subjects, held, shown);
        return hasFarPoints ? WithNote(sheet, shown) : sheet;
    }

    /// <summary>The sheet with the insets that find room and have something to say. It notes the far points that they show.</summary>
    private MapSheet WithInsets(MapSheet sheet, List<InsetSubject> subjects, HeldWords held, HashSet<int> shown)
    {
        var page = sheet.Page;
        var (shift, places) = new InsetPlacer(new FreeRoom(sheet, plan.Settings.ShowPoints), page.Marginalia.TextSize).Arrange(subjects);
        int wordsLeft = plan.Settings.ToRules(1).MaxLabels - sheet.Labels.Words.Count(page.Shows);
        List<MapInset> insets = [];
        foreach (var place in places.TakeWhile(_ => wordsLeft > 0))
        {
            string letter = $"{(char)('A' + insets.Count(other => other.IsEnlargement))}";
            if (_layouts.Of(place, sheet, held, wordsLeft, letter) is { } inset && IsWorthItsFrame(inset.Sheet.Layout, place.Subject))
            {
                insets.Add(inset);
                shown.UnionWith((place.Subject as FarSubject)?.Members ?? []);
                wordsLeft -= inset.Sheet.Layout.Labels.Count + inset.Sheet.Layout.Deleted.Count;
            }
        }

        page = page with { View = Moved(page.View, -shift.X * page.UnitsPerPoint, -shift.Y * page.UnitsPerPoint) };
        return insets.Count == 0 ? sheet : sheet with { Page = page, Insets = PlaceTags.Set(insets, sheet, page) };
    }

    private static bool IsWorthItsFrame(Layout layout, InsetSubject subject) => subject is CrowdedSpot spot
        ? spot.Names.Count(name => layout.Labels.Any(label => label.Category == name.Category)) >= HiddenNames.Fewest
        : layout.Labels.Count + layout.Deleted.Count > 0;

    private static Box Moved(Box box, double x, double y) => new(box.Left + x, box.Bottom + y, box.Right + x, box.Top + y);

    // A mistyped coordinate may lie where the map's projection has no inverse.
    private bool IsOnEarth(int point, Page page)
    {
        var spot = new Vertex(plan.Categories.Points.X[point], plan.Categories.Points.Y[point]);
        var back = page.Projection?.FromDegrees(page.Projection.ToDegrees(spot)) ?? spot;
        return double.Hypot(back.X - spot.X, back.Y - spot.Y) < page.UnitsPerPoint;
    }

    private Box RoomOf(List<int> group, Page page)
    {
        var points = plan.Categories.Points;
        return Box.Enclosing(group.Select(i => Box.At(points.X[i], points.Y[i]))).Grown(FarGroups.Room * page.UnitsPerPoint);
    }

    /// <summary>The points of each far group that deserves an inset, and the page that leaves them off.</summary>
    private (Page Page, List<List<int>> Groups) FarGroupsOf(Page page)
    {
        var points = plan.Categories.Points;
        var groups = plan.Far is { } far && input.WantsInsets ? InsetGroups.Of(far, page.Body!.Value, points) : [];
        groups.RemoveAll(group => !group.TrueForAll(point => IsOnEarth(point, page)));
        page = page with { Elsewhere = [.. groups.Select(group => RoomOf(group, page)).Where(room => !room.Meets(plan.Far!.Body))] };
        groups = groups.ConvertAll(group => group.FindAll(i => page.IsFar(points.X[i], points.Y[i])));
        groups.RemoveAll(group => !group.Exists(i => points.WeightOf(i) > 0 && IsWithin(points.X[i], points.Y[i])));
        return (page, groups);
    }

    private bool IsWithin(double x, double y) => plan.Area?.IsWithin(x, y) != false;

    private MapSheet WithNote(MapSheet sheet, HashSet<int> inInsets)
    {
        var (page, points) = (sheet.Page, plan.Categories.Points);
        var left = Enumerable.Range(0, points.Count).Where(i => page.IsFar(points.X[i], points.Y[i]) && !inInsets.Contains(i));
        var off = FarGroups.Tally(left, plan.Categories);
        string note = sheet.Insets.Count == 0 ? "" : $"Main map 1:{Wording.Number(page.TrueScale)}. ";
        if (off.Length > 0)
        {
            int count = off.Sum(entry => entry.Count);
            var names = Wording.Names([.. off.Select(entry => plan.Words[entry.Category].Text)], MostNamedInNote);
            MessageText notShown = $"Not shown: {new Quantity(count, "point")} far from the rest, of {names}.";
            sheet = sheet with { NotShown = notShown };
            note += plan.Settings.Description.NoteOn(count, Plain($"{names}")) ?? Plain(notShown);
        }

        return sheet with { Page = page with { Marginalia = page.Marginalia.WithFarNote(note.TrimEnd()) } };

        static string Plain(MessageText text) => new Message("far-note", text).ToString();
    }
}
