namespace Worbel.Formats.Writing;

/// <summary>The polygons and attributes that one output layer has for each label.</summary>
/// <param name="Fields">The attributes.</param>
/// <param name="IsMulti">Whether a label may have several polygons, or none.</param>
/// <param name="PolygonsOf">For each polygon its closed rings: the shell, anticlockwise, and then any holes, clockwise.</param>
internal sealed record PolygonLayer(IReadOnlyList<LabelField> Fields, bool IsMulti, Func<LabelFeature, Position[][][]> PolygonsOf)
{
    public static PolygonLayer Territories { get; } = new(LabelField.OfTerritories, IsMulti: true, label =>
        [.. label.Word.Territory!.Shape.Pieces.Select(piece =>
            piece.Rings.Select(ring => ring.Select(vertex => new Position(vertex.X, vertex.Y)).ToArray()).ToArray())]);

    public static PolygonLayer Rectangles { get; } = new(
        [.. LabelField.Common, LabelField.MapBox, .. LabelField.AsMade, .. LabelField.OfLettering],
        IsMulti: false,
        label => [[Bounds.Ring(label.Word.Rectangle)]]);

    /// <summary>The layer with the further fields that these labels need.</summary>
    public PolygonLayer For(List<LabelFeature> labels) => this with
    {
        Fields =
        [
            .. Fields,
            .. labels.Exists(label => label.Word.Territory?.Lift is not null) ? LabelField.OfLift : [],
            .. labels.Exists(label => label.Set.Period is not null) ? LabelField.OfSeries : [],
        ],
    };

    public Box BoundsOf(IEnumerable<LabelFeature> labels) => Bounds.Of(labels.SelectMany(PolygonsOf).SelectMany(rings => rings[0])).Box;
}
