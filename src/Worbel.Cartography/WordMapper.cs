using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>Makes word maps: plans the page, measures the words, lays them out, then fits and colours them.</summary>
public static class WordMapper
{
    /// <summary>Makes a map. Settings that name a file or a field are the caller's to read into the input.</summary>
    /// <param name="input">The points, and whatever else the settings asked to be read.</param>
    /// <param name="settings">The user's choices.</param>
    /// <param name="measurer">Measures the font that the map will be drawn in.</param>
    /// <param name="maxSat">The solver for <see cref="Solver.MaxSat"/>, if there is one.</param>
    /// <param name="progress">Told of each step, on the calling thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The map cannot be made with these settings; the message says what would help.</exception>
    public static WordMap Make(
        MapInput input,
        MapSettings settings,
        ITextMeasurer measurer,
        IMaxSatSolver? maxSat = null,
        IProgress<LayoutProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        settings.Validate();
        var warnings = new List<string>();
        settings = settings with { Layout = settings.LayoutFor(input.Keep) };
        if (settings is { Layout: LayoutStyle.Tiles } and ({ Detail: not null } or { Tint: > 0 }))
        {
            warnings.Add("This map is made of tiles, on which --detail and --tint have no effect. They are for --layout regions.");
        }

        var categories = new CategoryList(input, warnings);
        TypesetWord[] words = [.. categories.Styles.Select(style =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return new TypesetWord(style.Category, string.IsNullOrWhiteSpace(style.Text) ? style.Category : style.Text, settings, measurer);
        })];

        (int, string)[] legend = [.. categories.LargestFirst.Select(category => (category, words[category].Text))];
        var planner = new PagePlanner(
            input,
            categories.Points,
            settings,
            (width, height, margin) => new Marginalia(settings, legend, measurer, width, height, margin));
        Page[] pages = [.. Scales(input, settings, planner).Select(planner.Plan)];
        var area = input.Within is null && input.Avoid.Count == 0 ? null : new PermittedArea(input.Within, input.Avoid);
        var options = settings.ToSearchOptions(input.Within is not null) with { MaxSat = maxSat };
        options = options with { TimeLimit = options.TimeLimit / pages.Length };
        Layout[] layouts = [.. pages.Select((page, i) =>
        {
            var kept = Kept(input, categories, page, pages.Length);
            var frame = input.Frame is null && input.Extent is null ? WithRoomFor(kept, page) : page.Frame;
            var problem = new LayoutProblem(categories.Points, words.Select(word => word.Word), frame, settings.ToRules(page.UnitsPerPoint))
            {
                Area = area,
                Kept = kept,
            };
            return LayoutEngine.Solve(
                problem, options, progress is null ? null : new SheetProgress(progress, i, pages.Length), cancellationToken);
        })];

        warnings.AddRange(Shortfalls(input, settings, layouts));
        var colours = new MapColours(categories, layouts, settings);
        var sheets = new SheetMaker(settings, measurer, words, colours, area);
        return new WordMap
        {
            Settings = settings,
            Points = categories.Points,
            Hidden = input.Layer.Points.Count - categories.Points.Count,
            Categories = [.. words.Select((word, i) =>
                new MapCategory(categories.Names[i], word.Text, colours.WordOf(i), categories.Counts[i])
                {
                    Tint = settings.Tint == 0 ? null : colours.TintOf(i, share: 1),
                })],
            Sheets = [.. pages.Zip(layouts, (page, layout) => sheets.Make(layout, page, pages, cancellationToken))],
            Warnings = [.. warnings.Concat(measurer.Warnings).Concat(layouts.SelectMany(layout => layout.Warnings)).Distinct()],
        };
    }

    /// <summary>Warnings of what the layouts lack.</summary>
    /// <exception cref="InputException">A map of regions has no word at all.</exception>
    private static IEnumerable<string> Shortfalls(MapInput input, MapSettings settings, Layout[] layouts)
    {
        // One of several scales may be too small for any word, and callers of the tiles layout may count on an empty result.
        var blanks = Array.FindAll(layouts, layout => layout.Labels.Count == 0);
        foreach (string cause in blanks.Select(blank => MapSummary.NoWords(settings, blank)))
        {
            yield return settings.Layout == LayoutStyle.Regions && blanks.Length == layouts.Length
                ? throw new InputException(cause) : cause;
        }

        if (layouts.Sum(layout => layout.Labels.Count(label => label.FontSize == 0)) is > 0 and int unseen)
        {
            yield return $"No word can be seen in {Wording.Count(unseen, "rectangle")} without area. Set a --min-font or --min-side.";
        }

        int locked = input.Keep.Count(label => label.IsLocked);
        if (locked - layouts.Sum(layout => layout.Labels.Count(label => label.IsLocked)) is > 0 and int lost)
        {
            yield return $"{Wording.Count(lost, "locked label")} could not be kept, being of a hidden category or made for another scale. "
                + "Show the category, or add that --scale.";
        }
    }

    // Kept labels suit only the scale that they were made for, so that scale lasts unless the user asks for another or another page.
    private static double?[] Scales(MapInput input, MapSettings settings, PagePlanner planner)
    {
        if (settings.Scale.Count > 0)
        {
            return [.. settings.Scale.Select(scale => (double?)scale)];
        }

        double?[] earlier = [.. input.Keep.Select(label => label.Scale).Where(scale => scale > 0).Distinct()];
        if (earlier is not [{ } only])
        {
            return earlier.Length == 0 ? [null] : earlier;
        }

        bool suitsPage = settings.Page is null ? input.Frame is null : only / planner.Plan(null).Scale is >= 1 and < 1.2;
        return suitsPage ? earlier : [null];
    }

    private static KeptLabel[] Kept(MapInput input, CategoryList categories, Page page, int sheets)
    {
        var numbers = categories.Names.Select((name, i) => (name, i)).Where(entry => !categories.Styles[entry.i].IsHidden)
            .ToDictionary(entry => entry.name, entry => entry.i, StringComparer.Ordinal);
        double? nearest = input.Keep.Where(label => label.Scale > 0)
            .MinBy(label => Math.Abs(Math.Log(label.Scale!.Value / page.Scale)))?.Scale;
        bool suits = sheets == 1 || Math.Abs((nearest / page.Scale) - 1 ?? 0) < 1e-6;
        return [.. input.Keep
            .Where(label => numbers.ContainsKey(label.Category) && (!(label.Scale > 0) || (label.Scale == nearest && suits)))
            .Select(label => new KeptLabel(label.Box, numbers[label.Category], label.IsLocked) { Slant = label.Slant })];
    }

    // A changed outermost point shifts the map a little, which must not cost the labels along its edge: they may reach into the margin.
    private static Box WithRoomFor(KeptLabel[] kept, Page page)
    {
        double margin = 2 * page.ViewLeft * page.UnitsPerPoint;
        var paper = Box.Around(page.Frame.CentreX, page.Frame.CentreY, page.Frame.Width + margin, page.Frame.Height + margin);
        return kept.Select(label => new TurnedBox(label.Box, label.Slant).Bounds).Where(paper.Contains)
            .Aggregate(page.Frame, (frame, box) => frame.Union(box));
    }

    private sealed class SheetProgress(IProgress<LayoutProgress> whole, int sheet, int sheets) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value) => whole.Report(value with { Fraction = (sheet + value.Fraction) / sheets });
    }
}
