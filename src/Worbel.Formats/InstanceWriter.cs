using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>Writes points in full precision and without their weights. The stream stays open.</summary>
public static class InstanceWriter
{
    /// <summary>Writes a benchmark instance. Its origin is the frame's bottom left corner.</summary>
    /// <exception cref="InputException">A name has a comma or a line break, which the format cannot hold.</exception>
    public static void Write(Stream stream, PointLayer layer, Box frame, CancellationToken cancellation = default)
    {
        if (layer.Categories.FirstOrDefault(name => name.AsSpan().ContainsAny(",\r\n")) is { } unfit)
        {
            throw new InputException("bad-instance-name",
                $"A benchmark instance cannot hold the category {Wording.Quote(unfit)}. Write CSV instead.");
        }

        using var writer = CsvText.Open(stream);
        writer.WriteLine($"l {string.Join(',', layer.Categories)}");
        writer.WriteLine(Invariant($"p {frame.Width} {frame.Height} {layer.Points.Count} {layer.Categories.Count} 0"));
        WritePoints(writer, layer.Points, frame, ' ', [.. layer.Categories.Select((_, number) => $"{number} 0")], cancellation);
    }

    /// <summary>Writes a CSV table with the columns x, y and category.</summary>
    public static void WriteCsv(Stream stream, PointLayer layer, CancellationToken cancellation = default)
    {
        using var writer = CsvText.Open(stream);
        writer.WriteLine("x,y,category");
        WritePoints(writer, layer.Points, default, ',', [.. layer.Categories.Select(CsvText.Cell)], cancellation);
    }

    private static void WritePoints(
        StreamWriter writer, PointSet points, Box frame, char separator, string[] endings, CancellationToken cancellation)
    {
        for (int i = 0; i < points.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.WriteNumber(points.X[i] - frame.Left, separator);
            writer.WriteNumber(points.Y[i] - frame.Bottom, separator);
            writer.WriteLine(endings[points.Categories[i]]);
        }
    }
}
