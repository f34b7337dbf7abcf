namespace ArcGIS.Desktop.Core;

public sealed class Project
{
    public static Project Current { get; internal set; }

    public string DefaultGeodatabasePath { get; internal init; }

    internal List<Mapping.Map> Maps { get; init; } = [];

    public IEnumerable<T> GetItems<T>()
        where T : Item => Maps.Select(map => new Mapping.MapProjectItem { Map = map }).OfType<T>();
}

public interface IMetadata
{
    string GetXml();

    void SetXml(string xml);
}

public class Item : IMetadata
{
    internal Stored Stored { get; init; }

    public string GetXml() => Pro.OnWorker(Stored).Metadata;

    public void SetXml(string xml) => Pro.OnWorker(Stored).Metadata = xml;
}

public interface IItemFactory
{
    Item Create(string uri);
}

public class ItemFactory : IItemFactory
{
    public static IItemFactory Instance { get; } = new ItemFactory();

    public Item Create(string uri) => new() { Stored = Pro.At(uri) };
}
