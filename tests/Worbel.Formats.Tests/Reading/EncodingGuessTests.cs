namespace Worbel.Formats.Tests.Reading;

/// <summary>Short lists of names whose bytes are another language's letters in a likelier code page.</summary>
internal sealed class EncodingGuessTests : FileTests
{
    [TestCase(1250, "Mezőtúr Kiskőrös")]
    [TestCase(1250, "Nagykőrös Szekszárd Tapolca Mezőberény")]
    [TestCase(1250, "Zalău Rădăuti Făget")]
    [TestCase(1250, "Čakovec Poreč Križevci")]
    [TestCase(1250, "Plzeň Děčín")]
    [TestCase(1254, "Muğla Aydın Eskişehir")]
    [TestCase(1257, "Rīga Cēsis Liepāja Jūrmala")]
    [TestCase(1257, "Šiauliai Panevėžys Klaipėda")]
    [TestCase(10000, "Orléans Béziers Créteil")]
    [TestCase(10000, "Köln Göttingen Zürich")]
    [TestCase(10000, "Logroño Coruña")]
    [TestCase(1252, "Guimarães Camões Covilhã Bragança")]
    [TestCase(1252, "Nîmes Besançon Sète Châlons Orléans")]
    [TestCase(1252, "Võru Jõgeva Põlva Pärnu")]
    [TestCase(1252, "Ísafjörður Þorlákshöfn Húsavík")]
    [TestCase(1252, "Forlì Cefalù Cantù Nardò")]
    [TestCase(1252, "Næstved Århus Køge")]
    [TestCase(1252, "Mataró València Lliçà")]
    public void The_letters_must_stand_where_their_language_puts_them(int page, string names)
    {
        string rows = string.Concat(names.Split(' ').Select(name => $"8,47,{name}\n"));
        Assert.That(Read(CodePage(page).GetBytes("lon,lat,kind\n" + rows)).Layer.Categories, Is.EquivalentTo(names.Split(' ')));
    }
}
