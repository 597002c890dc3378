using System.Numerics;

namespace DsgeGen.Dynare.Matlab;

/// <summary>Element by element, with each dimension of length one stretched to fit.</summary>
internal static class Broadcasting
{
    public static Numbers Map(Numbers left, Numbers right, Func<double, double, double> f, Site site, bool isLogical = false)
    {
        double[] a = left.Data, b = right.Data;
        int[] size = SizeOf(left, right, site);
        var result = new double[site.Reserve(size)];
        int[]? first = Stretch(left.Size, size), second = Stretch(right.Size, size);
        int stepA = a.Length == 1 ? 0 : 1, stepB = b.Length == 1 ? 0 : 1;
        for (int i = 0; i < result.Length; i++) result[i] = f(a[first?[i] ?? i * stepA], b[second?[i] ?? i * stepB]);
        return new Numbers(size, result) { IsLogical = isLogical };
    }

    public static Numbers MapComplex(Numbers left, Numbers right, Func<Complex, Complex, Complex> f, Site site)
    {
        Complex[] a = ToComplex(left), b = ToComplex(right);
        int[] size = SizeOf(left, right, site);
        var result = new Complex[site.Reserve(size)];
        site.Spend(result.Length);
        int[]? first = Stretch(left.Size, size), second = Stretch(right.Size, size);
        for (int i = 0; i < result.Length; i++) result[i] = f(a[first?[i] ?? i % a.Length], b[second?[i] ?? i % b.Length]);
        return FromComplex(size, result);
    }

    public static Complex[] ToComplex(Numbers numbers) =>
        [.. numbers.Real.Select((real, i) => new Complex(real, numbers.Imaginary?[i] ?? 0))];

    public static Numbers FromComplex(int[] size, Complex[] values) =>
        Elements.Tidy(size, Array.ConvertAll(values, z => z.Real), Array.ConvertAll(values, z => z.Imaginary));

    public static int[] SizeOf(Value left, Value right, Site site)
    {
        if (right.Count == 1) return left.Size;
        if (left.Count == 1) return right.Size;
        var size = new int[Math.Max(left.Size.Length, right.Size.Length)];
        for (int d = 0; d < size.Length; d++)
        {
            int a = Elements.Length(left.Size, d), b = Elements.Length(right.Size, d);
            size[d] = a == b || b == 1 ? a : a == 1 ? b : throw site.Misfit(left, right);
        }
        return size;
    }

    /// <summary>For each element of the whole, its position in a part. Null for a scalar, or a part of the same size.</summary>
    public static int[]? Stretch(int[] part, int[] whole)
    {
        int count = Value.CountOf(whole);
        if (count == 0 || Value.CountOf(part) == 1 || Value.CountOf(part) == count) return null;
        var positions = new int[count];
        for (int d = 0, filled = 1, stride = 1; d < whole.Length; filled *= whole[d], stride *= Elements.Length(part, d), d++)
        {
            int step = Elements.Length(part, d) == 1 ? 0 : stride;
            for (int k = 1; k < whole[d]; k++)
                for (int i = 0; i < filled; i++) positions[k * filled + i] = positions[i] + k * step;
        }
        return positions;
    }
}
