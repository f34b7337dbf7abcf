using System.Windows.Input;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Framework.Contracts;
using ArcGIS.Desktop.Mapping;
using ArcGIS.Desktop.Mapping.Events;

namespace Worbel.ArcProAddIn;

/// <summary>The state and commands of the pane. It follows the active map.</summary>
internal class WordMapViewModel : DockPane, IProgress<LayoutProgress>
{
    public const string PaneId = "Worbel_Pane";

    private readonly IDesktop _desktop;
    private Action? _cancel;
    private Map? _map;
    private FeatureLayer? _described;
    private MapSettings _remembered = MapSettings.Usual;
    private string? _projectGeodatabase;

    public WordMapViewModel(IDesktop desktop)
    {
        _desktop = desktop;
        Options = new PaneOptions(desktop.FontFamilies);
        Run = new RelayCommand(() => Start(RunAsync), () => IsIdle && Data.Field.Value is not null);

        // Pro disables a command while its worker thread is busy, which is just when this one is needed.
        Cancel = new RelayCommand(() => _cancel?.Invoke(), () => !IsIdle, supportsOnUpdate: true, disableWhenBusy: false);
        Load = new RelayCommand(() => Start(LoadAsync), () => IsIdle);
        Save = new RelayCommand(() => Start(SaveAsync), () => IsIdle);
        Browse = new RelayCommand(() => { Geodatabase = desktop.AskForGeodatabase() ?? Geodatabase; }, () => IsIdle);
        TakeScale = new RelayCommand(ShowMapScale, () => IsIdle && _map is not null);
        Recall();
        Data.Points.Picked += () => Start(DescribeLayerAsync);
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

    public bool Replaces { get; set; }

    public bool IsIdle { get; private set => SetProperty(ref field, value); } = true;

    public string Step { get; private set => SetProperty(ref field, value); } = "";

    public double Fraction { get; private set => SetProperty(ref field, value); }

    /// <summary>The summary of the last run, or what went wrong.</summary>
    public string Message { get; private set => SetProperty(ref field, value); } = "";

    public IReadOnlyList<CureButton> Cures { get; private set => SetProperty(ref field, value); } = [];

    public bool HasFailed { get; private set => SetProperty(ref field, value); }

    public ICommand Run { get; }

    public ICommand Cancel { get; }

    public ICommand Load { get; }

    public ICommand Save { get; }

    public ICommand Browse { get; }

    public ICommand TakeScale { get; }

    /// <summary>Ends when all that the pane has started has ended. It never fails.</summary>
    public Task Work { get; private set; } = Task.CompletedTask;

    /// <summary>Lists the layers of the active map, and picks the given one.</summary>
    public void Show(FeatureLayer? layer)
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

    private async Task ShowAsync(FeatureLayer? layer)
    {
        var map = MapView.Active?.Map;
        if (Project.Current?.DefaultGeodatabasePath is { } path && path != _projectGeodatabase)
        {
            Geodatabase = _projectGeodatabase = path;
        }

        // Opening a table or a layout leaves no map active, which must not cost the user's choices.
        if (map is null)
        {
            return;
        }

        if (map != _map)
        {
            _map = map;
            ShowMapScale();
        }

        Data.OfferLayers(map, layer);
        if (layer is not null)
        {
            Tell(DataChoices.IsUsable(layer) ? "" : $"{layer.Name} holds multipatches. Choose another layer, or use Multipatch Footprint.");
        }

        await DescribeLayerAsync();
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
        double scale = _map is { ReferenceScale: > 0 } ? _map.ReferenceScale : Math.Round(MapView.Active?.Camera?.Scale ?? 0);
        Options.Scale.Show(new MapSettings { Scale = scale > 0 ? [scale] : [] });
    }

    private MapSettings WithFields(MapSettings settings) => settings with { Field = Data.Field.Value, Weight = Data.Weight.Value };

    private async Task RunAsync()
    {
        var settings = WithFields(Options.Read());
        var output = new Output(Path.TrimEndingDirectorySeparator(Geodatabase.Trim()), OutputName.Trim(), WritesRectangles, Replaces);
        var job = new WordMapJob(_map!, Data.Points.Value!, settings, Data.Others, output);
        using var cancellation = new CancellationTokenSource();
        (_cancel, IsIdle) = (cancellation.Cancel, false);
        Tell("");
        try
        {
            var lines = await job.RunAsync(_desktop.Engine, OpenFont, this, cancellation.Token);
            Tell(hasFailed: false, [.. lines, .. Remember(settings).AsMessages()]);
        }
        finally
        {
            (_cancel, IsIdle, Step, Fraction) = (null, true, "", 0);
            await ShowAsync(null);
        }

        ITextMeasurer OpenFont() => _desktop.OpenFont(settings.Font ?? PaneOptions.UsualFont, settings.FontWeight == FontWeight.Bold);
    }

    private async Task LoadAsync()
    {
        if (_desktop.AskForSettingsFile(isSaving: false) is not { } path)
        {
            return;
        }

        var settings = SettingsFile.Load(path);
        Options.Show(settings);
        await Data.OfferFieldsAsync(settings, followsSymbology: false);
        string unused = string.Join(
            ", ", [.. Options.Unused, .. Missed("field", settings.Field, Data.Field), .. Missed("weight", settings.Weight, Data.Weight)]);
        Tell($"Loaded {path}.{(unused.Length > 0 ? $" These settings are not used here: {unused}." : "")}");

        static string[] Missed(string name, string? wanted, Picker<string> picker) =>
            wanted is null || wanted.Equals(picker.Value, StringComparison.OrdinalIgnoreCase) ? [] : [name];
    }

    private Task SaveAsync()
    {
        var settings = WithFields(Options.Read(withUnused: true));
        settings.Validate();
        if (_desktop.AskForSettingsFile(isSaving: true) is { } path)
        {
            Tell(Write(path, settings) is { } fault ? throw new InputException($"{fault} Choose another folder.") : $"Saved {path}.");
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
    private string[] Remember(MapSettings settings) =>
        Write(_desktop.MemoryFile, _remembered = settings with { Scale = [] }) is { } fault ? [fault] : [];

    /// <summary>Replaces a settings file in one step, and returns what went wrong, if anything.</summary>
    private static string? Write(string path, MapSettings settings)
    {
        try
        {
            string spare = $"{path}.{Guid.NewGuid():N}.tmp";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                File.WriteAllText(spare, SettingsFile.ToJson(settings));
                File.Move(spare, path, overwrite: true);
                return null;
            }
            finally
            {
                File.Delete(spare);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return $"The settings cannot be saved in {path}: {problem.Message}";
        }
    }
}
