namespace Worbel.Cartography;

/// <summary>Reads yes and no as people, spreadsheets and dBase tables write them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class YesOrNo
{
    /// <summary>A blank is no; null means that the text is neither.</summary>
    public static bool? Read(string text) => (text.Split('.', ',') is [var whole, var zeros] && zeros.All(digit => digit == '0')
        ? whole : text).Trim().ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "1" or "-1" or "x" or "on"
            or "wahr" or "ja" or "vrai" or "oui" or "verdadero" or "sí" or "si" => true,
        "" or "false" or "f" or "no" or "n" or "0" or "off" or "falsch" or "nein" or "faux" or "non" or "falso" => false,
        _ => null,
    };
}
