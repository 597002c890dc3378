namespace DsgeGen.Dynare.Matlab;

/// <summary>Moves the elements of an array of any class. Unknown elements stay unknown, and origins go along.</summary>
internal static class Elements
{
    /// <summary>The length of a dimension, counted from zero.</summary>
    public static int Length(int[] size, int dimension) => dimension < size.Length ? size[dimension] : 1;

    public static bool IsVector(int[] size) => size is [1, _] or [_, 1];

    /// <summary>Characters count as their codes.</summary>
    public static Numbers Numeric(Value value, Site site) => value switch
    {
        Numbers numbers => numbers,
        Characters text => new Numbers(text.Size, [.. text.Text.Select(c => (double)c)]),
        _ => throw site.Error($"A {value.ClassName} stands where numbers are needed. Pick the numbers out of it."),
    };

    /// <summary>A structure as an array of one.</summary>
    public static StructArray? Structs(Value value) =>
        value is Struct one ? new StructArray([1, 1], one.Fields, [one]) : value as StructArray;

    /// <summary>A new array of the elements at these positions, counted from zero. -1 gives a zero or an empty one.</summary>
    public static Value Gather(Value source, int[] size, int[] positions) => source switch
    {
        Numbers numbers => Tidy(size, Take(numbers.Buffer, positions, 0), Take(numbers.Imaginary, positions, 0),
            Take(numbers.Origins, positions, null), numbers.IsLogical),
        Characters { Text: var text } =>
            new Characters(size, new string(Array.ConvertAll(positions, position => position < 0 ? '\0' : text[position]))),
        Cells cells => new Cells(size, Shared(Take(cells.Items, positions, Numbers.Empty))) { IsStrings = cells.IsStrings },
        _ when Structs(source) is { } all => StructArray.Of(size, all.Fields,
            Shared(Take(all.Items, positions, positions.Contains(-1) ? Blank(all.Fields) : Struct.Empty))),
        _ when source.Count == 1 && positions is [0] => source,
        _ => throw NoValue.Error(Cause.Nowhere, "Function handles do not form an array. Put them in a cell array."),
    };

    /// <summary>Without imaginary parts that are all zero, as in MATLAB.</summary>
    public static Numbers Tidy(
        int[] size, double[] real, double[]? imaginary, Origin?[]? origins = null, bool isLogical = false) =>
        new(size, real)
        {
            Imaginary = imaginary is not null && Array.Exists(imaginary, part => part != 0) ? imaginary : null,
            Origins = origins,
            IsLogical = isLogical,
        };

    public static Struct Blank(IEnumerable<string> fields) => Struct.Of(fields.Select(name => (name, (Value)Numbers.Empty)));

    /// <summary>The same array within a size that is no smaller in any dimension.</summary>
    public static Value Resize(Value source, int[] size, Site site)
    {
        var positions = new int[site.Reserve(size)];
        Array.Fill(positions, -1);
        int[] old = source.Size;
        for (int column = 0, count = source.Count, rows = old[0]; column * rows < count; column++)
        {
            int start = 0;
            for (int d = 1, rest = column, stride = size[0]; d < old.Length; rest /= old[d], stride *= Length(size, d), d++)
                start += rest % old[d] * stride;
            for (int row = 0; row < rows; row++) positions[start + row] = column * rows + row;
        }
        return Gather(source, size, positions);
    }

    public static Value Transpose(Value source, bool conjugate, Site site)
    {
        if (source is Characters { IsString: true }) return source;
        if (source.Size is not [var rows, var columns]) throw site.Error("Only a matrix can be transposed. Use permute.");
        var positions = new int[site.Reserve(source.Size)];
        for (int i = 0; i < positions.Length; i++) positions[i] = i / columns + i % columns * rows;
        var result = Gather(source, [columns, rows], positions);
        if (conjugate && result is Numbers { Imaginary: { } parts })
            for (int i = 0; i < parts.Length; i++) parts[i] = -parts[i];
        return result;
    }

    /// <summary>Marks values as seen from more than one place.</summary>
    public static T[] Shared<T>(T[] values) where T : Value
    {
        foreach (var value in values) value.IsPrivate = false;
        return values;
    }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(items))]
    private static T[]? Take<T>(T[]? items, int[] positions, T filler)
    {
        if (items is null) return null;
        var taken = new T[positions.Length];
        for (int i = 0; i < taken.Length; i++) taken[i] = positions[i] < 0 ? filler : items[positions[i]];
        return taken;
    }
}
