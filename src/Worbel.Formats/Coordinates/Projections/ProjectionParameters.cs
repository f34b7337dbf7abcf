namespace Worbel.Formats.Coordinates.Projections;

internal enum ProjectionMethod
{
    Other,
    TransverseMercator,
    Mercator,
    WebMercator,
    ConformalConic,
    Albers,
    AzimuthalEqualArea,
    CylindricalEqualArea,
    EqualEarth,
    PolarStereographic,
    ObliqueStereographic,
    HotineFromEquator,
    HotineFromCentre,
    Krovak,
    SouthMercator,
    Cassini,
    Polyconic,
    NewZealandGrid,
    Equirectangular,
    Robinson,
    Mollweide,
    WinkelTripel,
}

/// <summary>A projection's method and parameters, in radians and metres, under whichever names a dialect of WKT gives them.</summary>
internal sealed class ProjectionParameters(string name, Ellipsoid ellipsoid)
{
    private readonly Dictionary<string, double> _values = [];
    private bool _hasStrangers;

    public string Name { get; } = name;

    public Ellipsoid Ellipsoid { get; set; } = ellipsoid;

    /// <summary>Whether the axes count south, then west.</summary>
    public bool IsSouthFirst { get; set; }

    public ProjectionMethod Method { get; set; } = FieldNames.Key(name) switch
    {
        "transversemercator" or "gausskruger" => ProjectionMethod.TransverseMercator,
        "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" => ProjectionMethod.Mercator,
        "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => ProjectionMethod.WebMercator,
        "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" or "lambertconicconformal1sp"
            or "lambertconicconformal2sp" => ProjectionMethod.ConformalConic,
        "albers" or "albersconicequalarea" or "albersequalarea" => ProjectionMethod.Albers,
        "lambertazimuthalequalarea" or "lambertazimuthalequalareaspherical" => ProjectionMethod.AzimuthalEqualArea,
        "cylindricalequalarea" or "lambertcylindricalequalarea" or "lambertcylindricalequalareaspherical" or "behrmann"
            => ProjectionMethod.CylindricalEqualArea,
        "equalearth" => ProjectionMethod.EqualEarth,
        "polarstereographic" or "polarstereographicvarianta" or "polarstereographicvariantb" or "stereographicnorthpole"
            or "stereographicsouthpole" => ProjectionMethod.PolarStereographic,
        "obliquestereographic" or "doublestereographic" => ProjectionMethod.ObliqueStereographic,
        "hotineobliquemercator" or "hotineobliquemercatorvarianta" or "hotineobliquemercatorazimuthnaturalorigin"
            or "rectifiedskeworthomorphicnaturalorigin" => ProjectionMethod.HotineFromEquator,
        "hotineobliquemercatorazimuthcenter" or "hotineobliquemercatorvariantb" or "rectifiedskeworthomorphiccenter"
            => ProjectionMethod.HotineFromCentre,
        "krovak" or "krovaknorthorientated" => ProjectionMethod.Krovak,
        "transversemercatorsouthorientated" => ProjectionMethod.SouthMercator,
        "cassini" or "cassinisoldner" => ProjectionMethod.Cassini,
        "polyconic" or "americanpolyconic" => ProjectionMethod.Polyconic,
        "newzealandmapgrid" => ProjectionMethod.NewZealandGrid,
        "equirectangular" or "platecarree" or "equidistantcylindrical" or "equidistantcylindricalspherical"
            or "equidistantcylindricalellipsoidal" => ProjectionMethod.Equirectangular,
        "robinson" => ProjectionMethod.Robinson,
        "mollweide" => ProjectionMethod.Mollweide,
        "winkeltripel" => ProjectionMethod.WinkelTripel,
        _ => ProjectionMethod.Other,
    };

    public double FalseEasting { get; private set; }

    public double FalseNorthing { get; private set; }

    public double Longitude => Find("longitude") ?? 0;

    public double Latitude => Find("latitude") ?? 0;

    public double Scale => Find("scale") ?? 1;

    public double? Parallel1 => Find("parallel1");

    public double? Parallel2 => Find("parallel2");

    public double Azimuth => Find("azimuth") ?? 0;

    public double GridAngle => Find("grid") ?? Azimuth;

    public void Add(string parameter, double value, double angleUnit, double lengthUnit)
    {
        string key = FieldNames.Key(parameter);
        var (role, unit) = key switch
        {
            "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => ("easting", lengthUnit),
            "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => ("northing", lengthUnit),
            "centralmeridian" or "longitudeofcenter" or "longitudeoforigin" or "longitudeofnaturalorigin" or "longitudeoffalseorigin"
                or "longitudeofprojectioncentre" => ("longitude", angleUnit),
            "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin"
                or "latitudeofprojectioncentre" => ("latitude", angleUnit),
            "standardparallel1" or "latitudeof1ststandardparallel" or "latitudeofstandardparallel" or "pseudostandardparallel1"
                or "latitudeofpseudostandardparallel" => ("parallel1", angleUnit),
            "standardparallel2" or "latitudeof2ndstandardparallel" => ("parallel2", angleUnit),
            "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" or "colatitudeofconeaxis" => ("azimuth", angleUnit),
            "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" or "xyplanerotation" => ("grid", angleUnit),
            _ when key.StartsWith("scalefactor", StringComparison.Ordinal) => ("scale", 1),
            _ => (key, 1),
        };
        _values[role] = value * unit;
        (FalseEasting, FalseNorthing) = (Find("easting") ?? 0, Find("northing") ?? 0);

        // A parameter that is not understood could change every position.
        _hasStrangers |= role == key && key != "azimuth"
            && (key, value) is not (("auxiliaryspheretype", 0) or ("xscale", -1 or 1) or ("yscale", 1));
    }

    public bool Matches(ProjectionParameters? other)
    {
        static double ValueOf(ProjectionParameters parameters, string role) =>
            parameters.Find(role) ?? role switch { "scale" => 1, "grid" => parameters.Azimuth, _ => 0 };
        return other is not null && (Method, IsSouthFirst) == (other.Method, other.IsSouthFirst)
            && Math.Abs(Ellipsoid.Radius - other.Ellipsoid.Radius) < 0.01
            && (Method != ProjectionMethod.Other || FieldNames.Key(Name) == FieldNames.Key(other.Name))
            && _values.Keys.Union(other._values.Keys).All(role =>
                Math.Abs(ValueOf(this, role) - ValueOf(other, role)) <= 1e-12 * Math.Max(1, Math.Abs(ValueOf(this, role))));
    }

    /// <summary>Null where the projection is not offered.</summary>
    public Projection? Create() => _hasStrangers || Upright() is not { } upright ? null
        : IsSouthFirst || Method == ProjectionMethod.SouthMercator ? new Turned(upright, IsSouthFirst) : upright;

    public double? Find(string role) => _values.TryGetValue(role, out double value) ? value : null;

    private Projection? Upright() => Method switch
    {
        ProjectionMethod.TransverseMercator or ProjectionMethod.SouthMercator => new TransverseMercator(this),
        ProjectionMethod.Mercator => new Mercator(Ellipsoid, Scale * Ellipsoid.Parallel(Parallel1 ?? Latitude)),
        ProjectionMethod.WebMercator => new Mercator(new Ellipsoid(Ellipsoid.Radius, 0), Scale * Math.Cos(Parallel1 ?? 0)),
        ProjectionMethod.ConformalConic => new ConformalConic(this),
        ProjectionMethod.Albers => new Albers(this),
        ProjectionMethod.AzimuthalEqualArea => new AzimuthalEqualArea(this),
        ProjectionMethod.CylindricalEqualArea when Parallel1 is { } parallel => new CylindricalEqualArea(Ellipsoid, parallel),
        ProjectionMethod.CylindricalEqualArea when FieldNames.Key(Name) == "behrmann" => new CylindricalEqualArea(Ellipsoid, Math.PI / 6),
        ProjectionMethod.EqualEarth => new EqualEarth(Ellipsoid),
        ProjectionMethod.PolarStereographic => new PolarStereographic(this),
        ProjectionMethod.ObliqueStereographic => new ObliqueStereographic(this),
        ProjectionMethod.HotineFromEquator or ProjectionMethod.HotineFromCentre => new ObliqueMercator(this),
        ProjectionMethod.Cassini when Scale == 1 => new Cassini(Ellipsoid, Latitude),
        ProjectionMethod.Polyconic => new Polyconic(Ellipsoid, Latitude),
        ProjectionMethod.NewZealandGrid => new NewZealandGrid(Ellipsoid.Radius, Latitude),
        ProjectionMethod.Robinson => new Robinson(Ellipsoid.Radius),
        ProjectionMethod.Mollweide => new Mollweide(Ellipsoid.Radius),
        ProjectionMethod.WinkelTripel => new WinkelTripel(Ellipsoid.Radius, Parallel1 ?? 0),

        // EPSG's is ellipsoidal, but PROJ before 9.8 took a sphere, and so nearly every file does.
        ProjectionMethod.Equirectangular => new Equirectangular(
            Name.EndsWith("Ellipsoidal", StringComparison.Ordinal) ? Ellipsoid : new(Ellipsoid.Radius, 0), Parallel1 ?? 0, Latitude),

        // Esri's text has the axes point east and north only by a mirror and a quarter turn.
        ProjectionMethod.Krovak when Find("grid") is null || (Find("xscale"), Math.Round(GridAngle / (Math.PI / 2), 9)) is (-1, 1) or (1, 0)
            => new Krovak(this),
        _ => null,
    };
}
