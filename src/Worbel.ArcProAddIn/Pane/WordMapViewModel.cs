using System.Windows.Input;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Framework.Contracts;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;
using ArcGIS.Desktop.Mapping.Events;

namespace Worbel.ArcProAddIn;

/// <summary>The state and commands of the pane. It follows the active map or map frame.</summary>
internal class WordMapViewModel : DockPane, IProgress<LayoutProgress>
{
    public const string PaneId = "Worbel_Pane";

    private const string NoMap = "Open a map, or a layout that has a map frame.";

    private readonly IDesktop _desktop;
    private Action? _cancel;
    private MapPlace? _place;
    private FeatureLayer? _described;
    private MapSettings _remembered = MapSettings.Usual;
    private string? _projectGeodatabase;
    private string? _offeredScale;

    public WordMapViewModel(IDesktop desktop)
    {
        _desktop = desktop;
        Options = new PaneOptions(desktop.FontFamilies);
        Preview = new RelayCommand(() => Start(() => RunAsync(writes: false)), CanRun);
        Run = new RelayCommand(() => Start(() => RunAsync(writes: true)), CanRun);
        RedoSelected = new RelayCommand(() => Start(() => RunAsync(writes: true, isOfSelection: true)), CanRun);

        // Pro disables a command while its worker thread is busy, which is just when this one is needed.
        Cancel = new RelayCommand(() => _cancel?.Invoke(), () => !IsIdle, supportsOnUpdate: true, disableWhenBusy: false);
        Load = new RelayCommand(() => Start(LoadAsync), () => IsIdle);
        Save = new RelayCommand(() => Start(SaveAsync), () => IsIdle);
        Browse = new RelayCommand(() => { Geodatabase = desktop.AskForGeodatabase() ?? Geodatabase; }, () => IsIdle);
        TakeScale = new RelayCommand(ShowMapScale, () => IsIdle && _place is not null);
        Recall();
        Data.Points.Picked += () => Start(DescribeLayerAsync);
        Data.Area.Picked += FollowScale;
        ActiveMapViewChangedEvent.Subscribe(_ => Show(null), keepSubscriberAlive: true);
        LayersAddedEvent.Subscribe(_ => Show(null), keepSubscriberAlive: true);
        LayersRemovedEvent.Subscribe(_ => Show(null), keepSubscriberAlive: true);
        Show(null);
    }

    public DataChoices Data { get; } = new();

    public PaneOptions Options { get; }

    public string Geodatabase { get; set => SetProperty(ref field, value); } = "";

    public string OutputName { get; set => SetProperty(ref field, value); } = "";

    public bool WritesRectangles { get; set; }

    public bool WritesTerritories { get; set; } = true;

    public bool Replaces { get; set => SetProperty(ref field, value); }

    /// <summary>What the last preview or run has left for the next.</summary>
    public StageCache Stages { get; } = new();

    /// <summary>The map of the last preview or run.</summary>
    public MapSheet? Picture { get; private set => SetProperty(ref field, value); }

    public bool IsIdle { get; private set => SetProperty(ref field, value); } = true;

    public string Step { get; private set => SetProperty(ref field, value); } = "";

    public double Fraction { get; private set => SetProperty(ref field, value); }

    /// <summary>The summary of the last run, or what went wrong.</summary>
    public string Message { get; private set => SetProperty(ref field, value); } = "";

    public IReadOnlyList<CureButton> Cures { get; private set => SetProperty(ref field, value); } = [];

    public bool HasFailed { get; private set => SetProperty(ref field, value); }

    public ICommand Preview { get; }

    public ICommand Run { get; }

    public ICommand RedoSelected { get; }

    public ICommand Cancel { get; }

    public ICommand Load { get; }

    public ICommand Save { get; }

    public ICommand Browse { get; }

    public ICommand TakeScale { get; }

    /// <summary>Ends when all that the pane has started has ended. It never fails.</summary>
    public Task Work { get; private set; } = Task.CompletedTask;

    /// <summary>Lists the layers of the active map, and picks the given one.</summary>
    public void Show(BasicFeatureLayer? layer)
    {
        if (IsIdle)
        {
            Start(() => ShowAsync(layer));
        }
    }

    void IProgress<LayoutProgress>.Report(LayoutProgress value) => (Step, Fraction) = (value.Step, value.Fraction);

    // No event tells of every new table or renamed layer, so the lists are renewed whenever the user comes back.
    protected override void OnActivate(bool isActive)
    {
        if (isActive)
        {
            Show(null);
        }
    }

    private void Start(Func<Task> work)
    {
        var started = Guarded();
        Work = Work.IsCompleted ? started : Task.WhenAll(Work, started);

        // An exception that left a command would end Pro, and the user's unsaved work with it.
        async Task Guarded()
        {
            try
            {
                await work();
            }
            catch (OperationCanceledException)
            {
                Tell("Cancelled. Nothing was written.");
            }
            catch (Exception problem)
            {
                Tell(hasFailed: true, (problem as InputException)?.Refusal
                    ?? new("fault", $"{problem.Message} ({problem.GetType().Name}) Check the layers and the geodatabase."));
            }
        }
    }

    private void Tell(string text) => (Message, Cures, HasFailed) = (text, [], false);

    private void Tell(bool hasFailed, params Message[] messages) => (Message, Cures, HasFailed) =
        (string.Join(Environment.NewLine, messages.Select(PaneOptions.Word)), Options.ButtonsFor(messages), hasFailed);

    private bool CanRun() => IsIdle && _place is not null && Data.Field.Value is not null;

    private async Task ShowAsync(BasicFeatureLayer? layer)
    {
        if (Project.Current?.DefaultGeodatabasePath is { } path && path != _projectGeodatabase)
        {
            (Geodatabase, _projectGeodatabase, _place) = (path, path, null);
        }

        // Opening a table leaves no map active, which must not cost the user's choices.
        if (MapPlace.Active is { } place && place != _place)
        {
            bool isSameMap = _place is { Frame: null } && place.Frame is null && _place.Map == place.Map;
            _place = place;
            if (!isSameMap)
            {
                Data.OfferAreas(place);
                ShowMapScale();
            }
        }

        if (_place is null || Message == NoMap)
        {
            Tell(_place is null ? NoMap : "");
        }

        if (layer is not null && await RecallOutputAsync(layer))
        {
            return;
        }

        Data.OfferLayers(_place?.Map, layer as FeatureLayer);
        if (layer is FeatureLayer own)
        {
            Tell(DataChoices.IsUsable(own) ? "" : $"{own.Name} holds multipatches. Choose another layer, or use Multipatch Footprint.");
        }

        await DescribeLayerAsync();
    }

    /// <summary>Fills the pane as it was when an annotation layer was made, if its metadata says how.</summary>
    private async Task<bool> RecallOutputAsync(BasicFeatureLayer layer)
    {
        var (path, lineage) = layer is not AnnotationLayer ? (null, null)
            : await QueuedTask.Run(() => OutputLayers.PathOf(layer) is { } found ? (found, Lineage.Of(found)) : ((string?)null, null));
        if (lineage is null)
        {
            return false;
        }

        var source = _place?.Map.GetLayersAsFlattenedList().OfType<FeatureLayer>().FirstOrDefault(known => known.Name == lineage.Source);
        Data.OfferLayers(_place?.Map, source);
        (_described, Geodatabase, Replaces) = (Data.Points.Value, Path.GetDirectoryName(path)!, true);

        // A class for a further scale stands for the whole output.
        string name = Path.GetFileName(path)!;
        OutputName = lineage.Settings.Scale.Skip(1).Select(AnnotationSet.SuffixFor)
            .FirstOrDefault(suffix => name.EndsWith(suffix, StringComparison.Ordinal)) is { } own ? name[..^own.Length] : name;
        Options.Show(lineage.Settings with { Extent = null });
        if (lineage.Settings.Extent is { } edges && _place is { } place)
        {
            Data.OfferAreas(place, await QueuedTask.Run(
                () => EnvelopeBuilderEx.CreateEnvelope(edges.Left, edges.Bottom, edges.Right, edges.Top, layer.GetSpatialReference())));
        }

        await Data.OfferFieldsAsync(lineage.Settings, followsSymbology: false);
        Tell($"These are the settings of {layer.Name}.{(source is null ? $" Its layer {lineage.Source} is not in this map." : "")}");
        return true;
    }

    private Task DescribeLayerAsync()
    {
        bool isNew = Data.Points.Value != _described;
        _described = Data.Points.Value;
        if (isNew)
        {
            OutputName = _described is null ? "" : Output.NameFor(_described.Name);
        }

        // Until a new layer's fields have arrived, none is picked.
        return isNew || Data.Field.Value is null
            ? Data.OfferFieldsAsync(_remembered, followsSymbology: true)
            : Data.OfferFieldsAsync(WithFields(new MapSettings()), followsSymbology: false);
    }

    private void ShowMapScale()
    {
        Options.Scale.Show(new MapSettings { Scale = _place?.Scale is > 0 and double scale ? [scale] : [] });
        _offeredScale = Options.Scale.Text;
    }

    // What a view or frame shows is mapped at its scale, unless the user has typed another.
    private void FollowScale()
    {
        if (Data.IsOfExtent && Options.Scale.Text == _offeredScale)
        {
            ShowMapScale();
        }
    }

    private MapSettings WithFields(MapSettings settings) => settings with { Field = Data.Field.Value, Weight = Data.Weight.Value };

    private async Task RunAsync(bool writes, bool isOfSelection = false)
    {
        FollowScale();
        var settings = WithFields(Options.Read());
        string folder = Path.TrimEndingDirectorySeparator(Geodatabase.Trim());
        var output = new Output(
            folder, OutputName.Trim(), WritesRectangles, Replaces || isOfSelection)
        { HasTerritories = WritesTerritories };
        var job = new WordMapJob(_place!, Data.Points.Value!, settings, Data.Others, output)
        {
            IsOfExtent = Data.IsOfExtent,
            FixedExtent = Data.FixedExtent,
            IsOfSelection = isOfSelection,
            Stages = Stages,
        };
        using var cancellation = new CancellationTokenSource();
        (_cancel, IsIdle, Picture) = (cancellation.Cancel, false, null);
        Tell("");
        try
        {
            await (writes ? QueuedTask.Run(output.Check) : Task.CompletedTask);
            var draft = await job.DraftAsync(_desktop.Engine, OpenFont, this, cancellation.Token);
            Picture = draft.Map.Sheets[0];
            List<Message> done = [new("preview", $"This is a preview. Run writes it.")];
            if (writes)
            {
                (Step, Fraction) = ("Writing the annotation", 1);
                done = [.. await job.WriteAsync(draft, cancellation.Token), .. Remember(settings)];

                // The user will zoom in to edit the words, which must not change the next run's area.
                if (job is { IsOfExtent: true, Place.Frame: null })
                {
                    Data.OfferAreas(job.Place, draft.View.Extent);
                }
            }

            Tell(hasFailed: false, [.. done, .. MapSummary.Messages(draft.Map), .. draft.Notes, .. draft.Map.Messages]);
            Cures = [.. Cures, .. writes ? Offers(job, draft) : []];
        }
        finally
        {
            (_cancel, IsIdle, Step, Fraction) = (null, true, "", 0);
            await ShowAsync(null);
        }

        ITextMeasurer OpenFont() => _desktop.OpenFont(settings.Font ?? PaneOptions.UsualFont, settings.FontWeight == FontWeight.Bold);
    }

    // What changes the user's own layers or map is offered, and not done unasked.
    private IEnumerable<CureButton> Offers(WordMapJob job, Draft draft)
    {
        if (job.Points.IsVisible)
        {
            yield return Offer($"Hide {job.Points.Name}", () => job.Points.SetVisibility(false));
        }

        if (job.Place.Map.SpatialReference is not { IsProjected: true })
        {
            yield return Offer("Give the map the words' coordinate system", () => job.Place.Map.SetSpatialReference(draft.System));
        }

        CureButton Offer(string caption, Action change) => new(caption, new RelayCommand(() => Start(async () =>
        {
            await QueuedTask.Run(change);
            Cures = [.. Cures.Where(button => button.Caption != caption)];
        }), () => IsIdle));
    }

    private async Task LoadAsync()
    {
        if (_desktop.AskForSettingsFile(isSaving: false) is not { } path)
        {
            return;
        }

        List<Message> warnings = [];
        var settings = SettingsFile.Merge(path, new Dictionary<Setting, string[]>(), isForGis: false, warnings);
        Options.Show(settings);
        await Data.OfferFieldsAsync(settings, followsSymbology: false);
        string unused = string.Join(
            ", ", [.. Options.Unused, .. Missed("field", settings.Field, Data.Field), .. Missed("weight", settings.Weight, Data.Weight)]);
        string rest = unused.Length > 0 ? $" These settings are not used here: {unused}." : "";
        Tell(hasFailed: false, [new("loaded", $"Loaded {path}.{rest}"), .. warnings]);

        static string[] Missed(string name, string? wanted, Picker<string> picker) =>
            wanted is null || wanted.Equals(picker.Value, StringComparison.OrdinalIgnoreCase) ? [] : [name];
    }

    private Task SaveAsync()
    {
        var settings = WithFields(Options.Read(withUnused: true));
        settings.Validate();
        if (_desktop.AskForSettingsFile(isSaving: true) is { } path)
        {
            Tell(SettingsWriter.Write(path, settings) is { } fault
                ? throw new InputException("not-saved", $"{fault} Choose another folder.") : $"Saved {path}.");
        }

        return Task.CompletedTask;
    }

    private void Recall()
    {
        try
        {
            _remembered = File.Exists(_desktop.MemoryFile) ? SettingsFile.Load(_desktop.MemoryFile) : _remembered;
            Options.Show(_remembered);
        }
        catch (InputException problem)
        {
            Tell($"{PaneOptions.Word(problem.Refusal)} The defaults are shown.");
        }
    }

    // The scale belongs to the map, so it is not remembered.
    private Message[] Remember(MapSettings settings) =>
        SettingsWriter.Write(_desktop.MemoryFile, _remembered = settings with { Scale = [] }) is { } fault
            ? [new("not-saved", $"{fault}")]
            : [];
}
