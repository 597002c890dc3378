using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Rearranges the elements of arrays.</summary>
internal static class Layouts
{
    public static Builtin? Find(string name) => name switch
    {
        "cat" => One(Any, call =>
            Joined(call, call.Has(0) ? call.Dimension(0, call[0]) : throw call.NotRun(), call.Arguments[1..])),
        "vertcat" => One(Any, call => Joined(call, 0, call.Arguments)),
        "horzcat" => One(Any, call => Joined(call, 1, call.Arguments)),
        "vec" => One(1, call => call.Gather(call[0], [call[0].Count, 1], i => i)),
        "transpose" => One(1, call => Permuted(call, [1, 0])),
        "permute" => One(2, call => Permuted(call, [.. call.Vector(1).Select(d => call.Whole(d) - 1)])),
        "squeeze" => One(1, call => call[0].Size.Length == 2
            ? call[0]
            : call.Gather(call[0], [.. call[0].Size.Where(length => length != 1), 1], i => i)),
        "flipud" => One(1, call => Flipped(call, 0)),
        "fliplr" => One(1, call => Flipped(call, 1)),
        "flip" or "flipdim" => One(2, call => Flipped(call, call.Dimension(1, call[0]))),
        "circshift" => One(3, call =>
            Moved(call, call.Dimension(2, call[0]), (k, length) => (k - call.Whole(1) % length + length) % length)),
        "tril" => One(2, call => Triangle(call, (above, offset) => above <= offset)),
        "triu" => One(2, call => Triangle(call, (above, offset) => above >= offset)),
        "kron" => One(2, call => call.Matrix(0) is var a && call.Matrix(1) is var b
            ? call.Build(call.Whole((double)a.Rows * b.Rows), call.Whole((double)a.Columns * b.Columns),
                (i, j) => a[i / b.Rows, j / b.Columns] * b[i % b.Rows, j % b.Columns])
            : throw call.NotRun()),
        "blkdiag" => One(Any, BlockDiagonal),
        "toeplitz" => One(2, call => call.Vector(0) is var column && call.Vector(call.Count - 1) is var row
            ? call.Build(column.Length, row.Length, (i, j) => i >= j ? column[i - j] : row[j - i])
            : throw call.NotRun()),
        "ndgrid" or "meshgrid" => Many(Limits.Dimensions, Grids),
        "sparse" => One(5, Sparse),
        "sub2ind" => One(3, call => call.Count == 3 && call.Vector(0) is [var rows, var columns]
            ? call.With(call[1], call[2]).Elementwise(
                x => x.Min() >= 1 && x[0] <= rows && x[1] <= columns ? x[0] + (x[1] - 1) * rows : throw call.NotRun())
            : throw call.NotRun()),
        "ind2sub" => Many(2, call => call.Results == 2 && call.Vector(0) is [var rows, _]
            ? [call.With(call[1]).Elementwise(x => (x[0] - 1) % rows + 1),
                call.With(call[1]).Elementwise(x => Math.Ceiling(x[0] / rows))]
            : throw call.NotRun()),
        _ => null,
    };

    public static Value Joined(Call call, int dimension, Value[] parts) => Concatenation.Join(parts, dimension, call.Site);

    private static Value Permuted(Call call, int[] order)
    {
        Value x = call[0];
        if (order.Length < x.Size.Length || order.Length > Limits.Dimensions
            || !order.Order().SequenceEqual(Enumerable.Range(0, order.Length)))
            throw call.Fails("needs each dimension of the array once. Check the order.");
        int[] size = Array.ConvertAll(order, x.Length), strides = Array.ConvertAll(order, x.Stride);
        return call.Gather(x, size, i =>
        {
            int place = 0;
            for (int d = 0; d < size.Length; i /= size[d], d++) place += i % size[d] * strides[d];
            return place;
        });
    }

    private static Value Flipped(Call call, int dimension) => Moved(call, dimension, (k, length) => length - 1 - k);

    /// <summary>The function takes a position along the dimension and its length, and gives the position to take from.</summary>
    private static Value Moved(Call call, int dimension, Func<int, int, int> source)
    {
        int stride = call[0].Stride(dimension), length = call[0].Length(dimension);
        return call.Gather(call[0], call[0].Size, i => i + (source(i / stride % length, length) - i / stride % length) * stride);
    }

    private static Numbers Triangle(Call call, Func<int, int, bool> keeps)
    {
        var (x, offset) = (call.Matrix(0), call.Count > 1 ? call.Whole(1) : 0);
        Numbers kept = call.Build(x.Rows, x.Columns, (i, j) => keeps(j - i, offset) ? x[i, j] : 0);
        return x.IsLogical ? kept.AsLogical() : kept;
    }

    private static Numbers BlockDiagonal(Call call)
    {
        Numbers[] blocks = [.. Enumerable.Range(0, call.Count).Select(call.Matrix)];
        int[] size = [call.Whole(blocks.Sum(block => (double)block.Rows)),
            call.Whole(blocks.Sum(block => (double)block.Columns))];
        double[] data = new double[call.Allot(size)];
        int corner = 0;
        foreach (var block in blocks)
        {
            for (int j = 0; j < block.Columns; j++)
                Array.Copy(block.Data, j * block.Rows, data, corner + j * size[0], block.Rows);
            corner = Math.Min(data.Length, corner + block.Rows + block.Columns * size[0]);
        }
        return new(size, data);
    }

    /// <summary>meshgrid runs its first argument along the rows, and ndgrid down the columns.</summary>
    private static Value[] Grids(Call call)
    {
        if (call.Count < 2) call = call.With([.. Enumerable.Repeat(call[0], Math.Clamp(call.Results, 2, 3))]);
        int Axis(int k) => call.Name == "meshgrid" && k < 2 ? 1 - k : k;
        int[] size = [.. Enumerable.Range(0, call.Count).Select(d => call[Axis(d)].Count)];
        return [.. call.Arguments.Select((values, k) =>
            call.Gather(values, size, i => i / Value.CountOf(size[..Axis(k)]) % values.Count))];
    }

    /// <summary>A sparse matrix is held as a full one.</summary>
    private static Numbers Sparse(Call call)
    {
        if (call.Count <= 2)
            return call.Count == 1 ? call.Matrix(0) : call.Build(call.Shape(0)[0], call.Shape(0)[1], (_, _) => 0);
        double[][] parts = [call.Numeric(0).Data, call.Numeric(1).Data, call.Numeric(2).Data];
        int count = parts.Select(part => part.Length).FirstOrDefault(length => length != 1, 1);
        int[] size = call.Count > 3 ? call.Shape(3) : [.. parts[..2].Select(part => call.Whole(part.DefaultIfEmpty().Max()))];
        if (call.Count == 4 || parts.Any(part => part.Length != 1 && part.Length != count) || size.Min() < 0) throw call.NotRun();
        double[] data = new double[call.Allot(size)];
        for (int k = 0; k < count; k++)
        {
            var (i, j) = (call.Whole(parts[0][k % parts[0].Length]), call.Whole(parts[1][k % parts[1].Length]));
            if (i < 1 || j < 1 || i > size[0] || j > size[1]) throw call.Fails("is given an index outside the matrix. Check it.");
            data[i - 1 + (j - 1) * size[0]] += parts[2][k % parts[2].Length];
        }
        return new(size, data);
    }
}
