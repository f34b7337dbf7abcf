using System.Windows.Input;
using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Framework.Contracts;
using ArcGIS.Desktop.Mapping.Events;

namespace Worbel.ArcProAddIn;

/// <summary>The pane: it joins its parts to one another, to its buttons and to Pro's events.</summary>
internal class WordMapViewModel : DockPane
{
    public const string PaneId = "Worbel_Pane";

    private readonly MapFollower _follower;

    public WordMapViewModel(IDesktop desktop)
    {
        Options = new PaneOptions(desktop.FontFamilies);
        Status = new PaneStatus(Options);
        var store = new SettingsStore(desktop, Data, Options, Status);
        _follower = new MapFollower(Data, Options, Output, store, Status);
        Runner = new PaneRunner(desktop, Data, store, Status);

        Preview = Starting(() => RunAsync(writes: false), CanRun);
        Run = Starting(() => RunAsync(writes: true), CanRun);
        RedoSelected = Starting(() => RunAsync(writes: true, isOfSelection: true), CanRun);
        Load = Starting(store.LoadAsync, IsIdle);
        Save = Starting(store.SaveAsync, IsIdle);
        Browse = new RelayCommand(() => { Output.Geodatabase = desktop.AskForGeodatabase() ?? Output.Geodatabase; }, IsIdle);
        TakeScale = new RelayCommand(_follower.ShowMapScale, () => IsIdle() && _follower.Place is not null);

        // Pro disables a command while its worker thread is busy, which is just when this one is needed.
        Cancel = new RelayCommand(Runner.Cancel, () => !IsIdle(), supportsOnUpdate: true, disableWhenBusy: false);

        store.Recall();
        Data.Points.Picked += () => Status.Start(_follower.DescribeLayerAsync);
        Data.Area.Picked += _follower.FollowScale;
        ActiveMapViewChangedEvent.Subscribe(_ => Renew(), keepSubscriberAlive: true);
        LayersAddedEvent.Subscribe(_ => Renew(), keepSubscriberAlive: true);
        LayersRemovedEvent.Subscribe(_ => Renew(), keepSubscriberAlive: true);
        Renew();
    }

    public DataChoices Data { get; } = new();

    public OutputChoices Output { get; } = new();

    public PaneOptions Options { get; }

    public PaneStatus Status { get; }

    public PaneRunner Runner { get; }

    public ICommand Preview { get; }

    public ICommand Run { get; }

    public ICommand RedoSelected { get; }

    public ICommand Cancel { get; }

    public ICommand Load { get; }

    public ICommand Save { get; }

    public ICommand Browse { get; }

    public ICommand TakeScale { get; }

    /// <summary>Picks the layer that is selected in Contents: one to map, or an earlier output to make again.</summary>
    public void ShowSelected()
    {
        if (IsIdle())
        {
            Status.Start(_follower.ShowSelectedAsync);
        }
    }

    // No event tells of every new table or renamed layer, so the lists are renewed whenever the user comes back.
    protected override void OnActivate(bool isActive)
    {
        if (isActive)
        {
            Renew();
        }
    }

    private bool IsIdle() => Status.IsIdle;

    private bool CanRun() => IsIdle() && _follower.Place is not null && Data.Field.Value is not null;

    private RelayCommand Starting(Func<Task> work, Func<bool> canStart) => new(() => Status.Start(work), canStart);

    private void Renew()
    {
        if (IsIdle())
        {
            Status.Start(() => _follower.ShowAsync());
        }
    }

    private async Task RunAsync(bool writes, bool isOfSelection = false)
    {
        _follower.FollowScale();
        var settings = Data.WithFields(Options.Read());
        var output = Output.Read() with { Replaces = Output.Replaces || isOfSelection };
        var job = new WordMapJob(_follower.Place!, Data.Points.Value!, settings, Data.Others, output)
        {
            IsOfExtent = Data.IsOfExtent,
            FixedExtent = Data.FixedExtent,
            IsOfSelection = isOfSelection,
        };
        try
        {
            await Runner.RunAsync(job, writes);
        }
        finally
        {
            // Pro's events go unheard during a run.
            await _follower.ShowAsync();
        }
    }
}
