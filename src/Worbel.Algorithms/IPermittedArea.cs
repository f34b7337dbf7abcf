namespace Worbel.Algorithms;

/// <summary>Says where labels may lie. It is called from one thread at a time.</summary>
public interface IPermittedArea
{
    /// <summary>Whether the whole box is free for labels.</summary>
    bool Permits(Box box);

    /// <summary>Whether no part of the box is free. It only saves time, so false is always a safe answer.</summary>
    bool Excludes(Box box);
}
