namespace Worbel.ArcProAddIn.Tests;

/// <summary>What the pane and the tool both make of counts, sentences, persons and the field of a series.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class RowOptionTests<T> : IDisposable
    where T : Host, new()
{
    private readonly T _host = new();

    private IEnumerable<object?> Categories => _host.Boxes.Values("category").Distinct();

    public void Dispose() => _host.Dispose();

    [Test]
    public void Columns_of_counts_give_the_categories()
    {
        var points = With([new("Red", "long"), new("weight", "double")], row => row == 0 ? [-1, 1.0] : row < 200 ? [90, 10.0] : [10, 90.0]);
        var outcome = _host.Label(points, ("counts", new[] { "red", "weight" }));
        Assert.That(Categories, Is.EquivalentTo(["Red", "weight"]));
        Assert.That(outcome.Said, Does.Contain("Points read: 399.").And.Contain("without usable counts").And.Contain("not independent"));
    }

    [Test]
    public void Sentences_give_words_and_a_person_counts_once()
    {
        var points = With(
            [new("text", "text"), new("user", "text")], row => row % 4 == 0 ? ["In the Park!", $"u{row}"] : ["It is my dog", "ann"]);
        var outcome = _host.Label(points, ("field", "text"), ("free_text", true), ("once_per", "user:5km"));
        Assert.That(Categories, Is.EqualTo(["park"]));
        Assert.That(outcome.Said, Does.Contain("small words of English").And.Contain("leaves 101 of 400 points"));
    }

    [Test]
    public void A_list_in_a_cell_gives_its_items()
    {
        _host.Label(Data.Patches("[\"Oak\"]", "{Elm}"));
        Assert.That(Categories, Is.EquivalentTo(["Oak", "Elm"]));
    }

    [Test]
    public void The_field_of_a_series_is_handed_over()
    {
        var points = With([new("day", "date")], row => [row == 7 ? null : new DateTime(2019, 1, 1).AddDays(row)]);
        _host.Add("points", points);
        _host.Run(("by", "DAY:day")).FailedWith("gives 399 periods from 2019 to 2020");
        _host.Run(("by", "night:year")).FailedWith("(?=.*\"Series by\")(?=.*night).*kind, day");
    }

    [Test]
    public void A_series_is_one_class_with_its_periods_and_an_edit_stays_in_its_own()
    {
        var outcome = _host.Label(With([new("day", "date")], row => [new DateTime(2019 + (row % 2), 5, 1)]), ("by", "day:year"));
        Assert.That(outcome.Said, Does.Contain("2 maps").And.Contain("date_from and date_to"));
        Assert.That(_host.Words.Values("series"), Is.EqualTo(["2019", "2019", "2020", "2020"]));
        Assert.That(_host.Territories.Values("date_to").Distinct(), Is.EqualTo(["2020-01-01", "2021-01-01"]));

        _host.Replaces = true;
        _host.EditWords(row => row.Text == "Oak" && row.Values.Contains("2020") ? row with { Text = "Oaks" } : row);
        Assert.That(_host.Run(("by", "day:year")).Said, Does.Contain("Edited or locked words kept: 1."));
        var words = _host.Words.Values("series").Zip(_host.Words.Rows, (year, row) => $"{year} {row.Text}");
        Assert.That(words, Is.EquivalentTo(["2019 Oak", "2019 Elm", "2020 Oaks", "2020 Elm"]));
    }

    [Test]
    public void Distinctive_words_say_what_they_mean()
    {
        _host.Label(Data.Patches("Oak", "Elm"), ("naming", "distinctive"));
        Assert.That(_host.Words.Values("meaning").Concat(_host.Territories.Values("meaning")),
            Has.Exactly(4).EqualTo("2 times its usual share"));
    }

    private static Data With(Column[] fields, Func<int, object?[]> values)
    {
        var points = Data.Patches("Oak", "Elm");
        return points with
        {
            Fields = [.. points.Fields, .. fields],
            Rows = [.. points.Rows.Select((row, number) => row with { Values = [.. row.Values, .. values(number)] })],
        };
    }
}

internal sealed class PaneRowOptionTests : RowOptionTests<PaneHost>;

[Parallelizable(ParallelScope.All)]
internal sealed class ToolRowOptionTests : RowOptionTests<ToolHost>;
