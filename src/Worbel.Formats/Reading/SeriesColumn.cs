using System.Runtime.InteropServices;

namespace Worbel.Formats.Reading;

/// <summary>The field of a source that makes it a series.</summary>
internal sealed class SeriesColumn
{
    private const int MostSpellings = 50_000;

    private readonly FeatureSource _source;
    private readonly SeriesField _series;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _bySpelling =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public SeriesColumn(FeatureSource source, string setting)
    {
        _source = source;
        _series = new SeriesField(setting, source.HasField);
        Field = source.Require(_series.Name, "by");
    }

    public int Field { get; }

    public IReadOnlyList<Message> Notes => _series.Notes;

    /// <summary>The number of a value; -1 if it gives no period.</summary>
    public int NumberOf(ReadOnlySpan<char> spelling)
    {
        if (_bySpelling.TryGetValue(spelling, out int number))
        {
            return number;
        }

        string value = CategoryNames.Tidy(spelling[..Math.Min(spelling.Length, Limits.NameLength)], _source.IsUntyped);
        if (_source.IsEncodingAssumed && value.Contains('\uFFFD'))
        {
            throw TextEncodings.NotUtf8(_source, value);
        }

        number = _series.NumberOf(value);
        if (_bySpelling.Dictionary.Count < MostSpellings && spelling.Length <= Limits.NameLength)
        {
            _bySpelling[spelling] = number;
        }

        return number;
    }

    public PointPeriods PeriodsOf(List<int> values) => _series.PeriodsOf(CollectionsMarshal.AsSpan(values));

    public Period? PeriodOf(int value) => _series.PeriodOf(value);
}
