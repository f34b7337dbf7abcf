namespace Worbel.Cartography;

/// <summary>
/// The steps before the layout: it settles the settings, picks the categories, measures their words and frames each page.
/// </summary>
internal sealed class MapPlan
{
    private readonly MapInput _input;

    /// <param name="input">The points.</param>
    /// <param name="settings">The user's choices, resolved.</param>
    /// <param name="measurer">The font.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="expected">The categories that the legend should have room for; null for all.</param>
    public MapPlan(
        MapInput input, MapSettings settings, ITextMeasurer measurer, CancellationToken cancellation, HashSet<string>? expected = null)
    {
        if (input is { Redo: not null, Keep: [] })
        {
            throw new InputException("redo-without-keep", $"[redo] changes a part of an earlier map. Name that map's labels with [keep].");
        }

        _input = input;
        Settings = settings;
        Categories = new CategoryList(input, settings.Layout!.Value);
        Periods = input.Layer.Periods is null ? []
            : input.Stages.Get("periods", [input.Layer, Categories.ShownAs], () => PeriodPoints.Of(input.Layer, Categories));

        // Only a drawing has a page to share.
        PerPage = Math.Min(Periods.Length, settings.PerPage ?? (input.WantsInsets ? int.MaxValue : 1));
        var usualFont = settings.Layout == LayoutStyle.Regions ? input.UsualFont : null;
        Words = [.. Categories.Styles.Select((style, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new TypesetWord(Categories.Names[i], style.Text!, Settings, measurer, usualFont);
        })];

        var body = settings.FarPoints == FarPoints.Fit || input.Frame is not null || input.Extent is not null ? null : BodyOf(cancellation);
        var legend = EntriesOf(Settings.Layout == LayoutStyle.Tiles ? Categories.LargestFirst
            : Categories.HeaviestFirst.Where(category => expected?.Contains(Categories.Names[category]) != false));
        PagePlanner Planner(Box? wanted) => new(input, Categories.Points, wanted, Settings, PerPage, (width, height, margins) =>
            new Marginalia(Settings, legend, body is not null, measurer, width, height, margins));

        var planner = Planner(body);
        if (settings.FarPoints == FarPoints.Auto && body is { } bounds)
        {
            var page = planner.Plan(settings.Scale.Count == 0 ? null : settings.Scale.Min());
            Far = input.Stages.Get(
                "far groups", [Categories.Points, Categories.Names, bounds, page.UnitsPerPoint],
                () => new FarGroups(Categories, bounds, page.UnitsPerPoint));
            if (settings.Scale.Count == 0 && !IsSeries && InsetStrip.WithRoom(Far, page, Categories.Points) is { } roomier)
            {
                planner = Planner(roomier);
            }
        }

        Page[] scales = [.. KeepPolicy.Scales(input, Settings, planner).Select(planner.Plan)];
        Pages = IsSeries ? [.. scales.SelectMany(Panels)] : scales;
        Held = [.. Pages.Select((page, i) =>
            new HeldWords(KeepPolicy.On(page, PeriodOn(i), input, Categories, scales.Length), this, page, measurer))];
        Area = input is { Within: null, Avoid: [], Redo: null } ? null
            : input.Stages.Get(
                "area", [input.Within, input.Avoid, input.Redo], () => new PermittedArea(input.Within, input.Avoid, input.Redo));
        if (PageFinisher.IsNeeded(input, settings))
        {
            PageFinisher.CheckStyles(settings.Description, input.Backgrounds);
            Finishers =
                [.. Pages.Select((page, i) => new PageFinisher(page, settings.Description, Categories.Points, Held[i], cancellation))];
        }
    }

    public MapSettings Settings { get; }

    public CategoryList Categories { get; }

    public TypesetWord[] Words { get; }

    /// <summary>The periods of a series; none for a single map.</summary>
    public PeriodPoints[] Periods { get; }

    public bool IsSeries => Periods.Length > 0;

    /// <summary>How many maps of a series share a page; 0 for a single map.</summary>
    public int PerPage { get; }

    /// <summary>One for each scale, and in a series for each period of each scale.</summary>
    public Page[] Pages { get; }

    /// <summary>The earlier labels that each page keeps.</summary>
    public HeldWords[] Held { get; }

    public PermittedArea? Area { get; }

    /// <summary>What finishes each page; null where there is nothing to add.</summary>
    public PageFinisher[]? Finishers { get; }

    /// <summary>The groups that are laid out apart from the main body; null where there are none.</summary>
    public FarGroups? Far { get; }

    public SearchOptions Options => (Settings with { TimeLimit = Settings.TimeLimit * _input.ShareOfTime })
        .ToSearchOptions(hasOutline: _input.Within is not null, _input.Stages);

    /// <summary>
    /// Whether room for every category in the legend could waste much of the page, as a map of regions lists only those that it names.
    /// </summary>
    public bool NeedsDraft =>
        Settings is { Legend: true, ShowPoints: false, Layout: LayoutStyle.Regions } && Categories.LargestFirst.Count > LegendSetter.Few;

    public (int Category, string Text)[] EntriesOf(IEnumerable<int> categories) =>
        [.. categories.Select(category => (category, Words[category].Text))];

    public Period? PeriodOn(int sheet) => IsSeries ? Periods[sheet % Periods.Length].Period : null;

    /// <summary>The number of the paper that a sheet is on, from 0.</summary>
    public int PaperOf(int sheet)
    {
        if (!IsSeries)
        {
            return sheet;
        }

        var (scale, period) = Math.DivRem(sheet, Periods.Length);
        return (scale * ((Periods.Length + PerPage - 1) / PerPage)) + (period / PerPage);
    }

    public LayoutProblem ProblemOn(int sheet)
    {
        var kept = Held[sheet].Kept;
        if (_input.Redo is not null)
        {
            kept = [.. kept.Where(label => label.IsLocked || !Area!.IsRedone(new TurnedBox(label.Box, label.Slant)))
                .Select(label => label with { IsSettled = true })];
        }

        return IsSeries ? ProblemOf(Periods[sheet % Periods.Length].Points, sheet - (sheet % Periods.Length), kept)
            : ProblemOf(Categories.Points, sheet, kept);
    }

    /// <summary>Solves the problem of a page or an inset, unless a layout was kept that has the same key.</summary>
    public Layout Solve(
        LayoutProblem problem, Page page, SearchOptions options, IProgress<LayoutProgress>? progress, CancellationToken cancellation)
    {
        string stage = options.Whole is null ? "layout" : "inset";
        return _input.Stages.Get(stage, KeyOf(problem, page, options), () => LayoutEngine.Solve(problem, options, progress, cancellation));
    }

    /// <summary>The same for all the periods at the scale that begins with this sheet.</summary>
    public IReadOnlyList<Layout> SolveSeries(
        int first, SearchOptions options, IProgress<LayoutProgress>? progress, CancellationToken cancellation)
    {
        var all = ProblemOf(Categories.Points, first, []);
        LayoutProblem[] periods = [.. Enumerable.Range(first, Periods.Length).Select(ProblemOn)];
        object?[] key = [.. periods.Prepend(all).Select(problem => KeyOf(problem, Pages[first], options))];
        return _input.Stages.Get("layout", key, () => LayoutEngine.SolveSeries(all, periods, options, progress, cancellation));
    }

    private object?[] KeyOf(LayoutProblem problem, Page page, SearchOptions options) =>
    [
        problem.Points, problem.Frame, problem.Outposts, problem.Area, problem.Coast, problem.Kept, problem.Rules.MaxLabels,
        page.UnitsPerPoint,
        Array.ConvertAll(Words, word => word.Word.Shapes), Array.ConvertAll(Words, word => word.Word.InUsualFont?.Shapes),
        Categories.Names, Settings.KeyOf(Stage.Layout), options.MaxSat, Pages.Length, options.Whole, options.Wider,
    ];

    private LayoutProblem ProblemOf(PointSet points, int sheet, KeptLabel[] kept)
    {
        // The periods of a series share their frames, so those take no heed of the words that one of them keeps.
        var page = Pages[sheet];
        var framed = IsSeries ? [] : kept;
        bool mayWiden = _input.Frame is null && _input.Extent is null && !IsSeries;
        var frame = mayWiden ? KeepPolicy.WithRoomFor(Held[sheet].Kept, page) : page.Frame;
        var (main, outposts) = Far is null ? (frame, []) : FarFrames.Of(Far, page, frame, framed);
        return new LayoutProblem(points, Words.Select(word => word.Word), main, Settings.ToRules(page.UnitsPerPoint))
        {
            Area = AreaOn(sheet),
            Coast = Coasts.Of(_input, this, page),
            UsualShares = Settings.Naming == Naming.Distinctive ? Lift.UsualShares(Categories.WeightsOf(points)) : null,
            Kept = kept,
            Outposts = outposts,
        };
    }

    private IEnumerable<Page> Panels(Page first) => Periods.Select((period, i) =>
    {
        string count = new Message("points", $"{new Quantity(period.Points.Count, "point")}").ToString();
        return first.Grid.Panel(first, i % PerPage, Wording.Clean(period.Period.Name), count);
    });

    private IPermittedArea? AreaOn(int sheet) => Finishers?[sheet].Reserved is [_, ..] reserved
        ? _input.Stages.Get("area", [Area, reserved], () => new ReservedArea(Area, reserved))
        : Area;

    /// <summary>The bounds of the main body; null where no point lies outside it.</summary>
    private Box? BodyOf(CancellationToken cancellation)
    {
        var points = Categories.Points;
        var body = _input.MainBody
            ?? _input.Stages.Get("main body", [points], () => MainBody.Find(points, null, Settings.Threads, cancellation))?.Bounds;
        return body?.Contains(points.Bounds) == true ? null : body;
    }
}
