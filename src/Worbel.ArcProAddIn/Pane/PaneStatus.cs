using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>What the pane is doing and what it has to say. All its work starts here, so that every fault becomes a message.</summary>
internal sealed class PaneStatus(PaneOptions options) : PropertyChangedBase, IProgress<LayoutProgress>
{
    public bool IsIdle { get; set => SetProperty(ref field, value); } = true;

    public string Step { get; private set => SetProperty(ref field, value); } = "";

    public double Fraction { get; private set => SetProperty(ref field, value); }

    /// <summary>The summary of the last run, or what went wrong.</summary>
    public string Message { get; private set => SetProperty(ref field, value); } = "";

    public IReadOnlyList<CureButton> Cures { get; private set => SetProperty(ref field, value); } = [];

    public bool HasFailed { get; private set => SetProperty(ref field, value); }

    /// <summary>Ends when all that the pane has started has ended. It never fails.</summary>
    public Task Work { get; private set; } = Task.CompletedTask;

    public void Start(Func<Task> work)
    {
        var started = GuardAsync(work);
        Work = Work.IsCompleted ? started : Task.WhenAll(Work, started);
    }

    public void Report(LayoutProgress value) => (Step, Fraction) = (value.Step, value.Fraction);

    public void Tell(string text) => (Message, Cures, HasFailed) = (text, [], false);

    public void Tell(bool hasFailed, params Message[] messages)
    {
        Message = string.Join(Environment.NewLine, messages.Select(PaneOptions.Word));
        Cures = options.ButtonsFor(messages);
        HasFailed = hasFailed;
    }

    /// <summary>Adds a button under the message, which goes once it has done its work.</summary>
    public void Offer(string caption, Func<Task> work)
    {
        Cures = [.. Cures, new CureButton(caption, () => Start(TakeAsync))];

        async Task TakeAsync()
        {
            await work();
            Cures = [.. Cures.Where(button => button.Caption != caption)];
        }
    }

    // An exception that left a command would end Pro, and the user's unsaved work with it.
    private async Task GuardAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException)
        {
            Tell("Cancelled. Nothing was written.");
        }
        catch (InputException problem)
        {
            Tell(hasFailed: true, problem.Refusal);
        }
        catch (Exception problem)
        {
            string kind = problem.GetType().Name;
            Tell(hasFailed: true, new Message("fault", $"{problem.Message} ({kind}) Check the layers and the geodatabase."));
        }
    }
}
