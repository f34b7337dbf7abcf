using System.Runtime.CompilerServices;

namespace Worbel.Formats.Coordinates;

/// <summary>Carries positions from one system to another. A position that the target cannot show comes out not finite.</summary>
internal sealed class Transformation
{
    private static readonly Transformation Identity =
        new(CoordinateSystem.Wgs84.Definition, CoordinateSystem.Wgs84.Definition) { IsIdentity = true };

    private readonly SystemDefinition _source;
    private readonly SystemDefinition _target;
    private (DatumShift Source, DatumShift Target)? _shifts;

    private Transformation(SystemDefinition source, SystemDefinition target)
    {
        (_source, _target) = (source, target);
    }

    public bool IsIdentity { get; private init; }

    /// <summary>
    /// Without either system, positions stay as they are. The datum shift is chosen for one place, in source coordinates.
    /// </summary>
    /// <exception cref="InputException">The transformation is not offered.</exception>
    public static Transformation Between(CoordinateSystem? source, CoordinateSystem? target, Position place)
    {
        if (source is null || target is null || source.Wkt == target.Wkt || source.Definition.Matches(target.Definition))
        {
            return Identity;
        }

        InputException Refusal(CoordinateSystem system, string cause) => new("no-transformation", $"Worbel cannot transform between "
            + $"{source} and {target}: {Wording.Quote(system.Name)} {cause}. Keep every file in one system (write .gpkg, .shp or .dxf, as "
            + $"GeoJSON is in longitude and latitude), or reproject in a GIS first.");

        foreach (var system in (ReadOnlySpan<CoordinateSystem>)[source, target])
        {
            if (system is { IsGeographic: false, Definition.Projection: null })
            {
                throw Refusal(system, system.Definition.Parameters is { } parameters
                    ? $"uses a form of the projection {Wording.Quote(parameters.Name)} that is not offered" : "has no place on the Earth");
            }
        }

        var transformation = new Transformation(source.Definition, target.Definition);
        if (!source.Definition.Datum.Matches(target.Definition.Datum))
        {
            var degrees = source.Definition.ToDegrees(place);
            DatumShift Shift(CoordinateSystem system) => system.Definition.Datum.ShiftAt(degrees)
                ?? throw Refusal(
                    system, $"has the datum {Wording.Quote(system.Definition.Datum.Name)}, whose shift (TOWGS84) is not known here");
            transformation._shifts = (Shift(source), Shift(target));
        }

        return transformation;
    }

    public Transformation Reverse() =>
        IsIdentity ? this : new(_target, _source) { _shifts = _shifts is var (source, target) ? (target, source) : null };

    public Position Apply(Position position)
    {
        if (IsIdentity)
        {
            return position;
        }

        var degrees = ToTargetDegrees(position);
        return _target.FromDegrees(degrees with { X = Near(degrees.X, _target.CentralMeridian) });
    }

    /// <summary>The same for a block of positions, in place, onto a projected system.</summary>
    public void ApplyToMany(Span<double> x, Span<double> y)
    {
        bool areInDegrees = _shifts is null && _source.Projection is null && _source.ToDegrees(new(1, 1)) == new Position(1, 1);
        for (int i = 0; i < x.Length && !areInDegrees; i++)
        {
            (x[i], y[i]) = ToTargetDegrees(new Position(x[i], y[i]));
        }

        double meridian = _target.CentralMeridian;
        foreach (ref double longitude in x)
        {
            longitude = Near(longitude, meridian);
        }

        _target.FromDegrees(x, y);
    }

    /// <summary>Transforms a small figure in one piece, even where it lies across the edge of the world.</summary>
    public Position[] ApplyToFigure(ReadOnlySpan<Position> figure)
    {
        var positions = figure.ToArray();
        if (IsIdentity || figure.IsEmpty)
        {
            return positions;
        }

        double sum = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            var degrees = ToTargetDegrees(positions[i]);
            positions[i] = i == 0 ? degrees : degrees with { X = Near(degrees.X, positions[i - 1].X) };
            sum += positions[i].X;
        }

        double turn = 360 * Math.Round((_target.CentralMeridian - (sum / positions.Length)) / 360);
        return Array.ConvertAll(positions, degrees => _target.FromDegrees(degrees with { X = degrees.X + turn }));
    }

    /// <summary>The first half of the way: longitude and latitude on the target's datum.</summary>
    public Position ToTargetDegrees(Position position)
    {
        var degrees = _source.ToDegrees(position);
        return _shifts is var (source, target)
            ? target.FromWgs84(source.ToWgs84(degrees, _source.Datum.Ellipsoid), _target.Datum.Ellipsoid) : degrees;
    }

    /// <summary>The same longitude, within 180° of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Near(double longitude, double other) =>
        Math.Abs(longitude - other) <= 180 ? longitude : longitude - (360 * Math.Round((longitude - other) / 360));
}
