namespace ArcGIS.Desktop.Core;

public sealed class Project
{
    public static Project Current { get; internal set; }

    public string DefaultGeodatabasePath { get; internal init; }

    public bool HasEdits { get; internal set; }
}
