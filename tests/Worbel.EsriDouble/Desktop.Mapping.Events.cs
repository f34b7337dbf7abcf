using ArcGIS.Core.Events;

namespace ArcGIS.Desktop.Mapping.Events;

public sealed class ActiveMapViewChangedEventArgs : EventArgs;

public class LayerEventsArgs : EventArgs;

public sealed class ActiveMapViewChangedEvent
{
    internal static Action<ActiveMapViewChangedEventArgs> Raise { get; private set; }

    public static SubscriptionToken Subscribe(Action<ActiveMapViewChangedEventArgs> action, bool keepSubscriberAlive = false)
    {
        Raise = action;
        return new();
    }
}

public sealed class LayersAddedEvent
{
    internal static Action<LayerEventsArgs> Raise { get; private set; }

    public static SubscriptionToken Subscribe(Action<LayerEventsArgs> action, bool keepSubscriberAlive = false)
    {
        Raise = action;
        return new();
    }
}

public sealed class LayersRemovedEvent
{
    internal static Action<LayerEventsArgs> Raise { get; private set; }

    public static SubscriptionToken Subscribe(Action<LayerEventsArgs> action, bool keepSubscriberAlive = false)
    {
        Raise = action;
        return new();
    }
}
