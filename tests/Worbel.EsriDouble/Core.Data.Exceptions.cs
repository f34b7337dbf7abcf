namespace ArcGIS.Core.Data.Exceptions;

public class GeodatabaseException(string errorMessage) : Exception(errorMessage);

public class GeodatabaseTableException(string errorMessage) : GeodatabaseException(errorMessage);
