namespace Worbel.Formats.Coordinates;

/// <summary>How an ellipsoid is tied to the Earth. The prime meridian is in degrees east of Greenwich.</summary>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, double PrimeMeridian, DatumShift? StatedShift)
{
    // In metres. WGS 84 itself is defined only to about two.
    private const double LeastDoubt = 5;

    // In degrees.
    private const double Nearby = 4;

    /// <summary>The name, reduced so that Esri's and the OGC's spellings of WGS 84 agree.</summary>
    public string Key { get; } = FieldNames.Key(Name.StartsWith("D_", StringComparison.Ordinal) ? Name[2..] : Name) switch
    {
        "wgs84" or "worldgeodeticsystem1984" or "worldgeodeticsystem1984ensemble" => "wgs1984",
        var key => key,
    };

    public string MeridianName { get; init; } = "";

    // Datums on the modern ellipsoid lie within a metre or two of WGS 84, and maps on a sphere take its latitudes as they are.
    private bool IsGeocentric =>
        Ellipsoid.E == 0 || (Ellipsoid.Radius == 6378137 && Math.Abs(Ellipsoid.InverseFlattening - 298.2572) < 0.001);

    /// <summary>Whether positions on the two datums are the same without any shift.</summary>
    public bool Matches(Datum other) =>
        Math.Abs(Ellipsoid.Radius - other.Ellipsoid.Radius) < 0.01
        && (StatedShift is null || other.StatedShift is null || StatedShift == other.StatedShift)
        && (Key == other.Key
            || (Key != "wgs1984" && other.Key != "wgs1984"
                && EpsgTable.DatumCode(Key) is { } code && code == EpsgTable.DatumCode(other.Key)));

    /// <summary>The shift to WGS 84 that suits a place; null if none is known.</summary>
    public DatumShift? ShiftAt(Position place)
    {
        if (StatedShift is not null || Key == "wgs1984")
        {
            return StatedShift ?? DatumShift.None;
        }

        return EpsgTable.ShiftsAt(Key, place) is [var best, ..] ? best.Shift : IsGeocentric ? DatumShift.None : BorrowedAt(place);
    }

    /// <summary>Where the place has no shift of its own, that of an area nearby, which may be tens of metres off.</summary>
    public DatumShift? BorrowedAt(Position place) =>
        StatedShift is null && !IsGeocentric && EpsgTable.ShiftsAt(Key, place) is []
            && EpsgTable.ShiftsAt(Key, place, Nearby) is [var best, ..]
            ? best.Shift : null;

    /// <summary>By how many metres the shifts for a place disagree, where that is more than they claim to be off; otherwise 0.</summary>
    public double DoubtAt(Position place)
    {
        var shifts = StatedShift is null && Key != "wgs1984" ? EpsgTable.ShiftsAt(Key, place) : [];
        var places = shifts.ConvertAll(entry => entry.Shift.ToWgs84(place, Ellipsoid));
        return shifts.Select((entry, i) => (Apart: Ellipsoid.Wgs84.Between(places[0], places[i]), entry.Accuracy))
            .Where(other => other.Apart > Math.Max(LeastDoubt, other.Accuracy)).Select(other => other.Apart).Append(0).Max();
    }

    public string ToEsriWkt()
    {
        string name = Key == "wgs1984" ? "WGS_1984"
            : string.Concat((Name.StartsWith("D_", StringComparison.Ordinal) ? Name[2..] : Name)
                .Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return Invariant($"GEOGCS[\"GCS_{name}\",DATUM[\"D_{name}\",SPHEROID[\"{name}\",{Ellipsoid.Radius},{Ellipsoid.InverseFlattening}]")
            + (StatedShift is null ? "" : $",{StatedShift.ToWkt()}")
            + Invariant($"],PRIMEM[\"{(PrimeMeridian == 0 ? "Greenwich" : MeridianName.Replace('"', ' '))}\",{PrimeMeridian}],")
            + "UNIT[\"Degree\",0.0174532925199433]]";
    }
}
