using Worbel.Formats.Coordinates.Projections;

namespace Worbel.Formats.Coordinates;

/// <summary>Gives a system in version 1 of WKT, which is all that a .prj file and a GeoPackage's definition may hold.</summary>
internal static class Wkt1
{
    /// <summary>The table's text for a known code, else the system's own, else a translation; null where there is none.</summary>
    public static string? Of(CoordinateSystem system, bool prefersEsri)
    {
        var entry = system.EpsgCode is { } code ? EpsgTable.Find(code) : null;

        // A datum too new to have one of Esri's names is unknown to older readers, which can still go by the code.
        string? esri = entry?.EsriWkt is [_, ..] text && !text.Contains("DATUM[\"D_", StringComparison.Ordinal)
            ? Invariant($"{text[..^1]},AUTHORITY[\"EPSG\",{system.EpsgCode}]]") : entry?.EsriWkt;
        return Array.Find([prefersEsri ? esri : null, entry?.Wkt, system.Wkt], IsVersion1) ?? Translate(system.Definition);
    }

    /// <summary>The same for a projected system, but never on grads or another meridian than that of Greenwich.</summary>
    public static string? InPlainDegrees(CoordinateSystem system)
    {
        var (text, own) = (Of(system, prefersEsri: true), system.Definition);
        if (own.Datum.PrimeMeridian == 0 && text?.Contains("UNIT[\"grad\"", StringComparison.OrdinalIgnoreCase) != true)
        {
            return text;
        }

        // The datum loses its name, which implies the meridian, so it must state its shift.
        var shift = own.Datum.ShiftAt(
            own.ToDegrees(new Position(own.Parameters!.FalseEasting / own.Unit, own.Parameters.FalseNorthing / own.Unit)));
        var datum = new Datum($"{own.Datum.Name} from Greenwich", own.Datum.Ellipsoid, 0, shift);
        return Translate(own with { Name = $"{own.Name} from Greenwich", Datum = datum });
    }

    private static bool IsVersion1(string? text) =>
        !string.IsNullOrEmpty(text) && WktNode.Parse(text).Keyword is "PROJCS" or "GEOGCS" or "LOCAL_CS" or "COMPD_CS";

    // In Esri's dialect, which ArcGIS, GDAL and QGIS all read.
    private static string? Translate(SystemDefinition system)
    {
        string name = system.Name.Replace('"', '\''), unit = Invariant($"UNIT[\"{(system.Unit == 1 ? "Meter" : "Unit")}\",{system.Unit}]");
        if (system.Parameters is not { } parameters)
        {
            return system.IsGeographic ? system.Datum.ToEsriWkt() : $"LOCAL_CS[\"{name}\",{unit}]";
        }

        // Version 1 has no word for turned axes, or for a sphere in place of the datum's ellipsoid.
        if (system.Projection is null || parameters.IsSouthFirst || parameters.Ellipsoid != system.Datum.Ellipsoid)
        {
            return null;
        }

        var (method, values) = MethodOf(parameters, double.DegreesToRadians(system.CentralMeridian - system.Datum.PrimeMeridian));
        (string Name, double Value)[] all =
            [("False_Easting", parameters.FalseEasting / system.Unit), ("False_Northing", parameters.FalseNorthing / system.Unit),
                .. values];
        return $"PROJCS[\"{name}\",{GeographicOn(system.Datum)},PROJECTION[\"{method}\"],"
            + string.Concat(all.Select(each => Invariant($"PARAMETER[\"{each.Name}\",{each.Value:G15}],"))) + unit + "]";
    }

    // A reader knows a datum, and so its shift, by Esri's name for it.
    private static string GeographicOn(Datum datum) =>
        datum.StatedShift is null && EpsgTable.GeographicOn(datum.Key)?.EsriWkt is { } known
        && known.Contains("UNIT[\"Degree\"", StringComparison.Ordinal) && new CoordinateSystem(known).Definition.Datum.Matches(datum)
            ? known : datum.ToEsriWkt();

    private static (string Method, (string, double)[] Values) MethodOf(ProjectionParameters of, double longitude)
    {
        static (string, double) Angle(string name, double radians) => (name, double.RadiansToDegrees(radians));
        (string, double) meridian = Angle("Central_Meridian", longitude), origin = Angle("Latitude_Of_Origin", of.Latitude);
        (string, double) scale = ("Scale_Factor", of.Scale), first = Angle("Standard_Parallel_1", of.Parallel1 ?? of.Latitude);
        (string, double)[] second = of.Parallel2 is { } parallel ? [Angle("Standard_Parallel_2", parallel)] : [];
        (string, double)[] oblique =
            [scale, Angle("Azimuth", of.Azimuth), Angle("Longitude_Of_Center", longitude), Angle("Latitude_Of_Center", of.Latitude)];
        return of.Method switch
        {
            ProjectionMethod.TransverseMercator => ("Transverse_Mercator", [meridian, scale, origin]),
            ProjectionMethod.SouthMercator => ("Transverse_Mercator_South_Orientated", [meridian, scale, origin]),
            ProjectionMethod.Mercator when of.Parallel1 is null => ("Mercator_1SP", [meridian, scale]),
            ProjectionMethod.Mercator => ("Mercator", [meridian, first]),
            ProjectionMethod.WebMercator => ("Mercator_Auxiliary_Sphere", [meridian, first, ("Auxiliary_Sphere_Type", 0)]),
            ProjectionMethod.ConformalConic => ("Lambert_Conformal_Conic", [meridian, first, .. second is [] ? [scale] : second, origin]),
            ProjectionMethod.Albers => ("Albers", [meridian, first, .. second, origin]),
            ProjectionMethod.AzimuthalEqualArea => ("Lambert_Azimuthal_Equal_Area", [meridian, origin]),
            ProjectionMethod.CylindricalEqualArea =>
                ("Cylindrical_Equal_Area", [meridian, Angle("Standard_Parallel_1", of.Parallel1 ?? Math.PI / 6)]),
            ProjectionMethod.EqualEarth => ("Equal_Earth", [meridian]),
            ProjectionMethod.PolarStereographic when of.Parallel1 is null => ("Polar_Stereographic", [meridian, scale, origin]),
            ProjectionMethod.PolarStereographic => ($"Stereographic_{(of.Parallel1 < 0 ? "South" : "North")}_Pole", [meridian, first]),
            ProjectionMethod.ObliqueStereographic => ("Double_Stereographic", [meridian, scale, origin]),
            ProjectionMethod.HotineFromEquator =>
                ("Rectified_Skew_Orthomorphic_Natural_Origin", [.. oblique, Angle("XY_Plane_Rotation", of.GridAngle)]),
            ProjectionMethod.HotineFromCentre =>
                ("Rectified_Skew_Orthomorphic_Center", [.. oblique, Angle("XY_Plane_Rotation", of.GridAngle)]),
            ProjectionMethod.Krovak => ("Krovak",
                [Angle("Pseudo_Standard_Parallel_1", of.Parallel1 ?? 0), .. oblique, ("X_Scale", -1), ("Y_Scale", 1),
                    ("XY_Plane_Rotation", 90)]),
            ProjectionMethod.Cassini => ("Cassini", [meridian, scale, origin]),
            ProjectionMethod.Polyconic => ("Polyconic", [meridian, origin]),
            ProjectionMethod.NewZealandGrid => ("New_Zealand_Map_Grid", [Angle("Longitude_Of_Origin", longitude), origin]),
            ProjectionMethod.Equirectangular => ("Equidistant_Cylindrical", [meridian, Angle("Standard_Parallel_1", of.Parallel1 ?? 0)]),
            ProjectionMethod.WinkelTripel => ("Winkel_Tripel", [meridian, first]),
            _ => (of.Method.ToString(), [meridian]),
        };
    }
}
