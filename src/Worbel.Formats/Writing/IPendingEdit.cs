namespace Worbel.Formats.Writing;

/// <summary>An open transaction on an existing file. Disposing of it without a commit takes the change back.</summary>
internal interface IPendingEdit : IDisposable
{
    void Commit();
}
