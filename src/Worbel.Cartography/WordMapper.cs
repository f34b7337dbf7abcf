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
        var resolved = settings.Resolved(input.Keep);
        var wanted = KeepPolicy.Applied(input, settings);
        var map = input.Stages.Run(() => Compose(wanted, resolved, measurer, maxSat, progress, cancellationToken));
        return KeepPolicy.WithDormant(map, input) with { Settings = settings with { Layout = resolved.Layout } };
    }

    /// <summary>States the model that <see cref="Solver.MaxSat"/> would solve for this map, without solving it.</summary>
    /// <exception cref="InputException">The map has several scales, or its model would be too large.</exception>
    public static MaxSatModel ModelOf(MapInput input, MapSettings settings, ITextMeasurer measurer, CancellationToken cancellationToken)
    {
        settings.Validate();
        var resolved = (settings with { Solver = Solver.MaxSat }).Resolved(input.Keep);
        input = KeepPolicy.Applied(input, settings) with { Stages = StageCache.None };
        var plan = new MapPlan(input, resolved, measurer, cancellationToken);
        return plan.IsSeries ? throw new InputException("model-of-series", $"A MaxSAT model is for one map. Leave out [by].")
            : plan.Pages.Length == 1
            ? LayoutEngine.ModelOf(plan.ProblemOn(0), plan.Options, cancellationToken)
            : throw new InputException("model-of-several-scales", $"A MaxSAT model is for one scale. Give one [scale].");
    }

    private static WordMap Compose(
        MapInput input,
        MapSettings settings,
        ITextMeasurer measurer,
        IMaxSatSolver? maxSat,
        IProgress<LayoutProgress>? progress,
        CancellationToken cancellation)
    {
        var plan = new MapPlan(input, settings, measurer, cancellation);
        if (plan.NeedsDraft)
        {
            plan = new MapPlan(input, settings, measurer, cancellation, NamedInDraft(input, plan, measurer, cancellation));
        }

        var layouts = LayOut(plan, maxSat, progress, cancellation);
        var warnings = MapWarnings.Of(input, plan, layouts, measurer).EachOnce();
        var colours = new MapColours(input, plan, layouts, cancellation);
        var sheets = new SheetMaker(plan, measurer, colours, input.Stages);

        // Each map of a series would place its insets otherwise, and so lose the common frame.
        var insets = new InsetMaker(plan.IsSeries ? input with { WantsInsets = false } : input, plan, sheets, measurer, cancellation);
        List<MapSheet> finished = [];
        List<Message> ofFinishing = [];
        int together = Math.Max(1, plan.Periods.Length);
        for (int first = 0; first < layouts.Length; first += together)
        {
            var ofScale = Enumerable.Range(first, together).Select(i =>
                insets.AddTo(sheets.Make(layouts[i], plan.Pages[i], plan.Held[i], plan.PeriodOn(i)), plan.Held[i]));
            foreach (var sheet in sheets.WithLegend([.. ofScale]))
            {
                // Only a drawing has insets, and only a drawing shows the rest of the finish.
                var done = plan.Finishers?[finished.Count].Finish(sheet, input.WantsInsets ? ofFinishing : []) ?? sheet;
                finished.Add(done with { Paper = plan.PaperOf(finished.Count) });
            }
        }

        return new WordMap
        {
            Points = plan.Categories.Points,
            Hidden = input.Layer.Points.Count - plan.Categories.Points.Count,
            Categories = sheets.Describe(layouts),
            Sheets = finished,
            Messages = ofFinishing.Count == 0 ? warnings : warnings.Concat(ofFinishing).EachOnce(),
        };
    }

    /// <summary>
    /// The categories that a quick layout without a legend names, and those of the words that must stay. It ignores other kept words, so
    /// that keeping a map gives the same page again.
    /// </summary>
    private static HashSet<string> NamedInDraft(MapInput input, MapPlan plan, ITextMeasurer measurer, CancellationToken cancellation)
    {
        var quick = plan.Settings with { Legend = false, Solver = Solver.Auto, Effort = 0, TimeLimit = plan.Settings.TimeLimit / 4 };
        var draft = new MapPlan(input with { Keep = [], Redo = null }, quick, measurer, cancellation);
        var layouts = LayOut(draft, null, null, cancellation);
        var staying = input.Keep.Where(label => label.IsUsers || input.Redo is not null).Select(label => label.Category);
        return [.. layouts.SelectMany(layout => layout.Labels).Select(label => draft.Categories.Names[label.Category]), .. staying];
    }

    private static Layout[] LayOut(MapPlan plan, IMaxSatSolver? maxSat, IProgress<LayoutProgress>? progress, CancellationToken cancellation)
    {
        int together = Math.Max(1, plan.Periods.Length);
        int scales = plan.Pages.Length / together;
        var options = plan.Options with { MaxSat = maxSat, TimeLimit = plan.Options.TimeLimit / scales };
        var layouts = new IReadOnlyList<Layout>[scales];
        int done = 0;

        // The widest goes first, as each closer scale divides the territories of the one before.
        foreach (int i in Enumerable.Range(0, scales).OrderByDescending(i => plan.Pages[i * together].UnitsPerPoint))
        {
            var own = new SheetProgress(progress, done, scales);
            layouts[i] = plan.IsSeries ? plan.SolveSeries(i * together, options, own, cancellation)
                : [plan.Solve(plan.ProblemOn(i), plan.Pages[i], options, own, cancellation)];
            options = options with { Wider = layouts[i].MinBy(period => period.Changes.Count) };
            done++;
        }

        return [.. layouts.SelectMany(ofScale => ofScale)];
    }

    private sealed class SheetProgress(IProgress<LayoutProgress>? whole, int sheet, int sheets) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value) => whole?.Report(value with { Fraction = (sheet + value.Fraction) / sheets });
    }
}
