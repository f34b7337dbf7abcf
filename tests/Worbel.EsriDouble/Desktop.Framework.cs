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

public class RelayCommand : ICommand
{
    private readonly Action _execute;
    private readonly Func<bool> _canExecute;
    private readonly bool _disablesWhenBusy;

    public RelayCommand(Action execute, Func<bool> canExecute, bool supportsOnUpdate = true, bool disableWhenBusy = true)
    {
        (_execute, _canExecute, _disablesWhenBusy) = (execute, canExecute, supportsOnUpdate && disableWhenBusy);
        Pro.PolledCommands += supportsOnUpdate ? 1 : 0;
    }

    public event EventHandler CanExecuteChanged { add { } remove { } }

    // A test that asks from the worker thread is asking while that thread is busy.
    public virtual bool CanExecute(object parameter) => !(_disablesWhenBusy && Pro.IsOnWorker) && _canExecute();

    public virtual void Execute(object parameter) => _execute();
}
