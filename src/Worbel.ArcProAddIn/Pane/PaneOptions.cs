using System.Windows.Input;
using ArcGIS.Desktop.Framework;

namespace Worbel.ArcProAddIn;

/// <summary>The settings that the pane shows: those that make sense in a GIS and are typed, ticked or picked from a fixed list.</summary>
internal sealed class PaneOptions
{
    public const string UsualFont = "Arial";

    // The rest of a loaded file, which the pane does not use but saves again.
    private MapSettings _unused = MapSettings.Usual;

    public PaneOptions(IReadOnlyList<string> fonts)
    {
        Rows = [.. Setting.All.Where(setting => setting.IsPlainInGis || setting.Name == "counts").Select(setting =>
            new OptionRow(setting, setting.Name switch { "font" => fonts, "detail" => ["1", "2", "3", "4", "5"], _ => [] }))];
        Main = [.. Rows.Where(row => row.Setting.Name is "detail" or "font")];
        Groups = [.. Rows.Except(Main).GroupBy(row => row.Setting.Group, (name, rows) => new OptionGroup(name, [.. rows]))];
        Show(MapSettings.Usual);
    }

    public IReadOnlyList<OptionRow> Rows { get; }

    public IReadOnlyList<OptionRow> Main { get; }

    public IReadOnlyList<OptionGroup> Groups { get; }

    public OptionRow Scale => Rows.Single(row => row.Setting.Name == "scale");

    /// <summary>The names of the loaded settings that the pane does not use.</summary>
    public IEnumerable<string> Unused => _unused.ChangesFrom(MapSettings.Usual).Select(setting => setting.Name);

    public void Show(MapSettings settings)
    {
        var others = Setting.All.Except(Rows.Select(row => row.Setting)).Where(setting => setting.Name is not ("field" or "weight"));
        _unused = others.Aggregate(MapSettings.Usual, (rest, setting) => setting.Apply(rest, setting.ValuesIn(settings)));
        foreach (var row in Rows)
        {
            row.Show(settings with { Font = settings.Font ?? UsualFont });
        }
    }

    /// <summary>The settings as shown, and if asked for, the unused ones that were loaded with them.</summary>
    public MapSettings Read(bool withUnused = false) =>
        Rows.Aggregate(withUnused ? _unused : MapSettings.Usual, (settings, row) => row.ApplyTo(settings));

    /// <summary>A message with each setting called by its caption.</summary>
    public static string Word(Message message) => message.ToString(key => $"\"{Setting.Named(key).Caption}\"");

    /// <summary>A button for each cure that sets one of the rows.</summary>
    public IReadOnlyList<CureButton> ButtonsFor(IEnumerable<Message> messages) =>
        [.. messages.SelectMany(message => message.Cures).Distinct()
        .Join(Rows, cure => cure.Setting, row => row.Setting.Name, (cure, row) =>
            new CureButton($"Set {row.Caption} to {cure.Value}", () => row.Text = cure.Value))];
}

/// <summary>A button under a message.</summary>
internal sealed class CureButton(string caption, Action apply)
{
    public string Caption => caption;

    // Pro would go on polling the command, and holding all that it refers to, after the message has gone.
    public ICommand Apply { get; } = new RelayCommand(apply, () => true, supportsOnUpdate: false);
}

/// <summary>Rows that are folded away under one heading.</summary>
internal sealed record OptionGroup(string Name, IReadOnlyList<OptionRow> Rows);
