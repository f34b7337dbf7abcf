namespace Worbel.ArcProAddIn;

/// <summary>What the pane needs from Windows, so that the rest of it runs without WPF.</summary>
internal interface IDesktop
{
    Engine Engine { get; }

    /// <summary>The settings file in which the last run's choices are remembered.</summary>
    string MemoryFile { get; }

    IReadOnlyList<string> FontFamilies { get; }

    /// <exception cref="InputException">The font is not installed.</exception>
    ITextMeasurer OpenFont(string family, bool isBold);

    /// <summary>Asks for a settings file to open or to save; null if the user declines.</summary>
    string? AskForSettingsFile(bool isSaving);

    /// <summary>Asks for the folder of a file geodatabase; null if the user declines.</summary>
    string? AskForGeodatabase();
}
