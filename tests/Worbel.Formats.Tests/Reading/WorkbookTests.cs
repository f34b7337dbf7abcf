using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

internal sealed class WorkbookTests : FileTests
{
    private static readonly object?[][] Trees =
    [
        ["Trees of the town"], [], [null, "Lon", "Lat", "Kind "], [null, 8.5, 47.25, "Föhre"], [null, "8,75", "47°30'N", 11.0], [],
        [null, 1, 2, 7m], [null, 1, 2, null],
    ];

    [Test]
    public void The_sheet_with_coordinates_is_read_as_it_is_shown()
    {
        var source = Read(Workbook(("Notes", [["Counted in May"]]), ("Trees", Trees)));
        Assert.That(Show(source), Is.EqualTo("8.5 47.25 Föhre|8.75 47.5 11|1 2 007"));
        Assert.That(source.Warnings, Is.EqualTo(new[] { "Skipped 1 row without a category: row 8." }));
    }

    [Test]
    public void Several_sheets_with_coordinates_need_a_choice()
    {
        byte[] book = Workbook(("Trees", Trees), ("Wells", [["lon", "lat", "kind"], [3, 4, "dry"]]));
        Assert.That(Refusal(() => Read(book)), Does.Contain("--layer: 'Trees', 'Wells'"));
        Assert.That(Show(Read(book, Kind with { Layer = "wells" })), Is.EqualTo("3 4 dry"));
    }

    [Test]
    public void A_damaged_workbook_is_refused()
    {
        Assert.That(Refusal(() => Read(Workbook(("Trees", Trees))[..300])), Does.Contain("cut short"));
        Assert.That(Refusal(() => Read(Zip(("xl/workbook.xml", Utf8("<work"))))), Does.Contain("damaged"));
    }
}
