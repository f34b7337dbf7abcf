using System.Text;
using Worbel.Formats.Reading;
using Worbel.Formats.Tables;
using static Worbel.Formats.Tests.Support.Fixtures;

namespace Worbel.Formats.Tests.Reading;

/// <summary>A long table is scanned for plain lines, in chunks. It must read just as it does row by row.</summary>
internal sealed class LongTableTests : FileTests
{
    private static readonly ReadOptions Scanned = Kind with { FewestRowsToScan = 1, Threads = 2 };
    private static readonly ReadOptions RowByRow = Kind with { FewestRowsToScan = int.MaxValue };

    // A bar stands for the delimiter.
    private static readonly string[] OddRows =
    [
        "", "||||", "8|47|a", "8|47|a|1|note|more", "8|47|a|1|note|", "|47|a|1|", "8|north|a|1|", "8|47||1|", "8|47| a|1|", "8|95|a|1|",
        "8|47|a|-1|", "8|47|a||", " 8 | 47 |a| 2|", "8e0|4.7e1|a|1|", "0|0|a|1|", "\"8\"|\"47\"|\"b\"|\"2\"|\"\"", "8|47|\"a|b\"|1|",
        "8|47|\"a \"\"b\"\"\"|1|", "8|47|a|1|12\" pizza", "8|47| \"a\" |1|", "8|47|\"a\"b|1|", "8|47|a|1|\"one|two\"", "8|47|Föhre 松|1|Ċ∬",
        "8|47|a|1|\"first\nsecond\n9|48|b|1|third\r\nfourth\"",
        "7|46|a|1|\n8|47|a|1|\"open\n9|48|b|1|\n9|48|b|1|",
    ];

    [Test]
    public void Any_mix_of_rows_reads_the_same([Range(0, 11)] int seed)
    {
        var random = new Random(seed);
        string delimiter = seed % 3 == 0 ? "," : seed % 3 == 1 ? ";" : "\t";
        string[] ends = seed % 4 == 3 ? ["\n", "\r\n", "\r"] : [seed % 4 == 0 ? "\n" : seed % 4 == 1 ? "\r\n" : "\r"];
        var culture = seed % 6 == 1 ? CultureInfo.GetCultureInfo("de-DE") : CultureInfo.InvariantCulture;
        var text = new StringBuilder($"{(seed < 8 ? "lon|lat" : "x|y")}|kind|w|note\n");
        for (int row = 0, rarity = seed % 5 == 0 ? 2 : 40; text.Length < 3.5 * TextChunk.FullLength; row++)
        {
            double x = Math.Round((20 * random.NextDouble()) - 10, random.Next(16));
            text.Append(row > 400 && random.Next(rarity) == 0 ? OddRows[random.Next(OddRows.Length)]
                : string.Create(culture, $"{x}|{40 + random.NextDouble()}|c{random.Next(row / 50)}|{row % 7}|"));
            text.Append(ends[random.Next(ends.Length)]);
        }

        byte[] bytes = Utf8(text.Replace("|", delimiter).ToString(0, text.Length - (seed % 2)));
        string? weight = seed % 2 == 0 ? "w" : null;
        string[] expected = All(Read(bytes, RowByRow with { Weight = weight }));
        Assert.That(All(Read(bytes, Scanned with { Weight = weight, Threads = 1 })), Is.EqualTo(expected));
        Assert.That(All(Read(Gzip(bytes), Scanned with { Weight = weight })), Is.EqualTo(expected));
    }

    [Test]
    public void A_chunk_may_end_anywhere_in_a_row()
    {
        const string Rows = "1,2,a,\r\n3,4,\"a\",\"x\r\nmore\r\n7,8,a,y\"\r\n";
        string filler = $"0.5,0.5,a,{new string('.', 500)}\r\n";
        for (int shift = 0; shift < Rows.Length; shift++)
        {
            // The chunks begin after the 32,768 characters that were read with the header.
            int fillers = (TextChunk.FullLength / filler.Length) + 50, repeats = 400;
            var source = Read($"x,y,kind,note{new string('s', shift)}\r\n" + string.Concat(Enumerable.Repeat(filler, fillers))
                + string.Concat(Enumerable.Repeat(Rows, repeats)), Scanned);
            var points = source.Layer.Points;
            Assert.That(points.X[fillers..].ToArray(), Is.EqualTo(Enumerable.Range(0, 2 * repeats).Select(i => 1.0 + (2 * (i % 2)))));
            Assert.That((source.Skipped, source.RowOf(points.Count - 1)), Is.EqualTo((0, points.Count + 1L)));
        }
    }

    [Test]
    public void Plain_lines_are_found_in_a_chunk()
    {
        var table = Table.Open(new InputFile(Files.Write("points", "x,y,kind\n1,2,a\n"), null, default), null, (_, _) => true);
        var chunk = new TextChunk(new PointColumns(',', 3, new NumberColumn(table, 0), new NumberColumn(table, 1), 2, null));
        chunk.Fill(new StringReader("nd\n1.5,2,a\r\n\"3\",4,\"b,c\"\n5,6,\"d\n7,8,e"));
        chunk.Scan();
        Assert.That(chunk.LinesFrom(0).ToArray().Select(line => line.IsPlain ? line.Position.X : 0), Is.EqualTo([0, 1.5, 3, 0, 0]));
    }

    [Test]
    public void A_fault_far_down_is_refused_in_the_same_words([Values(1, 2)] int threads)
    {
        string rows = "x,y,kind\n" + string.Concat(Enumerable.Range(0, 30_000).Select(i => $"{i},{i % 977},a\n"));
        foreach (byte[] bytes in new[] { Utf8(rows + "1,2,\"a\nb\"c\n" + rows), Gzip(Utf8(rows))[..^100] })
        {
            Assert.That(Refusal(() => Read(bytes, Scanned with { Threads = threads })), Is.EqualTo(Refusal(() => Read(bytes, RowByRow))));
        }
    }

    [Test]
    public void Cancelling_stops_both_threads()
    {
        using var stop = new CancellationTokenSource();
        var file = new InputFile(Files.Write("points", "x,y,kind\n" + new string('\n', 20 * TextChunk.FullLength)), null, stop.Token);
        var numbers = new NumberColumn(Table.Open(file, null, (_, _) => true), 0);
        using var text = new ScannedText(file.OpenText(), new PointColumns(',', 3, numbers, numbers, 2, null), mayUseThread: true);
        stop.Cancel();
        Assert.Catch<OperationCanceledException>(() => text.ReadBlock(new char[20 * TextChunk.FullLength].AsSpan()));
    }

    [Test]
    public void Sorted_categories_are_projected_without_a_copy()
    {
        var source = Read("x,y,kind\n1,2,c\n3,4,a\n5,6,b\n7,8,a\n", Kind with { Crs = "none", SortsCategories = true });
        Assert.That((Show(source), string.Concat(source.Layer.Categories)), Is.EqualTo(("1 2 c|3 4 a|5 6 b|7 8 a", "abc")));
        Assert.That(ProjectedLayer.From(source, null, null).Layer.Points, Is.SameAs(source.Layer.Points));
    }

    [Test]
    public void No_other_character_passes_for_a_decimal([Values('/', ':', '.', ' ', 0x130, 0xFFCF)] int other)
    {
        for (int length = 1; length < 12; length++)
        {
            for (int place = 0; place < length; place++)
            {
                string text = $"7.{new string('9', place)}{(char)other}{new string('0', length - place - 1)}";
                Assert.That(Numbers.TryShort(text, '.', out _), Is.False, text);
            }
        }
    }

    private static string[] All(SourceLayer source)
    {
        var points = source.Layer.Points;
        return [Warnings(source), .. source.Layer.Categories, .. Enumerable.Range(0, points.Count).Select(i =>
            Invariant($"{source.RowOf(i)} {points.X[i]} {points.Y[i]} {points.Categories[i]} {points.WeightOf(i)}"))];
    }
}
