namespace Worbel.Algorithms;

/// <summary>
/// The area that one label of the regions layout speaks for. Territories do not overlap, and neighbours share their border's vertices.
/// </summary>
/// <param name="Pieces">Its separate polygons.</param>
public sealed record Territory(IReadOnlyList<TerritoryPiece> Pieces)
{
    /// <summary>Every shell and hole. The territory lies to the left of each.</summary>
    public IEnumerable<IReadOnlyList<Vertex>> Rings => Pieces.SelectMany(piece => piece.Rings);
}

/// <summary>One polygon of a territory.</summary>
/// <param name="Rings">Its shell, anticlockwise, and then its holes, clockwise. Each ends with its first vertex.</param>
public sealed record TerritoryPiece(IReadOnlyList<IReadOnlyList<Vertex>> Rings);
