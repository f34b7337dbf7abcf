using System.Xml;
using System.Xml.Linq;

namespace Worbel.Formats.Images;

/// <summary>Where an image lies in its own coordinate system.</summary>
/// <param name="Corner">The outer corner of its first pixel.</param>
/// <param name="Across">The step from one pixel to the next in a row.</param>
/// <param name="Down">The step from one row to the next.</param>
internal sealed record Placement(Position Corner, Position Across, Position Down)
{
    /// <summary>Whether its pixels have an area, so that it can be inverted.</summary>
    public bool IsSound => double.IsNormal(Determinant) && Corner.IsFinite;

    private double Determinant => (Across.X * Down.Y) - (Across.Y * Down.X);

    /// <summary>The placement in a world file beside an image, or else in its .aux.xml; null where it has neither.</summary>
    public static Placement? Beside(string path)
    {
        string extension = Path.GetExtension(path);
        string[] extensions = extension.Length < 3 ? [".wld"] : [$".{extension[1]}{extension[^1]}w", extension + "w", ".wld"];
        if (extensions.Select(other => InputFile.FindSidecar(path, other.ToLowerInvariant())).FirstOrDefault(File.Exists) is { } world)
        {
            // Windows writes the decimal sign of its locale, and no number here has thousands.
            string[] texts = TextOf(world).Replace(',', '.').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            double[] numbers = NumbersIn(texts, world);
            return new Placement(new(numbers[4], numbers[5]), new(numbers[0], numbers[1]), new(numbers[2], numbers[3])).FromMiddle();
        }

        if (AuxiliaryValue(path, "GeoTransform") is { } transform)
        {
            double[] numbers = NumbersIn(transform.Split(','), path + ".aux.xml");
            return new Placement(new(numbers[0], numbers[3]), new(numbers[1], numbers[4]), new(numbers[2], numbers[5]));
        }

        return null;
    }

    /// <summary>The system in the .aux.xml or the .prj beside an image; null where neither names one.</summary>
    public static CoordinateSystem? SystemBeside(string path)
    {
        if ((AuxiliaryValue(path, "SRS") ?? AuxiliaryValue(path, "WKT")) is { } text)
        {
            return SystemIn(text, path + ".aux.xml");
        }

        return InputFile.FindSidecar(path, ".prj") is { } file ? SystemIn(TextOf(file), file) : null;
    }

    public static CoordinateSystem? SystemIn(string text, string path)
    {
        try
        {
            return CoordinateSystem.FromFile(text, path);
        }
        catch (InputException error)
        {
            // The usual cure names the system of the points.
            throw new InputException("bad-image-crs", $"The coordinate system in {path}, {Wording.Quote(text)}, cannot be used. "
                + $"Export the image from a GIS in a system that has an EPSG code.", error);
        }
    }

    /// <summary>The same, where what was taken for the corner is the middle of the first pixel.</summary>
    public Placement FromMiddle() => this with { Corner = PositionOf(-0.5, -0.5) };

    public Position PositionOf(double column, double row) =>
        new(Corner.X + (column * Across.X) + (row * Down.X), Corner.Y + (column * Across.Y) + (row * Down.Y));

    public Vertex PixelAt(Position position)
    {
        double x = position.X - Corner.X;
        double y = position.Y - Corner.Y;
        return new Vertex(((x * Down.Y) - (y * Down.X)) / Determinant, ((y * Across.X) - (x * Across.Y)) / Determinant);
    }

    private static string TextOf(string path)
    {
        using var file = InputFile.OpenShared(path);
        return TextEncodings.ReadSmall(file);
    }

    private static double[] NumbersIn(string[] texts, string path)
    {
        double[] numbers = Array.ConvertAll(
            texts, text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        string? cause = Array.FindIndex(numbers, number => !double.IsFinite(number)) is >= 0 and int bad
            ? $"{Wording.Quote(texts[bad].Trim())} is not a number"
            : numbers.Length != 6 ? $"it has {numbers.Length}" : null;
        return cause is null ? numbers
            : throw new InputException("bad-world-file", $"{path} needs six numbers to place its image, but {cause}. Export it again.");
    }

    private static string? AuxiliaryValue(string image, string name)
    {
        string path = image + ".aux.xml";
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var file = InputFile.OpenShared(path);
            using var reader = XmlReader.Create(file, new XmlReaderSettings { MaxCharactersInDocument = 1 << 24 });
            return XDocument.Load(reader).Descendants(name).Select(element => element.Value.Trim()).FirstOrDefault(text => text.Length > 0);
        }
        catch (XmlException error)
        {
            throw new InputException("bad-aux-xml", $"{path} is not sound XML, at line {error.LineNumber}. Mend or remove it.", error);
        }
    }
}
