using static System.FormattableString;

namespace DsgeGen.Dynare.Matlab;

/// <summary>MATLAB's round brackets. An index is an array of numbers, a logical mask, or <see cref="Colon"/>.</summary>
internal static class Indexing
{
    public static Characters Colon { get; } = new(":");

    public static bool IsColon(Value index) => index is Characters { Text: ":" };

    /// <summary>What <c>end</c> is in one of so many indices. The last runs over all the dimensions that are left.</summary>
    public static int End(int[] size, int position, int count)
    {
        if (position < count - 1) return Elements.Length(size, position);
        int length = 1;
        for (int d = position; d < size.Length; d++) length *= size[d];
        return length;
    }

    public static Value Pick(Value source, Value[] indices, Site site)
    {
        if (indices.Length == 0) return Pick(source, [.. source.Size.Select(_ => Colon)], site);
        if (source is Characters { IsString: true })
            return indices is [Numbers { Raw: [1] }] ? source : throw site.NotRun("An index into a \"string\"");
        if (Single(source.Size, indices) is >= 0 and var only)
        {
            if (source is Numbers { IsPlain: true } numbers)
                return numbers.IsLogical ? Numbers.Of(numbers.Buffer[only] != 0) : Numbers.Of(numbers.Buffer[only]);
            if (source is StructArray structs) return structs.Items[only];
            if (source is Struct) return source;
        }
        var (size, positions) = Select(source.Size, indices, site);
        var picked = Elements.Gather(source, size, positions);
        return picked is Cells { IsStrings: true, Items: [var text] } ? text : picked;
    }

    /// <summary>The position of the element, if the indices are plain numbers within the array; otherwise -1.</summary>
    public static int Single(int[] size, Value[] indices)
    {
        int position = indices.Length == 0 ? -1 : 0;
        for (int d = 0, stride = 1; d < indices.Length; d++)
        {
            if (indices[d] is not Numbers { IsRealScalar: true, IsLogical: false, Buffer: [var index] }) return -1;
            int length = End(size, d, indices.Length);
            if (!(index >= 1 && index <= length) || (int)index != index) return -1;
            position += ((int)index - 1) * stride;
            stride *= length;
        }
        return position;
    }

    /// <summary>The size of what the indices pick, and where its elements lie.</summary>
    public static (int[] Size, int[] Positions) Select(int[] size, Value[] indices, Site site)
    {
        var lists = new int[indices.Length][];
        var lengths = new int[indices.Length];
        for (int d = 0; d < lists.Length; d++)
        {
            lengths[d] = End(size, d, lists.Length);
            lists[d] = Positions(indices[d], lengths[d], site);
            if (Reach(lists[d]) > lengths[d]) throw Beyond(Reach(lists[d]), lengths[d], site);
        }
        if (lists.Length > 1) return (Array.ConvertAll(lists, list => list.Length), Combine(lists, lengths, site));
        return (LinearSize(size, indices[0], lists[0].Length), lists[0]);
    }

    /// <summary>One index as positions from zero. The length is what a colon runs over.</summary>
    public static int[] Positions(Value index, int length, Site site)
    {
        site.Matlab.Reserve(IsColon(index) ? length : index.Count, site.At);
        if (IsColon(index)) return [.. Enumerable.Range(0, length)];
        var numbers = Elements.Numeric(index, site);
        double[] data = numbers.Data;
        if (numbers.IsLogical) return [.. Enumerable.Range(0, data.Length).Where(i => data[i] != 0)];
        var positions = new int[data.Length];
        for (int i = 0; i < data.Length; i++)
        {
            if (!(data[i] >= 1 && double.IsInteger(data[i])))
                throw site.Error(Invariant($"The index {data[i]} is not a positive whole number. Correct it."));
            positions[i] = (int)Math.Min(data[i], int.MaxValue) - 1;
        }
        return positions;
    }

    /// <summary>The length that holds all these positions.</summary>
    public static int Reach(int[] positions) => positions.Length == 0 ? 0 : positions.Max() + 1;

    public static NoValue Beyond(int index, int length, Site site) =>
        site.Error(Invariant($"The index {index} is out of range: there are only {length}. Correct it."));

    /// <summary>Every combination of one position from each list, the first running fastest.</summary>
    public static int[] Combine(int[][] lists, int[] lengths, Site site)
    {
        var positions = new int[site.Reserve(Array.ConvertAll(lists, list => list.Length))];
        if (positions.Length == 0) return positions;
        for (int d = 0, filled = 1, stride = 1; d < lists.Length; filled *= lists[d].Length, stride *= lengths[d], d++)
        {
            for (int k = lists[d].Length - 1; k >= 0; k--)
                for (int i = 0; i < filled; i++) positions[k * filled + i] = positions[i] + lists[d][k] * stride;
        }
        return positions;
    }

    /// <summary>The shape of the index, except that a vector picked from a vector lies as its source does.</summary>
    private static int[] LinearSize(int[] source, Value index, int count)
    {
        if (IsColon(index)) return [count, 1];
        int[] shape = index is not Numbers { IsLogical: true } ? index.Size : index.Size switch
        {
            [1, 1] or [0, 0] => [count, count],
            [1, _] => [1, count],
            _ => [count, 1],
        };
        return Elements.IsVector(shape) && source.Count(length => length != 1) == 1
            ? Array.ConvertAll(source, length => length == 1 ? 1 : count)
            : shape;
    }
}
