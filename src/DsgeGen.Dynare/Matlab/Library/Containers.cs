using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Cell arrays and structures.</summary>
internal static class Containers
{
    /// <summary>The memory of a number in a cell of its own, and of a structure with its list of fields.</summary>
    private const int NumberBytes = 150, StructBytes = 340;

    public static Builtin? Find(string name) => name switch
    {
        "struct" => One(Any, Structures),
        "fieldnames" or "fields" => One(1, call => Cells.Column(FieldsOf(call[0]) ?? throw call.NotRun())),
        "numfields" => One(1, call => Numbers.Of(FieldsOf(call[0])?.Count ?? 0)),
        "isfield" => One(2, call => Arrays.Truths(call[1] is Cells ? call[1].Size : [1, 1],
            call.Lines(1).Select(field => FieldsOf(call[0])?.Contains(field) ?? false))),
        "rmfield" => One(2, call => call.Lines(1).Aggregate(Single(call, call[0]),
            (rest, field) => rest.Has(field) ? rest.Without(field) : throw NoField(call, field))),
        "getfield" => One(Any, call => call.Arguments.Skip(1).Select(call.TextOf)
            .Aggregate(call[0], (outer, field) => Single(call, outer)[field] ?? throw NoField(call, field))),
        "setfield" => One(3, call => (call.Has(0) ? Single(call, call[0]) : Struct.Empty).With(call.Text(1), call[2])),
        "orderfields" => One(1, call => Struct.Of(Single(call, call[0]).Fields.Order(StringComparer.Ordinal)
            .Select(field => (field, Single(call, call[0]).Stored(field)!)))),
        "struct2cell" => One(1, Values),
        "struct2array" => One(1, call => Layouts.Joined(call, 1, Values(call.With(Single(call, call[0]))).Items)),
        "cell2struct" => One(3, call => call[0] is Cells cells && cells.IsVector() && call.Lines(1).Length == cells.Count
            && cells.Length(call.Count > 2 ? call.Dimension(2, cells) : 0) == cells.Count
                ? Struct.Of(call.Lines(1).Select(Texts.Deblank).Zip(cells.Items))
                : throw call.NotRun()),
        "num2cell" => One(1, call =>
            new Cells(call[0].Size, [.. Places(call, call[0].Count, NumberBytes).Select(i => Element(call, call[0], i))])),
        "cell2mat" => One(1, call => call[0] is Cells { Size: [var rows, _] } cells
            ? Layouts.Joined(call, 0, [.. Enumerable.Range(0, rows)
                .Select(i =>
                    Layouts.Joined(call, 1, [.. Enumerable.Range(0, cells.Columns).Select(j => cells.Items[i + j * rows])]))])
            : throw call.NotRun()),
        "deal" => call => call.Count == 1 ? [.. Enumerable.Repeat(call[0], Math.Max(1, call.Results))]
            : call.Count == call.Results ? call.Arguments : throw call.Fails("needs as many results as arguments. Count them."),
        "cellfun" or "arrayfun" => Apply,
        "structfun" => call => call.Count == 2
            ? Apply(call with { Name = "cellfun", Arguments = [call[0], Values(call.With(call[1]))] })
            : throw call.NotRun(),
        _ => null,
    };

    /// <summary>The arguments from this one on, which are names and values in turn.</summary>
    public static Struct Pairs(Call call, int first) => (call.Count - first) % 2 != 0
        ? throw call.NotRun()
        : Struct.Of(call.Arguments.Skip(first).Chunk(2).Select(pair => (call.TextOf(pair[0]), pair[1])));

    private static IReadOnlyList<string>? FieldsOf(Value value) => (value as Struct)?.Fields ?? (value as StructArray)?.Fields;

    private static Struct Single(Call call, Value value) =>
        value as Struct ?? throw (value is Unknown unknown ? new NoValue(unknown.Cause) : call.NotRun());

    private static NoValue NoField(Call call, string field) =>
        call.Fails($"does not find the field {Hints.Quote(field)}. Check its name.");

    /// <summary>The places of so many values, each of which is an object of its own.</summary>
    private static IEnumerable<int> Places(Call call, int count, double bytesEach) => MemoryLimit.Fits(count * bytesEach)
        ? Enumerable.Range(0, count)
        : throw new LimitExceeded(call.At, FormattableString.Invariant($"The {count:N0} separate values of '{call.Name}' ")
            + $"{MemoryLimit.Shortage(count * bytesEach)}. Work on the whole array, or on a part of it at a time.");

    private static Value Element(Call call, Value array, int index) => call.Gather(array, [1, 1], _ => index);

    /// <summary>A value that is a cell array gives one structure for each of its items.</summary>
    private static Value Structures(Call call)
    {
        if (call.Arguments is [Struct or StructArray]) return call[0];
        if (call.Arguments is [Numbers { Count: 0 }]) return new StructArray([0, 0], [], []);
        Struct given = Pairs(call, 0);
        Cells[] lists = [.. call.Arguments.OfType<Cells>().Where(cells => cells.Count != 1)];
        int[] size = lists is [] ? [1, 1] : lists[0].Size;
        if (lists.Any(cells => !cells.Size.SequenceEqual(size)))
            throw call.Fails("is given cell arrays of different sizes. Check them.");
        call.Allot([.. size, given.Fields.Count]);
        return StructArray.Of(size, given.Fields, [.. Places(call, Value.CountOf(size), StructBytes).Select(i => Struct.Of(
            given.Fields.Select(name => (name, given[name] is Cells cells ? cells.Items[i % cells.Count] : given[name]!))))]);
    }

    private static Cells Values(Call call)
    {
        var fields = FieldsOf(call[0]) ?? throw call.NotRun();
        Struct[] items = call[0] is StructArray array ? array.Items : [(Struct)call[0]];
        call.Allot(fields.Count, items.Length);
        return new([fields.Count, .. call[0].Size], [.. items.SelectMany(item => fields.Select(name => item[name]!))]);
    }

    private static Value[] Apply(Call call)
    {
        bool isUniform = true;
        if (call.Arguments is [_, _, .., Characters option, Numbers { Count: 1 } flag] && option.Count >= 2
            && "UniformOutput".StartsWith(option.Text, StringComparison.OrdinalIgnoreCase))
            (isUniform, call) = (flag[0] != 0, call.With(call.Arguments[..^2]));
        int[] size = call[1].Size;
        Value[] arrays = call.Arguments[1..];
        if (arrays.Any(array => !array.Size.SequenceEqual(size) || call.Name == "cellfun" && array is not Cells))
            throw call.NotRun();
        Value[][] results = [.. Places(call, call.Allot(size), NumberBytes).Select(i => call.Invoke(call[0], call.Results,
            Array.ConvertAll(arrays, array => call.Name == "cellfun" ? ((Cells)array).Items[i] : Element(call, array, i))))];
        if (results.Any(result => result.Length == 0)) return call.Results == 0 ? [] : throw call.NotRun();
        return [.. Enumerable.Range(0, Math.Max(1, call.Results)).Select(k =>
        {
            Value[] items = Array.ConvertAll(results, result => result[k]);
            if (!isUniform) return new Cells(size, items);
            if (items.Any(item => item.Count != 1 || item is Cells))
                throw call.Fails("gets a result that is not one element. Add the arguments 'UniformOutput', false.");
            return call.Gather(Layouts.Joined(call, 0, items), size, i => i);
        })];
    }
}
