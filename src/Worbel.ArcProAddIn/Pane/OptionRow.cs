using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>One setting as the user edits it. Empty text stands for the default.</summary>
internal sealed class OptionRow(Setting setting, IReadOnlyList<string> choices) : PropertyChangedBase
{
    public Setting Setting => setting;

    public string Caption => setting.Caption;

    public string Help => setting.Help + (setting.IsRepeatable ? " Separate them with semicolons." : "");

    /// <summary>What a drop-down list offers; nothing for a row that is typed or ticked.</summary>
    public IReadOnlyList<string> Choices => setting.Choices.Count > 0 ? ["", .. setting.Choices] : choices;

    /// <summary>What an empty row stands for.</summary>
    public string Hint => Text.Length > 0 ? "" : setting.WhenUnset;

    public bool HasChoices => Choices.Count > 0;

    public bool IsSwitch => Setting.Kind == SettingKind.Switch;

    public string Text
    {
        get;
        set
        {
            SetProperty(ref field, value ?? "");
            NotifyPropertyChanged(nameof(IsOn));
            NotifyPropertyChanged(nameof(Hint));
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
