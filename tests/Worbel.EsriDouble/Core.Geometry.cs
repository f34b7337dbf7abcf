using System.Globalization;
using System.Text.RegularExpressions;
using Nts = NetTopologySuite.Geometries;

namespace ArcGIS.Core.Geometry;

public enum GeometryType { Polygon }

[Flags]
public enum WkbExportFlags { WkbExportStripZs = 64, WkbExportStripMs = 128 }

[Flags]
public enum WkbImportFlags { WkbImportNonTrusted = 2 }

public class Unit
{
    public double ConversionFactor { get; internal init; }
}

public sealed class LinearUnit : Unit
{
    public static LinearUnit Points { get; } = new() { ConversionFactor = 0.0254 / 72 };

    public static LinearUnit Millimeters { get; } = new() { ConversionFactor = 0.001 };

    public static LinearUnit Centimeters { get; } = new() { ConversionFactor = 0.01 };

    public static LinearUnit Inches { get; } = new() { ConversionFactor = 0.0254 };

    public static LinearUnit Decimeters { get; } = new() { ConversionFactor = 0.1 };

    public static LinearUnit Feet { get; } = new() { ConversionFactor = 0.3048 };

    public static LinearUnit Yards { get; } = new() { ConversionFactor = 0.9144 };

    public static LinearUnit Meters { get; } = new() { ConversionFactor = 1 };

    public static LinearUnit Kilometers { get; } = new() { ConversionFactor = 1000 };

    public static LinearUnit Miles { get; } = new() { ConversionFactor = 1609.344 };

    public static LinearUnit NauticalMiles { get; } = new() { ConversionFactor = 1852 };

    /// <summary>The only lengths that an annotation class knows.</summary>
    internal static LinearUnit[] OfAnnotation =>
        [Points, Millimeters, Centimeters, Inches, Decimeters, Feet, Yards, Meters, Kilometers, Miles, NauticalMiles];
}

public sealed class SpatialReference
{
    public string Name => Wkt.Split('"').ElementAtOrDefault(1) ?? "Unknown";

    public string Wkt { get; internal init; } = "";

    public bool IsProjected => Wkt.StartsWith("PROJCS");

    public bool IsGeographic => Wkt.StartsWith("GEOGCS");

    public bool IsUnknown => Wkt.Length == 0;

    public SpatialReference Gcs =>
        Wkt.IndexOf("GEOGCS") is >= 0 and int start ? new() { Wkt = Wkt[start..].Split(",PROJECTION")[0] } : null;

    public double CentralMeridian => 0;

    // The last unit in the text is the system's own: metres for a length, and radians for an angle.
    public Unit Unit => field ??= Regex.Match(Wkt, @"UNIT\[""[^""]*"",([^],]+)", RegexOptions.RightToLeft) is { Success: true } found
        ? new Unit { ConversionFactor = double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture) }
        : null;

    public double XYTolerance => 0.001;

    // The double's only projection: every system is the same plane in another unit, until a datum transformation shifts it.
    internal double Metres => IsProjected ? Unit.ConversionFactor : 100_000;
}

public sealed class SpatialReferenceBuilder
{
    public static SpatialReference CreateSpatialReference(string wkt) => new() { Wkt = wkt };
}

public abstract class Geometry
{
    public bool IsEmpty => Plane.IsEmpty;

    public Envelope Extent => new() { Plane = Plane.Envelope, System = System };

    public SpatialReference SpatialReference => System;

    internal Nts.Geometry Plane { get; init; }

    internal SpatialReference System { get; init; }

    internal static Geometry Of(Nts.Geometry plane, SpatialReference system) => plane switch
    {
        null => null,
        Nts.Point => new MapPoint { Plane = plane, System = system },
        Nts.MultiPoint => new Multipoint { Plane = plane, System = system },
        Nts.ILineal => new Polyline { Plane = plane, System = system },
        Nts.IPolygonal => new Polygon { Plane = plane, System = system },
        _ => new GeometryBag { Plane = plane, System = system },
    };

    internal Geometry In(SpatialReference system, (double East, double North) shift = default)
    {
        system ??= System;
        double factor = System.Metres / system.Metres;
        var plane = Nts.Utilities.AffineTransformation.ScaleInstance(factor, factor)
            .Translate(shift.East / system.Metres, shift.North / system.Metres).Transform(Plane);
        return this is Envelope ? new Envelope { Plane = plane, System = system } : Of(plane, system);
    }
}

public sealed class MapPoint : Geometry
{
    public double X => Plane.Coordinate.X;

    public double Y => Plane.Coordinate.Y;
}

public sealed class Multipoint : Geometry
{
    public ReadOnlyPointCollection Points => new([.. ((Nts.MultiPoint)Plane).Geometries.Select(part => (MapPoint)Of(part, System))]);
}

public sealed class ReadOnlyPointCollection : IEnumerable<MapPoint>
{
    private readonly List<MapPoint> _points;

    internal ReadOnlyPointCollection(List<MapPoint> points) => _points = points;

    public IEnumerator<MapPoint> GetEnumerator() => _points.GetEnumerator();

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}

public abstract class Multipart : Geometry
{
    // The double takes every shape of many vertices for a curved one.
    public bool HasCurves => Plane.NumPoints > 20 && !IsDensified;

    // A curve has no vertices but its ends.
    public int PointCount => HasCurves ? 2 : Plane.NumPoints;

    internal bool IsDensified { get; set; }
}

public sealed class Polyline : Multipart;

public sealed class Polygon : Multipart;

public sealed class GeometryBag : Geometry;

public sealed class Envelope : Geometry
{
    public double XMin => Plane.EnvelopeInternal.MinX;

    public double YMin => Plane.EnvelopeInternal.MinY;

    public double XMax => Plane.EnvelopeInternal.MaxX;

    public double YMax => Plane.EnvelopeInternal.MaxY;

    public double Width => XMax - XMin;

    public double Height => YMax - YMin;
}

public sealed class MapPointBuilderEx
{
    public static MapPoint CreateMapPoint(double x, double y, SpatialReference spatialReference = null) =>
        new() { Plane = new Nts.Point(x, y), System = spatialReference };
}

public sealed class EnvelopeBuilderEx
{
    public static Envelope CreateEnvelope(double xMin, double yMin, double xMax, double yMax, SpatialReference spatialReference = null) =>
        new() { Plane = new Nts.LineString([new(xMin, yMin), new(xMax, yMax)]).Envelope, System = spatialReference };
}

public sealed class PolylineBuilderEx
{
    public static Polyline CreatePolyline(IEnumerable<MapPoint> points, SpatialReference spatialReference = null) =>
        new() { Plane = new Nts.LineString([.. points.Select(point => point.Plane.Coordinate)]), System = spatialReference };
}

public sealed class PolygonBuilderEx
{
    public static Polygon CreatePolygon(IEnumerable<MapPoint> points, SpatialReference spatialReference = null)
    {
        var ring = new Nts.LinearRing([.. points.Append(points.First()).Select(point => point.Plane.Coordinate)]);
        return ring.IsCCW
            ? throw new ArgumentException("An anticlockwise ring is a hole in ArcGIS.", nameof(points))
            : new() { Plane = new Nts.Polygon(ring), System = spatialReference };
    }
}

public interface IGeometryEngine
{
    byte[] ExportToWKB(WkbExportFlags exportFlags, Geometry geometry);

    Geometry ImportFromWKB(WkbImportFlags importFlags, byte[] wkbBuffer, SpatialReference spatialReference);

    Geometry DensifyByDeviation(Geometry geometry, double maxDeviationMeters);

    Geometry Project(Geometry geometry, SpatialReference outputSpatialReference);

    Geometry ProjectEx(Geometry geometry, ProjectionTransformation projTransformation);
}

public sealed class GeometryEngine : IGeometryEngine
{
    public static IGeometryEngine Instance { get; } = new GeometryEngine();

    public byte[] ExportToWKB(WkbExportFlags exportFlags, Geometry geometry) => geometry is Multipart { HasCurves: true } or GeometryBag
        ? throw new NotImplementedException("WKB has no curves or bags.")
        : geometry.Plane.AsBinary();

    public Geometry ImportFromWKB(WkbImportFlags importFlags, byte[] wkbBuffer, SpatialReference spatialReference) =>
        Geometry.Of(new NetTopologySuite.IO.WKBReader().Read(wkbBuffer), spatialReference);

    public Geometry DensifyByDeviation(Geometry geometry, double maxDeviationMeters)
    {
        // Pro would make thousands of vertices for each curve.
        double size = Math.Max(geometry.Extent.Width, geometry.Extent.Height) * geometry.System.Metres;
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(maxDeviationMeters, size / 1e6);
        var densified = (Multipart)Geometry.Of(geometry.Plane, geometry.System);
        densified.IsDensified = true;
        return densified;
    }

    public Geometry Project(Geometry geometry, SpatialReference outputSpatialReference) => geometry.In(outputSpatialReference);

    public Geometry ProjectEx(Geometry geometry, ProjectionTransformation projTransformation) =>
        geometry.System.Wkt == projTransformation.Input.Wkt
            ? geometry.In(projTransformation.Output, projTransformation.Shift)
            : throw new ArgumentException("The geometry is not in the transformation's input system.", nameof(geometry));
}

/// <summary>In the double, a change of datum shifts the plane.</summary>
public class DatumTransformation
{
    public SpatialReference InputSpatialReference { get; internal init; }

    public SpatialReference OutputSpatialReference { get; internal init; }

    /// <summary>In metres.</summary>
    internal (double East, double North) Shift { get; init; }

    public DatumTransformation GetInverse() => new()
    {
        InputSpatialReference = OutputSpatialReference,
        OutputSpatialReference = InputSpatialReference,
        Shift = (-Shift.East, -Shift.North),
    };

    internal bool Leads(SpatialReference from, SpatialReference to) =>
        InputSpatialReference.Name == from.Gcs.Name && OutputSpatialReference.Name == to.Gcs.Name;
}

public sealed class ProjectionTransformation
{
    internal SpatialReference Input { get; private init; }

    internal SpatialReference Output { get; private init; }

    internal (double East, double North) Shift { get; private init; }

    public static ProjectionTransformation Create(SpatialReference inputSR, SpatialReference outputSR, Envelope extentOfInterest = null)
    {
        var known = Pro.OnWorker(Pro.Transformations).SelectMany(usual => new[] { usual, usual.GetInverse() });
        var first = known.FirstOrDefault(usual => usual.Leads(inputSR, outputSR));
        return new() { Input = inputSR, Output = outputSR, Shift = first?.Shift ?? default };
    }

    public static ProjectionTransformation CreateEx(
        SpatialReference inputSR, SpatialReference outputSR, DatumTransformation datumTransformation) =>
        Pro.OnWorker(datumTransformation).Leads(inputSR, outputSR)
            ? new() { Input = inputSR, Output = outputSR, Shift = datumTransformation.Shift }
            : throw new ArgumentException("It is not between these datums, in this direction.", nameof(datumTransformation));
}
