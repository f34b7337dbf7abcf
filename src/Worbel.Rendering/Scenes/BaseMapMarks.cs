namespace Worbel.Rendering;

internal static class BaseMapMarks
{
    public static (Group Under, Group Over) Of(MapSheet sheet, ThemeColours theme) => (new("base map", []), new("base map lines", []));
}
