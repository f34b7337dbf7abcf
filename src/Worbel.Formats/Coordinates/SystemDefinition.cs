using Worbel.Formats.Coordinates.Projections;

namespace Worbel.Formats.Coordinates;

/// <summary>What a coordinate system's WKT says, be it the OGC's version 1 or 2 or Esri's dialect.</summary>
internal sealed record SystemDefinition
{
    private const double Degree = Math.PI / 180;

    // Some files count longitudes on past a full turn.
    private const double MostDegrees = 720;

    public required string Name { get; init; }

    public required Datum Datum { get; init; }

    public required bool IsGeographic { get; init; }

    /// <summary>Metres, or radians for a geographic system, per unit.</summary>
    public required double Unit { get; init; }

    public int? EpsgCode { get; init; }

    /// <summary>The projection's name and parameters; null for a geographic or a local system.</summary>
    public ProjectionParameters? Parameters { get; init; }

    /// <summary>Null for a geographic system, and for one that cannot be transformed.</summary>
    public Projection? Projection { get; init; }

    /// <summary>In degrees east of Greenwich.</summary>
    public double CentralMeridian { get; init; }

    public bool StatesNorthingFirst { get; init; }

    /// <summary>Whether a map drawn in it would be upside down or mirrored. Esri's text says so by a negative scale.</summary>
    public bool IsTurned => Projection is Turned || (Projection is not null && Parameters!.Scale < 0);

    /// <exception cref="FormatException">The text does not define a horizontal system.</exception>
    public static SystemDefinition FromWkt(WktNode root, DatumShift? shift = null) => root.Keyword switch
    {
        "COMPD_CS" or "COMPOUNDCRS" or "SOURCECRS" when root.Children.Count > 0 => FromWkt(root.Children[0], shift),
        "BOUNDCRS" when root.Child("SOURCECRS") is { } source => FromWkt(source, BoundShift(root)),
        "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" => Geographic(root, shift),
        "GEODCRS" or "GEODETICCRS" when string.Equals(root.Child("CS")?.Name, "ellipsoidal", StringComparison.OrdinalIgnoreCase)
            => Geographic(root, shift),
        "PROJCS" or "PROJCRS" or "PROJECTEDCRS" => Projected(root, shift),
        "LOCAL_CS" or "ENGCRS" or "ENGINEERINGCRS" => new SystemDefinition
        {
            Name = CategoryNames.Tidy(root.Name),
            Datum = new Datum(root.Name, Ellipsoid.Wgs84, 0, null),
            IsGeographic = false,
            Unit = UnitOf(root) ?? 1,
        },
        _ => throw new FormatException("it is neither a geographic nor a projected system"),
    };

    /// <summary>Whether positions mean the same in both systems, however their texts differ.</summary>
    public bool Matches(SystemDefinition other) =>
        (EpsgCode is not null && EpsgCode == other.EpsgCode)
        || (IsGeographic == other.IsGeographic && Math.Abs((Unit / other.Unit) - 1) < 1e-12
            && Math.Abs(CentralMeridian - other.CentralMeridian) < 1e-10
            && (Parameters?.Matches(other.Parameters) ?? other.Parameters is null) && Datum.Matches(other.Datum));

    /// <summary>Longitude from Greenwich and latitude, in degrees. The longitude is within about 180° of the central meridian.</summary>
    public Position ToDegrees(Position position)
    {
        if (Projection is null)
        {
            return Unit == Degree ? position with { X = position.X + CentralMeridian }
                : new Position((position.X * Unit / Degree) + CentralMeridian, position.Y * Unit / Degree);
        }

        var (longitude, latitude) =
            Projection.Inverse((position.X * Unit) - Parameters!.FalseEasting, (position.Y * Unit) - Parameters.FalseNorthing);
        return new Position((longitude / Degree) + CentralMeridian, latitude / Degree);
    }

    /// <summary>The inverse of <see cref="ToDegrees"/>. It does not wrap the longitude.</summary>
    public Position FromDegrees(Position degrees)
    {
        if (Projection is null)
        {
            return new Position((degrees.X - CentralMeridian) * (Degree / Unit), degrees.Y * (Degree / Unit));
        }

        var (x, y) = Projection.Forward((degrees.X - CentralMeridian) * Degree, degrees.Y * Degree);
        return new Position((x + Parameters!.FalseEasting) / Unit, (y + Parameters.FalseNorthing) / Unit);
    }

    /// <summary>The same for a block of positions, in place. The system is a projected one.</summary>
    public void FromDegrees(Span<double> x, Span<double> y)
    {
        double meridian = CentralMeridian;
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - meridian) * Degree;
            y[i] *= Degree;
        }

        Projection!.ForwardMany(x, y);
        double easting = Parameters!.FalseEasting;
        double northing = Parameters.FalseNorthing;
        double unit = Unit;
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] + easting) / unit;
            y[i] = (y[i] + northing) / unit;
        }
    }

    /// <summary>The length on the ground of one map metre from left to right; 1 where that is not known.</summary>
    public double GroundScaleAt(Position place)
    {
        double ground = Projection is null ? 1 : Datum.Ellipsoid.Between(
            ToDegrees(place), ToDegrees(place with { X = place.X + (1 / Unit) }));
        return ground is > 1e-3 and < 1e3 ? ground : 1;
    }

    private static SystemDefinition Geographic(WktNode node, DatumShift? shift)
    {
        var datum = node.Child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF") ?? throw new FormatException("it has no datum");
        var figure = datum.Child("SPHEROID", "ELLIPSOID") ?? throw new FormatException("it has no ellipsoid");
        var ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure) ?? 1), figure.Number(2));
        if (ellipsoid is not { Radius: > 1e-3 and < 1e12, InverseFlattening: 0 or > 10 })
        {
            throw new FormatException("its ellipsoid is impossible");
        }

        // Version 1 gives the prime meridian in degrees, whatever the system's unit.
        double meridian = node.Child("PRIMEM", "PRIMEMERIDIAN") is { } prime
            ? prime.Number(1) * (AngleUnitOf(prime) ?? Degree) / Degree : 0;
        if (Math.Abs(meridian) > MostDegrees)
        {
            throw new FormatException("its prime meridian is impossible");
        }

        shift ??= datum.Child("TOWGS84") is { } stated ? DatumShift.From([.. stated.Values.Select((_, i) => stated.Number(i))]) : null;
        return new SystemDefinition
        {
            Name = CategoryNames.Tidy(node.Name),
            Datum = new Datum(datum.Name, ellipsoid, meridian, shift) { MeridianName = node.Child("PRIMEM", "PRIMEMERIDIAN")?.Name ?? "" },
            IsGeographic = true,
            Unit = AngleUnitOf(node) ?? Degree,
            EpsgCode = CodeOf(node),
            CentralMeridian = meridian,
        };
    }

    private static SystemDefinition Projected(WktNode node, DatumShift? shift)
    {
        var geographic = Geographic(
            node.Child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") ?? throw new FormatException("it has no datum"), shift);
        var conversion = node.Child("CONVERSION") ?? node;
        string method = conversion.Child("PROJECTION", "METHOD")?.Name ?? throw new FormatException("it names no projection");
        double unit = UnitOf(node) ?? throw new FormatException("it has no unit");
        var parameters = new ProjectionParameters(method, geographic.Datum.Ellipsoid);
        foreach (var parameter in conversion.Children)
        {
            if (parameter.Keyword == "PARAMETER")
            {
                parameters.Add(parameter.Name, parameter.Number(1), AngleUnitOf(parameter) ?? geographic.Unit, UnitOf(parameter) ?? unit);
            }
        }

        if (parameters is not { FalseEasting: > -1e12 and < 1e12, FalseNorthing: > -1e12 and < 1e12 }
            || Math.Abs(parameters.Scale) is not (> 1e-9 and < 1e9)
            || Math.Abs(parameters.Longitude / Degree) > MostDegrees)
        {
            throw new FormatException("its origin or its scale factor is impossible");
        }

        // GDAL's version 1 calls Web Mercator plain Mercator, and tells the truth only in an extension.
        if (node.Child("EXTENSION")?.Values is [_, string proj]
            && proj.Contains("+proj=merc +a=6378137 +b=6378137", StringComparison.Ordinal)
            || (CodeOf(node) is 3857 or 3785 or 900913) || node.Name.EndsWith("Pseudo-Mercator", StringComparison.Ordinal))
        {
            parameters.Method = ProjectionMethod.WebMercator;
        }

        // Version 1 has no word for the sphere that the US National Atlas takes in place of its datum's ellipsoid.
        if (parameters.Method is ProjectionMethod.AzimuthalEqualArea or ProjectionMethod.CylindricalEqualArea
            && (method.EndsWith("(Spherical)", StringComparison.Ordinal) || CodeOf(node) == 9311
                || FieldNames.Key(node.Name).Contains("usnationalatlasequalarea", StringComparison.Ordinal)))
        {
            parameters.Ellipsoid = parameters.Ellipsoid.ToSphere();
        }

        // Axes that point west or south mirror or turn the plane, but polar systems name such directions for ordinary axes.
        string?[] directions = [.. node.Children.Where(child => child.Keyword == "AXIS").Take(2)
            .Select(axis => axis.Values.ElementAtOrDefault(1)?.ToUpperInvariant())];
        parameters.IsSouthFirst = parameters.Method == ProjectionMethod.Krovak && (directions is ["SOUTH", "WEST"]
            || (directions is [] && (parameters.Find("xscale") == 1 || CodeOf(node) is 2065 or 5513 or 8352)));
        bool isOffered = parameters.IsSouthFirst || parameters.Method == ProjectionMethod.SouthMercator
            || !(directions.Contains("WEST") || (directions.Contains("SOUTH") && directions.Contains("EAST")));
        return geographic with
        {
            Name = CategoryNames.Tidy(node.Name),
            IsGeographic = false,
            Unit = unit,
            EpsgCode = CodeOf(node),
            Parameters = parameters,
            Projection = isOffered ? parameters.Create() : null,
            StatesNorthingFirst = directions is ["NORTH", "EAST"],
            CentralMeridian = geographic.CentralMeridian + (parameters.Longitude / Degree),
        };
    }

    private static DatumShift? BoundShift(WktNode root)
    {
        var transformation = root.Child("ABRIDGEDTRANSFORMATION");
        double[] values = [.. transformation?.Children.Where(child => child.Keyword == "PARAMETER").Select(child => child.Number(1)) ?? []];
        if (values.Length is not (3 or 7))
        {
            return null;
        }

        var shift = DatumShift.From(values);
        string method = transformation!.Child("METHOD")?.Name ?? "";
        int sign = method.StartsWith("Coordinate Frame", StringComparison.OrdinalIgnoreCase) ? -1 : 1;
        return values.Length == 3 ? shift
            : new(shift.X, shift.Y, shift.Z, sign * shift.AboutX, sign * shift.AboutY, sign * shift.AboutZ, (shift.Scale - 1) * 1e6);
    }

    private static double? UnitOf(WktNode node) =>
        (node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT") ?? node.Child("AXIS")?.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT"))
        ?.Number(1) switch
        {
            <= 1e-12 or >= 1e12 => throw new FormatException("its unit is impossible"),
            var unit => unit,
        };

    // Texts round the degree in different ways.
    private static double? AngleUnitOf(WktNode node) =>
        UnitOf(node) is { } unit ? Math.Abs((unit / Degree) - 1) < 1e-6 ? Degree : unit : null;

    private static int? CodeOf(WktNode node) =>
        node.Child("AUTHORITY", "ID")?.Values is [string authority, string code, ..]
        && authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(code, out int number) && number > 0 ? number : null;
}
