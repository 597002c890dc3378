using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>The size and class of a value, and whether values are equal.</summary>
internal static class Queries
{
    public static Builtin? Find(string name) => name switch
    {
        "size" => Many(2, Size),
        "numel" => Measure(x => x.Count),
        "length" => Measure(x => x.Count == 0 ? 0 : x.Size.Max()),
        "ndims" => Measure(x => x.Size.Length),
        "rows" => Measure(x => x.Rows),
        "columns" or "cols" => Measure(x => x.Columns),
        "isempty" => OfSize(x => x.Count == 0),
        "isscalar" => OfSize(x => x.Count == 1),
        "isvector" => OfSize(x => x.IsVector()),
        "isrow" => OfSize(x => x.Size is [1, _]),
        "iscolumn" => OfSize(x => x.Size is [_, 1]),
        "ismatrix" => OfSize(x => x.Size.Length == 2),
        "issquare" => OfSize(x => x.Size.Length == 2 && x.Rows == x.Columns),
        "isnumeric" or "isfloat" => Test(x => x is Numbers { IsLogical: false }),
        "islogical" => Test(x => x is Numbers { IsLogical: true }),
        "isreal" => Test(x => x is Characters || x is Numbers { Real: not null, Imaginary: null }),
        "iscomplex" => Test(x => x is Numbers { Real: not null, Imaginary: not null }),
        "ischar" or "isstr" => OfSize(x => x is Characters),
        "isstring" => OfSize(_ => false),
        "iscell" => Test(x => x is Cells),
        "iscellstr" => Test(x => x is Cells cells && cells.Items.All(item => item.ClassName == "char")),
        "isstruct" => Test(x => x is Struct or StructArray),
        "class" => One(1, call => new Characters(Sized(call).ClassName)),
        "isa" => One(2, call =>
            Numbers.Of(Sized(call).ClassName == (call.Text(1) is "numeric" or "float" ? "double" : call.Text(1)))),
        "isequal" or "isequaln" => One(Any, call => Numbers.Of(call.Count > 1
            ? call.Arguments.Skip(1).All(other => Equal(call, call[0], other, 0))
            : throw call.NotRun())),
        _ => null,
    };

    /// <summary>A "string" is one element to MATLAB and a row of characters to Octave.</summary>
    private static Value Sized(Call call) => call[0] is Characters { IsString: true } ? throw call.NotRun() : call[0];

    private static Builtin Measure(Func<Value, int> measure) => One(1, call => Numbers.Of(measure(Sized(call))));

    private static Builtin OfSize(Func<Value, bool> test) => One(1, call => Numbers.Of(test(Sized(call))));

    private static Builtin Test(Func<Value, bool> test) => One(1, call => Numbers.Of(test(call[0])));

    private static Value[] Size(Call call)
    {
        Value x = Sized(call);
        if (call.Count == 2)
            return [Numbers.Row([.. call.Vector(1).Select(d => d >= 1 ? x.Length(call.Whole(d) - 1) : throw call.NotRun())])];
        if (call.Results <= 1) return [Numbers.Row([.. x.Size.Select(length => (double)length)])];
        return [.. Enumerable.Range(0, call.Results)
            .Select(d => Numbers.Of(d < call.Results - 1 ? x.Length(d) : Value.CountOf([.. x.Size.Skip(d)])))];
    }

    private static bool Equal(Call call, Value a, Value b, int depth)
    {
        if (depth > Limits.Nesting) throw call.NotRun();
        if (!a.Size.SequenceEqual(b.Size)) return false;
        call.Charge(16.0 + a.Count);
        bool Same(Value x, Value y) => Equal(call, x, y, depth + 1);
        return (a, b) switch
        {
            (Characters x, Characters y) => x.Text == y.Text,
            (Numbers or Characters, Numbers or Characters) => call.With(a).Numeric(0).ToComplex()
                .Zip(call.With(b).Numeric(0).ToComplex(), (x, y) => call.Name == "isequaln" ? x.Equals(y) : x == y).All(same =>
                    same),
            (Cells x, Cells y) => x.Items.Zip(y.Items, Same).All(same => same),
            (StructArray x, StructArray y) => x.Items.Zip(y.Items, Same).All(same => same),
            (Struct x, Struct y) =>
                x.Fields.Count == y.Fields.Count && x.Fields.All(name => y.Has(name) && Same(x[name]!, y[name]!)),
            (FunctionHandle, FunctionHandle) => throw call.NotRun(),
            _ => false,
        };
    }
}
