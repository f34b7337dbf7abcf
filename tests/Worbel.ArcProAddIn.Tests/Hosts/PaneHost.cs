using System.Collections.Concurrent;
using System.Globalization;
using System.Windows.Input;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Layouts;
using ArcGIS.Desktop.Mapping;
using Worbel.Cartography;
using Worbel.EsriDouble;
using Worbel.Rendering;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>The pane on the SDK's double. The test's thread plays the UI thread, and the engine's typesetter plays WPF.</summary>
internal sealed class PaneHost : Host, IDesktop
{
    private readonly UiThread _ui = new();
    private readonly List<Typesetter> _fonts = [];

    public PaneHost()
    {
        Pro.Open.Clear();
        Pro.Geodatabases.Clear();
        Pro.Geodatabases[Geodatabase] = new(StringComparer.OrdinalIgnoreCase);
        Pro.Fails = IsFailing;
        Pro.Transformations.Clear();
        Pro.Transformations.Add(Transformation(1));
        (Pro.EditedGeodatabase, LayoutView.Active) = (null, null);
        Project.Current = new Project { DefaultGeodatabasePath = Geodatabase, Maps = [Map] };
        MapView.Active = new MapView { Map = Map };
        FrameworkApplication.DockPaneManager.Panes.Clear();
    }

    public Map Map { get; } = new();

    public WordMapViewModel Pane { get; private set; } = null!;

    public Engine Engine { get; set; } = new(Release.Engine);

    public string MemoryFile => Scratch["memory/pane.json"];

    public IReadOnlyList<string> FontFamilies => ["Arial"];

    /// <summary>What the user answers in a file dialog.</summary>
    public string? Answer { get; set; }

    public bool HasLaidOutOnProsThreads { get; private set; }

    public ITextMeasurer OpenFont(string family, bool isBold)
    {
        HasLaidOutOnProsThreads |= Pro.IsOnWorker || SynchronizationContext.Current == _ui;
        _fonts.Add(Typesetter.Load(family, isBold ? FontWeight.Bold : FontWeight.Regular));
        IsFailing("layout");
        return _fonts[^1];
    }

    public string? AskForSettingsFile(bool isSaving) => Answer;

    public string? AskForGeodatabase() => Answer;

    public override void Add(string name, Data data, bool isBesideOutput = false)
    {
        string folder = isBesideOutput ? Geodatabase : Scratch["inputs.gdb"];
        var stored = StoredData.Store(data, Path.Combine(folder, name));
        Pro.Geodatabases.TryAdd(folder, []);
        Pro.Geodatabases[folder][name] = stored;
        Map.Layers.RemoveAll(layer => layer.Name == name);
        if (data.System is null)
        {
            Map.Tables.Add(new StandaloneTable { Name = name, Stored = stored });
            return;
        }

        var renderer = StoredData.Renderer(data);
        Map.Layers.Add(new FeatureLayer
        {
            Name = name,
            Stored = stored,
            Selected = data.Selected,
            Hidden = data.Hidden,
            Renderer = renderer
        });
    }

    /// <summary>Selects a layer and clicks the ribbon's button, in a Pro that has just started.</summary>
    public void Open(string layer = "points")
    {
        var selected = Map.Layers.Single(known => known.Name == layer);
        (Map.SpatialReference, Map.ReferenceScale) = (StoredData.System(MapSystem) ?? selected.Stored.System, MapScale);
        Map.DatumTransforms = MapTransformation is { } number ? [new() { GeoTransformation = Transformation(number) }] : null;
        MapView.Active?.Selected.Clear();
        MapView.Active?.Selected.Add(selected);
        Do(() =>
        {
            FrameworkApplication.DockPaneManager.Panes[WordMapViewModel.PaneId] = Pane = new WordMapViewModel(this);
            new OpenPaneButton().Click();
        });
    }

    public void Do(Action action) => _ui.Run(action, () => Pane.Status.Work);

    public Outcome Click(ICommand command)
    {
        Assert.That(command.CanExecute(null), "The button is disabled.");
        Do(() => command.Execute(null));
        Assert.That(Pro.Open, Is.Empty, "A geodatabase, table or cursor was left open.");
        return new Outcome(Pane.Status.HasFailed, Pane.Status.Message);
    }

    public OptionRow Row(string name) => Pane.Options.Rows.Single(row => row.Setting.Name == name.Replace('_', '-'));

    protected override Outcome RunWith((string Name, object Value)[] options)
    {
        if (File.Exists(MemoryFile))
        {
            File.Delete(MemoryFile);
        }

        Open();
        (Pane.Output.Name, Pane.Output.WritesRectangles, Pane.Output.Replaces) = ("words", true, Replaces);
        if (Extent is { } edges)
        {
            MapView.Active.Extent = EnvelopeOf(edges);
            Pane.Data.Area.Selected = Pane.Data.Area.Entries[1];
        }

        Array.ForEach(options, option => Set(option.Name, option.Value));
        return Click(Pane.Run);
    }

    public Envelope EnvelopeOf(params double[] edges) =>
        EnvelopeBuilderEx.CreateEnvelope(edges[0], edges[1], edges[2], edges[3], Map.SpatialReference);

    public override void ReplaceWords(Item[] lines)
    {
        var stored = Pro.Geodatabases[Geodatabase]["words"];
        stored.Rows.Clear();
        stored.Rows.AddRange(lines.Select(line => new StoredRow(line.Values, null, StoredData.Graphic(line, stored.System))));
    }

    public override Dictionary<string, string> Tints() =>
        ((CIMUniqueValueRenderer)((FeatureLayer)Map.Layers.Single(layer => layer.Name == "words_territories")).Renderer).Groups[0].Classes
        .ToDictionary(entry => entry.Label, entry => ((CIMPolygonSymbol)entry.Symbol.Symbol).SymbolLayers[^1]
            is CIMSolidFill { Enable: true, Color: CIMRGBColor rgb } ? $"{rgb.R},{rgb.G},{rgb.B}" : "none");

    public override Dictionary<string, Data> Classes() =>
        Pro.Geodatabases[Geodatabase].ToDictionary(entry => entry.Key, entry => StoredData.Read(entry.Value));

    public override void Dispose()
    {
        _fonts.ForEach(font => font.Dispose());
        _ui.Dispose();
        base.Dispose();
    }

    private static DatumTransformation Transformation(int number) => new()
    {
        InputSpatialReference = StoredData.System(Data.OnOsgb)!.Gcs,
        OutputSpatialReference = StoredData.System(Data.OnWgs)!.Gcs,
        Shift = (-10_000 * number, -5000 * number),
    };

    private static void Pick<T>(Picker<T> picker, object name)
        where T : class => picker.Selected = picker.Entries.Single(entry => entry.Name.Equals(name));

    private void Set(string name, object value)
    {
        var data = Pane.Data;
        Action set = name switch
        {
            "out_annotation" => () => Pane.Output.Name = (string)value,
            "field" => () => Pick(data.Field, value),
            "weight" => () => Pick(data.Weight, value),
            "within" => () => Pick(data.Within, value),
            "keep" => () => Pick(data.Keep, value),
            "redo" => () => Pick(data.Redo, value),
            "category_table" => () => Pick(data.Categories, value),
            "avoid" => () => data.Avoid.Entries.ToList().ForEach(entry => entry.IsTicked = ((string[])value).Contains(entry.Name)),
            "counts" => () => Row(name).Text = string.Join("; ", (string[])value),
            _ when value is bool isOn => () => Row(name).IsOn = isOn,
            _ => () => Row(name).Text = value is int[] list
                ? string.Join("; ", list) : Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
        set();
    }

    private bool IsFailing(string step)
    {
        if (step == CancelAt && Pane.Cancel.CanExecute(null))
        {
            Pane.Cancel.Execute(null);
        }

        bool fails = step == FailAt;
        FailAt = fails ? null : FailAt;
        return fails;
    }

    private sealed class UiThread : SynchronizationContext, IDisposable
    {
        private readonly BlockingCollection<Action> _posted = [];

        public override void Post(SendOrPostCallback d, object? state) => _posted.Add(() => d(state));

        public void Run(Action action, Func<Task> work)
        {
            var before = Current;
            SetSynchronizationContext(this);
            try
            {
                action();
                while (!work().IsCompleted)
                {
                    if (_posted.TryTake(out var next, 10))
                    {
                        next();
                    }
                }
            }
            finally
            {
                SetSynchronizationContext(before);
            }
        }

        public void Dispose() => _posted.Dispose();
    }
}
