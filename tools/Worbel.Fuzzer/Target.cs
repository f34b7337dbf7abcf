namespace Worbel.Fuzzer;

/// <summary>The files of one sound input. The first is the one that is opened.</summary>
internal sealed record Sample(params (string Name, byte[] Bytes)[] Files)
{
    /// <summary>The settings that it is read with.</summary>
    public MapSettings Settings { get; init; } = MapSettings.Usual with { Field = "kind" };

    public static Sample Of(string name, string text) => new((name, System.Text.Encoding.UTF8.GetBytes(text)));
}

/// <summary>One parser.</summary>
/// <param name="Samples">The inputs to start from.</param>
/// <param name="Tokens">Pieces of its syntax, which damage at random would seldom spell.</param>
/// <param name="Parse">Parses the file at a path, and returns the job that would map with what it read.</param>
internal sealed record Target(
    Sample[] Samples, string[] Tokens, Func<string, MapSettings, CancellationToken, (string Input, MapSettings Settings)> Parse)
{
    public bool IsBinary { get; init; }
}
