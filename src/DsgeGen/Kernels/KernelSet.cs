using System.Runtime.Intrinsics;

namespace DsgeGen.Kernels;

/// <summary>
/// The kernels at one vector width. They check nothing: <see cref="Dense"/> and the factorisations check shapes and call these.
/// </summary>
internal abstract class KernelSet
{
    /// <summary>The widest that this processor runs well. The JIT turns calls through this field into direct ones.</summary>
    public static readonly KernelSet Best = OfWidth(
        Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1);

    /// <summary>Any width runs on any processor, if slowly, so that tests reach them all.</summary>
    public static KernelSet OfWidth(int doubles) => doubles switch
    {
        8 => new KernelSet<Lanes512>(),
        4 => new KernelSet<Lanes256>(),
        2 => new KernelSet<Lanes128>(),
        1 => new KernelSet<ScalarLane>(),
        _ => throw new ArgumentOutOfRangeException(nameof(doubles)),
    };

    /// <summary>C = scale A B, or C += scale A B; with A' for A if it is <paramref name="transposed"/>.</summary>
    public abstract void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add);

    /// <summary>C = scale A B', or C += scale A B'.</summary>
    public abstract void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add);

    /// <summary>B = scale A.</summary>
    public abstract void Scale(in Matrix a, double scale, in Matrix b);

    /// <summary>B += scale A.</summary>
    public abstract void AddTo(in Matrix a, in Matrix b, double scale);

    public abstract void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b);

    public abstract void Clear(in Matrix a);

    public abstract double MaxAbs(in Matrix a);

    public abstract double SumOfSquares(in Matrix a);

    public abstract double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y);

    public abstract void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y);

    public abstract void Rotate(Span<double> x, Span<double> y, double cosine, double sine);

    /// <inheritdoc cref="Elimination{T}.Substitute"/>
    public abstract void Substitute(in Matrix triangle, bool transposed, bool forward, in Matrix b);

    /// <inheritdoc cref="Elimination{T}.FactorPanel"/>
    public abstract bool FactorPanel(in Matrix lower, in Matrix upper, int first, int end, Span<double> weights, Span<int> swaps);

    /// <inheritdoc cref="Elimination{T}.Triangularize"/>
    public abstract bool Triangularize(in Matrix augmented);

    /// <inheritdoc cref="Recursions{T}.Whiten"/>
    public abstract int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors);

    /// <inheritdoc cref="Recursions{T}.Downdate"/>
    public abstract bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors);

    /// <inheritdoc cref="Recursions{T}.Absorb"/>
    public abstract void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors);

    /// <inheritdoc cref="Recursions{T}.Propagate"/>
    public abstract void Propagate(in Matrix path, in Matrix step, bool backward = false);
}

internal sealed class KernelSet<T> : KernelSet where T : struct, ILanes<T>
{
    public override void Multiply(in Matrix a, bool transposed, in Matrix b, in Matrix c, double scale, bool add) =>
        Product<T>.Multiply(a, transposed, b, c, scale, add);

    public override void MultiplyABt(in Matrix a, in Matrix b, in Matrix c, double scale, bool add) =>
        Product<T>.MultiplyABt(a, b, c, scale, add);

    public override void Scale(in Matrix a, double scale, in Matrix b) => Entrywise<T>.Scale(a, scale, b);

    public override void AddTo(in Matrix a, in Matrix b, double scale) => Entrywise<T>.AddTo(a, b, scale);

    public override void GatherRows(in Matrix a, ReadOnlySpan<int> rows, in Matrix b) => Entrywise<T>.GatherRows(a, rows, b);

    public override void Clear(in Matrix a) => Entrywise<T>.Clear(a);

    public override double MaxAbs(in Matrix a) => Entrywise<T>.MaxAbs(a);

    public override double SumOfSquares(in Matrix a) => Entrywise<T>.SumOfSquares(a);

    public override double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Spans<T>.Dot(x, y);

    public override void Axpy(double scale, ReadOnlySpan<double> x, Span<double> y) => Spans<T>.Axpy(scale, x, y);

    public override void Rotate(Span<double> x, Span<double> y, double cosine, double sine) =>
        Spans<T>.Rotate(x, y, cosine, sine);

    public override void Substitute(in Matrix triangle, bool transposed, bool forward, in Matrix b) =>
        Elimination<T>.Substitute(triangle, transposed, forward, b);

    public override bool FactorPanel(
        in Matrix lower, in Matrix upper, int first, int end, Span<double> weights, Span<int> swaps) =>
        Elimination<T>.FactorPanel(lower, upper, first, end, weights, swaps);

    public override bool Triangularize(in Matrix augmented) => Elimination<T>.Triangularize(augmented);

    public override int Whiten(in Matrix rows, ReadOnlySpan<double> data, ReadOnlySpan<double> floors) =>
        Recursions<T>.Whiten(rows, data, floors);

    public override bool Downdate(in Matrix rows, in Matrix change, ReadOnlySpan<double> floors) =>
        Recursions<T>.Downdate(rows, change, floors);

    public override void Absorb(in Matrix rows, ReadOnlySpan<double> data, in Matrix mean, Span<double> errors) =>
        Recursions<T>.Absorb(rows, data, mean, errors);

    public override void Propagate(in Matrix path, in Matrix step, bool backward = false) =>
        Recursions<T>.Propagate(path, step, backward);
}
