namespace Worbel.Cartography;

/// <summary>Lays out the words of an inset whose frame has its place on the page.</summary>
internal sealed class InsetLayouts(MapInput input, MapPlan plan, SheetMaker sheets, ITextMeasurer measurer, CancellationToken cancellation)
{
    /// <summary>The inset; null where the words may lie nowhere in it.</summary>
    /// <param name="place">Its subject, scale and frame.</param>
    /// <param name="main">The main map.</param>
    /// <param name="onMain">The earlier words that the main map keeps.</param>
    /// <param name="mostWords">How many more words the page may have.</param>
    /// <param name="letter">The letter of an enlargement.</param>
    public MapInset? Of(InsetPlace place, MapSheet main, HeldWords onMain, int mostWords, string letter)
    {
        var subject = place.Subject;
        var far = subject as FarSubject;
        var page = PageOf(place, main.Page);
        var within = input.Within is null ? null : subject.Way.Carry(input.Within, page.View);
        if (within?.Exists(shape => shape.Area > 0) == false)
        {
            return null;
        }

        var rules = plan.Settings.ToRules(page.UnitsPerPoint) with { MaxLabels = mostWords };
        var avoid = input.Avoid.Count == 0 ? [] : subject.Way.Carry(input.Avoid, page.View);
        var area = within is null && input.Avoid.Count == 0 ? null
            : input.Stages.Get("area", [within, avoid], () => new PermittedArea(within, avoid));
        var kept = KeepPolicy.InInset(onMain.Labels, main.Page, page, subject.Way);
        var held = new HeldWords([.. kept.Take(mostWords)], plan, page, measurer);
        var points = far?.Points ?? EnlargedPoints.In(page.Frame, input, plan.Categories);
        LayoutProblem ProblemIn(IPermittedArea? permitted) => new(points, plan.Words.Select(word => word.Word), page.Frame, rules)
        {
            Area = permitted,
            Coast = Coasts.Of(input, plan, page, subject.Way),
            UsualShares = main.Layout.Problem.UsualShares,
            Kept = held.Kept,
        };
        var options = plan.Options with
        {
            Solver = Solver.Auto,
            Candidates = null,
            TimeLimit = plan.Options.TimeLimit / 20,
            Whole = main.Layout,
            UnitsPerUnitOfWhole = page.UnitsPerPoint / main.Page.UnitsPerPoint,
        };
        var layout = plan.Solve(ProblemIn(area), page, options, null, cancellation);
        if (far is not null && within is not null && layout.Labels.Count + layout.Deleted.Count == 0)
        {
            var overhung = input.Stages.Get("area", [area, avoid], () => new OverhungArea(area!, new PermittedArea(null, avoid)));
            layout = plan.Solve(ProblemIn(overhung), page, options, null, cancellation);
        }

        var sheet = sheets.Make(layout, page, held);
        string? name = plan.Settings.Description.NameOf(page);
        var caption = InsetCaption.On(page, far is null ? $"{letter} {name}".TrimEnd() : name ?? far.Place, measurer);
        return new MapInset(Coasts.WithBaseMap(sheet, input, plan.Settings, isInset: true), caption, subject.Way)
        {
            Letter = far is null ? letter : null,
        };
    }

    // The map of an enlargement runs on beyond its frame, so it fills that down to the caption.
    private static Page PageOf(InsetPlace place, Page main)
    {
        var (subject, frame, bounds) = (place.Subject, place.Frame, place.Subject.Bounds);
        bool isFar = subject is FarSubject;
        double units = subject.UnitsPerPointAt(place.Scale);
        double em = main.Marginalia.TextSize * units;
        double foot = InsetSubject.CaptionRoom * em;
        double inside = isFar ? InsetCaption.Inside * em : 0;
        var view = Box.Around(bounds.CentreX, bounds.CentreY - (foot / 2), frame.Width * units, frame.Height * units);
        return main with
        {
            Scale = place.Scale,
            GroundScale = isFar ? 1 : main.GroundScale,
            UnitsPerPoint = units,
            Projection = isFar ? subject.Way.Own : main.Projection,
            Body = null,
            Elsewhere = [],
            View = view,
            Frame = new Box(view.Left + inside, view.Bottom + foot, view.Right - inside, view.Top - inside),
            ViewLeft = main.ViewLeft + frame.Left,
            ViewTop = main.ViewTop + (main.View.Height / main.UnitsPerPoint) - frame.Top,
        };
    }
}
