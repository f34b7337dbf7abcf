using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>One setting as the user edits it. Empty text stands for the default.</summary>
internal sealed class OptionRow(string name, string caption) : PropertyChangedBase
{
    public Setting Setting { get; } = Setting.All.Single(setting => setting.Name == name);

    public string Caption => caption;

    public string Help { get => field ?? Setting.Help; init; }

    /// <summary>What a drop-down list offers; nothing for a row that is typed or ticked.</summary>
    public IReadOnlyList<string> Choices { get => field ?? (Setting.Choices.Count > 0 ? ["", .. Setting.Choices] : []); init; }

    public bool HasChoices => Choices.Count > 0;

    public bool IsSwitch => Setting.Kind == SettingKind.Switch;

    public string Text
    {
        get;
        set
        {
            SetProperty(ref field, value ?? "");
            NotifyPropertyChanged(nameof(IsOn));
        }
    } = "";

    public bool IsOn
    {
        get => Text == "true";
        set => Text = value ? "true" : "false";
    }

    public void Show(MapSettings settings) => Text = string.Join("; ", Setting.ValuesIn(settings));

    public MapSettings ApplyTo(MapSettings settings) => Setting.Apply(
        settings, Text.Split(Setting.IsRepeatable ? ";" : null, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
}
