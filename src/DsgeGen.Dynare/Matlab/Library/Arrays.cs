namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Walks over arrays of any class and any number of dimensions.</summary>
internal static class Arrays
{
    public static bool IsVector(this Value array) => Elements.IsVector(array.Size);

    public static int Length(this Value array, int dimension) => Elements.Length(array.Size, dimension);

    /// <summary>The array's size with another length along one dimension.</summary>
    public static int[] Resized(this Value array, int dimension, int length) =>
        [.. Enumerable.Range(0, Math.Max(array.Size.Length, dimension + 1)).Select(i =>
            i == dimension ? length : array.Length(i))];

    /// <summary>How far apart neighbours along a dimension lie.</summary>
    public static int Stride(this Value array, int dimension) =>
        Value.CountOf(array.Size[..Math.Min(dimension, array.Size.Length)]);

    public static Numbers Truths(int[] size, IEnumerable<bool> truths) =>
        new(size, [.. truths.Select(truth => truth ? 1.0 : 0)]) { IsLogical = true };

    public static Numbers AsLogical(this Numbers x) => new(x.Size, x.Data) { IsLogical = true };

    public static System.Numerics.Complex[] ToComplex(this Numbers x) => Broadcasting.ToComplex(x);

    /// <summary>
    /// An array of the same class, each of whose elements is taken from the place that the function gives, or 0 at -1.
    /// </summary>
    public static Value Gather(this Call call, Value array, int[] size, Func<int, int> place)
    {
        int[] places = new int[call.Allot(size)];
        for (int i = 0; i < places.Length; i++) places[i] = place(i);
        return array is Characters { IsString: true } ? throw call.NotRun() : Elements.Gather(array, size, places);
    }

    /// <summary>Turns each line of numbers along a dimension into one of the given length.</summary>
    public static Numbers Along(this Call call, Numbers x, int dimension, int length, Func<double[], double[]> map)
    {
        int[] size = x.Resized(dimension, length);
        double[] data = x.Data, result = new double[call.Allot(size)];
        int stride = x.Stride(dimension), count = x.Length(dimension);
        call.Charge(data.Length);
        for (int line = 0; line < result.Length / Math.Max(1, length); line++)
        {
            var (outer, inner) = Math.DivRem(line, stride);
            double[] values = new double[count];
            for (int i = 0; i < count; i++) values[i] = data[inner + (outer * count + i) * stride];
            values = map(values);
            for (int i = 0; i < length; i++) result[inner + (outer * length + i) * stride] = values[i];
        }
        return new(size, result);
    }

    /// <summary>Applies a function to all arguments element by element. A dimension of length 1 is repeated to fit.</summary>
    public static Numbers Elementwise(this Call call, Func<double[], double> function)
    {
        Numbers[] arrays = [.. Enumerable.Range(0, Math.Max(1, call.Count)).Select(call.Numeric)];
        int[] size = new int[arrays.Max(x => x.Size.Length)];
        for (int d = 0; d < size.Length; d++)
        {
            size[d] = 1;
            foreach (var x in arrays)
            {
                if (x.Length(d) == 1) continue;
                if (size[d] != 1 && size[d] != x.Length(d))
                    throw call.Fails("is given arrays of sizes that do not match. Check them.");
                size[d] = x.Length(d);
            }
        }
        double[] result = new double[call.Allot(size)], point = new double[arrays.Length];
        for (int i = 0; i < result.Length; i++)
        {
            for (int k = 0; k < arrays.Length; k++) point[k] = arrays[k][Wrapped(i, size, arrays[k])];
            result[i] = function(point);
        }
        return new(size, result);
    }

    /// <summary>The place in an array of an element of a larger one, which is tiled with it.</summary>
    public static int Wrapped(int index, int[] size, Value tile)
    {
        int place = 0, stride = 1;
        for (int d = 0; d < tile.Size.Length; index /= size[d], stride *= tile.Size[d], d++)
            place += index % size[d] % tile.Size[d] * stride;
        return place;
    }
}
