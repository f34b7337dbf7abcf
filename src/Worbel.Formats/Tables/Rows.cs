namespace Worbel.Formats.Tables;

/// <summary>One pass over the rows of a text file or a sheet.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The current row's number, from 1, as a spreadsheet shows it.</summary>
    public long Number { get; protected set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count { get; protected set; }

    /// <summary>A cell's text; empty past the end of the row. It lasts until the next cell is asked for.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool MoveNext();

    /// <summary>The cell's value, where the format stores it as a number.</summary>
    public virtual double? StoredNumber(int column) => null;

    public bool IsBlankFrom(int first)
    {
        for (int column = first; column < Count; column++)
        {
            // Ctrl-Z ends the files of some old programs.
            if (this[column].Trim() is not ([] or ['\u001a']))
            {
                return false;
            }
        }

        return true;
    }

    public abstract void Dispose();
}
