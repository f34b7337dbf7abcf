namespace Worbel.Engine;

/// <summary>What a <see cref="MapJob"/> made.</summary>
public sealed class MapResult
{
    private readonly WordMap? _map;

    internal MapResult(WordMap? map, IReadOnlyList<string> files, IReadOnlyList<Message> warnings)
    {
        _map = map;
        Files = files;
        Warnings = warnings;
    }

    /// <summary>The map.</summary>
    /// <exception cref="InvalidOperationException">The job wrote only a MaxSAT model.</exception>
    public WordMap Map => _map ?? throw new InvalidOperationException("A job that writes only a MaxSAT model makes no map.");

    /// <summary>The files that were written.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>What the user should know about the settings, the input, the map and the outputs.</summary>
    public IReadOnlyList<Message> Warnings { get; }

    /// <summary>A few lines on how the map came out.</summary>
    public IReadOnlyList<Message> Summary => _map is null ? [] : MapSummary.Messages(_map);
}
