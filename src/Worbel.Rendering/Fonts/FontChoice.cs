namespace Worbel.Rendering;

/// <summary>Finds the face that the user asked for, and says so where it has to give another.</summary>
internal static class FontChoice
{
    public static FontFace Resolve(string? font, bool wantsBold, FontCatalogue catalogue, List<Message> warnings)
    {
        font = font?.Trim();
        if (string.IsNullOrEmpty(font) || font.Equals(FontFile.BundledFamily, StringComparison.OrdinalIgnoreCase))
        {
            return FontFile.Bundled(wantsBold);
        }

        bool isFile = File.Exists(font) || FontFile.HasFontExtension(font) || font.AsSpan().ContainsAny('/', '\\');
        if ((isFile ? FromFile(font, wantsBold) : catalogue.Named(font)) is not { } face)
        {
            string[] similar = [.. catalogue.Families.Where(family => family.Contains(font, StringComparison.OrdinalIgnoreCase))];
            string others = similar.Length > 0 ? $" Similar families: {Wording.Names(similar, 5)}." : "";
            warnings.Add(new("font-not-installed", $"The font \"{Wording.Clean(font)}\" is not installed, so {FontFile.BundledFamily} "
                + $"is used. Give [font] an installed family or a font file.{others}"));
            return FontFile.Bundled(wantsBold);
        }

        if (wantsBold && !face.IsBold)
        {
            warnings.Add(new("no-bold-face",
                $"No bold face of {face.Family} was found, so the words are not bold. Give [font] the file of a bold font."));
        }

        return face;
    }

    private static FontFace FromFile(string path, bool wantsBold)
    {
        MessageText cure = $"Give [font] a .ttf, .otf or .ttc file, or the name of an installed family.";
        List<FontFace> faces;
        try
        {
            faces = File.Exists(path) ? FontFile.Open(path, wantsBold) : throw new InputException("bad-font-file",
                $"There is no font file {path}. {cure}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException("bad-font-file", $"The font file {path} cannot be read: {exception.Message} {cure}", exception);
        }

        var chosen = FontCatalogue.ByStyle(faces, wantsBold).FirstOrDefault()
            ?? throw new InputException("bad-font-file", $"{path} is not a TrueType or OpenType font, or it is damaged. {cure}");
        faces.FindAll(face => face != chosen).ForEach(face => face.Dispose());
        return chosen;
    }
}
