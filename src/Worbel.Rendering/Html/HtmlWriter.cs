using System.Net;
using System.Reflection;
using System.Text;

namespace Worbel.Rendering;

/// <summary>Writes one web page that holds the map, its points and the script that explores them.</summary>
internal static class HtmlWriter
{
    public static void Write(Stream output, WebMap web, WebDrawing drawing, List<Message> warnings, CancellationToken cancellationToken)
    {
        string script = Resource("viewer.js");
        string? hash = typeof(HtmlWriter).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "ScriptHash").Value;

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
        SvgWriter.WriteForBrowser(output, drawing.Scene, warnings, cancellationToken);
        Write(output, body[1] + """<script id="data" type="application/json">""");
        ViewerData.Write(output, web, drawing, cancellationToken);
        Write(output, $"</script>\n<script type=\"module\">{script}</script>\n</body>\n</html>\n");
    }

    private static string Palette(WebMap web)
    {
        var theme = web.Theme;
        string scheme = web.Settings.Theme == Theme.Dark ? "dark" : "light";
        return $":root{{color-scheme:{scheme};--paper:{theme.Paper};--text:{theme.Text};--quiet:{theme.QuietText}}}\n";
    }

    private static void Write(Stream output, string text) => output.Write(Encoding.UTF8.GetBytes(text));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
