namespace Worbel.Cartography;

/// <summary>Ties a map's flat coordinates to the Earth, for its insets and for georeferencing.</summary>
public interface IMapProjection
{
    /// <summary>The coordinate system, in version 1 of well-known text, on degrees from Greenwich.</summary>
    string Wkt { get; }

    /// <summary>The length of a map unit.</summary>
    double MetresPerUnit { get; }

    /// <summary>The longitudes and latitudes that the system can show in one piece. Its middle is the central meridian.</summary>
    Box Domain => new(-180, -90, 180, 90);

    /// <summary>The longitude and latitude of a position, on the system's own datum.</summary>
    Vertex ToDegrees(Vertex position);

    /// <summary>The position of a longitude and latitude. It is not finite where the system cannot show them.</summary>
    Vertex FromDegrees(Vertex degrees);

    /// <summary>An equal-area system on the same datum, with north at the top in the middle of these longitudes and latitudes.</summary>
    IMapProjection Suiting(Box degrees);
}
