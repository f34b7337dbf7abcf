using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>One entry of a list, under the name that the user sees.</summary>
internal sealed class Entry<T>(string name, T? value)
    where T : class
{
    public string Name => name;

    public T? Value => value;

    /// <summary>Whether it is ticked, in a list where several can be.</summary>
    public bool IsTicked { get; set; }
}

/// <summary>A list from which the user picks, whose entries change with the map.</summary>
/// <param name="isOptional">Whether the first entry is "(none)".</param>
/// <param name="setting">The setting that it stands for, if any.</param>
internal sealed class Picker<T>(bool isOptional, Setting? setting = null) : PropertyChangedBase
    where T : class
{
    public string Caption { get; init; } = setting?.Caption ?? "";

    public string Help { get; init; } = setting?.Help ?? "";

    /// <summary>Raised when the user picks another entry.</summary>
    public event Action? Picked;

    public IReadOnlyList<Entry<T>> Entries { get; private set; } = [];

    public Entry<T>? Selected
    {
        get;
        set
        {
            // WPF clears the selection whenever the list is replaced.
            if (value is not null && SetProperty(ref field, value) && !IsOffering)
            {
                Picked?.Invoke();
            }
        }
    }

    public T? Value => Entries.Contains(Selected) ? Selected!.Value : null;

    public IReadOnlyList<T> Ticked => [.. Entries.Where(entry => entry.IsTicked).Select(entry => entry.Value!)];

    private bool IsOffering { get; set; }

    /// <summary>Replaces the list. It picks the preferred value, else the one picked before or its namesake, else the first.</summary>
    public void Offer(IEnumerable<T> values, Func<T, string> nameOf, T? preferred = null)
    {
        var (before, ticked) = (Selected, Ticked);
        Entry<T>[] entries =
        [
            .. isOptional ? [new Entry<T>("(none)", null)] : Array.Empty<Entry<T>>(),
            .. values.Select(value => new Entry<T>(nameOf(value), value) { IsTicked = ticked.Contains(value) }),
        ];
        IsOffering = true;

        // Replacing the list would close it if the user has just opened it.
        if (!entries.Select(entry => (entry.Name, entry.Value)).SequenceEqual(Entries.Select(entry => (entry.Name, entry.Value))))
        {
            Entries = entries;
            NotifyPropertyChanged(nameof(Entries));
        }

        Selected = Holding(preferred) ?? Holding(before?.Value)
            ?? Entries.FirstOrDefault(entry => entry.Name == before?.Name) ?? (Entries is [var first, ..] ? first : null);
        IsOffering = false;
    }

    private Entry<T>? Holding(T? value) => value is null ? null : Entries.FirstOrDefault(entry => value.Equals(entry.Value));
}
