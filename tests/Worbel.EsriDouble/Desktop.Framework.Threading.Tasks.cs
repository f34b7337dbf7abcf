namespace ArcGIS.Desktop.Framework.Threading.Tasks;

public static class QueuedTask
{
    public static Task<T> Run<T>(Func<T> function, TaskCreationOptions creationOptions = TaskCreationOptions.None)
    {
        var task = new Task<T>(function, creationOptions | TaskCreationOptions.RunContinuationsAsynchronously);
        Pro.Enqueue(task.RunSynchronously);
        return task;
    }

    public static Task Run(Action action, TaskCreationOptions creationOptions = TaskCreationOptions.None) => Run(
        () =>
        {
            action();
            return true;
        },
        creationOptions);
}
