using System.Text.Json;
using Worbel.Browsers;

namespace Worbel.Cli.Tests;

/// <summary>Something's place in the window.</summary>
internal sealed record Extent(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public Pixel Middle => new((int)((Left + Right) / 2), (int)((Top + Bottom) / 2));

    public bool Holds(Pixel pixel) => pixel.X >= Left && pixel.X <= Right && pixel.Y >= Top && pixel.Y <= Bottom;
}

/// <summary>Reads the web page as its reader sees it, each time after it has come to rest.</summary>
internal sealed class PageReader(Browser browser)
{
    private const string Prelude = """
        const frame = () => new Promise(requestAnimationFrame);
        do { await frame(); } while (document.querySelector('[aria-busy="true"]'));
        const all = selector => [...document.querySelectorAll(selector)].filter(each => each.getClientRects().length > 0
          && !each.closest('[style*="display: none"], .is-small'));
        const textOf = each => each.innerText.replace(/\s+/g, ' ').trim();
        """;

    /// <summary>The categories of the words that are drawn.</summary>
    public string[] Words => Ask<string[]>("return all('[data-category]').map(word => word.dataset.category);");

    /// <summary>The card's heading, or null while there is no card.</summary>
    public string? Card => Texts("#card-title bdi").SingleOrDefault();

    /// <summary>The pixels of the window that the points cover.</summary>
    public int DotPixels => Ask<int>("""
        const [canvas] = all('#dots');
        const bytes = canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        return bytes.filter((byte, i) => byte > 0 && i % 4 === 3).length;
        """);

    public static string Word(string category) => $"[data-category=\"{category}\"]";

    public T Ask<T>(string body) => browser.Ask<T>(Prelude + body);

    public string[] Texts(string selector) => Ask<string[]>($"return all({Quoted(selector)}).map(textOf);");

    public string Text(string selector) => Texts(selector).Single();

    public Extent[] Extents(string selector) =>
        Ask<Extent[]>($"return all({Quoted(selector)}).map(each => each.getBoundingClientRect());");

    /// <summary>The largest of the elements that are shown.</summary>
    public Extent ExtentOf(string selector) => Extents(selector).MaxBy(extent => extent.Width * extent.Height)
        ?? throw new InvalidOperationException($"The page shows no {selector}.");

    public void Click(string selector) => browser.Drag(ExtentOf(selector).Middle);

    public void Tap(string selector) => browser.Touch([ExtentOf(selector).Middle]);

    /// <summary>Presses N so many times, and gives each card's category and what a screen reader is told.</summary>
    public List<(string? Category, string Spoken)> Tour(int stops)
    {
        Ask<object>("document.getElementById('map').focus();");
        List<(string?, string)> cards = [];
        for (int i = 0; i < stops; i++)
        {
            browser.Type("n");
            string?[] seen = Ask<string?[]>("return [all('#card-title bdi')[0]?.textContent, all('#spoken')[0].textContent];");
            cards.Add((seen[0], seen[1]!));
        }

        return cards;
    }

    /// <summary>The least contrast of any text outside the map with what is behind it, as WCAG measures it.</summary>
    public double LeastContrast() => Ask<double>("""
        const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
        const luminance = colours => {
          for (const colour of colours) {
            pen.fillStyle = colour;
            pen.fillRect(0, 0, 1, 1);
          }
          const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map(byte => byte / 255)
            .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
          return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        };
        const grounds = each => each ? [...grounds(each.parentElement), getComputedStyle(each).backgroundColor] : [];
        const hasText = each => [...each.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());
        return Math.min(...all('body *:not(svg *)').filter(hasText).map(each => {
          const ratio = luminance([getComputedStyle(each).color]) / luminance(grounds(each));
          return Math.max(ratio, 1 / ratio);
        }));
        """);

    private static string Quoted(string text) => JsonSerializer.Serialize(text);
}
