using System.Windows.Input;
using ArcGIS.Desktop.Framework.Contracts;

namespace ArcGIS.Desktop.Framework;

public class FrameworkApplication
{
    public static DockPaneManager DockPaneManager { get; } = new();
}

public sealed class DockPaneManager
{
    internal Dictionary<string, DockPane> Panes { get; } = [];

    public DockPane Find(string id) => Panes.GetValueOrDefault(id);
}

public class RelayCommand(Action execute, Func<bool> canExecute, bool supportsOnUpdate = true, bool disableWhenBusy = true) : ICommand
{
    public event EventHandler CanExecuteChanged { add { } remove { } }

    // A test that asks from the worker thread is asking while that thread is busy.
    public virtual bool CanExecute(object parameter) => !(supportsOnUpdate && disableWhenBusy && Pro.IsOnWorker) && canExecute();

    public virtual void Execute(object parameter) => execute();
}
