namespace Worbel.Formats;

/// <summary>What a point file holds.</summary>
public sealed record LayerDescription
{
    /// <summary>The name of the file's format.</summary>
    public required string Format { get; init; }

    /// <summary>The layers or sheets; empty for a format that has none.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>The layer described. Where the file has several and none was chosen it is null, and nothing is counted.</summary>
    public string? Layer { get; init; }

    /// <summary>The names of the fields.</summary>
    public IReadOnlyList<string> Fields { get; init; } = [];

    /// <summary>The category field, if one was given or is evident.</summary>
    public string? Field { get; init; }

    /// <summary>The coordinate system; null for a plain plane.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>The number of usable points.</summary>
    public int Points { get; init; }

    /// <summary>The number of rows or features that gave no point.</summary>
    public int Skipped { get; init; }

    /// <summary>The points' bounds in the file's coordinates; null where there are no points.</summary>
    public Box? Bounds { get; init; }

    /// <summary>What the user should know about the data.</summary>
    public IReadOnlyList<Message> Messages { get; init; } = [];

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings { get => Messages.AsWarnings(); init => Messages = value.AsMessages(); }

    /// <summary>The categories, commonest first; empty without a category field.</summary>
    public IReadOnlyList<CategoryCount> Categories { get; init; } = [];
}

/// <summary>A category and its size.</summary>
/// <param name="Name">The category's name.</param>
/// <param name="Points">Its number of points.</param>
public sealed record CategoryCount(string Name, int Points)
{
    /// <summary>What the file says that the name stands for, where it is a code.</summary>
    public string? Text { get; init; }
}
