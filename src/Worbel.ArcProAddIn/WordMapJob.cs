using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;
using Worbel.MaxSat;

namespace Worbel.ArcProAddIn;

/// <summary>One run of the pane. Pro's worker thread only reads and writes; the layout runs on a thread of its own.</summary>
/// <param name="Map">The map whose system the words are laid out in, and which they are added to.</param>
/// <param name="Points">The point layer.</param>
/// <param name="Settings">The user's choices, with the category field.</param>
/// <param name="Others">The other layers that shape the result.</param>
/// <param name="Output">Where the classes go.</param>
internal sealed record WordMapJob(Map Map, FeatureLayer Points, MapSettings Settings, SideLayers Others, Output Output)
{
    /// <summary>Makes and writes the map, and returns what to tell the user.</summary>
    public async Task<List<Message>> RunAsync(
        Engine engine, Func<ITextMeasurer> openFont, IProgress<LayoutProgress> progress, CancellationToken cancellation)
    {
        Settings.Validate();
        List<string> notes = [];
        progress.Report(new LayoutProgress("Reading the layers", 0));
        await QueuedTask.Run(() => Output.Check());
        var system = await ChooseSystemAsync(engine, notes, cancellation);
        var input = await QueuedTask.Run(() =>
        {
            var points = PointReading.Read(Points, Settings, system, cancellation);
            notes.AddRange(points.Notes);
            var read = new MapInput(points.Layer) { MetresPerUnit = system.Unit.ConversionFactor };
            return Others.AddTo(read, RendererColours.Of(Points, Settings.Field!, points.NamesByValue), system, cancellation);
        });

        var solver = new ExternalSolver(engine.Program, "solve");
        var map = await Task.Run(() => WordMapper.Make(input, Settings, openFont(), solver, progress, cancellation), cancellation);

        progress.Report(new LayoutProgress("Writing the annotation", 1));
        notes.AddRange(await QueuedTask.Run(() => Output.Write(AnnotationSet.Describe(map), system, Map, cancellation)));
        return [.. MapSummary.Messages(map), .. notes.AsMessages(), .. map.Warnings.AsMessages()];
    }

    private async Task<SpatialReference> ChooseSystemAsync(Engine engine, List<string> notes, CancellationToken cancellation)
    {
        var (own, shown) = await QueuedTask.Run(() => (Points.GetSpatialReference(), Map.SpatialReference));
        if (own is null || own.IsUnknown)
        {
            throw new InputException($"{Points.Name} has no coordinate system, so a scale has no meaning. Use Define Projection on it.");
        }

        if (shown is { IsProjected: true })
        {
            return shown;
        }

        var system = own;
        if (!own.IsProjected)
        {
            var degrees = await QueuedTask.Run(() => PointReading.Read(Points, Settings, own, cancellation).Layer.Points);
            string wkt = await Task.Run(() => engine.ChooseProjectionAsync(degrees, own.Wkt, cancellation), cancellation);
            system = await QueuedTask.Run(() => SpatialReferenceBuilder.CreateSpatialReference(wkt));
        }

        notes.Add($"The map is not projected, so the words are laid out and stored in {system.Name}. "
            + "Give the map that coordinate system to see them undistorted.");
        return system;
    }
}
