using System.Collections.Concurrent;
using ArcGIS.Core;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Data.DDL;
using ArcGIS.Core.Geometry;

namespace Worbel.EsriDouble;

/// <summary>What the double keeps behind Esri's interface, for tests to arrange and inspect.</summary>
internal static class Pro
{
    private static readonly BlockingCollection<Action> Queue = [];
    private static readonly Thread Worker = StartWorker();

    /// <summary>The classes of each geodatabase, by its path.</summary>
    public static Dictionary<string, Dictionary<string, Stored>> Geodatabases { get; } = [];

    /// <summary>The tables and cursors that have not been disposed.</summary>
    public static HashSet<CoreObjectsBase> Open { get; } = [];

    /// <summary>Told of each "read", "insert", "create", "rename NEW-NAME" and "delete". If it returns true, that step fails.</summary>
    public static Predicate<string> Fails { get; set; } = _ => false;

    /// <summary>The geodatabase that has unsaved edits, if any.</summary>
    public static string EditedGeodatabase { get; set; }

    /// <summary>The datum transformations that Pro knows, the one that it would suggest first.</summary>
    public static List<DatumTransformation> Transformations { get; } = [];

    /// <summary>How many commands Pro holds on to and asks several times a second, until it ends.</summary>
    public static int PolledCommands { get; set; }

    public static bool IsOnWorker => Thread.CurrentThread == Worker;

    public static Stored At(string path) => OnWorker(Geodatabases)[Path.GetDirectoryName(path)][Path.GetFileName(path)];

    public static void Enqueue(Action work) => Queue.Add(work);

    /// <summary>Guards a member that the reference says must be called on the MCT.</summary>
    public static T OnWorker<T>(T value) => IsOnWorker ? value : throw new CalledOnWrongThreadException();

    private static Thread StartWorker()
    {
        var worker = new Thread(() =>
        {
            foreach (var work in Queue.GetConsumingEnumerable())
            {
                work();
            }
        });
        worker.IsBackground = true;
        worker.Start();
        return worker;
    }
}

/// <summary>A table or feature class.</summary>
internal sealed class Stored
{
    public Uri Path { get; set; }

    /// <summary>Whether asking for its path fails, as it may for a service that does not answer.</summary>
    public bool IsFaulty { get; set; }

    /// <summary>False for the kinds of dataset that cannot give a definition.</summary>
    public bool HasDefinition { get; set; } = true;

    public string Alias { get; init; }

    public string Metadata { get; set; } = "";

    public SpatialReference System { get; init; }

    public esriGeometryType ShapeType { get; init; }

    public List<Field> Fields { get; init; } = [];

    public List<StoredRow> Rows { get; } = [];

    /// <summary>Null for a shapefile, which cannot have one.</summary>
    public string SubtypeField { get; init; } = "";

    public List<Subtype> Subtypes { get; init; } = [];

    public AnnotationFeatureClassDescription Annotation { get; init; }

    public int IndexOf(string field) => Fields.FindIndex(known => known.Name.Equals(field, StringComparison.OrdinalIgnoreCase));
}

internal sealed record StoredRow(object[] Values, Geometry Shape, CIMTextGraphic Graphic = null, long Id = 0);
