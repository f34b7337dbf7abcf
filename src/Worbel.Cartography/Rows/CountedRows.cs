namespace Worbel.Cartography;

/// <summary>What every reader says of a table with one column of counts for each category.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CountedRows
{
    /// <summary>How the evidence counts them.</summary>
    public static Message Note(string noun) => new("counts-as-weights", $"Each count is one point of that weight. The counts of one "
        + $"{noun} are not independent, so as evidence they make 1 to 50 points in all: the more the {noun}s differ, the fewer.");

    /// <summary>Refuses the settings that need a field of names.</summary>
    /// <exception cref="InputException">One of them is set.</exception>
    public static void Check(string? split, bool isFreeText, string? oncePer)
    {
        if ((split is not null ? "split" : isFreeText ? "free-text" : oncePer is not null ? "once-per" : null) is { } key)
        {
            throw new InputException("not-for-counts",
                $"{MessageText.Naming(key)} is for a field of names or text, and not for columns of counts. Leave one of them out.");
        }
    }
}
