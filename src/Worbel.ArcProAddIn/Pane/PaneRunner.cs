using ArcGIS.Desktop.Framework.Contracts;
using ArcGIS.Desktop.Framework.Threading.Tasks;

namespace Worbel.ArcProAddIn;

/// <summary>Previews or writes one job at a time, and tells the user how it went.</summary>
internal sealed class PaneRunner(IDesktop desktop, DataChoices data, SettingsStore store, PaneStatus status) : PropertyChangedBase
{
    private Action? _cancel;

    /// <summary>What the last preview or run has left for the next.</summary>
    public StageCache Stages { get; } = new();

    /// <summary>The map of the last preview or run.</summary>
    public WordMap? Picture { get; private set => SetProperty(ref field, value); }

    public void Cancel() => _cancel?.Invoke();

    public async Task RunAsync(WordMapJob job, bool writes)
    {
        using var cancellation = new CancellationTokenSource();
        _cancel = cancellation.Cancel;
        Picture = null;
        status.IsIdle = false;
        status.Tell("");
        try
        {
            await (writes ? WriteAsync(job, cancellation.Token) : PreviewAsync(job, cancellation.Token));
        }
        finally
        {
            _cancel = null;
            status.IsIdle = true;
            status.Report(new LayoutProgress("", 0));
        }
    }

    private async Task PreviewAsync(WordMapJob job, CancellationToken cancellation) =>
        Summarise(await DraftAsync(job, cancellation), new Message("preview", $"This is a preview. Run writes it."));

    private async Task WriteAsync(WordMapJob job, CancellationToken cancellation)
    {
        await QueuedTask.Run(job.Output.Check);
        var draft = await DraftAsync(job, cancellation);
        status.Report(new LayoutProgress("Writing the annotation", 1));
        var written = await job.WriteAsync(draft, cancellation);
        var unsaved = store.Remember(job.Settings);

        // The user will zoom in to edit the words, which must not change the next run's area.
        if (job is { IsOfExtent: true, Place.Frame: null })
        {
            data.OfferAreas(job.Place, draft.View.Extent);
        }

        Summarise(draft, [.. written, .. unsaved]);
        OfferChanges(job, draft);
    }

    private async Task<Draft> DraftAsync(WordMapJob job, CancellationToken cancellation)
    {
        var draft = await (job with { Stages = Stages }).DraftAsync(desktop.Engine, desktop.OpenFont, status, cancellation);
        Picture = draft.Map;
        return draft;
    }

    private void Summarise(Draft draft, params Message[] done) =>
        status.Tell(hasFailed: false, [.. done, .. MapSummary.Messages(draft.Map), .. draft.Notes, .. draft.Map.Messages]);

    // What changes the user's own layers or map is offered, and not done unasked.
    private void OfferChanges(WordMapJob job, Draft draft)
    {
        var map = job.Place.Map;
        if (job.Points.IsVisible)
        {
            status.Offer($"Hide {job.Points.Name}", () => QueuedTask.Run(() => job.Points.SetVisibility(false)));
        }

        if (map.SpatialReference is not { IsProjected: true })
        {
            status.Offer("Give the map the words' coordinate system", () => QueuedTask.Run(() => map.SetSpatialReference(draft.System)));
        }
    }
}
