using System.Globalization;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Fuzzer;

namespace Worbel.Rendering.Tests;

/// <summary>Compares separations with those of Little CMS, for a real profile and for a made-up one in each form of table.</summary>
internal sealed class IccProfileTests
{
    [TestCase("real", "Lab ")]
    [TestCase("mft1", "Lab ")]
    [TestCase("mft2", "Lab ")]
    [TestCase("mft2", "XYZ ")]
    [TestCase("mBA ", "Lab ")]
    [TestCase("mBA ", "XYZ ")]
    public void Colours_are_separated_as_Little_CMS_does(string form, string space)
    {
        using var scratch = new Scratch();
        byte[] bytes = form == "real" ? File.ReadAllBytes(PressTests.Swop) : PressProfiles.MadeUp(form, space);
        File.WriteAllBytes(scratch["press.icc"], bytes);
        var random = new Random(1);
        Colour[] colours =
            [.. Enumerable.Range(0, 60).Select(_ => new Colour((byte)random.Next(256), (byte)random.Next(256), (byte)random.Next(256)))];
        scratch.Write("colours", string.Concat(colours.Select(colour => $"{colour.Red} {colour.Green} {colour.Blue}\n")));
        string said = Command.Run(
            "sh", "-c", "\"$0\" -n -t1 -c0 -o \"$1\" < \"$2\"", Needs.Program("transicc"), scratch["press.icc"], scratch["colours"])
            .Succeeded().Output;
        var profile = IccProfile.Load(scratch["press.icc"]);
        Assert.That(
            colours.Select(profile.InksOf).SelectMany(inks => new double[] { inks.Cyan, inks.Magenta, inks.Yellow, inks.Black }),
            Is.EqualTo(said.Split().Where(word => word.Length > 0).Select(word => double.Parse(word, CultureInfo.InvariantCulture) / 100))
                .Within(0.01));
    }

    [Test]
    public void A_damaged_profile_gives_inks_or_a_clear_error([Values("mft1", "mft2", "mBA ")] string form)
    {
        using var scratch = new Scratch();
        var (random, refused) = (new Random(2), 0);
        for (int i = 0; i < 400; i++)
        {
            byte[] bytes = PressProfiles.MadeUp(form, "Lab ");
            bytes[random.Next(360)] = (byte)random.Next(256);
            File.WriteAllBytes(scratch["press.icc"], i % 10 == 0 ? bytes[..random.Next(bytes.Length)] : bytes);
            try
            {
                Assert.That(IccProfile.Load(scratch["press.icc"]).InksOf(new Colour(200, 30, 90)).Cyan, Is.InRange(0, 1));
            }
            catch (InputException error) when (error.Message.Contains("press.icc", StringComparison.Ordinal))
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(40, 300));
    }

    [Test]
    public void A_profile_of_a_screen_is_refused()
    {
        using var scratch = new Scratch();
        byte[] bytes = PressProfiles.MadeUp("mft2", "Lab ");
        "mntrRGB "u8.CopyTo(bytes.AsSpan(12));
        File.WriteAllBytes(scratch["screen.icc"], bytes);
        Assert.That(() => IccProfile.Load(scratch["screen.icc"]), Throws.TypeOf<InputException>().With.Message.Contain("CMYK printer"));
    }
}
