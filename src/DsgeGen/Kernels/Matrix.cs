using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// A dense row-major matrix, or a view of part of one; copies of the struct share their entries. Rows start on a cache line and
/// are padded with zeros to a whole number of the widest vectors, and a vector may be loaded from any entry of any view.
/// </summary>
internal readonly struct Matrix
{
    /// <summary>Doubles in the widest vector, and in a cache line.</summary>
    public const int Alignment = 8;

    private readonly double[] storage;
    private readonly int offset;

    /// <summary>A matrix of zeros.</summary>
    public Matrix(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        (Rows, Columns, Stride) = (rows, columns, Padded(columns));

        // Rows a large power of two apart would compete for the same few cache sets.
        if (Stride > 0 && Stride % 128 == 0) Stride += Alignment;

        // Pinned so that the alignment lasts. One spare vector pays for aligning, the other for loads past the last entry.
        storage = GC.AllocateArray<double>(checked(rows * Stride + 2 * Alignment), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(double) & (Alignment - 1));
    }

    private Matrix(double[] storage, int offset, int rows, int columns, int stride) =>
        (this.storage, this.offset, Rows, Columns, Stride) = (storage, offset, rows, columns, stride);

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The distance from one row to the next, in doubles.</summary>
    public int Stride { get; }

    /// <summary>The first entry, unchecked: for kernels.</summary>
    public ref double Origin
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), (nint)(uint)offset);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)row >= (uint)Rows || (uint)column >= (uint)Columns) ThrowOutside();
            return ref Unsafe.Add(ref Origin, (nint)(uint)(row * Stride + column));
        }
    }

    /// <summary>Rounds a number of columns up to whole vectors.</summary>
    public static int Padded(int columns) => (columns + Alignment - 1) & -Alignment;

    public static Matrix From(double[,] entries)
    {
        var matrix = new Matrix(entries.GetLength(0), entries.GetLength(1));
        for (int i = 0; i < matrix.Rows; i++)
        {
            for (int j = 0; j < matrix.Columns; j++) matrix[i, j] = entries[i, j];
        }
        return matrix;
    }

    public static Matrix Identity(int size)
    {
        var matrix = new Matrix(size, size);
        matrix.SetIdentity();
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row)
    {
        if ((uint)row >= (uint)Rows) ThrowOutside();
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Origin, (nint)(uint)(row * Stride)), Columns);
    }

    /// <summary>A view. Kernels are quickest on one whose first column is a multiple of <see cref="Alignment"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix Block(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || rows > Rows - row || columns > Columns - column) ThrowOutside();
        return new Matrix(storage, offset + row * Stride + column, rows, columns, Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix RowRange(int first, int count) => Block(first, 0, count, Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix ColumnRange(int first, int count) => Block(0, first, Rows, count);

    public void Clear() => KernelSet.Best.Clear(this);

    public void SetIdentity()
    {
        Clear();
        for (int i = 0; i < Math.Min(Rows, Columns); i++) this[i, i] = 1;
    }

    /// <summary>Copies to a matrix of the same shape that shares no entry with this one.</summary>
    public void CopyTo(in Matrix target)
    {
        target.RequireShape(Rows, Columns);
        KernelSet.Best.Scale(this, 1, target);
    }

    public Matrix Clone()
    {
        var copy = new Matrix(Rows, Columns);
        CopyTo(copy);
        return copy;
    }

    public double[,] ToArray()
    {
        var entries = new double[Rows, Columns];
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++) entries[i, j] = this[i, j];
        }
        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireShape(int rows, int columns)
    {
        if (Rows != rows || Columns != columns) ThrowShape(Rows, Columns, rows, columns);
    }

    [DoesNotReturn]
    private static void ThrowOutside() => throw new ArgumentOutOfRangeException(null, "The place lies outside the matrix.");

    [DoesNotReturn]
    private static void ThrowShape(int rows, int columns, int neededRows, int neededColumns) => throw new ArgumentException(
        FormattableString.Invariant($"The matrix is {rows} x {columns} where {neededRows} x {neededColumns} is needed."));
}
