using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Sorting, and sets of numbers or of names.</summary>
internal static class Sets
{
    /// <summary>A number or a name. Complex numbers go by modulus and then by angle, and NaN comes last.</summary>
    private readonly record struct Key(double Number, double Angle = 0, string? Name = null) : IComparable<Key>
    {
        public int CompareTo(Key other) => Name is not null ? string.CompareOrdinal(Name, other.Name)
            : (double.IsNaN(Number), Number, Angle).CompareTo((double.IsNaN(other.Number), other.Number, other.Angle));
    }

    public static Builtin? Find(string name) => name switch
    {
        "sort" => Many(3, Sort),
        "sortrows" => Many(2, SortRows),
        "unique" => Many(2, Unique),
        "ismember" => Many(2, Member),
        "union" or "intersect" or "setdiff" => Many(3, Combine),
        _ => null,
    };

    private static Key[] Keys(Call call, int place)
    {
        call.Reserve(call[place].Count);
        return call[place] is Cells ? Array.ConvertAll(call.Lines(place), name => new Key(0, 0, name))
            : call[place] is Numbers { Imaginary: not null } x
                ? Array.ConvertAll(x.ToComplex(), z => new Key(z.Magnitude, z.Phase))
            : Array.ConvertAll(call.Numeric(place).Data, number => new Key(number));
    }

    /// <summary>Where each key is first found, from 0. NaN is not found.</summary>
    private static Dictionary<Key, int> Places(IEnumerable<Key> keys) =>
        keys.Index().Where(entry => !double.IsNaN(entry.Item.Number))
        .DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => entry.Index);

    private static Numbers Indices(IEnumerable<int> places) => Numbers.Column([.. places.Select(place => place + 1.0)]);

    private static Value[] Sort(Call call)
    {
        bool descends = TakeWord(ref call, "descend");
        if (!descends && !TakeWord(ref call, "ascend") && call.Count > 2) throw call.NotRun();
        var (x, keys) = (call[0], Keys(call, 0));
        int dimension = call.Dimension(1, x), stride = x.Stride(dimension), length = x.Length(dimension);
        Numbers places = call.Along(new(x.Size, [.. keys.Select((_, i) => (double)i)]), dimension, length,
            line => [.. descends ? line.OrderByDescending(i => keys[(int)i]) : line.OrderBy(i => keys[(int)i])]);
        return [call.Gather(x, x.Size, i => (int)places[i]),
            new Numbers(x.Size, [.. places.Data.Select(i => (int)i / stride % length + 1.0)])];
    }

    /// <summary>By the columns given, of which a negative one descends.</summary>
    private static Value[] SortRows(Call call)
    {
        var (x, keys) = (call[0], Keys(call, 0));
        int[] columns = call.Count > 1 ? Array.ConvertAll(call.Vector(1), call.Whole) : [.. Enumerable.Range(1, x.Columns)];
        if (x.Size.Length > 2 || columns.Any(column => column == 0 || Math.Abs(column) > x.Columns)) throw call.NotRun();
        call.Allot(x.Rows, columns.Length);
        int Compare(int a, int b) => columns.Select(column => Math.Sign(column)
            * keys[a + (Math.Abs(column) - 1) * x.Rows].CompareTo(keys[b + (Math.Abs(column) - 1) * x.Rows]))
                .FirstOrDefault(order => order != 0);
        int[] order = [.. Enumerable.Range(0, x.Rows).Order(Comparer<int>.Create(Compare))];
        return [call.Gather(x, x.Size, i => order[i % x.Rows] + i / x.Rows * x.Rows), Indices(order)];
    }

    private static int[] Distinct(Key[] keys, bool isStable)
    {
        var firsts = Places(keys);
        var places = Enumerable.Range(0, keys.Length).Where(i => firsts.GetValueOrDefault(keys[i], i) == i);
        return [.. isStable ? places : places.OrderBy(i => keys[i])];
    }

    private static Value Picked(Call call, Value x, int[] places, bool isRow) =>
        call.Gather(x, isRow ? [1, places.Length] : [places.Length, 1], i => places[i]);

    private static Value[] Unique(Call call)
    {
        bool isStable = TakeWord(ref call, "stable");
        if (call.Count > 1) throw call.NotRun();
        Key[] keys = Keys(call, 0);
        int[] places = Distinct(keys, isStable);
        var (ranks, firsts) = (places.Index().ToDictionary(entry => entry.Item, entry => entry.Index), Places(keys));
        return [Picked(call, call[0], places, call[0].Size is [1, _]), Indices(places),
            Indices(keys.Select((key, i) => ranks[firsts.GetValueOrDefault(key, i)]))];
    }

    /// <summary>Beside a cell array, a string counts as one name.</summary>
    private static Call Alike(Call call) => call.Count > 2 ? throw call.NotRun()
        : call[0] is not Cells && call[1] is not Cells ? call
        : call.With([.. call.Arguments.Select((value, i) => value switch
        {
            Cells => value,
            Numbers { Count: 0 } => Cells.Empty,
            _ => Cells.Column(value.Rows > 1 ? call.Lines(i).Select(Texts.Deblank) : call.Lines(i)),
        })]);

    private static Value[] Member(Call call)
    {
        call = Alike(call);
        var places = Places(Keys(call, 1));
        double[] found = Array.ConvertAll(Keys(call, 0), key => places.GetValueOrDefault(key, -1) + 1.0);
        return [Arrays.Truths(call[0].Size, found.Select(place => place > 0)), new Numbers(call[0].Size, found)];
    }

    private static Value[] Combine(Call call)
    {
        bool isStable = TakeWord(ref call, "stable");
        call = Alike(call);
        bool isRow = call[0].Size is [1, _] && (call.Name == "setdiff" || call[1].Size is [1, _] or [0, 0])
            || call.Name == "union" && call[0].Size is [0, 0] && call[1].Size is [1, _];
        if (call.Name == "union")
        {
            Value both = Layouts.Joined(call, 0, [.. call.Arguments.Select(x => call.Gather(x, [x.Count, 1], i => i))]);
            return [Picked(call, both, Distinct(Keys(call.With(both), 0), isStable), isRow)];
        }
        var (keys, others) = (Keys(call, 0), Places(Keys(call, 1)));
        int[] places = Array.FindAll(Distinct(keys, isStable), i => others.ContainsKey(keys[i]) == (call.Name == "intersect"));
        Value[] results = [Picked(call, call[0], places, isRow), Indices(places)];
        return call.Name == "setdiff" ? results : [.. results, Indices(places.Select(i => others[keys[i]]))];
    }
}
