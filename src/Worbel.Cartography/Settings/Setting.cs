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

    /// <summary>An object with keys of its own, whose text is JSON.</summary>
    Description,
}

/// <summary>The stages of a job, in order. A setting invalidates one, and a later one is redone only if its input has changed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Stage
{
    /// <summary>Reading the points.</summary>
    Reading,

    /// <summary>Choosing the map's coordinate system, and projecting the points.</summary>
    Projection,

    /// <summary>Measuring the words and framing the page.</summary>
    Page,

    /// <summary>Finding the territories and the rectangles.</summary>
    Layout,

    /// <summary>Colouring and writing.</summary>
    Drawing,
}

/// <summary>
/// One property of <see cref="MapSettings"/> as text, under the name that it has on the command line and in a settings file.
/// </summary>
public sealed class Setting
{
    private readonly string _help;

    internal Setting(string name, string caption, SettingType type, string help) =>
        (Name, Caption, Type, _help) = (name, caption, type, help);

    /// <summary>Every setting, in the order of the manual.</summary>
    public static IReadOnlyList<Setting> All { get; } = SettingTable.Build();

    /// <summary>The key, such as <c>min-font</c>.</summary>
    public string Name { get; }

    /// <summary>What a dialog calls it.</summary>
    public string Caption { get; }

    /// <summary>What it does, and its default, in a sentence or two.</summary>
    public string Help => _help + (Otherwise is not null ? $" By default {Otherwise}."
        : Default is not (null or bool) ? $" {SettingType.Format(Default)} by default." : Type.HasNoLimit ? " No limit by default." : "");

    /// <summary>What holds where it is not set, in a few words for an empty box.</summary>
    public string WhenUnset => Otherwise ?? (Default is not null ? SettingType.Format(Default) : Type.HasNoLimit ? "no limit" : "none");

    /// <summary>The heading that it stands under.</summary>
    public string Group { get; internal set; } = "";

    /// <summary>The first stage of a job that a change of it invalidates.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Stage Stage => OwnStage ?? StageOfGroup;

    /// <summary>Whether a GIS takes it as a plain value. It has layers and fields of its own, and draws the page itself.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsPlainInGis => Position is not null && Kind != SettingKind.Path && Name is not ("field" or "weight" or "counts");

    /// <summary>Whether a dialog shows it at once, and not among the advanced ones.</summary>
    public bool IsBasic { get; internal init; }

    /// <summary>Its place among the parameters of the GIS tools, which scripts rely on; null where a GIS does not offer it.</summary>
    public int? Position { get; internal init; }

    /// <summary>What kind of value it takes.</summary>
    public SettingKind Kind => Type.Kind;

    /// <summary>A word that stands for the value in a usage line.</summary>
    public string ValueName => Type.ValueName;

    /// <summary>The values that a <see cref="SettingKind.Choice"/> may take.</summary>
    public IReadOnlyList<string> Choices => Type.Choices;

    /// <summary>Whether it takes several values.</summary>
    public bool IsRepeatable => Type.IsList;

    internal SettingType Type { get; }

    internal Stage StageOfGroup { get; set; }

    /// <summary>The stage that it invalidates, where that is not its group's.</summary>
    internal Stage? OwnStage { get; init; }

    internal object? Default { get; init; }

    /// <summary>The default in words, where it is no single value.</summary>
    internal string? Otherwise { get; init; }

    /// <summary>Whether its property is null until it is set, as a preset or the layout has to know that.</summary>
    internal bool MayBeUnset { get; init; }

    /// <summary>The property that holds it, where that is not generated.</summary>
    internal string? OwnProperty { get; init; }

    /// <summary>The setting with this key.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public static Setting Named(string name) => All.First(setting => setting.Name == name);

    /// <summary>Its values as text; none where it is unset.</summary>
    public IReadOnlyList<string> ValuesIn(MapSettings settings) => settings[Name] switch
    {
        null => [],
        System.Collections.IEnumerable list when IsRepeatable => [.. list.Cast<object>().Select(SettingType.Format)],
        var value => [SettingType.Format(value)],
    };

    /// <summary>The settings with this one given the values. With no values they stay as they are.</summary>
    /// <exception cref="InputException">A value is impossible.</exception>
    public MapSettings Apply(MapSettings settings, IReadOnlyList<string> values)
    {
        try
        {
            return values.Count == 0 ? settings
                : IsRepeatable ? settings.With(Name, values.Select(Type.Read))
                : values is [var only] ? settings.With(Name, Type.Read(only))
                : throw new FormatException($"takes one value, not {values.Count}");
        }
        catch (FormatException problem)
        {
            throw new InputException("bad-setting", $"{MessageText.Naming(Name)} {problem.Message}.", problem);
        }
    }
}
