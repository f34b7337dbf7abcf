namespace ArcGIS.Core.Events;

public class SubscriptionToken;
