using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>
/// The kernels at one vector width, for single matrices or for batches. They check nothing: <see cref="Dense"/>,
/// <see cref="Sparse"/> and the factorisations check shapes and call these.
/// </summary>
internal abstract class KernelSet
{
    /// <summary>For single matrices, at the widest that this processor runs well.</summary>
    public static readonly KernelSet Best = OfWidth(Width);

    public static readonly KernelSet Batched = OfWidth(Width, batched: true);

    /// <summary>The doubles in that vector, and so the lanes of a batch.</summary>
    public static int Width =>
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    /// <summary>Any width runs on any processor, if slowly, so that tests reach them all.</summary>
    public static KernelSet OfWidth(int doubles, bool batched = false) => doubles switch
    {
        8 => Of<Lanes512>(batched),
        4 => Of<Lanes256>(batched),
        2 => Of<Lanes128>(batched),
        1 => Of<ScalarLane>(batched),
        _ => throw new ArgumentOutOfRangeException(nameof(doubles)),
    };

    /// <summary>C = scale A B, or C += scale A B; with A' for A if it is <paramref name="transposed"/>.</summary>
    public abstract void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add);

    /// <summary>C = scale A B', or C += scale A B'.</summary>
    public abstract void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add);

    /// <summary>B = scale A.</summary>
    public abstract void Scale(in Matrix a, double scale, in Matrix b);

    /// <inheritdoc cref="Entrywise{T, TEntry}.ScaleLanes"/>
    public abstract void ScaleLanes(in Matrix a, in PerLane scale);

    /// <inheritdoc cref="Entrywise{T, TEntry}.ScaleBothSides"/>
    public abstract void ScaleBothSides(in Matrix a, ReadOnlySpan<double> rowFactors, in Matrix columnFactors, in Matrix b);

    /// <summary>B += scale A.</summary>
    public abstract void AddTo(in Matrix a, in Matrix b, double scale);

    public abstract void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b);

    public abstract void Clear(in Matrix a);

    public abstract void Transpose(in Matrix a, in Matrix b);

    public abstract void Symmetrize(in Matrix a);

    public abstract PerLane MaxAbs(in Matrix a);

    public abstract PerLane SumOfSquares(in Matrix a);

    public abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    public abstract void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y);

    public abstract void Rotate(Span<double> x, Span<double> y, double cosine, double sine);

    public abstract void CombineRows(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c, bool add);

    public abstract void Scatter(SparseRows pattern, in Matrix values, in Matrix c, double scale);

    /// <inheritdoc cref="Sparse{T, TEntry}.Eliminate"/>
    public abstract void Eliminate(ReadOnlySpan<SlotStep> steps, in Matrix values);

    /// <inheritdoc cref="Elimination{T, TEntry}.Substitute"/>
    public abstract void Substitute(in Matrix triangle, bool transposed, bool forward, in Matrix b);

    /// <inheritdoc cref="Elimination{T, TEntry}.FactorPanel"/>
    public abstract bool FactorPanel(in Matrix lower, in Matrix upper, int first, int end, Span<double> weights, Span<int> swaps);

    /// <inheritdoc cref="Elimination{T, TEntry}.Triangularize"/>
    public abstract bool Triangularize(in Matrix augmented, ref LaneSet live);

    /// <inheritdoc cref="Recursions{T, TEntry}.Whiten"/>
    public abstract int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors, ref LaneSet live);

    /// <inheritdoc cref="Recursions{T, TEntry}.Downdate"/>
    public abstract bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors, ref LaneSet live);

    /// <inheritdoc cref="Recursions{T, TEntry}.Absorb"/>
    public abstract void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors);

    /// <inheritdoc cref="Recursions{T, TEntry}.Propagate"/>
    public abstract void Propagate(in Matrix path, in Matrix step, bool backward = false);

    private static KernelSet Of<T>(bool batched) where T : struct, ILanes<T> =>
        batched ? new KernelSet<T, T>() : new KernelSet<T, ScalarLane>();
}

internal sealed class KernelSet<T, TEntry> : KernelSet where T : struct, ILanes<T> where TEntry : struct, ILanes<TEntry>
{
    public override void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add) =>
        Product<T, TEntry>.Multiply(a, transposed, b, c, scale, add);

    public override void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add) =>
        Product<T, TEntry>.MultiplyABt(a, b, c, scale, add);

    public override void Scale(in Matrix a, double scale, in Matrix b) => Entrywise<T, TEntry>.Scale(a, scale, b);

    public override void ScaleLanes(in Matrix a, in PerLane scale) => Entrywise<T, TEntry>.ScaleLanes(a, scale);

    public override void ScaleBothSides(in Matrix a, ReadOnlySpan<double> rowFactors, in Matrix columnFactors, in Matrix b) =>
        Entrywise<T, TEntry>.ScaleBothSides(a, rowFactors, columnFactors, b);

    public override void AddTo(in Matrix a, in Matrix b, double scale) => Entrywise<T, TEntry>.AddTo(a, b, scale);

    public override void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b) =>
        Entrywise<T, TEntry>.GatherRows(a, rows, b);

    public override void Clear(in Matrix a) => Entrywise<T, TEntry>.Clear(a);

    public override void Transpose(in Matrix a, in Matrix b) =>
        Transposition<TEntry>.Copy(ref a.Origin, a.Stride, a.Rows, a.Columns, ref b.Origin, b.Stride);

    public override void Symmetrize(in Matrix a) => Transposition<TEntry>.Symmetrize(a);

    public override PerLane MaxAbs(in Matrix a) => Entrywise<T, TEntry>.MaxAbs(a);

    public override PerLane SumOfSquares(in Matrix a) => Entrywise<T, TEntry>.SumOfSquares(a);

    public override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Spans<T>.Dot(x, y);

    public override void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y) => Spans<T>.Axpy(scale, x, y);

    public override void Rotate(Span<double> x, Span<double> y, double cosine, double sine) =>
        Spans<T>.Rotate(x, y, cosine, sine);

    public override void CombineRows(SparseRows pattern, in Matrix values, in Matrix b, in Matrix c, bool add) =>
        Sparse<T, TEntry>.CombineRows(pattern, values, b, c, add);

    public override void Scatter(SparseRows pattern, in Matrix values, in Matrix c, double scale) =>
        Sparse<T, TEntry>.Scatter(pattern, values, c, scale);

    public override void Eliminate(ReadOnlySpan<SlotStep> steps, in Matrix values) => Sparse<T, TEntry>.Eliminate(steps, values);

    public override void Substitute(in Matrix triangle, bool transposed, bool forward, in Matrix b) =>
        Elimination<T, TEntry>.Substitute(triangle, transposed, forward, b);

    public override bool FactorPanel(
        in Matrix lower, in Matrix upper, int first, int end, Span<double> weights, Span<int> swaps) =>
        Elimination<T, TEntry>.FactorPanel(lower, upper, first, end, weights, swaps);

    public override bool Triangularize(in Matrix augmented, ref LaneSet live) =>
        Elimination<T, TEntry>.Triangularize(augmented, ref live);

    public override int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors, ref LaneSet live) =>
        Recursions<T, TEntry>.Whiten(rows, data, floors, ref live);

    public override bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors, ref LaneSet live) =>
        Recursions<T, TEntry>.Downdate(rows, change, floors, ref live);

    public override void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors) =>
        Recursions<T, TEntry>.Absorb(rows, data, mean, errors);

    public override void Propagate(in Matrix path, in Matrix step, bool backward = false) =>
        Recursions<T, TEntry>.Propagate(path, step, backward);
}
