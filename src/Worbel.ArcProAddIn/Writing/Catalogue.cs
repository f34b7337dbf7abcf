using ArcGIS.Core.Data;
using ArcGIS.Core.Data.DDL;
using ArcGIS.Core.Data.Exceptions;
using ArcGIS.Core.Data.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>The feature classes of a file geodatabase. It lives on Pro's worker thread.</summary>
internal sealed class Catalogue : IDisposable
{
    public Catalogue(string path)
    {
        Geodatabase = Path.IsPathFullyQualified(path) && path.EndsWith(".gdb", StringComparison.OrdinalIgnoreCase) && Directory.Exists(path)
            ? new Geodatabase(new FileGeodatabaseConnectionPath(new Uri(path)))
            : throw new InputException("not-a-geodatabase",
                $"'{path}' is not a file geodatabase. Choose an existing folder whose name ends in .gdb.");
    }

    public Geodatabase Geodatabase { get; }

    /// <summary>Opens the class of that name; null if there is none.</summary>
    /// <remarks>Annotation is asked for first, as nothing promises that a class has more than the type that was asked for.</remarks>
    public FeatureClass? Open(string name) => OpenAs<AnnotationFeatureClass>(name) ?? OpenAs<FeatureClass>(name);

    /// <summary>Describes the class of that name; null if there is none.</summary>
    public FeatureClassDescription? Find(string name)
    {
        using var found = Open(name);
        if (found is AnnotationFeatureClass annotation)
        {
            using var words = annotation.GetDefinition();
            return new AnnotationFeatureClassDescription(words);
        }

        using var definition = found?.GetDefinition();
        return definition is null ? null : new FeatureClassDescription(definition);
    }

    /// <summary>Makes one change to the schema.</summary>
    public void Change(Action<SchemaBuilder> enqueue)
    {
        var schema = new SchemaBuilder(Geodatabase);
        enqueue(schema);
        if (!schema.Build())
        {
            throw new InputException("geodatabase-refused",
                $"The geodatabase refused a change: {string.Join(' ', schema.ErrorMessages)} "
                + $"Close whatever else uses the output, or choose another name.");
        }
    }

    public void Rename(string name, string newName) =>
        Change(schema => schema.Rename(Find(name) ?? throw new InputException("class-not-opened",
            $"{name} cannot be opened. Try again."), newName));

    public void DeleteIfThere(string name)
    {
        if (Find(name) is { } found)
        {
            Change(schema => schema.Delete(found));
        }
    }

    public void Dispose() => Geodatabase.Dispose();

    private T? OpenAs<T>(string name)
        where T : FeatureClass
    {
        try
        {
            return Geodatabase.OpenDataset<T>(name);
        }
        catch (Exception problem) when (problem is GeodatabaseException or InvalidOperationException or InvalidCastException)
        {
            return null;
        }
    }
}
