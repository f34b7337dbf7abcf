using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Where a run's classes go. They are written under spare names, and take their own only when all are complete.</summary>
/// <param name="Geodatabase">The path of a file geodatabase.</param>
/// <param name="Name">The name of the annotation class.</param>
/// <param name="HasRectangles">Whether the rectangles are written too.</param>
/// <param name="Replaces">Whether earlier outputs of the same names may be replaced.</param>
internal sealed record Output(string Geodatabase, string Name, bool HasRectangles, bool Replaces)
{
    private const int LongestName = 120;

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

    /// <summary>Writes the classes and adds them to the map, on Pro's worker thread. It returns what to tell the user.</summary>
    public List<string> Write(IReadOnlyList<AnnotationSet> sets, SpatialReference system, Map map, CancellationToken cancellation)
    {
        using var catalogue = new Catalogue(Geodatabase);
        var writer = new ClassWriter(catalogue, system, cancellation);
        List<(string Name, Action<string> WriteAs)> classes = [];
        if (HasRectangles)
        {
            classes.Add((RectanglesName, name => writer.WriteRectangles(name, sets.SelectMany(set => set.Rectangles))));
        }

        foreach (var set in sets)
        {
            classes.Add((Name + set.NameSuffix, name => writer.WriteAnnotation(name, set)));
        }

        string[] names = [.. classes.Select(entry => entry.Name)];
        Check(catalogue, names);
        Move[] fresh = [.. names.Select(name => new Move(SpareName("new"), name))];
        Move[] earlier = [.. names.Where(name => catalogue.Find(name) is not null).Select(name => new Move(name, SpareName("old")))];
        List<string> removed = [];
        Stack<Move> done = [];
        try
        {
            foreach (var (entry, move) in classes.Zip(fresh))
            {
                entry.WriteAs(move.From);
            }

            // A layer locks its class against renaming.
            removed.AddRange(earlier.Select(move => move.From).Where(name => RemoveLayers(map, name)));
            foreach (var move in earlier.Concat(fresh))
            {
                catalogue.Rename(move.From, move.To);
                done.Push(move);
            }
        }
        catch (Exception problem)
        {
            string[] stuck =
            [
                .. done.Where(move => !Succeeds(() => catalogue.Rename(move.To, move.From)))
                    .Select(move => $"{move.From} is now named {move.To}."),
                .. Discard(catalogue, fresh.Select(move => move.From)),
            ];
            removed.ForEach(name => Succeeds(() => AddLayer(map, name)));
            if (stuck.Length == 0)
            {
                throw;
            }

            throw new InputException(string.Join(' ', stuck.Prepend(problem.Message)), problem);
        }

        return
        [
            $"Wrote {string.Join(", ", names)} in {Geodatabase}.",
            .. Discard(catalogue, earlier.Select(move => move.To)),
            .. names.Where(name => !Succeeds(() => AddLayer(map, name))).Select(name => $"Add {name} to the map from the Catalog pane."),
        ];
    }

    private static bool IsNamePart(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private static string SpareName(string use) => $"worbel_{use}_{Guid.NewGuid().ToString("N")[..12]}";

    private static IEnumerable<string> Discard(Catalogue catalogue, IEnumerable<string> names) => names
        .Where(name => !Succeeds(() => catalogue.DeleteIfThere(name)))
        .Select(name => $"{name} is no longer needed, but could not be deleted. Delete it later.");

    // Tidying up must go on whatever Pro throws, and must not hide the first fault.
    private static bool Succeeds(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private void Check(Catalogue catalogue, IEnumerable<string> names)
    {
        if (Name.Length is 0 or > LongestName || !char.IsLetter(Name[0]) || !Name.All(IsNamePart))
        {
            throw new InputException(
                $"'{Name}' cannot name a feature class. Start with a letter, and use up to {LongestName} letters, digits or underscores.");
        }

        if (Project.Current.HasEdits)
        {
            throw new InputException("Pro cannot add a feature class while there are unsaved edits. Save or discard them on the Edit tab.");
        }

        foreach (string name in names)
        {
            if (catalogue.Find(name) is not { } existing)
            {
                continue;
            }

            if (!existing.FieldDescriptions.Any(field => field.Name.Equals("misrepresented", StringComparison.OrdinalIgnoreCase)))
            {
                throw new InputException($"{name} was not made by Worbel, so it is not replaced. Choose another name, or delete it first.");
            }

            if (!Replaces)
            {
                throw new InputException($"{name} already exists. Choose another name, or tick \"Replace an earlier output\".");
            }
        }
    }

    private Uri PathOf(string name) => new(Path.Combine(Geodatabase, name));

    private bool RemoveLayers(Map map, string name)
    {
        var layers = map.GetLayersAsFlattenedList().OfType<BasicFeatureLayer>().Where(ShowsIt).ToList();
        layers.ForEach(map.RemoveLayer);
        return layers.Count > 0;

        // A layer whose source is broken has no table.
        bool ShowsIt(BasicFeatureLayer layer)
        {
            using var table = layer.GetTable();
            return table?.IsJoinedTable() == false && table.GetPath() is { IsAbsoluteUri: true } path
                && path.LocalPath.Equals(PathOf(name).LocalPath, StringComparison.OrdinalIgnoreCase);
        }
    }

    private void AddLayer(Map map, string name)
    {
        if (LayerFactory.Instance.CreateLayer(PathOf(name), map, 0, name) is FeatureLayer rectangles)
        {
            rectangles.SetRenderer(Symbols.Hollow());
        }
    }

    private sealed record Move(string From, string To);
}
