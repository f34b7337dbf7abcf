namespace Worbel.Formats.Coordinates.Projections;

/// <summary>A projection whose axes count west and south, as in South Africa, or south and west, as in Czechia.</summary>
internal sealed class Turned(Projection upright, bool isSouthFirst) : Projection
{
    public override Box Domain => upright.Domain;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (east, north) = upright.Forward(longitude, latitude);
        return isSouthFirst ? (-north, -east) : (-east, -north);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y) =>
        isSouthFirst ? upright.Inverse(-y, -x) : upright.Inverse(-x, -y);
}
