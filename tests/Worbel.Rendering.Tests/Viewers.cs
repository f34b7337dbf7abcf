using System.Diagnostics;
using System.Globalization;
using SkiaSharp;

namespace Worbel.Rendering.Tests;

/// <summary>Programs that read our files and share no drawing code with us.</summary>
internal static class Viewers
{
    /// <summary>A file of any format as pixels.</summary>
    public static SKBitmap Rasterise(Drawn drawn, string path, bool hasFonts = true)
    {
        string picture = path + ".png";
        double dpi = drawn.Map.Settings.Dpi, scale = dpi / 96;
        switch (Path.GetExtension(path))
        {
            case ".png":
                return SKBitmap.Decode(path);
            case ".pdf":
                Poppler("pdftoppm", "-r", dpi.ToString(CultureInfo.InvariantCulture), "-png", "-singlefile", path, path);
                break;
            default:
                // The window is taller than the page, as some of it may go to the browser's own bars.
                Chromium(
                    path,
                    hasFonts,
                    $"--screenshot={picture}",
                    "--hide-scrollbars",
                    $"--window-size={(int)(drawn.Page.Width * 96 / 72) + 1},{(int)(drawn.Page.Height * 96 / 72) + 200}",
                    FormattableString.Invariant($"--force-device-scale-factor={scale}"));
                break;
        }

        return SKBitmap.Decode(picture);
    }

    /// <summary>Runs one of poppler's tools, which must not complain.</summary>
    public static string Poppler(string tool, params string[] arguments)
    {
        var run = Command.Run(Needs.Program(tool), arguments).Succeeded();
        Assert.That(run.Error, Is.Empty);
        return run.Output;
    }

    public static string Chromium(string path, bool hasFonts, params string[] options)
    {
        using var profile = new Scratch();
        var start = new ProcessStartInfo(Needs.Program("chromium"),
        [
            .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", $"--user-data-dir={profile["profile"]}",
            "--virtual-time-budget=5000", .. options, new Uri(path).AbsoluteUri,
        ]);
        if (!hasFonts)
        {
            // Chromium does not start without any font, so it is left one that looks like none of ours.
            Directory.CreateDirectory(profile["fonts"]);
            File.Copy(Fonts.FileOf("Noto Serif Thai"), profile["fonts/only.ttf"]);
            start.Environment["FONTCONFIG_FILE"] = profile.Write(
                "fonts.conf", $"<fontconfig><dir>{profile["fonts"]}</dir><cachedir>{profile["cache"]}</cachedir></fontconfig>");
        }

        return Command.Run(start).Succeeded().Output;
    }
}
