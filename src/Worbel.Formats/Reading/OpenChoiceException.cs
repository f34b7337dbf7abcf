namespace Worbel.Formats.Reading;

/// <summary>The cause of a refusal to read until a layer or columns are chosen. It holds what can be said of the file even so.</summary>
internal sealed class OpenChoiceException(LayerDescription description) : Exception("The file needs a further option.")
{
    public LayerDescription Description { get; } = description;
}
