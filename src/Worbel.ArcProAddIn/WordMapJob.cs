using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>One run of the pane. Pro's worker thread only reads and writes; the layout runs on a thread of its own.</summary>
/// <param name="Place">The map whose system the words are laid out in, and which they are added to.</param>
/// <param name="Points">The point layer.</param>
/// <param name="Settings">The user's choices, with the category field.</param>
/// <param name="Others">The other layers that shape the result.</param>
/// <param name="Output">Where the classes go.</param>
internal sealed record WordMapJob(MapPlace Place, FeatureLayer Points, MapSettings Settings, SideLayers Others, Output Output)
{
    /// <summary>Whether only the part of the layer that the view or frame shows is mapped.</summary>
    public bool IsOfExtent { get; init; }

    /// <summary>An extent to map, whatever the view shows.</summary>
    public Envelope? FixedExtent { get; init; }

    /// <summary>Whether only the selected words of the output are laid out again.</summary>
    public bool IsOfSelection { get; init; }

    /// <summary>The stages that the pane's earlier runs have left.</summary>
    public StageCache Stages { get; init; } = StageCache.None;

    /// <summary>Makes the map, and changes nothing.</summary>
    public async Task<Draft> DraftAsync(
        Engine engine, Func<string, bool, ITextMeasurer> openFont, IProgress<LayoutProgress> progress, CancellationToken cancellation)
    {
        Settings.Validate();
        List<Message> notes = [];
        progress.Report(new LayoutProgress("Reading the layers", 0));
        var view = await QueuedTask.Run(() => Place.Filters(IsOfExtent));
        view = view with { Extent = FixedExtent ?? view.Extent };
        var earlier = await QueuedTask.Run(() => ReadEarlier(null, cancellation));
        var kept = KeptIn(earlier);
        var settings = Settings.Resolved(kept);
        var ofKept = kept.Count > 0 ? earlier.System : null;
        var (system, inDegrees) = await ChooseSystemAsync(engine, settings, view, ofKept, notes, cancellation);
        if (ofKept is not null && ofKept.Name != system.Name)
        {
            kept = KeptIn(await QueuedTask.Run(() => ReadEarlier(system, cancellation)));
        }

        var input = await QueuedTask.Run(() =>
        {
            var points = new PointReading(Points, settings, system, view, inDegrees, cancellation);
            notes.AddRange(points.Notes);
            var read = new MapInput(points.Layer)
            {
                MetresPerUnit = system.Unit.ConversionFactor,
                Projection = ProProjection.Of(system),
                Extent = view.EdgesIn(system),
                WantsInsets = false,
                Keep = kept,
                Styles = StylesOf(points, cancellation),
                Stages = Stages,
            };
            read = Others.AddTo(read, system, cancellation);
            return IsOfSelection ? earlier.ForSelection(read, Output, Place.Map, cancellation) : read;
        });
        var map = await Task.Run(() => Make(input, settings, engine, openFont, progress, cancellation), cancellation);
        notes.AddRange(AnnotationSet.NotesOn(map));
        return new Draft(map, system, view, notes);
    }

    /// <summary>Writes the map, and returns what to tell the user.</summary>
    public Task<List<Message>> WriteAsync(Draft draft, CancellationToken cancellation) => QueuedTask.Run(() =>
    {
        var settings = Settings with { Extent = draft.View.EdgesIn(draft.System) };
        var lineage = new Lineage(Points.Name, settings) { Record = AnnotationSet.RecordOf(draft.Map) };
        return Output.Write(AnnotationSet.Describe(draft.Map), draft.System, lineage, Place.Map, cancellation);
    });

    private static WordMap Make(
        MapInput input,
        MapSettings settings,
        Engine engine,
        Func<string, bool, ITextMeasurer> openFont,
        IProgress<LayoutProgress> progress,
        CancellationToken cancellation)
    {
        string family = settings.Font ?? PaneOptions.UsualFont;
        bool isBold = settings.FontWeight == FontWeight.Bold;
        var font = openFont(family, isBold);
        var usual = family == PaneOptions.UsualFont && !isBold ? null : openFont(PaneOptions.UsualFont, false);
        return WordMapper.Make(input with { UsualFont = usual }, settings, font, engine.Solver, progress, cancellation);
    }

    private EarlierOutput ReadEarlier(SpatialReference? system, CancellationToken cancellation)
    {
        if (Others.Keep is not null && !IsOfSelection)
        {
            return EarlierOutput.Of(Others.Keep, system, cancellation);
        }

        return system is not null
            ? throw new InputException("edits-in-other-system", $"{Output.Name} has edits, and is not in {system.Name}. To keep them, give "
                + $"the map its coordinate system. To start afresh, choose another name.")
            : Output.Replaces ? EarlierOutput.Of(Output, cancellation) : new EarlierOutput([], null);
    }

    // Of an output that is merely replaced, only the user's own work stays.
    private List<EarlierLabel> KeptIn(EarlierOutput earlier) =>
        EarlierClass.LabelsIn(earlier.Classes).FindAll(label => label.IsLocked || Others.Keep is not null || IsOfSelection);

    private IReadOnlyList<CategoryStyle> StylesOf(PointReading points, CancellationToken cancellation) =>
        Others.StylesOver(Symbology.Of(Points, Settings.Field!, points.NamesByValue), cancellation);

    /// <summary>The map's system, and the points in degrees if they had to be read to choose one.</summary>
    private async Task<(SpatialReference System, PointReading? InDegrees)> ChooseSystemAsync(
        Engine engine,
        MapSettings settings,
        ViewFilters view,
        SpatialReference? ofKept,
        List<Message> notes,
        CancellationToken cancellation)
    {
        var (own, shown) = await QueuedTask.Run(() => (Points.GetSpatialReference(), Place.Map.SpatialReference));
        if (own is null || own.IsUnknown)
        {
            throw new InputException("no-crs",
                $"{Points.Name} has no coordinate system, so a scale has no meaning. Use Define Projection on it.");
        }

        if (shown is { IsProjected: true })
        {
            return (shown, null);
        }

        var degrees = own.IsProjected ? null
            : await QueuedTask.Run(() => new PointReading(Points, settings, own, view, null, cancellation));
        var system = degrees is null ? own : ofKept is { IsProjected: true } ? ofKept : null;
        if (system is null)
        {
            var hidden = (await QueuedTask.Run(() => StylesOf(degrees!, cancellation))).Where(style => style.IsHidden);
            var drawn = degrees!.Layer.Without([.. hidden.Select(style => style.Category)]);
            var framing = MapSettings.Usual with { Crs = own.Wkt, Extent = view.EdgesIn(own), FarPoints = settings.FarPoints };
            string wkt = await Task.Run(() => engine.ChooseSystemAsync(drawn, framing, cancellation), cancellation);
            system = await QueuedTask.Run(() => SpatialReferenceBuilder.CreateSpatialReference(wkt));
        }

        notes.Add(new("map-not-projected", $"The map is not projected, so the words are laid out and stored in {system.Name}. "
            + $"Give the map that coordinate system to see them undistorted."));
        return (system, degrees);
    }
}

/// <summary>A word map that is not yet written, with its system and what reading it had to say.</summary>
internal sealed record Draft(WordMap Map, SpatialReference System, ViewFilters View, IReadOnlyList<Message> Notes);
