namespace DsgeGen.Dynare.Matlab;

/// <summary>A MATLAB value. It never changes once another can see it, and its elements run down the columns.</summary>
internal abstract class Value
{
    protected static readonly int[] ScalarSize = [1, 1];

    /// <summary>What a cell or a field counts for beside its content, in elements.</summary>
    private const int Overhead = 8;

    private (long Weight, int Depth) extent = (-1, 0);

    /// <summary>
    /// An assignment made this copy and nothing else has seen it, so the next may write into it, if all that holds it is private.
    /// </summary>
    public bool IsPrivate { get; set; }

    /// <summary>The elements in this value and in all that it holds, and how deeply those are nested.</summary>
    public (long Weight, int Depth) Extent => this switch
    {
        Numbers or Characters => (Count, 0),
        _ => extent.Weight >= 0 ? extent : extent = Measure(),
    };

    protected virtual IEnumerable<Value> Parts => [];

    /// <summary>At least two dimensions, and no trailing ones after those.</summary>
    public virtual int[] Size => ScalarSize;

    public int Rows => Size[0];

    public int Columns => Size[1];

    public int Count => CountOf(Size);

    /// <summary>What MATLAB's class() gives.</summary>
    public abstract string ClassName { get; }

    public static int CountOf(int[] size)
    {
        int count = 1;
        foreach (int length in size) count *= length;
        return count;
    }

    /// <summary>Keeps <see cref="Extent"/> right when a part is replaced in place. The weight is that of the old part.</summary>
    public void Replaced(long weight, Value part)
    {
        if (extent.Weight < 0) return;
        extent = (Math.Max(0, extent.Weight - weight) + part.Extent.Weight, Math.Max(extent.Depth, part.Extent.Depth + 1));
    }

    private (long, int) Measure()
    {
        (long weight, int depth) = (0, 0);
        foreach (var part in Parts)
            (weight, depth) = (weight + Overhead + part.Extent.Weight, Math.Max(depth, part.Extent.Depth + 1));
        return (weight, this is FunctionHandle ? 0 : depth);
    }

    protected static int[] Trimmed(int[] size)
    {
        int length = size.Length;
        while (length > 2 && size[length - 1] == 1) length--;
        return length == size.Length ? size : size[..length];
    }
}

/// <summary>A character array, or with <see cref="IsString"/> one "string".</summary>
internal sealed class Characters(int[] size, string data) : Value
{
    public Characters(string text) : this(text.Length == 0 ? [0, 0] : [1, text.Length], text) { }

    public override int[] Size { get; } = Trimmed(size);

    public override string ClassName => IsString ? "string" : "char";

    /// <summary>All the characters, down the columns. For one row this is its text.</summary>
    public string Text => data;

    public bool IsString { get; init; }

    public string Row(int row) => Rows == 1 ? data : string.Create(Columns, row, (text, i) =>
    {
        for (int column = 0; column < text.Length; column++) text[column] = data[i + column * Rows];
    });
}

/// <summary>A cell array. An item may be <see cref="Unknown"/>.</summary>
internal sealed class Cells(int[] size, Value[] items) : Value
{
    public static Cells Empty { get; } = new([0, 0], []);

    public override int[] Size { get; } = Trimmed(size);

    public override string ClassName => "cell";

    public Value[] Items => items;

    /// <summary>It stands for an array of "strings", whose elements round brackets pick.</summary>
    public bool IsStrings { get; init; }

    protected override IEnumerable<Value> Parts => items;

    /// <summary>A column of strings, as M_.endo_names is.</summary>
    public static Cells Column(IEnumerable<string> texts)
    {
        Value[] items = [.. texts.Select(Value (text) => new Characters(text))];
        return new([items.Length, 1], items);
    }

    public static Cells Row(params Value[] items) => new([1, items.Length], items);
}

/// <summary>An array of structures of any size but 1 by 1, which is a <see cref="Struct"/>. All have these fields.</summary>
internal sealed class StructArray(int[] size, IReadOnlyList<string> fields, Struct[] items) : Value
{
    public override int[] Size { get; } = Trimmed(size);

    public override string ClassName => "struct";

    public IReadOnlyList<string> Fields => fields;

    public Struct[] Items => items;

    protected override IEnumerable<Value> Parts => items;

    public static Value Of(int[] size, IReadOnlyList<string> fields, Struct[] items) =>
        items is [var only] ? only : new StructArray(size, fields, items);
}

/// <summary>A handle to a function, named or anonymous.</summary>
internal sealed class FunctionHandle(string text, Builtin body) : Value
{
    public override string ClassName => "function_handle";

    /// <summary>What func2str gives.</summary>
    public string Text => text;

    public Builtin Body => body;

    /// <summary>The variables that an anonymous function keeps.</summary>
    public IEnumerable<Value> Captured { get; init; } = [];

    protected override IEnumerable<Value> Parts => Captured;
}

/// <summary>What code that was not run would have left. It can be copied and stored, and every other use of it throws.</summary>
internal sealed class Unknown(Cause cause) : Value
{
    public Cause Cause => cause;

    public override int[] Size => throw new NoValue(cause);

    public override string ClassName => throw new NoValue(cause);
}

/// <summary>A field that is computed when first read, from what was captured when it was set. Only a struct holds one.</summary>
internal sealed class Deferred(Func<Value> compute) : Value
{
    public Value Result => field ??= compute();

    public override string ClassName => Result.ClassName;
}
