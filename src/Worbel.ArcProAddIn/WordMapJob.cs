using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;
using Worbel.MaxSat;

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

    /// <summary>Makes the map, and changes nothing.</summary>
    public async Task<Draft> DraftAsync(
        Engine engine, Func<ITextMeasurer> openFont, IProgress<LayoutProgress> progress, CancellationToken cancellation)
    {
        Settings.Validate();
        List<string> notes = [];
        progress.Report(new LayoutProgress("Reading the layers", 0));
        var view = await QueuedTask.Run(() => Place.Filters(IsOfExtent));
        view = view with { Extent = FixedExtent ?? view.Extent };
        var system = await ChooseSystemAsync(engine, view, notes, cancellation);
        var input = await QueuedTask.Run(() => Read(system, view, notes, cancellation));
        var solver = new ExternalSolver(engine.Program, "solve");
        var map = await Task.Run(() => WordMapper.Make(input, Settings, openFont(), solver, progress, cancellation), cancellation);
        return new Draft(map, system, view, notes);
    }

    /// <summary>Writes the map, and returns what to tell the user.</summary>
    public Task<List<string>> WriteAsync(Draft draft, CancellationToken cancellation) => QueuedTask.Run(() => Output.Write(
        AnnotationSet.Describe(draft.Map), draft.System, new Lineage(
            Points.Name, Settings with { Extent = draft.View.EdgesIn(draft.System) }),
        Place.Map, cancellation));

    private MapInput Read(SpatialReference system, ViewFilters view, List<string> notes, CancellationToken cancellation)
    {
        var points = PointReading.Read(Points, Settings, system, view, cancellation);
        notes.AddRange(points.Notes);
        var input = Others.AddTo(
            new MapInput(points.Layer) { MetresPerUnit = system.Unit.ConversionFactor, Extent = view.EdgesIn(system), WantsInsets = false },
            Symbology.Of(Points, Settings.Field!, points.NamesByValue), system, cancellation);
        var earlier = new EarlierOutput(Output, system, cancellation);
        if (IsOfSelection)
        {
            return earlier.ForSelection(input, Settings, Place.Map);
        }

        if (Others.Keep is not null || !Output.Replaces || earlier.Edits(Settings) is not [_, ..] edits)
        {
            return input;
        }

        notes.Add($"Moved or locked words kept: {Wording.Number(edits.Count)}. To free one, set its field locked to 0.");
        return input with { Keep = edits };
    }

    private async Task<SpatialReference> ChooseSystemAsync(
        Engine engine, ViewFilters view, List<string> notes, CancellationToken cancellation)
    {
        var (own, shown) = await QueuedTask.Run(() => (Points.GetSpatialReference(), Place.Map.SpatialReference));
        if (own is null || own.IsUnknown)
        {
            throw new InputException($"{Points.Name} has no coordinate system, so a scale has no meaning. Use Define Projection on it.");
        }

        if (shown is { IsProjected: true })
        {
            if (own.Gcs?.Name is { } from && shown.Gcs?.Name is { } to && from != to)
            {
                notes.Add($"{Points.Name} is on {from} and the map on {to}. The map's transformation is not applied, so the words "
                    + "may lie some hundred metres from the points. If that shows, use Project on the layer first.");
            }

            return shown;
        }

        var system = own;
        if (!own.IsProjected)
        {
            var degrees = await QueuedTask.Run(() => PointReading.Read(Points, Settings, own, view, cancellation).Layer.Points);
            string wkt = await Task.Run(() => engine.ChooseProjectionAsync(degrees, own.Wkt, cancellation), cancellation);
            system = await QueuedTask.Run(() => SpatialReferenceBuilder.CreateSpatialReference(wkt));
        }

        notes.Add($"The map is not projected, so the words are laid out and stored in {system.Name}. "
            + "Give the map that coordinate system to see them undistorted.");
        return system;
    }
}

/// <summary>A word map that is not yet written, with its system and what reading it had to say.</summary>
internal sealed record Draft(WordMap Map, SpatialReference System, ViewFilters View, IReadOnlyList<string> Notes);
