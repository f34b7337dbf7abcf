using ArcGIS.Core.Data.Exceptions;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;

namespace ArcGIS.Core.Data;

public enum FieldType { SmallInteger, Integer, Single, Double, String, Date, BigInteger }

public sealed class FileGeodatabaseConnectionPath(Uri path)
{
    internal string Folder => path.LocalPath;
}

public sealed class Geodatabase : CoreObjectsBase
{
    public Geodatabase(FileGeodatabaseConnectionPath connectionPath)
    {
        Folder = Pro.OnWorker(connectionPath).Folder;
        Classes = Pro.Geodatabases.GetValueOrDefault(Folder) ?? throw new GeodatabaseException("The geodatabase was not found.");
        Pro.Open.Add(this);
    }

    internal string Folder { get; }

    internal Dictionary<string, Stored> Classes { get; }

    public T OpenDataset<T>(string name)
        where T : Dataset
    {
        var stored = Use(Classes).GetValueOrDefault(name) ?? throw new GeodatabaseTableException("The table was not found.");
        bool isAsAnnotation = typeof(T) == typeof(AnnotationFeatureClass);
        return isAsAnnotation && stored.Annotation is null
            ? throw new InvalidOperationException("The dataset is of another type.")
            : Table.Over(stored, isAsAnnotation, isJoined: false) as T;
    }

    public bool HasEdits() => Use(Folder) == Pro.EditedGeodatabase;
}

public abstract class Dataset : CoreObjectsBase
{
    internal Stored Stored { get; init; }
}

public class Table : Dataset
{
    private bool _isJoined;

    public bool IsJoinedTable() => Use(_isJoined);

    public TableDefinition GetDefinition() =>
        Use(Stored).HasDefinition ? new() { Stored = Stored } : throw new InvalidOperationException("The dataset has no definition.");

    public RowBuffer CreateRowBuffer() => new(Use(Stored));

    public RowCursor Search(QueryFilter queryFilter = null, bool useRecyclingCursor = true) => new(Use(Stored), queryFilter, []);

    internal static Table Over(Stored stored, bool isAsAnnotation, bool isJoined)
    {
        Table table = isAsAnnotation ? new AnnotationFeatureClass { Stored = stored }
            : stored.System is not null ? new FeatureClass { Stored = stored } : new Table { Stored = stored };
        table._isJoined = isJoined;
        Pro.Open.Add(table);
        return table;
    }
}

public class FeatureClass : Table
{
    public new FeatureClassDefinition GetDefinition() => new() { Stored = Use(Stored) };

    public Feature CreateRow(RowBuffer featureBuffer) => new() { Data = Insert(featureBuffer) };

    internal StoredRow Insert(RowBuffer buffer)
    {
        // A geodatabase rounds coordinates to its resolution.
        var precision = new NetTopologySuite.Geometries.PrecisionModel(10_000);
        var plane = buffer.Shape is null
            ? null : NetTopologySuite.Precision.GeometryPrecisionReducer.ReducePointwise(buffer.Shape.Plane, precision);
        var row = new StoredRow([.. buffer.Values], Geometry.Geometry.Of(plane, Stored.System));
        Use(Stored).Rows.Add(Pro.Fails("insert") ? throw new GeodatabaseException("The disk is full.") : row);
        return row;
    }
}

public class TableDefinition : CoreObjectsBase
{
    internal Stored Stored { get; init; }

    public int FindField(string fieldName) => Use(Stored).IndexOf(fieldName);

    public string GetSubtypeField() => Use(Stored).SubtypeField ?? throw new NotSupportedException();

    public IReadOnlyList<Subtype> GetSubtypes() => Use(Stored).Subtypes;
}

public class FeatureClassDefinition : TableDefinition
{
    public SpatialReference GetSpatialReference() => Use(Stored).System;

    public string GetShapeField() => Use(RowBuffer.ShapeField);
}

public sealed class Subtype : CoreObjectsBase
{
    internal (int Code, string Name) Value { get; init; }

    public int GetCode() => Use(Value).Code;

    public string GetName() => Use(Value).Name;
}

public abstract class Domain : CoreObjectsBase;

public sealed class CodedValueDomain : Domain
{
    internal SortedList<object, string> Pairs { get; init; }

    public SortedList<object, string> GetCodedValuePairs() => Use(Pairs);
}

public class Field : CoreObjectsBase
{
    public string Name { get; internal init; }

    internal FieldType Type { get; init; }

    internal int Length { get; init; }

    /// <summary>The coded values for a subtype's code, or for null those of the field itself.</summary>
    internal Func<int?, SortedList<object, string>> Codes { get; init; } = _ => null;

    public Domain GetDomain(Subtype subtype = null) =>
        Use(Codes)(subtype?.GetCode()) is { } pairs ? new CodedValueDomain { Pairs = pairs } : null;
}

public class QueryFilter
{
    public IReadOnlyList<long> ObjectIDs { get; set; }

    public SpatialReference OutputSpatialReference { get; set; }
}

public enum SpatialRelationship { Undefined, Intersects }

public sealed class SpatialQueryFilter : QueryFilter
{
    public Geometry.Geometry FilterGeometry { get; set; }

    public SpatialRelationship SpatialRelationship { get; set; }
}

public sealed class Selection : CoreObjectsBase
{
    internal IReadOnlyList<long> Ids { get; init; }

    public IReadOnlyList<long> GetObjectIDs() => Use(Ids);
}

public sealed class RowCursor : CoreObjectsBase
{
    private readonly Stored _stored;
    private readonly IEnumerator<StoredRow> _rows;

    internal RowCursor(Stored stored, QueryFilter filter, IReadOnlyList<long> hidden)
    {
        var wanted = filter?.ObjectIDs is { Count: > 0 } ids ? ids.ToHashSet() : null;
        _stored = stored;
        _rows = stored.Rows.Select((row, id) => row with { Id = id })
            .Where((_, id) => wanted?.Contains(id) != false && !hidden.Contains(id))
            .Where(row => filter is not SpatialQueryFilter { SpatialRelationship: SpatialRelationship.Intersects } area
                || row.Shape?.Plane.Intersects(area.FilterGeometry.In(stored.System).Plane) == true)
            .Select(row => row with { Shape = row.Shape?.In(filter?.OutputSpatialReference) }).GetEnumerator();
        Pro.Open.Add(this);
    }

    public Row Current => _stored.System is null ? new Row { Data = _rows.Current }
        : _stored.Annotation is null ? new Feature { Data = _rows.Current } : new AnnotationFeature { Data = _rows.Current };

    public bool MoveNext() => Pro.Fails("read") ? throw new GeodatabaseException("The connection was lost.") : Use(_rows).MoveNext();

    public int FindField(string fieldName) => Use(_stored).IndexOf(fieldName);

    public IReadOnlyList<Field> GetFields() => Use(_stored).Fields;
}

public class Row : CoreObjectsBase
{
    internal StoredRow Data { get; set; }

    public long GetObjectID() => Use(Data).Id;

    // Esri's samples test for both forms of a missing value, so the double gives both.
    public object this[int index] => Use(Data).Values[index] ?? (index % 2 == 0 ? DBNull.Value : null);

    public virtual void Store() => Use(this);
}

public class Feature : Row
{
    public Geometry.Geometry GetShape() => Use(Data).Shape ?? Around(Data.Graphic?.Shape);

    // The shape of annotation is the polygon round its text. The double has no font, so that is a thin strip along the baseline.
    private static Geometry.Geometry Around(Geometry.Geometry line) =>
        line is null ? null : Geometry.Geometry.Of(line.Plane.Buffer(line.Plane.Length / 40).Envelope, line.System);
}

public sealed class RowBuffer : CoreObjectsBase
{
    internal const string ShapeField = "SHAPE";

    private readonly Stored _stored;

    internal RowBuffer(Stored stored) => (_stored, Values) = (stored, new object[stored.Fields.Count]);

    internal object[] Values { get; }

    internal Geometry.Geometry Shape { get; private set; }

    public object this[string fieldName]
    {
        set
        {
            if (Use(fieldName) == ShapeField)
            {
                Shape = (Polygon)value;
                return;
            }

            var column = _stored.Fields[_stored.IndexOf(fieldName)];
            Values[_stored.IndexOf(fieldName)] = (column.Type, value) switch
            {
                (FieldType.Integer, int) or (FieldType.Double, double) => value,
                (FieldType.String, string text) when text.Length <= column.Length => value,
                _ => throw new GeodatabaseException($"The value does not suit the field {fieldName}."),
            };
        }
    }
}
