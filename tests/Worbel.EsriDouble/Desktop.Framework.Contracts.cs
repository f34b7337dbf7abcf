using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace ArcGIS.Desktop.Framework.Contracts;

public abstract class PropertyChangedBase : INotifyPropertyChanged
{
    public event PropertyChangedEventHandler PropertyChanged;

    protected virtual void NotifyPropertyChanged([CallerMemberName] string name = "") => PropertyChanged?.Invoke(this, new(name));

    protected bool SetProperty<T>(ref T backingField, T value, [CallerMemberName] string name = "")
    {
        if (EqualityComparer<T>.Default.Equals(backingField, value))
        {
            return false;
        }

        backingField = value;
        NotifyPropertyChanged(name);
        return true;
    }
}

public abstract class Module : PropertyChangedBase;

public abstract class Button : PropertyChangedBase
{
    internal void Click() => OnClick();

    protected virtual void OnClick()
    {
    }
}

public abstract class DockPane : PropertyChangedBase
{
    internal bool IsActivated { get; private set; }

    public void Activate() => OnActivate(IsActivated = true);

    protected virtual void OnActivate(bool isActive)
    {
    }
}
