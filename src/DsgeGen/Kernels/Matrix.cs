using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DsgeGen.Kernels;

/// <summary>
/// A dense row-major matrix, or a view of part of one; copies of the struct share their entries. Rows start on a cache line and
/// are padded with zeros to a whole number of the widest vectors, and a vector may be loaded from any entry of any view.
/// With several <see cref="Lanes"/> it is a batch: as many matrices of one shape, whose entries lie side by side.
/// </summary>
internal readonly struct Matrix
{
    /// <summary>Doubles in the widest vector, and in a cache line.</summary>
    public const int Alignment = 8;

    private readonly double[] storage;
    private readonly int offset;

    /// <summary>A matrix of zeros, with one lane or <see cref="KernelSet.Width"/> of them.</summary>
    public Matrix(int rows, int columns, int lanes = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        if (lanes != 1) ArgumentOutOfRangeException.ThrowIfNotEqual(lanes, KernelSet.Width);
        (Rows, Columns) = (rows, columns);
        Lanes = lanes;
        Stride = Padded(columns * lanes);

        // Rows a large power of two apart would compete for the same few cache sets.
        if (Stride > 0 && Stride % 128 == 0) Stride += Alignment;

        // Pinned so that the alignment lasts. One spare vector pays for aligning, the other for loads past the last entry.
        // A length beyond the largest array's is reported as a lack of memory.
        storage = GC.AllocateArray<double>(int.CreateSaturating((long)rows * Stride + 2 * Alignment), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(double) & (Alignment - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Matrix(double[] storage, int offset, int rows, int columns, int lanes, int stride)
    {
        (this.storage, this.offset) = (storage, offset);
        (Rows, Columns) = (rows, columns);
        Lanes = lanes;
        Stride = stride;
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Lanes { get; }

    /// <summary>The doubles in a row.</summary>
    public int Width => Columns * Lanes;

    public KernelSet Kernels
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lanes == 1 ? KernelSet.Best : KernelSet.Batched;
    }

    /// <summary>The distance from one row to the next, in doubles.</summary>
    public int Stride { get; }

    /// <summary>The first entry, unchecked: for kernels.</summary>
    public ref double Origin
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), (nint)(uint)offset);
    }

    /// <summary>Of a batch, the first lane.</summary>
    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)row >= (uint)Rows || (uint)column >= (uint)Columns) ThrowOutside();
            return ref Unsafe.Add(ref Origin, (nint)(uint)(row * Stride + column * Lanes));
        }
    }

    /// <summary>Rounds a number of columns up to whole vectors.</summary>
    public static int Padded(int columns) => (columns + Alignment - 1) & -Alignment;

    /// <summary>The most rows of this length that one array holds.</summary>
    public static int MostRows(int columns) => Array.MaxLength / (Padded(columns) + Alignment) - 2;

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
    public PerLane Get(int row, int column) => PerLane.Load(ref this[row, column], Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int row, int column, PerLane value) => value.Store(ref this[row, column], Lanes);

    /// <summary>Makes one lane of a batch a copy of a single matrix.</summary>
    public void SetLane(int lane, in Matrix single)
    {
        single.RequireShape(Rows, Columns, lanes: 1);
        for (int i = 0; i < Rows; i++) SetLane(lane, i, single.Row(i));
    }

    public void SetLane(int lane, int row, ReadOnlySpan<double> entries)
    {
        if ((uint)lane >= (uint)Lanes || entries.Length != Columns) ThrowOutside();
        Span<double> target = Row(row);
        for (int j = 0, lanes = Lanes; j < entries.Length; j++, lane += lanes) target[lane] = entries[j];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row)
    {
        if ((uint)row >= (uint)Rows) ThrowOutside();
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Origin, (nint)(uint)(row * Stride)), Width);
    }

    /// <summary>A view. Kernels are quickest on one whose first column is a multiple of <see cref="Alignment"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix Block(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || rows > Rows - row || columns > Columns - column) ThrowOutside();
        return new Matrix(storage, offset + row * Stride + column * Lanes, rows, columns, Lanes, Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix RowRange(int first, int count) => Block(first, 0, count, Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix ColumnRange(int first, int count) => Block(0, first, Rows, count);

    public void Clear() => Kernels.Clear(this);

    public void SetIdentity()
    {
        Clear();
        for (int i = 0; i < Math.Min(Rows, Columns); i++) Set(i, i, 1);
    }

    /// <summary>Copies to a matrix of the same shape that shares no entry with this one.</summary>
    public void CopyTo(in Matrix target)
    {
        target.RequireShape(Rows, Columns, Lanes);
        Kernels.Scale(this, 1, target);
    }

    public Matrix Clone()
    {
        var copy = new Matrix(Rows, Columns, Lanes);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireShape(int rows, int columns, int lanes)
    {
        RequireShape(rows, columns);
        if (Lanes != lanes) ThrowLanes();
    }

    [DoesNotReturn]
    private static void ThrowLanes() => throw new ArgumentException("A batch and a single matrix do not mix.");

    [DoesNotReturn]
    private static void ThrowOutside() => throw new ArgumentOutOfRangeException(null, "The place lies outside the matrix.");

    [DoesNotReturn]
    private static void ThrowShape(int rows, int columns, int neededRows, int neededColumns) => throw new ArgumentException(
        FormattableString.Invariant($"The matrix is {rows} x {columns} where {neededRows} x {neededColumns} is needed."));
}
