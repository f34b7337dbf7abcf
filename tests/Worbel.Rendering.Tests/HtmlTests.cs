using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>What the web page's file holds. The command's tests use the page in browsers.</summary>
internal sealed class HtmlTests
{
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
        string script = Regex.Match(page, "<script type=\"module\">(.*)</script>", RegexOptions.Singleline).Groups[1].Value;
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        Assert.That(page, Does.Contain($"script-src 'sha256-{hash}';"));
    }
}
