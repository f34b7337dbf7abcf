namespace Worbel.Formats.Reading;

/// <summary>The sizes past which a file is refused. docs/formats.md lists them.</summary>
internal static class Limits
{
    public const int Points = 100_000_000;
    public const int Categories = 100_000;
    public const int NameLength = 1_000;
    public const int Fields = 20_000;
    public const int Nesting = 64;
    public const int RecordSize = 128 << 20;
    public const int XmlNodeLength = 16_000_000;
    public const int XmlVertices = 4_000_000;
    public const int SidecarSize = 1 << 20;

    /// <summary>Real data packs to a tenth or so, and a padded dBase table to a hundredth; a bomb packs to a thousandth.</summary>
    public static long Unpacked(long packed) => Math.Clamp(packed * 400, 256L << 20, 16L << 30);

    public static InvalidDataException RecordTooLarge(string what) => new($"{what} is larger than the limit of {RecordSize >> 20} MB.");

    public static InputException TooManyPoints(string path) =>
        new("too-many-points", $"{path} has more than the limit of {Points:N0} points. Take a sample of it.");

    public static InvalidDataException TooManyFields() => new(Invariant($"It has more than the limit of {Fields:N0} fields."));

    public static InvalidDataException UnpacksTooFar(long packed) =>
        new(Invariant($"It unpacks to more than {Unpacked(packed) >> 20:N0} MB, the limit for its size. Unpack it first."));
}
