namespace Worbel.Cartography;

/// <summary>
/// The steps before the layout: it settles the settings, picks the categories, measures their words and frames each page.
/// </summary>
internal sealed class MapPlan
{
    private readonly MapInput _input;

    public MapPlan(MapInput input, MapSettings settings, ITextMeasurer measurer, CancellationToken cancellation)
    {
        settings.Validate();
        (_input, Settings) = (input, settings with { Layout = settings.LayoutFor(input.Keep) });
        Categories = new CategoryList(input);
        Words = [.. Categories.Styles.Select(style =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new TypesetWord(style.Category, string.IsNullOrWhiteSpace(style.Text) ? style.Category : style.Text, Settings, measurer);
        })];

        (int, string)[] legend = [.. Categories.LargestFirst.Select(category => (category, Words[category].Text))];
        var planner = new PagePlanner(
            input, Categories.Points, Settings, (width, height, margin) =>
                new Marginalia(Settings, legend, measurer, width, height, margin));
        Pages = [.. KeepPolicy.Scales(input, Settings, planner).Select(planner.Plan)];
        Area = input.Within is null && input.Avoid.Count == 0 ? null : new PermittedArea(input.Within, input.Avoid);
    }

    public MapSettings Settings { get; }

    public CategoryList Categories { get; }

    public TypesetWord[] Words { get; }

    public Page[] Pages { get; }

    public PermittedArea? Area { get; }

    public SearchOptions Options => Settings.ToSearchOptions(hasOutline: _input.Within is not null);

    public LayoutProblem ProblemOn(Page page)
    {
        var kept = KeepPolicy.Kept(_input, Categories, page, Pages.Length);
        var frame = _input.Frame is null && _input.Extent is null ? KeepPolicy.WithRoomFor(kept, page) : page.Frame;
        var rules = Settings.ToRules(page.UnitsPerPoint);
        return new LayoutProblem(Categories.Points, Words.Select(word => word.Word), frame, rules) { Area = Area, Kept = kept };
    }
}
