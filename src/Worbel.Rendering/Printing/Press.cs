namespace Worbel.Rendering;

/// <summary>Separates colours into process inks, for the printer's profile or else for coated paper.</summary>
internal sealed class Press
{
    public static readonly ProcessColour SolidBlack = new(0, 0, 0, 1);

    private readonly Dictionary<Colour, ProcessColour> _inks = [];

    private Press(IccProfile? profile) => Profile = profile;

    public IccProfile? Profile { get; }

    /// <summary>Null where the settings ask for RGB.</summary>
    public static Press? For(MapSettings settings) =>
        settings.IccProfile is { } path ? new Press(IccProfile.Load(path)) : settings.Cmyk ? new Press(null) : null;

    /// <summary>Given inks stay as they are, and a grey is black ink alone, which a profile would build from all four.</summary>
    public ProcessColour InksOf(Colour colour) => _inks.TryGetValue(colour, out var inks) ? inks
        : _inks[colour] = Profile is null || colour.IsGrey || colour.Process is not null ? ProcessColour.Of(colour)
        : Profile.InksOf(colour);
}
