using ArcGIS.Core.CIM;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;

namespace ArcGIS.Core.Data.DDL;

public abstract class Description
{
    public string Name { get; internal init; }
}

public sealed class FieldDescription : Description
{
    public FieldDescription(string name, FieldType fieldType) => (Name, Type) = (name, fieldType);

    internal FieldType Type { get; }

    internal int Length { get; private init; } = 255;

    public static FieldDescription CreateStringField(string name, int length) => new(name, FieldType.String) { Length = length };
}

public sealed class ShapeDescription(GeometryType geometryType, SpatialReference spatialReference)
{
    internal (GeometryType Type, SpatialReference System) Value => (geometryType, spatialReference);
}

public class TableDescription : Description
{
    public string AliasName { get; set; }

    public IReadOnlyList<FieldDescription> FieldDescriptions { get; internal init; }
}

public class FeatureClassDescription : TableDescription
{
    public FeatureClassDescription(string name, IEnumerable<FieldDescription> fieldDescriptions, ShapeDescription shapeDescription) =>
        (Name, FieldDescriptions, Shape) = (name, [.. fieldDescriptions], shapeDescription);

    public FeatureClassDescription(FeatureClassDefinition featureClassDefinition)
    {
        var stored = featureClassDefinition.Use(featureClassDefinition.Stored);
        Name = Path.GetFileName(stored.Path.LocalPath);
        FieldDescriptions = [.. stored.Fields.Select(field => new FieldDescription(field.Name, field.Type))];
    }

    internal ShapeDescription Shape { get; }
}

public sealed class AnnotationFeatureClassDescription : FeatureClassDescription
{
    public AnnotationFeatureClassDescription(
        string name,
        IEnumerable<FieldDescription> fieldDescriptions,
        ShapeDescription shapeDescription,
        CIMGeneralPlacementProperties generalPlacementProperties,
        IEnumerable<CIMLabelClass> labelClasses)
        : base(name, fieldDescriptions, shapeDescription)
    {
        ArgumentNullException.ThrowIfNull(generalPlacementProperties);
        Labels = [.. labelClasses];
        if (Labels.Count == 0 || Labels.Any(labels => labels.TextSymbol?.Symbol is not CIMTextSymbol || string.IsNullOrEmpty(labels.Name)))
        {
            throw new ArgumentException("At least one label class is needed, each with a name and a text symbol.");
        }
    }

    public AnnotationFeatureClassDescription(AnnotationFeatureClassDefinition annotationFeatureClassDefinition)
        : base(annotationFeatureClassDefinition)
    {
    }

    public double ReferenceScale { get; set; }

    public Unit MapUnits { get; set; }

    public bool IsSymbolIDRequired { get; set; }

    internal IReadOnlyList<CIMLabelClass> Labels { get; }

    internal bool HasScale =>
        ReferenceScale > 0 && LinearUnit.OfAnnotation.Any(unit => unit.ConversionFactor == MapUnits?.ConversionFactor);
}

public class Token;

public class FeatureClassToken : Token;

public sealed class AnnotationFeatureClassToken : FeatureClassToken;

public sealed class SchemaBuilder(Geodatabase geodatabase)
{
    private readonly Dictionary<string, Stored> _classes = geodatabase.Use(geodatabase.Classes);

    // Each step returns what went wrong, or null.
    private readonly List<Func<string>> _steps = [];

    public IReadOnlyList<string> ErrorMessages { get; private set; } = [];

    public FeatureClassToken Create(FeatureClassDescription featureClassDescription) =>
        Enqueue(new FeatureClassToken(), () => Add(featureClassDescription, null));

    public AnnotationFeatureClassToken Create(AnnotationFeatureClassDescription annotationFeatureClassDescription) =>
        Enqueue(new AnnotationFeatureClassToken(), () => annotationFeatureClassDescription.HasScale
            ? Add(annotationFeatureClassDescription, annotationFeatureClassDescription)
            : "The reference scale or its unit is unknown.");

    public void Delete(Description description) => Enqueue(new Token(), () =>
        Refusal("delete", null, description.Name) ?? (_classes.Remove(description.Name) ? null : "The table was not found."));

    public Token Rename(Description description, string newName) => Enqueue(new Token(), () =>
        Refusal($"rename {newName}", newName, description.Name)
        ?? (_classes.Remove(description.Name, out var stored) ? Put(newName, stored) : "The table was not found."));

    public bool Build()
    {
        ErrorMessages = [.. Pro.OnWorker(_steps).Select(step => step()).Where(error => error is not null).Take(1)];
        return ErrorMessages.Count == 0;
    }

    private T Enqueue<T>(T token, Func<string> step)
    {
        Pro.OnWorker(_steps).Add(step);
        return token;
    }

    private string Add(FeatureClassDescription description, AnnotationFeatureClassDescription annotation) =>
        Refusal("create", description.Name, null) ?? Put(description.Name, new Stored
        {
            System = description.Shape.Value.System,
            ShapeType = esriGeometryType.esriGeometryPolygon,
            Fields = [.. description.FieldDescriptions.Select(field =>
                new Field { Name = field.Name, Type = field.Type, Length = field.Length })],
            Annotation = annotation,
            Alias = description.AliasName ?? description.Name,
        });

    private string Put(string name, Stored stored)
    {
        stored.Path = new Uri(Path.Combine(geodatabase.Folder, name));
        _classes.Add(name, stored);
        return null;
    }

    private string Refusal(string step, string newName, string oldName)
    {
        var old = oldName is null ? null : _classes.GetValueOrDefault(oldName);
        bool isLocked = Pro.Open.OfType<Table>().Any(table => table.Stored == old)
            || Project.Current.Maps.Any(map => map.GetLayersAsFlattenedList().Any(layer => old is not null && layer.Stored == old));
        return geodatabase.HasEdits() ? "An edit session is in progress."
            : newName is not null && _classes.ContainsKey(newName) ? "The table already exists."
            : isLocked || Pro.Fails(step) ? "Cannot acquire a lock." : null;
    }
}
