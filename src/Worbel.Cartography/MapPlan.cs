namespace Worbel.Cartography;

/// <summary>
/// The steps before the layout: it settles the settings, picks the categories, measures their words and frames each page.
/// </summary>
internal sealed class MapPlan
{
    private readonly MapInput _input;
    private readonly FarPoints _farPoints;
    private readonly Box? _body;

    /// <param name="input">The points.</param>
    /// <param name="settings">The user's choices.</param>
    /// <param name="measurer">The font.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="expected">The categories that the legend should have room for; null for all.</param>
    public MapPlan(
        MapInput input, MapSettings settings, ITextMeasurer measurer, CancellationToken cancellation, HashSet<string>? expected = null)
    {
        settings.Validate();
        if (input is { Redo: not null, Keep: [] })
        {
            throw new InputException("redo-without-keep", $"[redo] changes a part of an earlier map. Name that map's labels with [keep].");
        }

        (_input, Settings) = (input, settings with { Layout = settings.LayoutFor(input.Keep) });
        Categories = new CategoryList(input, Settings.Layout.Value);
        Words = [.. Categories.Styles.Select((style, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new TypesetWord(Categories.Names[i], style.Text!, Settings, measurer);
        })];

        _farPoints = input.Frame is null && input.Extent is null ? Settings.FarPointsFor(Settings.Layout.Value) : FarPoints.Fit;
        _body = _farPoints == FarPoints.Fit ? null : input.MainBody ?? MainBody.Of(Categories.Points, null, cancellation)?.Bounds;
        var legend = EntriesOf(Settings.Layout == LayoutStyle.Tiles ? Categories.LargestFirst
            : Categories.HeaviestFirst.Where(category => expected?.Contains(Categories.Names[category]) != false));
        PagePlanner Planner(Box? wanted) => new(input, Categories.Points, wanted, Settings, (width, height, margin) =>
            new Marginalia(Settings, legend, _body is not null, measurer, width, height, margin));

        var planner = Planner(_body);
        if (_farPoints == FarPoints.Auto && _body is { } body && Settings.Scale.Count == 0
            && InsetStrip.WithRoom(body, planner.Plan(null), Categories) is { } roomier)
        {
            planner = Planner(roomier);
        }

        Pages = [.. KeepPolicy.Scales(input, Settings, planner).Select(planner.Plan)];
        Area = input is { Within: null, Avoid: [], Redo: null } ? null : new PermittedArea(input.Within, input.Avoid, input.Redo);
    }

    public MapSettings Settings { get; }

    public CategoryList Categories { get; }

    public TypesetWord[] Words { get; }

    public Page[] Pages { get; }

    public PermittedArea? Area { get; }

    public SearchOptions Options => Settings.ToSearchOptions(hasOutline: _input.Within is not null);

    /// <summary>
    /// Whether room for every category in the legend could waste much of the page, as a map of regions lists only those that it names.
    /// </summary>
    public bool NeedsDraft =>
        Settings is { Legend: true, ShowPoints: false, Layout: LayoutStyle.Regions } && Categories.LargestFirst.Count > LegendSetter.Few;

    public (int Category, string Text)[] EntriesOf(IEnumerable<int> categories) =>
        [.. categories.Select(category => (category, Words[category].Text))];

    /// <summary>The problem for a page, and the far groups that its outposts are for.</summary>
    public (LayoutProblem Problem, FarGroups? Far) ProblemOn(Page page)
    {
        var kept = KeepPolicy.Kept(_input, Categories, page, Pages.Length);
        var frame = _input.Frame is null && _input.Extent is null ? KeepPolicy.WithRoomFor(kept, page) : page.Frame;
        if (_input.Redo is not null)
        {
            kept = [.. kept.Where(label => label.IsLocked || !Area!.IsRedone(new TurnedBox(label.Box, label.Slant)))
                .Select(label => label with { IsSettled = true })];
        }

        var rules = Settings.ToRules(page.UnitsPerPoint);
        var far = _farPoints == FarPoints.Auto && _body is { } body ? new FarGroups(Categories, body, page, frame, kept) : null;
        var problem = new LayoutProblem(Categories.Points, Words.Select(word => word.Word), far?.Frame ?? frame, rules)
        {
            Area = Area,
            Kept = kept,
            Outposts = far?.Outposts ?? [],
        };
        return (problem, far);
    }
}
