namespace Worbel.Formats.Coordinates;

/// <summary>A projected system, as a map needs it.</summary>
internal sealed class MapProjection(CoordinateSystem system) : IMapProjection
{
    public string Wkt => Wkt1.InPlainDegrees(system) ?? system.Wkt;

    public double MetresPerUnit => system.MetresPerUnit;

    public Box Domain
    {
        get
        {
            var domain = system.Definition.Projection!.Domain;
            double meridian = system.Definition.CentralMeridian;
            return new Box(meridian + domain.Left, domain.Bottom, meridian + domain.Right, domain.Top);
        }
    }

    public Vertex ToDegrees(Vertex position) => VertexOf(system.Definition.ToDegrees(new Position(position.X, position.Y)));

    public Vertex FromDegrees(Vertex degrees) =>
        VertexOf(system.Definition.FromDegrees(new Position(Transformation.Near(degrees.X, system.Definition.CentralMeridian), degrees.Y)));

    public IMapProjection Suiting(Box degrees) => new MapProjection(EqualAreaChoice.For(system, degrees));

    private static Vertex VertexOf(Position position) => new(position.X, position.Y);
}
