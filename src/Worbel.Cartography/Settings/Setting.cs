using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>What kind of value a setting takes.</summary>
public enum SettingKind
{
    /// <summary>Any text.</summary>
    Text,

    /// <summary>The path of a file.</summary>
    Path,

    /// <summary>A number.</summary>
    Number,

    /// <summary>One of the setting's choices.</summary>
    Choice,

    /// <summary>True or false.</summary>
    Switch,
}

/// <summary>
/// One property of <see cref="MapSettings"/> as text, under the name that it has on the command line and in a settings file.
/// </summary>
public sealed class Setting
{
    private readonly Func<MapSettings, IEnumerable<string>> _read;
    private readonly Func<MapSettings, IReadOnlyList<string>, MapSettings> _write;

    internal Setting(
        string name,
        string help,
        Func<MapSettings, IEnumerable<string>> read,
        Func<MapSettings, IReadOnlyList<string>, MapSettings> write) =>
        (Name, Help, _read, _write) = (name, help, read, write);

    /// <summary>Every setting, in the order of the manual.</summary>
    public static IReadOnlyList<Setting> All { get; } = SettingTable.Build();

    /// <summary>The name, such as <c>min-font</c>.</summary>
    public string Name { get; }

    /// <summary>What it does, in a sentence or two.</summary>
    public string Help { get; }

    /// <summary>What kind of value it takes.</summary>
    public SettingKind Kind { get; internal init; }

    /// <summary>A word that stands for the value in a usage line.</summary>
    public string ValueName { get; internal init; } = "";

    /// <summary>The values that a <see cref="SettingKind.Choice"/> may take.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>Whether it takes several values.</summary>
    public bool IsRepeatable { get; internal init; }

    /// <summary>Its values as text; none where it is unset.</summary>
    public IReadOnlyList<string> ValuesIn(MapSettings settings) => [.. _read(settings)];

    /// <summary>The settings with this one given the values. With no values they stay as they are.</summary>
    /// <exception cref="InputException">A value is impossible.</exception>
    public MapSettings Apply(MapSettings settings, IReadOnlyList<string> values)
    {
        try
        {
            return values.Count == 0 ? settings
                : values.Count == 1 || IsRepeatable ? _write(settings, values)
                : throw new FormatException($"takes one value, not {values.Count}");
        }
        catch (FormatException problem)
        {
            throw new InputException($"--{Name} {problem.Message}.", problem);
        }
    }
}
