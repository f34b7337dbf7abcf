using System.Windows.Media;
using Microsoft.Win32;

namespace Worbel.ArcProAddIn;

/// <summary>The fonts, folders and dialogs of Windows.</summary>
internal sealed class WindowsDesktop : IDesktop
{
    public Engine Engine { get; } = Engine.Installed;

    public string MemoryFile => Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "Worbel", "pane.json");

    public IReadOnlyList<string> FontFamilies { get; } = [.. Fonts.SystemFontFamilies.Select(family => family.Source).Order()];

    public ITextMeasurer OpenFont(string family, bool isBold) => new InstalledFont(family, isBold);

    public string? AskForSettingsFile(bool isSaving)
    {
        FileDialog dialog = isSaving ? new SaveFileDialog() : new OpenFileDialog();
        (dialog.Filter, dialog.DefaultExt) = ("Worbel settings|*.json", ".json");
        return dialog.ShowDialog() == true ? dialog.FileName : null;
    }

    public string? AskForGeodatabase()
    {
        var dialog = new OpenFolderDialog { Title = "Choose a file geodatabase (.gdb)" };
        return dialog.ShowDialog() == true ? dialog.FolderName : null;
    }
}
