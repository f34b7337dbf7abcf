using ArcGIS.Core.CIM;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using static Worbel.ArcProAddIn.Attempt;

namespace Worbel.ArcProAddIn;

/// <summary>Where a run's classes go. They are written under spare names, and take their own only when all are complete.</summary>
/// <param name="Geodatabase">The path of a file geodatabase.</param>
/// <param name="Name">The name of the annotation class.</param>
/// <param name="HasRectangles">Whether the rectangles are written too.</param>
/// <param name="Replaces">Whether earlier outputs of the same names may be replaced.</param>
internal sealed record Output(string Geodatabase, string Name, bool HasRectangles, bool Replaces)
{
    private const int LongestName = 120;

    /// <summary>Whether the territories are written too, where the layout has any.</summary>
    public bool HasTerritories { get; init; }

    public string TerritoriesName => Name + "_territories";

    private string RectanglesName => Name + "_boxes";

    /// <summary>A name for the words of a layer.</summary>
    public static string NameFor(string layer)
    {
        string name = string.Concat(layer.Take(LongestName / 2).Select(letter => IsNamePart(letter) ? letter : '_')).Trim('_');
        return name.Length > 0 && char.IsLetter(name[0]) ? name + "_words" : ("words_" + name).TrimEnd('_');
    }

    /// <summary>Refuses, before any work is done, what could not be written. It runs on Pro's worker thread.</summary>
    public void Check()
    {
        using var catalogue = new Catalogue(Geodatabase);
        Check(catalogue, HasRectangles ? [Name, RectanglesName] : [Name]);
    }

    public string PathOf(string name) => new Uri(Path.Combine(Geodatabase, name)).LocalPath;

    /// <summary>The layers of a map that show this output, on Pro's worker thread.</summary>
    public List<BasicFeatureLayer> LayersIn(Map map) =>
        OutputLayers.Showing(map, PathOf(Name), PathOf(RectanglesName), PathOf(TerritoriesName));

    /// <summary>Writes the classes and adds them to the map, on Pro's worker thread. It returns what to tell the user.</summary>
    public List<Message> Write(
        IReadOnlyList<AnnotationSet> sets, SpatialReference system, Lineage lineage, Map map, CancellationToken cancellation)
    {
        using var catalogue = new Catalogue(Geodatabase);
        var writer = new ClassWriter(catalogue, system, cancellation);

        // Each lies above the one before. Territories from an earlier run are replaced even by none, as they would mislead.
        List<(string Name, Action<ClassName> WriteAs, CIMRenderer? Renderer)> classes = [];
        if (HasTerritories && (sets[0].Territories.Count > 0 || catalogue.Find(TerritoriesName) is not null))
        {
            classes.Add((TerritoriesName, name => writer.WriteTerritories(name, sets[0].Territories), Symbols.Tints(sets[0].Legend)));
        }

        if (HasRectangles)
        {
            classes.Add((RectanglesName, name => writer.WriteRectangles(name, sets.SelectMany(set => set.Rectangles)), Symbols.Hollow()));
        }

        foreach (var set in sets)
        {
            classes.Add((Name + set.NameSuffix, name => writer.WriteAnnotation(name, set), null));
        }

        string[] names = [.. classes.Select(entry => entry.Name)];
        Check(catalogue, names);
        Move[] fresh = [.. names.Select(name => new Move(SpareName("new"), name))];
        Move[] earlier = [.. names.Where(name => catalogue.Find(name) is not null).Select(name => new Move(name, SpareName("old")))];
        var layers = new OutputLayers();
        Stack<Move> done = [];
        try
        {
            foreach (var (entry, move) in classes.Zip(fresh))
            {
                entry.WriteAs(new ClassName(move.From, move.To));
            }

            layers.Lift([.. earlier.Select(move => PathOf(move.From))]);
            foreach (var move in earlier.Concat(fresh))
            {
                catalogue.Rename(move.From, move.To);
                done.Push(move);
            }
        }
        catch (Exception problem)
        {
            Message[] stuck =
            [
                .. done.Where(move => !Succeeds(() => catalogue.Rename(move.To, move.From)))
                    .Select(move => new Message("class-renamed", $"{move.From} is now named {move.To}.")),
                .. Discard(catalogue, fresh.Select(move => move.From)),
                .. Restore(layers, areClassesNew: false),
            ];
            if (stuck.Length == 0)
            {
                throw;
            }

            throw new InputException("not-put-back", $"{problem.Message} {string.Join(' ', stuck.AsEnumerable())}", problem);
        }

        return
        [
            new Message("written", $"Wrote {string.Join(", ", names)} in {Geodatabase}."),
            .. Discard(catalogue, earlier.Select(move => move.To)),
            .. names.Where(name => !Succeeds(() => lineage.WriteTo(PathOf(name))))
                .Select(name => new Message("no-metadata", $"{name} has no metadata, so a word that you delete from it will come back.")),
            .. Restore(layers, areClassesNew: true),
            .. classes.Where(entry => !Succeeds(() => OutputLayers.Show(map, PathOf(entry.Name), entry.Renderer)))
                .Select(entry => new Message("layer-not-added", $"Add {entry.Name} to the map from the Catalog pane.")),
        ];
    }

    private static bool IsNamePart(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private static string SpareName(string use) => $"worbel_{use}_{Guid.NewGuid().ToString("N")[..12]}";

    private static IEnumerable<Message> Discard(Catalogue catalogue, IEnumerable<string> names) => names
        .Where(name => !Succeeds(() => catalogue.DeleteIfThere(name)))
        .Select(name => new Message("class-not-deleted", $"{name} is no longer needed, but could not be deleted. Delete it later."));

    private static Message[] Restore(OutputLayers layers, bool areClassesNew) => layers.Restore(areClassesNew) ? []
        : [new("layer-not-restored", $"A layer of the output could not be put back in its map. Add it from the Catalog pane.")];

    private void Check(Catalogue catalogue, IEnumerable<string> names)
    {
        if (Name.Length is 0 or > LongestName || !char.IsLetter(Name[0]) || !Name.All(IsNamePart))
        {
            throw new InputException("bad-class-name",
                $"'{Name}' cannot name a feature class. Start with a letter, and use up to {LongestName} letters, digits or underscores.");
        }

        if (catalogue.Geodatabase.HasEdits())
        {
            throw new InputException("unsaved-edits", $"The geodatabase has unsaved edits. Save or discard them on the Edit tab.");
        }

        foreach (string name in names)
        {
            if (catalogue.Find(name) is not { } existing)
            {
                continue;
            }

            if (!existing.FieldDescriptions.Any(field => field.Name.Equals("misrepresented", StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException("output-not-ours",
                    $"{name} was not made by Worbel, so it is not replaced. Choose another name, or delete it first.");
            }

            if (!Replaces)
            {
                throw new InputException("output-exists",
                    $"{name} already exists. Choose another name, or tick \"Replace an earlier output\".");
            }
        }
    }

    private sealed record Move(string From, string To);
}
