namespace Worbel.Cartography;

internal static class Coasts
{
    public static ICoast? Of(MapInput input, MapPlan plan, Page page) => null;
}
