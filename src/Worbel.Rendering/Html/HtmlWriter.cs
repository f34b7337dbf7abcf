using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Worbel.Rendering;

/// <summary>Writes one web page that holds the map, its points and the script that explores them.</summary>
internal static class HtmlWriter
{
    // The modules of the script, each after those that it imports.
    private static readonly string[] Modules =
    [
        "dom", "wording", "outline", "data", "state", "view", "layers", "highlight", "stamps", "dots", "plane", "picking", "area-card",
        "category-card", "panel", "list", "about", "controls", "tip", "gestures", "keys", "main",
    ];

    public static void Write(Stream output, WebMap web, WebDrawing drawing, List<Message> warnings, CancellationToken cancellationToken)
    {
        string script = Script();
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));

        // The policy is a second line of defence: the page may run only its own script, and may fetch nothing.
        Write(output, $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; font-src data:; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(web.Title ?? "Word map")}</title>
            <style>{Palette(web)}{Resource("viewer.css")}</style>
            </head>
            <body>

            """);
        string[] body = Resource("viewer.html").Split("<!-- map -->");
        Write(output, body[0]);
        SvgWriter.Write(output, drawing.Scene, warnings, cancellationToken);
        Write(output, body[1] + """<script id="data" type="application/json">""");
        ViewerData.Write(output, web, drawing, cancellationToken);
        Write(output, $"</script>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n");
    }

    // Joined into one module, they share a scope and need no imports, which would be requests.
    private static string Script() => string.Join('\n', Modules
        .SelectMany(module => Resource(module + ".js").Split('\n'))
        .Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));

    private static string Palette(WebMap web)
    {
        var theme = web.Theme;
        string scheme = web.Settings.Theme == Theme.Dark ? "dark" : "light";
        return $":root{{color-scheme:{scheme};--paper:{theme.Paper};--text:{theme.Text};--quiet:{theme.QuietText}}}\n";
    }

    private static void Write(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));

    // A browser hashes a script after it has made its line ends uniform.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
