using System.Globalization;
using Worbel.Algorithms.Messages;

namespace Worbel.Algorithms.Tests;

public class MessageTests
{
    private static readonly Message Row = new("row", $" (row {1234:N0}, see [layer])");

    private static Message Far(string name) =>
        new("far", $"{name} lies {1.5} away{Row}. Use [extent=]{new Box(0, 1, 2.5, 3)}, [solver=auto] or a larger [page].");

    [Test]
    public void Each_host_names_the_settings_in_its_own_way()
    {
        Assert.That(
            Far("Oak").ToString(key => "--" + key),
            Is.EqualTo("Oak lies 1.5 away (row 1,234, see --layer). Use --extent 0,1,2.5,3, --solver auto or a larger --page."));
        Assert.That(Far("Oak").ToString(), Does.EndWith("or a larger \"page\"."));
    }

    [Test]
    public void Its_values_settings_and_cures_are_data()
    {
        var message = Far("Oak");
        Assert.That(message.Template, Is.EqualTo("{0} lies {1} away{2}. Use {extent} {3}, {solver} auto or a larger {page}."));
        Assert.That(message.Values, Is.EqualTo(new object[] { "Oak", "1.5", Row, new Box(0, 1, 2.5, 3) }));
        Assert.That(message.Numbers, Is.EqualTo(new double?[] { null, 1.5, null, null }));
        Assert.That(message.Settings, Is.EqualTo(["layer", "extent", "solver", "page"]));
        Assert.That(message.Cures, Is.EqualTo([("extent", "0,1,2.5,3"), ("solver", "auto")]));
    }

    [Test]
    public void A_users_text_is_never_taken_for_a_setting([Values("[seed=1]", "{page}", "--halo", "]")] string name)
    {
        Assert.That(Far(name).ToString(key => "?"), Does.StartWith(name + " lies"));
        Assert.That((Far(name).Template, Far(name).Settings.Count), Is.EqualTo((Far("Oak").Template, 4)));
        Assert.That(new InputException(name).Message, Is.EqualTo(name));
    }

    [Test]
    [SetCulture("de-DE")]
    public void Numbers_are_the_same_in_every_culture() =>
        Assert.That((1.5.ToString(CultureInfo.CurrentCulture), Far("Oak").Values[1]), Is.EqualTo(("1,5", "1.5")));

    [Test]
    public void A_list_of_warnings_carries_its_messages_once_each()
    {
        var warnings = new[] { Far("Oak"), Far("Elm"), Far("Oak") }.AsWarnings();
        Assert.That(warnings, Is.EqualTo([Far("Oak").ToString(), Far("Elm").ToString()]));
        Assert.That(warnings.AsMessages().Select(message => message.Code), Is.EqualTo(["far", "far"]));
        Assert.That(warnings.Append("Mine.").ToList().AsMessages().Select(message => message.Code), Is.EqualTo(["far", "far", "text"]));
    }

    [Test]
    public void A_quantity_prints_with_its_noun_and_stays_a_number()
    {
        var message = new Message("count", $"{new Quantity(5935, "point")} at 1:{new Quantity(25000.0)}");
        Assert.That(message.ToString(), Is.EqualTo("5,935 points at 1:25,000"));
        Assert.That(message.Numbers, Is.EqualTo([5935, 25000]));
    }
}
