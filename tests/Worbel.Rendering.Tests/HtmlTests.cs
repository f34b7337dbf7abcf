using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>Opens the page in Chromium, with a script added that acts as a user would and reports what it sees.</summary>
internal sealed class HtmlTests
{
    // Positions are points of the page, which the browser's own matrix takes to the screen.
    private const string Helpers = """
        const map = document.getElementById('map'), card = document.getElementById('card'), svg = map.querySelector('svg');
        const onScreen = (x, y) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
        const send = (type, { x, y }, more) => map.dispatchEvent(
          new (type === 'wheel' ? WheelEvent : PointerEvent)(type, { clientX: x, clientY: y, bubbles: true, ...more }));
        const press = key => dispatchEvent(new KeyboardEvent('keydown', { key }));
        const cardLines = () => card.hidden ? [] : [...card.children].map(line => line.textContent);
        const colourAt = (id, { x, y }) => '#' + [...document.getElementById(id).getContext('2d')
          .getImageData(x, y - map.getBoundingClientRect().top, 1, 1).data.slice(0, 3)]
          .map(part => part.toString(16).padStart(2, '0')).join('');
        """;

    [Test]
    public void Pointing_at_a_word_shows_its_counts_and_marks_its_points()
    {
        var points = new PointLayerBuilder();
        Array.ForEach([120, 160, 200, 500], x => points.Add(x, 200, "Oak"));
        points.Add(260, 200, "Elm");
        var oak = new EarlierLabel("Oak", new Box(100, 150, 300, 250), IsLocked: true);
        using var drawn = new Drawn(
            new MapInput(points.Build()) { Frame = new Box(0, 0, 600, 400), Keep = [oak] }, new MapSettings { MaxLabels = 1 });
        var seen = Explore(drawn, """
            const before = cardLines();
            send('pointermove', onScreen(200, 170));
            const lines = cardLines(), marks = [120, 260].map(x => colourAt('over', onScreen(x, 200)));
            send('pointermove', onScreen(400, 50));
            const after = cardLines(), hidden = colourAt('under', onScreen(500, 200));
            document.getElementById('show-points').click();
            const shown = colourAt('under', onScreen(500, 200));
            return { before, lines, marks, after, hidden, shown, totals: document.getElementById('totals').textContent };
            """);
        Assert.That(Texts(seen["before"]).Concat(Texts(seen["after"])), Is.Empty);
        Assert.That(
            Texts(seen["lines"]),
            Is.EqualTo(["Oak", "●3 represented", "75% of the category’s 4 points", "×1 misrepresented (25%)", "1 Elm"]));
        Assert.That(Texts(seen["marks"]), Is.EqualTo([drawn.Words[0].Colour.ToString(), "#000000"]));
        Assert.That((string?)seen["hidden"], Is.EqualTo("#000000").And.Not.EqualTo((string?)seen["shown"]));
        Assert.That((string?)seen["totals"], Does.StartWith("1 word for 5 points: 60% represented, 20% misrepresented, 20% uncovered."));
    }

    [Test]
    public void Pointing_at_a_slanted_word_shows_what_its_territory_holds()
    {
        var points = new PointLayerBuilder();
        for (int i = 0; i < 400; i++)
        {
            points.Add(205 + (i % 20 * 10), 105 + (i / 20 * 10), i % 50 == 7 ? "Elm" : "Oak");
        }

        var oak = new EarlierLabel("Oak", Box.Around(300, 200, 160, 60), IsLocked: true) { Slant = 45, Layout = LayoutStyle.Regions };
        using var drawn = new Drawn(
            new MapInput(points.Build()) { Frame = new Box(0, 0, 600, 400), Keep = [oak] }, MapSettings.Usual with { MaxLabels = 1 });
        var seen = Explore(drawn, """
            send('pointermove', onScreen(370, 200));
            const beside = cardLines();
            send('pointermove', onScreen(350, 150));
            const lines = cardLines();
            const { x, y } = onScreen(370, 270), area = document.elementsFromPoint(x, y).find(shape => shape.closest('#territories'));
            return { beside, lines, tint: area.getAttribute('fill'), totals: document.getElementById('totals').textContent };
            """);
        Assert.That(Texts(seen["beside"]), Is.Empty);
        Assert.That(Texts(seen["lines"]).Take(6),
            Is.EqualTo(["Oak", "Its territory: 400 points", "", "■98% Oak (392)", "■2% Elm (8)", "Its rectangle"]));
        Assert.That((string?)seen["tint"], Is.EqualTo(drawn.Words[0].Territory!.Colour.ToString()));
        Assert.That((string?)seen["totals"], Does.StartWith("1 word for 400 points: 98% in a territory of their category."));
    }

    [Test]
    public void A_curved_word_is_picked_and_marked_by_its_band()
    {
        using var drawn = Drawn.Curved(["Birches"], new MapSettings());
        var band = drawn.Words[0].Band;
        string At(double along, double above) => $"onScreen({Figures.Of(drawn.Page.SpotOf(band.At(along, above))).Replace(' ', ',')})";

        // The hollow of the arch is inside the rectangle.
        var hollow = band.At(0, (-band.Height / 2) - 6);
        var seen = Explore(drawn, $$"""
            send('pointermove', {{At(0, (-band.Height / 2) - 6)}});
            const beside = cardLines();
            send('pointermove', {{At(0.45 * band.Length, 0)}});
            const marks = [colourAt('over', {{At(0, -band.Height / 2)}}), colourAt('over', {{At(0, (-band.Height / 2) - 6)}})];
            return { beside, lines: cardLines(), marks };
            """);
        Assert.That(drawn.Words[0].Rectangle.Contains(hollow.X, hollow.Y));
        Assert.That(Texts(seen["beside"]), Is.Empty);
        Assert.That(Texts(seen["lines"]), Does.Contain("Birches").And.Contain("Its band"));
        Assert.That(Texts(seen["marks"]), Has.Exactly(1).EqualTo("#ffffff"));
    }

    [Test]
    public void The_map_pans_and_zooms_by_mouse_touch_and_keys()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple"], 100);
        var seen = Explore(drawn, """
            const start = onScreen(300, 200), scale = svg.getScreenCTM().a, beside = (x, y) => ({ x: start.x + x, y: start.y + y });
            const after = act => {
              press('0');
              act();
              const now = onScreen(300, 200);
              return `${Math.round(now.x - start.x)} ${Math.round(now.y - start.y)} ${(svg.getScreenCTM().a / scale).toFixed(1)}`;
            };
            return [
              after(() => send('wheel', { x: Math.round(start.x), y: Math.round(start.y) }, { deltaY: -200 })),
              after(() => { send('pointerdown', start); send('pointermove', beside(40, -30)); send('pointerup', beside(40, -30)); }),
              after(() => {
                send('pointerdown', start, { pointerId: 2 });
                send('pointerdown', beside(50, 0), { pointerId: 3 });
                send('pointermove', beside(100, 0), { pointerId: 3 });
              }),
              after(() => press('ArrowLeft')),
              after(() => { press('+'); document.getElementById('whole').click(); }),
            ];
            """);
        Assert.That(Texts(seen), Is.EqualTo(["0 0 1.6", "40 -30 1.0", "0 0 2.0", "60 0 1.0", "0 0 1.0"]));
    }

    [Test]
    public void Hostile_names_stay_text_even_without_the_security_policy()
    {
        const string Title = "</title><img src=x onerror=window.hacked=1>";
        using var drawn = Drawn.Specimen(Drawn.HostileNames, new MapSettings { MaxLines = 1, Title = Title, Legend = true });
        var seen = Explore(drawn, hasPolicy: false, script: $$"""
            const headings = Array.from({ length: {{drawn.Words.Count}} }, () => { press('n'); return cardLines()[0]; });
            const words = [...document.querySelectorAll('#words > text')].map(word => word.textContent);
            const strangers = document.querySelectorAll('img, b, iframe, script, svg').length - 5;
            return { headings, words, strangers, title: document.title, isHacked: 'hacked' in window };
            """);
        string[] expected = [.. drawn.Words.Select(word => word.Text)];
        Assert.That(expected.Distinct(), Is.EquivalentTo(Drawn.HostileTexts));
        Assert.That(Texts(seen["headings"]), Is.EqualTo(expected));
        Assert.That(Texts(seen["words"]), Is.EqualTo(expected));
        Assert.That(((int)seen["strangers"]!, (bool)seen["isHacked"]!, (string?)seen["title"]), Is.EqualTo((0, false, Title)));
    }

    [TestCase(false, null)]
    [TestCase(true, "Oak")]
    public void A_map_without_points_or_with_a_word_of_size_0_can_be_explored(bool hasWord, string? heading)
    {
        using var drawn = hasWord ? Drawn.WithoutArea() : new Drawn(new MapInput(new PointLayerBuilder().Build()), new MapSettings());
        var seen = Explore(drawn, "send('pointermove', onScreen(50, 50)); press('+'); return cardLines();");
        Assert.That(Texts(seen).FirstOrDefault(), Is.EqualTo(heading));
    }

    [Test]
    public void The_page_refers_to_no_other_file_and_names_no_hidden_category()
    {
        var points = new PointLayerBuilder();
        points.Add(0, 0, "Oak");
        points.Add(9, 9, "Secret");
        var input = new MapInput(points.Build()) { Styles = [new CategoryStyle("Secret") { IsHidden = true }] };
        using var drawn = new Drawn(input, Drawn.Everything);
        string page = File.ReadAllText(drawn.As(".html"));
        Assert.That(page, Does.Contain("Oak").And.Not.Contain("Secret").And.Not.Match(@"\b(src|href)=|url\((?!data:)|@import"));
    }

    [Test]
    public void The_policy_allows_the_pages_own_script()
    {
        using var drawn = Drawn.Specimen(["Oak"]);
        string page = File.ReadAllText(drawn.As(".html"));
        string script = Regex.Match(page, "<script>(.*)</script>", RegexOptions.Singleline).Groups[1].Value;
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Assert.That(page, Does.Contain($"script-src 'sha256-{hash}';"));
    }

    private static string[] Texts(JsonNode? array) => array.Deserialize<string[]>()!;

    private static JsonNode Explore(Drawn drawn, string script, bool hasPolicy = true)
    {
        string probe = $$"""
            const errors = [];
            addEventListener('error', event => errors.push(event.message));
            addEventListener('securitypolicyviolation', event => errors.push(event.violatedDirective));
            addEventListener('load', () => setTimeout(() => {
              let result;
              try { {{Helpers}} result = (() => { {{script}} })(); } catch (error) { errors.push(String(error)); }
              document.body.textContent = `[[${encodeURIComponent(JSON.stringify({ result, errors }))}]]`;
            }, 500));
            """.ReplaceLineEndings("\n");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(probe)));
        string page = File.ReadAllText(drawn.As(".html")).Replace("</head>", $"<script>{probe}</script></head>");
        page = hasPolicy ? page.Replace("script-src ", $"script-src 'sha256-{hash}' ") : page.Replace("Content-Security-Policy", "none");
        string document = Viewers.Chromium(drawn.Scratch.Write("probed.html", page), true, "--dump-dom", "--window-size=1200,900");
        var report = JsonNode.Parse(Uri.UnescapeDataString(Regex.Match(document, @"<body>\[\[(.*)\]\]").Groups[1].Value))!;
        Assert.That(Texts(report["errors"]), Is.Empty);
        return report["result"]!;
    }
}
