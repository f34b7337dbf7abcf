namespace Worbel.Formats.Reading;

/// <summary>Reads yes and no as people, spreadsheets and dBase tables write them.</summary>
internal static class Flags
{
    /// <summary>A blank is no; null means that the text is neither.</summary>
    public static bool? Read(ReadOnlySpan<char> text) => CategoryNames.Tidy(text, mayBeNumber: true).ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "1" or "-1" or "x" or "on"
            or "wahr" or "ja" or "vrai" or "oui" or "verdadero" or "sí" or "si" => true,
        "" or "false" or "f" or "no" or "n" or "0" or "off" or "falsch" or "nein" or "faux" or "non" or "falso" => false,
        _ => null,
    };
}
