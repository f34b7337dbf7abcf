using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>Where the user wants the classes, and which of them.</summary>
internal sealed class OutputChoices : PropertyChangedBase
{
    public string Geodatabase { get; set => SetProperty(ref field, value); } = "";

    public string Name { get; set => SetProperty(ref field, value); } = "";

    public bool WritesRectangles { get; set; }

    public bool WritesTerritories { get; set; } = true;

    public bool Replaces { get; set => SetProperty(ref field, value); }

    public Output Read()
    {
        string folder = Path.TrimEndingDirectorySeparator(Geodatabase.Trim());
        return new Output(folder, Name.Trim(), WritesRectangles, Replaces) { HasTerritories = WritesTerritories };
    }

    /// <summary>Chooses to replace an earlier output. A class for a further scale stands for the whole of it.</summary>
    public void Show(string path, MapSettings madeWith)
    {
        string name = Path.GetFileName(path);
        var suffixes = madeWith.Scale.Skip(1).Select(AnnotationSet.SuffixFor);
        string own = suffixes.FirstOrDefault(suffix => name.EndsWith(suffix, StringComparison.Ordinal)) ?? "";
        Geodatabase = Path.GetDirectoryName(path)!;
        Name = name[..^own.Length];
        Replaces = true;
    }
}
