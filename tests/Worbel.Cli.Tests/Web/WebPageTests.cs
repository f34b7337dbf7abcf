using Newtonsoft.Json.Linq;
using Worbel.Browsers;
using static System.FormattableString;

namespace Worbel.Cli.Tests;

/// <summary>Uses the web page in real browsers. Each is started once, and after every test the page must have asked for nothing.</summary>
[TestFixture("chromium")]
[TestFixture("firefox-esr")]
internal sealed class WebPageTests(string program) : IDisposable
{
    private const int WideScale = 4_000_000;
    private const int CloseScale = 1_500_000;

    private readonly WebMaps _maps = new();
    private Browser? _browser;

    private Browser Browser => _browser ??= new Browser(program == "chromium"
        ? BrowserProcess.Chromium(Needs.Program(program), Needs.Program("chromedriver"))
        : BrowserProcess.Firefox(Needs.Program(program)));

    private PageReader Page => new(Browser);

    [SetUp]
    public void FindBrowser() => Needs.Program(program);

    [TearDown]
    public void CheckThatThePageKeptQuiet()
    {
        Assert.That(_browser?.Errors ?? [], Is.Empty);
        Assert.That(_browser?.Requests ?? [], Has.All.Match("^data:|^file:.*html$"));
    }

    public void Dispose()
    {
        _browser?.Dispose();
        _maps.Dispose();
    }

    [Test]
    public void A_territory_is_picked_anywhere_and_its_card_gives_shares_of_the_weight_until_it_is_closed()
    {
        Open(_maps.Weighted);
        var word = Page.ExtentOf(PageReader.Word("Gas"));
        var beside = new Pixel(word.Middle.X, (int)word.Bottom + 10);
        Browser.Hover(beside);
        Assert.That(Page.Text("#tip"), Does.StartWith("Gas: "));
        Browser.Drag(beside);
        Browser.Hover(new Pixel(5, 5));

        // By their number, solar plants would come first.
        var gas = AtScale(WebMaps.TerritoriesOf(_maps.Weighted), WideScale).Where(each => (string?)each["category"] == "Gas");
        double usual = WebMaps.Plants.Where(plant => plant.Fuel == "Gas").Sum(plant => plant.Power)
            / (double)WebMaps.Plants.Sum(plant => plant.Power);
        var rows = gas.Select(territory => $"Gas {Percent((double)territory["share"]!)} {Percent(usual)}");
        Assert.That(rows, Does.Contain(Page.Texts("#card tbody tr")[0]));
        Assert.That(Page.DotPixels, Is.Positive);

        Page.Click("#close");
        Assert.That((Page.Card, Page.DotPixels), Is.EqualTo(((string?)null, 0)));
    }

    [Test]
    public void Every_category_is_listed_and_one_without_a_word_is_found_and_shown()
    {
        Open(_maps.Weighted);
        Assert.That(Page.Texts("#list bdi"), Is.EquivalentTo(WebMaps.Plants.Select(plant => plant.Fuel).Distinct()));
        Page.Click("#show-points");
        int all = Page.DotPixels;
        Page.Click("#search");
        Browser.Type("MAREE");
        Assert.That(Page.Texts("#list li"), Is.EqualTo(["Marée no word <0.1%"]));
        Browser.Type(Browser.Enter);
        Assert.That(Page.Text("#card"), Does.Contain($"{WebMaps.Plants.Count(plant => plant.Fuel == "Marée")} points"));
        Assert.That(Page.DotPixels, Is.InRange(1, all / 20));
    }

    [Test]
    public void Zooming_brings_the_closer_scales_words_and_that_scales_file_opens_on_them()
    {
        var labels = WebMaps.LabelsOf(_maps.Weighted);
        string[] WordsAt(int scale) => [.. AtScale(labels, scale).Select(label => (string)label["category"]!).Where(IsOnMainMap)];
        Open(_maps.Weighted);
        Assert.That(Page.Text("#scale-name"), Does.Contain("1:4,000,000"));
        Assert.That(Page.Words.Where(IsOnMainMap), Is.EquivalentTo(WordsAt(WideScale)));
        Browser.Scroll(Page.ExtentOf("#map").Middle, -600);
        Assert.That(Page.Text("#scale-name"), Does.Contain("1:1,500,000"));
        Assert.That(Page.Words.Where(IsOnMainMap), Is.EquivalentTo(WordsAt(CloseScale)));

        Open(_maps.Weighted.Replace(".html", $"-{CloseScale}.html"));
        Assert.That(Page.Text("#scale-name"), Does.Contain("1:1,500,000"));
    }

    [Test]
    public void An_inset_is_picked_like_the_main_map()
    {
        Open(_maps.Weighted);
        Page.Click(PageReader.Word("Oil"));
        Assert.That(Page.Text("#card"), Does.Match("^Oil inset .* 200 of 200 power"));
        Assert.That(Page.DotPixels, Is.Positive);
    }

    [Test]
    public void A_series_keeps_the_picked_spot_from_one_period_to_the_next()
    {
        Open(_maps.Series);
        Assert.That(Page.Words, Does.Contain("Wind").And.Not.Contain("Coal"));
        Page.Click("#later");
        Page.Click(PageReader.Word("Coal"));
        var coal = WebMaps.LabelsOf(_maps.Series).Where(label => (string?)label["category"] == "Coal").Select(label => label["meaning"]);
        Assert.That(coal.Select(meaning => (string?)meaning), Does.Contain(Page.Text("#card-body strong")));
        Assert.That(Page.LeastContrast(), Is.AtLeast(4.5));
        Page.Click("#earlier");
        Assert.That(Page.Text("#card-title"), Does.Match("^Wind .*2020$"));
    }

    [Test]
    public void Curved_words_and_callouts_are_picked_by_their_letters()
    {
        Open(_maps.Atlas);
        var labels = WebMaps.LabelsOf(_maps.Atlas);
        string Largest(string kind) =>
            (string)labels.Where(label => (bool)label[kind]!).MaxBy(label => (double)label["font_size"]!)!["category"]!;
        foreach (string country in (string[])[Largest("curved"), Largest("callout")])
        {
            Browser.Drag(Page.Ask<Pixel>($$"""
                const [word] = all('{{PageReader.Word(country)}}');
                const { x, y, width, height } = word.getExtentOfChar(1);
                const letter = new DOMPoint(x + width / 2, y + height / 2).matrixTransform(word.getScreenCTM());
                return { x: Math.round(letter.x), y: Math.round(letter.y) };
                """));
            Assert.That(Page.Card, Is.EqualTo(country));
        }

        Assert.That(Page.Text("#card"), Does.Contain("Its word stands beside it."));
        Assert.That(Page.LeastContrast(), Is.AtLeast(4.5));
    }

    [Test]
    public void A_tiles_card_counts_the_points_in_its_rectangle()
    {
        Open(_maps.Tiles);
        Page.Click(PageReader.Word("Wind"));
        var counts = WebMaps.LabelsOf(_maps.Tiles).Where(label => (string?)label["category"] == "Wind").Select(label =>
            Invariant($"It has {(int)label["represented"]!:N0} of {(int)label["represented"]! + (int)label["misrepresented"]!:N0} points"));
        Assert.That(counts.Select(count => count + " in this rectangle."), Does.Contain(Page.Texts("#card-body .quiet")[0]));
        Assert.That(Page.LeastContrast(), Is.AtLeast(4.5));
    }

    [Test]
    public void The_map_follows_mouse_and_fingers_and_keeps_its_middle_in_a_resized_window()
    {
        Open(_maps.Tiles);
        string wind = PageReader.Word("Wind");
        var middle = Page.ExtentOf("#map").Middle;
        int Spread() => Page.Extents(wind)[0].Middle.X - Page.Extents(PageReader.Word("Solar"))[0].Middle.X;
        double whole = Spread();
        Browser.Touch([middle.Plus(-40, 0), middle.Plus(-120, 0)], [middle.Plus(40, 0), middle.Plus(120, 0)]);
        var pinched = Page.ExtentOf(wind);
        Assert.That(Spread() / whole, Is.EqualTo(3).Within(0.1));

        Browser.Drag(middle, middle.Plus(-300, 40));
        Assert.That(Page.ExtentOf(wind).Left, Is.EqualTo(pinched.Left - 300).Within(2));
        Assert.That(Page.Card, Is.Null);

        double FromMiddle() => Page.ExtentOf(wind).Left - Page.ExtentOf("#map").Middle.X;
        double before = FromMiddle();
        Browser.Resize(1000, 700);
        Assert.That(FromMiddle, Is.EqualTo(before).Within(2).After(10_000, 50));
    }

    [TestCase(390, 720)]
    [TestCase(844, 340)]
    public void On_a_phone_a_sliding_tap_opens_a_card_beside_the_map(int width, int height)
    {
        Open(_maps.Weighted, width, height);
        Assert.That(Page.ExtentOf("header").Height, Is.LessThan(height / 6));
        var word = Page.ExtentOf(PageReader.Word("Gas")).Middle;
        Browser.Touch([word, word.Plus(5, 5)]);
        Assert.That(Page.Card, Is.EqualTo("Gas"));

        var card = Page.ExtentOf("#card");
        word = Page.ExtentOf(PageReader.Word("Gas")).Middle;
        Assert.That(Page.ExtentOf("#map").Holds(word) && !card.Holds(word));
        Assert.That(card.Right <= width && card.Bottom <= height);
        Assert.That(Page.Extents("button").Select(button => Math.Min(button.Width, button.Height)), Has.All.AtLeast(44));
        Page.Tap("#close");
        Assert.That(() => Page.Card, Is.Null.After(10_000, 50));
    }

    [Test]
    public void The_keyboard_reaches_every_word_and_a_screen_reader_is_told_of_each()
    {
        Open(_maps.Weighted);
        Browser.Type(Browser.Tab);
        Assert.That(Page.Text("#keys"), Does.Contain("N and P"));
        string[] words = Page.Words;
        var cards = Page.Tour(words.Length);
        Assert.That(cards.Select(card => card.Category), Is.EquivalentTo(words));
        Assert.That(cards.All(card => card.Spoken.StartsWith(card.Category!, StringComparison.Ordinal) && card.Spoken.Contains('%')));
        (string Role, string Name)[] controls =
            [("application", "Word map"), ("button", "Zoom in"), ("button", "Close the card"), ("searchbox", "Find a category")];
        Assert.That(controls.Where(control => Browser.CountAccessible(control.Role, control.Name) != 1), Is.Empty);

        // The last is the lightest, and lies far from the middle.
        Browser.Type("+++++");
        Assert.That(Page.ExtentOf("#map").Holds(Page.ExtentOf("#outline").Middle));
        Browser.Type(Browser.Escape + "0");
        Assert.That((Page.Card, Page.Words.Length), Is.EqualTo(((string?)null, words.Length)));
    }

    [Test]
    public void Hostile_names_stay_text_even_without_the_security_policy()
    {
        string page = _maps.Hostile.Replace(".html", "-unguarded.html");
        File.WriteAllText(page, File.ReadAllText(_maps.Hostile).Replace("Content-Security-Policy", "none"));
        Open(page);
        Assert.That(Page.Texts("#list bdi"), Is.EquivalentTo(WebMaps.HostileNames));
        string[] words = Page.Words;
        Assert.That(words.Distinct(), Is.EquivalentTo(WebMaps.HostileNames));
        Assert.That(Page.Tour(words.Length).Select(card => card.Category), Is.EquivalentTo(words));
        Assert.That(Page.Texts("h1, footer").Append(Page.Ask<string>("return document.title;")), Has.All.EqualTo(WebMaps.HostileTitle));
        Assert.That(Page.Ask<int>("return document.querySelectorAll('img, b, script').length;"), Is.EqualTo(2));
        Assert.That(Page.Ask<bool>("return 'hacked' in window;"), Is.False);
    }

    [TestCase(false, null)]
    [TestCase(true, "Oak")]
    public void A_map_without_points_or_with_a_word_of_size_0_can_be_explored(bool hasWord, string? heading)
    {
        Open(_maps.Degenerate(hasWord));
        Browser.Type(Browser.Tab + "+n");
        Assert.That(Page.Card, Is.EqualTo(heading));
    }

    [Test]
    public void In_a_frame_the_wheel_scrolls_the_article()
    {
        string article = _maps.Tiles.Replace("tiles.html", "article.html");
        File.WriteAllText(article, """
            <!DOCTYPE html><body style="height: 3000px">
            <iframe src="tiles.html" title="Map" sandbox="allow-scripts" style="width: 100%; height: 600px; border: 0"></iframe>
            """);
        Open(article);
        Browser.Scroll(new Pixel(300, 300), 200);
        Assert.That(() => Browser.Ask<double>("return scrollY;"), Is.Positive.After(10_000, 50));
    }

    private static bool IsOnMainMap(string fuel) => fuel != "Oil";

    private static string Percent(double share) => Invariant($"{100 * share:0.0}%");

    private static IEnumerable<JToken> AtScale(List<JToken> features, int scale) => features.Where(each => (double)each["scale"]! == scale);

    private void Open(string page, int width = 1280, int height = 800) => Browser.Open(new Uri(page), width, height);
}
