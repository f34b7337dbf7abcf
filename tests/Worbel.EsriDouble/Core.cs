namespace ArcGIS.Core;

public abstract class CoreObjectsBase : IDisposable
{
    private bool _isDisposed;

    public void Dispose()
    {
        _isDisposed = true;
        Pro.Open.Remove(Pro.OnWorker(this));
    }

    internal T Use<T>(T value) => _isDisposed ? throw new ObjectDisposedException(GetType().Name) : Pro.OnWorker(value);
}

public sealed class CalledOnWrongThreadException : Exception;
