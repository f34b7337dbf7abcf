using Worbel.Rendering;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>
/// The measurer and the scale, against the outlines that ArcGIS stored round two words in Arial, centred on their baselines at 1:10,000.
/// The figures were measured in Lines_Anno_Upgraded, a class in procompatibilitytest.gdb of github.com/ProSuite/ProSuite.
/// </summary>
internal sealed class RealAnnotationTests
{
    // In ems. Liberation Sans has Arial's metrics.
    private const double Ascent = 1854 / 2048.0, Descent = 434 / 2048.0;

    // The outline's edges are in metres from the middle of the baseline, along it and above it.
    [TestCase("Text", 8, -25.245, 25.659, -5.981, 25.549)]
    [TestCase("Text2", 41.35325, -170.954, 166.656, -30.915, 132.066)]
    public void A_word_is_as_large_as_ArcGIS_draws_it(string text, double points, double left, double right, double bottom, double top)
    {
        using var host = new PaneHost();
        using var font = Typesetter.Load();
        host.Label(Data.Patches(text), ("min_font", points), ("max_font", points), ("font", "Liberation Sans"));
        var (word, ink) = (host.Words.Rows[0], font.Measure(text));
        double em = word.Figure().Length / ink.Advance;

        Assert.That(word.Height, Is.EqualTo(points).Within(1e-9));
        Assert.That(new[] { bottom / em, top / em }, Is.EqualTo([-Descent, Ascent]).Within(0.0002));

        // Without kerning, the ink would be 0.11 em wider.
        double middle = ink.Advance / 2;
        Assert.That(new[] { ink.Left - middle, ink.Right - middle }, Is.EqualTo([left / em, right / em]).Within(0.004));
    }
}
