namespace Worbel.Cartography;

/// <summary>Moves the borders between territories onto those between parcels, where the parcels have categories.</summary>
internal static class ParcelOwners
{
    // From this share of the area under the tint of its own category, the features are places with names, and not a mixture of kinds.
    private const double PureShare = 0.9;

    // In a mixture, a feature goes to a territory of its own category if that covers this share of it.
    private const double OwnShare = 0.25;

    public static void Follow(List<Face> faces, int[] categories, Ground ground)
    {
        int[] owners = ground.Owners!;
        var owned = faces.FindAll(face => face.Parcel >= 0 && owners[face.Parcel] >= 0);
        var atHome = owned.Where(face => face.Owner >= 0 && categories[face.Owner] == owners[face.Parcel]).ToHashSet();
        var ofCategory = owned.Where(atHome.Contains).ToLookup(face => owners[face.Parcel]);
        bool isPure = AreaOf(atHome) >= PureShare * AreaOf(owned.Where(face => face.Owner >= 0));
        foreach (var parcel in owned.GroupBy(face => face.Parcel))
        {
            Face[] own = [.. parcel.Where(atHome.Contains)];
            var others = parcel.Where(face => !atHome.Contains(face));
            if (!ground.IsOfFeatures)
            {
                // Blank land stays blank, and a territory that has no parcel of its own keeps what it has.
                Give(others.Where(face => face.Owner >= 0 && ofCategory.Contains(categories[face.Owner]) && own.Length > 0), own);
            }
            else if (isPure || ground.Parcels[parcel.Key].IsProperName || AreaOf(own) >= OwnShare * AreaOf(parcel))
            {
                Give(others, own.Length > 0 ? own : [.. ofCategory[owners[parcel.Key]]]);
            }
            else
            {
                int most = parcel.GroupBy(face => face.Owner).MaxBy(AreaOf)!.Key;
                parcel.ToList().ForEach(face => face.Owner = most);
            }
        }
    }

    private static double AreaOf(IEnumerable<Face> faces) => faces.Sum(face => face.Area);

    /// <summary>Gives each face to the territory of the nearest host, or to none where there is no host.</summary>
    private static void Give(IEnumerable<Face> faces, Face[] hosts)
    {
        bool isOneTerritory = Array.TrueForAll(hosts, host => host.Owner == hosts[0].Owner);
        foreach (var face in faces)
        {
            face.Owner = (isOneTerritory ? hosts.FirstOrDefault() : hosts.MinBy(host => host.DistanceTo(face.Inside)))?.Owner ?? -1;
        }
    }
}
