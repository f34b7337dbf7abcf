using NetTopologySuite.Geometries.Utilities;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>What a second run of the pane or the tool makes of the user's edits.</summary>
[TestFixture(typeof(PaneHost))]
[TestFixture(typeof(ToolHost))]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class EditingTests<T> : IDisposable
    where T : Host, new()
{
    private readonly T _host = new();

    [SetUp]
    public void MakeFirstMap()
    {
        _host.Label(Data.Patches("Oak", "Elm", "Ash"));
        _host.Replaces = true;
    }

    public void Dispose() => _host.Dispose();

    [TestCase(0, 1)]
    [TestCase(30, 1)]
    [TestCase(0, 0.5)]
    public void A_word_that_was_moved_turned_or_resized_stays_so_through_two_runs(int degrees, double zoom)
    {
        var (made, middle) = (Word("Oak"), Word("Oak").Figure().Centroid);
        var change = AffineTransformation.TranslationInstance(-middle.X, -middle.Y).Rotate(double.DegreesToRadians(degrees))
            .Scale(zoom, zoom).Translate(middle.X + 40, middle.Y + 500);
        var wanted = change.Transform(made.Figure());
        _host.EditWords(row => row.Text == "Oak" ? row with { Shape = wanted.AsText(), Height = zoom * row.Height } : row);
        for (int run = 0; run < 2; run++)
        {
            Assert.That(_host.Run().Said, Does.Contain("Moved or locked words kept: 1."));
            Assert.That(_host.Words.Rows.Where(row => row.Text == "Oak" && row.Figure().EqualsExact(wanted, wanted.Length / 50))
                .Select(row => row.Height), Is.EqualTo(new[] { zoom * made.Height }).Within(2).Percent);
        }
    }

    [Test]
    public void A_locked_word_stays_and_the_others_follow_the_new_settings()
    {
        var (oak, locked) = (Word("Oak"), Array.FindIndex(_host.Words.Fields, field => field.Name == "locked"));
        _host.EditWords(row => row.Text == "Oak" ? row with { Values = [.. row.Values.Select((old, i) => i == locked ? 1 : old)] } : row);
        Assert.That(_host.Run(("orientation", "horizontal")).HasFailed, Is.False);
        Assert.That(Word("Oak").Shape, Is.EqualTo(oak.Shape));
        Assert.That(Word("Elm").Figure().EnvelopeInternal.Height, Is.Zero);
    }

    [Test]
    public void Only_the_words_of_the_given_territory_are_laid_out_again()
    {
        var (areas, before) = (_host.Territories, _host.Words);
        _host.Add("earlier", _host.Boxes);
        _host.Add("areas", areas with { Selected = [areas.Values("category").ToList().IndexOf("Elm")] });
        var outcome = _host.Run(("keep", "earlier"), ("redo", "areas"), ("orientation", "horizontal"));
        Assert.That(outcome.Said, Does.Not.Contain("locked"));
        Assert.That(Word("Elm").Figure().EnvelopeInternal.Height, Is.Zero);
        Assert.That(Others(_host.Words), Is.EquivalentTo(Others(before)));
        Assert.That(_host.Boxes.Values("locked"), Has.All.Zero);

        static string?[] Others(Data words) => [.. words.Rows.Where(row => row.Text != "Elm").Select(row => row.Shape)];
    }

    private Item Word(string text) => _host.Words.Rows.First(row => row.Text == text);
}
