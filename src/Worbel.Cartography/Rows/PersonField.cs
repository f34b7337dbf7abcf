using System.Globalization;
using System.Numerics;

namespace Worbel.Cartography;

/// <summary>
/// The field that names who made each row, so that a person counts once for a category in a place. Of a person's points with one category
/// and period, no two stay that are nearer than a distance: a tenth of the layer's size, unless the setting gives one.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PersonField
{
    private const double ShareOfSize = 0.1;
    private const double EarthRadius = 6_371_000;

    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly double? _metres;

    /// <summary>Reads the setting: a field, perhaps with a colon and a distance.</summary>
    /// <param name="setting">Its text.</param>
    /// <param name="isField">Whether the layer has a field of this name.</param>
    /// <exception cref="InputException">What follows the colon is no distance.</exception>
    public PersonField(string setting, Func<string, bool> isField)
    {
        int colon = setting.LastIndexOf(':');
        Name = setting;
        if (colon > 0 && !isField(setting))
        {
            _metres = MetresIn(setting[(colon + 1)..].Trim().ToLowerInvariant());
            if (_metres is null && isField(setting[..colon]))
            {
                throw new InputException("bad-distance",
                    $"{Wording.Quote(setting.AsSpan(colon + 1))} in [once-per] is no distance. Use the likes of 250m or 2km.");
            }

            Name = _metres is null ? setting : setting[..colon];
        }
    }

    /// <summary>The field's name.</summary>
    public string Name { get; }

    /// <summary>The number of a person; -1 for a blank, whose points all stay.</summary>
    public int NumberOf(string person)
    {
        _numbers.TryAdd(person, _numbers.Count);
        return person.Length == 0 ? -1 : _numbers[person];
    }

    /// <summary>For each point, whether it stays; and what to tell the user. The order of the points makes no difference.</summary>
    /// <param name="layer">The points.</param>
    /// <param name="persons">For each, the number of its person.</param>
    /// <param name="metresPerUnit">The length of their unit; null where they are in degrees.</param>
    /// <param name="cancellation">Stops the work.</param>
    public (IReadOnlyList<bool> Stays, Message Note) Sift(
        PointLayer layer, IReadOnlyList<int> persons, double? metresPerUnit, CancellationToken cancellation)
    {
        var spots = InSpace(layer.Points, metresPerUnit);
        double distance = _metres ?? Rounded(ShareOfSize * SizeOf(spots));
        bool[] stays = new bool[spots.Length];
        var kept = new Neighbours(distance);
        var last = (Person: -1, Category: -1, Period: -1);
        foreach (var (group, _, _, point) in InTurn(layer, persons))
        {
            cancellation.ThrowIfCancellationRequested();
            if (group != last || group.Person < 0)
            {
                kept.Clear();
            }

            stays[point] = kept.TryAdd(spots[point]);
            last = group;
        }

        string reach = distance >= 1000 ? Wording.Number(distance / 1000) + " km" : Wording.Number(distance) + " m";
        return (stays, new("counted-once", $"Each {Wording.Quote(Name)} counts once for a category within {reach}, which leaves "
            + $"{new Quantity(stays.AsSpan().Count(true))} of {new Quantity(stays.Length, "point")}. For another distance, give "
            + $"[once-per] the likes of {Name}:250m."));
    }

    private static double? MetresIn(string text) =>
        text.EndsWith('m') && double.TryParse(text.TrimEnd('m', 'k'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && number is >= 0 and < 1e9 ? number * (text.EndsWith("km", StringComparison.Ordinal) ? 1000 : 1) : null;

    // In metres. Degrees go onto a sphere, where neither the antimeridian nor a pole parts neighbours.
    private static Spot[] InSpace(PointSet points, double? metresPerUnit)
    {
        var spots = new Spot[points.Count];
        for (int i = 0; i < spots.Length; i++)
        {
            var (east, front) = Math.SinCos(double.DegreesToRadians(points.X[i]));
            var (north, level) = Math.SinCos(double.DegreesToRadians(points.Y[i]));
            spots[i] = metresPerUnit is { } unit ? new Spot(points.X[i] * unit, points.Y[i] * unit, 0)
                : new Spot(EarthRadius * level * front, EarthRadius * level * east, EarthRadius * north);
        }

        return spots;
    }

    private static double SizeOf(Spot[] spots)
    {
        double Along(Converter<Spot, double> axis) => Placeholders.BulkOf(Array.ConvertAll(spots, axis));
        return spots.Length == 0 ? 0 : Math.Max(Along(spot => spot.X), Math.Max(Along(spot => spot.Y), Along(spot => spot.Z)));
    }

    // To two digits, so that the message gives the very distance.
    private static double Rounded(double distance) =>
        double.Parse(distance.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // Within a group the heaviest point comes first. Equal ones are shuffled by their positions, so that no side of a place is favoured.
    private static ((int Person, int Category, int Period) Group, double Lightness, ulong Lot, int Point)[] InTurn(
        PointLayer layer, IReadOnlyList<int> persons)
    {
        const ulong Odd = 0x9E37_79B9_7F4A_7C15;
        var points = layer.Points;
        var turns = new ((int, int, int), double, ulong, int)[points.Count];
        for (int i = 0; i < turns.Length; i++)
        {
            ulong lot = BitOperations.RotateLeft(BitConverter.DoubleToUInt64Bits(points.X[i]) * Odd, 29);
            lot = (lot ^ BitConverter.DoubleToUInt64Bits(points.Y[i])) * Odd;
            turns[i] = ((persons[i], points.Categories[i], layer.Periods?.Numbers[i] ?? 0), -points.WeightOf(i), lot, i);
        }

        Array.Sort(turns);
        return turns;
    }

    private readonly record struct Spot(double X, double Y, double Z);

    /// <summary>Spots that are further apart than a distance, in slices of that width.</summary>
    private sealed class Neighbours(double distance)
    {
        private Dictionary<long, List<Spot>> _slices = [];

        // Clearing takes as long as the dictionary has ever been large.
        public void Clear() => _slices = [];

        public bool TryAdd(Spot spot)
        {
            long slice = (long)Math.Floor(spot.X / Math.Max(distance, 1e-3));
            for (long near = slice - 1; near <= slice + 1; near++)
            {
                if (_slices.TryGetValue(near, out var others) && others.Exists(other => IsNear(spot, other)))
                {
                    return false;
                }
            }

            _slices.TryAdd(slice, []);
            _slices[slice].Add(spot);
            return true;
        }

        private bool IsNear(Spot one, Spot other)
        {
            var (x, y, z) = (one.X - other.X, one.Y - other.Y, one.Z - other.Z);
            return (x * x) + (y * y) + (z * z) <= distance * distance;
        }
    }
}
