using System.Runtime.CompilerServices;
using Worbel.Formats.Tables;

namespace Worbel.Formats.Selecting;

/// <summary>The cells of a row: the source's current one, or a plain line that was scanned ahead.</summary>
internal readonly ref struct RowCells(FeatureSource source, ReadOnlySpan<char> text = default, ReadOnlySpan<Cell> cells = default)
{
    private readonly ReadOnlySpan<char> _text = text;
    private readonly ReadOnlySpan<Cell> _cells = cells;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> TextOf(TestedField field) =>
        _cells.IsEmpty ? source.Text(field.Index) : _text.Slice(_cells[field.Slot].Start, _cells[field.Slot].Length);
}

/// <summary>Something that holds of a row or does not.</summary>
internal abstract class Condition
{
    public abstract bool Holds(in RowCells row);
}

internal sealed class Negation(Condition inner) : Condition
{
    public override bool Holds(in RowCells row) => !inner.Holds(row);
}

/// <summary>Conditions that are joined by "and" or by "or". They are a list, so that a long chain takes no depth.</summary>
internal sealed class Junction(Condition[] parts, bool needsAll) : Condition
{
    public override bool Holds(in RowCells row)
    {
        foreach (var part in parts)
        {
            if (part.Holds(row) != needsAll)
            {
                return !needsAll;
            }
        }

        return needsAll;
    }
}

/// <summary>A test of one field. Where the format has arrays, it holds if it does for any item.</summary>
internal abstract class CellTest(TestedField field) : Condition
{
    protected TestedField Field { get; } = field;

    public sealed override bool Holds(in RowCells row)
    {
        var cell = row.TextOf(Field);
        return Field.MayHaveLists && cell.Contains(FeatureSource.ValueSeparator) ? HoldsForAny(cell) : HoldsFor(cell.Trim());
    }

    protected abstract bool HoldsFor(ReadOnlySpan<char> cell);

    private bool HoldsForAny(ReadOnlySpan<char> items)
    {
        foreach (var item in items.Split(FeatureSource.ValueSeparator))
        {
            if (HoldsFor(items[item].Trim()))
            {
                return true;
            }
        }

        return false;
    }
}

internal sealed class EmptyTest(TestedField field) : CellTest(field)
{
    protected override bool HoldsFor(ReadOnlySpan<char> cell) => cell.IsEmpty;
}
