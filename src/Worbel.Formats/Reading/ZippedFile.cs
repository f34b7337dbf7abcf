namespace Worbel.Formats.Reading;

/// <summary>A file that is read where it lies, in a zip archive.</summary>
/// <param name="Name">Its path in the archive.</param>
/// <param name="IsMainOfKmz">Whether it stands for all the KML files there, so that any to which it does not link need a warning.</param>
internal sealed record ZippedFile(string Name, bool IsMainOfKmz);
