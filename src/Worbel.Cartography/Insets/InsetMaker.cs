namespace Worbel.Cartography;

/// <summary>Gives a finished sheet its insets, and the note that says which far points are still not shown.</summary>
internal sealed class InsetMaker(MapInput input, MapPlan plan, SheetMaker sheets, ITextMeasurer measurer, CancellationToken cancellation)
{
    private const int MostNamedInNote = 12;

    // In ems of the small text, from the frame's line to the words and the caption.
    private const double Inside = 0.35;

    public MapSheet AddTo(MapSheet sheet, HeldWords held)
    {
        sheet = WithBaseMap(sheet);
        if (sheet.Page.Marginalia.FarNote is null)
        {
            return sheet;
        }

        var page = sheet.Page with { Body = sheet.Layout.Problem.Frame };
        var groups = plan.Far is { } far && input.WantsInsets ? InsetGroups.Of(far, page.Body.Value, plan.Categories.Points) : [];
        groups.RemoveAll(group => !group.TrueForAll(point => IsOnEarth(point, page)));
        page = page with { Elsewhere = [.. groups.Select(group => RoomOf(group, page)).Where(room => !room.Meets(plan.Far!.Body))] };
        var (shift, places) = Arrange(sheet with { Page = page }, groups);
        int wordsLeft = plan.Settings.ToRules(1).MaxLabels - sheet.Labels.Words.Count(page.Shows);
        List<MapInset> insets = [];
        HashSet<int> shown = [];
        foreach (var place in places.TakeWhile(_ => wordsLeft > 0))
        {
            var inset = LayOut(place, page, sheet.Layout, held, wordsLeft);
            int words = inset is null ? 0 : inset.Sheet.Labels.Words.Count + inset.Sheet.Labels.Deleted.Count;
            if (words > 0)
            {
                insets.Add(inset!);
                shown.UnionWith(place.Subject.Members);
                wordsLeft -= words;
            }
        }

        page = insets.Count == 0 ? page
            : page with { View = Moved(page.View, -shift.X * page.UnitsPerPoint, -shift.Y * page.UnitsPerPoint) };
        var notShown = NotShown(page, shown);
        string scale = insets.Count == 0 ? "" : $"Main map 1:{Wording.Number(page.TrueScale)}. ";
        page = page with { Marginalia = page.Marginalia.WithFarNote(new Message("far-note", $"{scale}{notShown}").ToString().TrimEnd()) };
        return sheet with { Page = page, Insets = insets, NotShown = notShown };
    }

    private MapSheet WithBaseMap(MapSheet sheet) =>
        sheet with { HasBaseMap = Coasts.HasBaseMap(plan.Settings, sheet.Page) && plan.Settings.Background.Count + input.Ground.Count == 0 };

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

    private (Vertex Shift, List<InsetPlace> Places) Arrange(MapSheet sheet, List<List<int>> groups)
    {
        var (page, points) = (sheet.Page, plan.Categories.Points);
        groups = groups.ConvertAll(group => group.FindAll(i => page.IsFar(points.X[i], points.Y[i])));
        groups.RemoveAll(group => !group.Exists(i => points.WeightOf(i) > 0 && IsWithin(points.X[i], points.Y[i])));
        return groups.Count == 0 ? (default, []) : new InsetPlacer(new FreeRoom(sheet, plan.Settings.ShowPoints), page.Marginalia.TextSize)
            .Arrange(groups.ConvertAll(group => new InsetSubject(group, plan, page, input.MetresPerUnit, measurer)));
    }

    private bool IsWithin(double x, double y) => plan.Area?.IsWithin(x, y) != false;

    private MapInset? LayOut(InsetPlace place, Page main, Layout whole, HeldWords onMain, int mostWords)
    {
        var (subject, page) = (place.Subject, PageOf(place, main));
        var within = input.Within is null ? null : subject.Way.Carry(input.Within, page.View);
        if (within?.Exists(shape => shape.Area > 0) == false)
        {
            return null;
        }

        var rules = plan.Settings.ToRules(page.UnitsPerPoint) with { MaxLabels = mostWords };
        var avoid = input.Avoid.Count == 0 ? [] : subject.Way.Carry(input.Avoid, page.View);
        var area = within is null && input.Avoid.Count == 0 ? null
            : input.Stages.Get("area", [within, avoid], () => new PermittedArea(within, avoid));
        var held = new HeldWords([.. KeepPolicy.InInset(onMain.Labels, main, page, subject.Way).Take(mostWords)], plan, page, measurer);
        var words = plan.Words.Select(word => word.Word);
        var problem = new LayoutProblem(subject.Points, words, page.Frame, rules)
        {
            Area = area,
            Coast = Coasts.Of(input, plan, page, subject.Way),
            Kept = held.Kept,
        };
        var options = plan.Options with
        {
            Solver = Solver.Auto,
            Candidates = null,
            TimeLimit = plan.Options.TimeLimit / 20,
            Whole = whole,
            UnitsPerUnitOfWhole = page.UnitsPerPoint / main.UnitsPerPoint,
        };
        var layout = plan.Solve(problem, page, options, null, cancellation);

        var (left, foot) = page.ToPage(page.View.Left, page.View.Bottom);
        double em = page.Marginalia.TextSize;
        var caption = new Caption(
            subject.CaptionAt(place.Scale), left + (Inside * em), foot - (1.1 * Inside * em), InsetSubject.CaptionSize * em);
        return new MapInset(WithBaseMap(sheets.Make(layout, page, held)), caption, subject.Way);
    }

    private static Page PageOf(InsetPlace place, Page main)
    {
        var (subject, frame, bounds) = (place.Subject, place.Frame, place.Subject.Points.Bounds);
        double units = subject.UnitsPerPointAt(place.Scale), em = main.Marginalia.TextSize * units, foot = InsetSubject.CaptionRoom * em;
        var view = Box.Around(bounds.CentreX, bounds.CentreY - (foot / 2), frame.Width * units, frame.Height * units);
        return main with
        {
            Scale = place.Scale,
            GroundScale = 1,
            UnitsPerPoint = units,
            Projection = subject.Way.Own,
            Body = null,
            Elsewhere = [],
            View = view,
            Frame = new Box(view.Left + (Inside * em), view.Bottom + foot, view.Right - (Inside * em), view.Top - (Inside * em)),
            ViewLeft = main.ViewLeft + frame.Left,
            ViewTop = main.ViewTop + (main.View.Height / main.UnitsPerPoint) - frame.Top,
        };
    }

    private MessageText? NotShown(Page page, HashSet<int> inInsets)
    {
        var points = plan.Categories.Points;
        var left = Enumerable.Range(0, points.Count).Where(i => page.IsFar(points.X[i], points.Y[i]) && !inInsets.Contains(i));
        return FarGroups.Tally(left, plan.Categories) is [_, ..] off
            ? (MessageText)($"Not shown: {new Quantity(off.Sum(entry => entry.Count), "point")} far from the rest, of "
                + $"{Wording.Names([.. off.Select(entry => plan.Words[entry.Category].Text)], MostNamedInNote)}.")
            : null;
    }
}
