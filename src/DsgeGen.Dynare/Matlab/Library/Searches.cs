using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Finds elements, and compares and finds names.</summary>
internal static class Searches
{
    public static Builtin? Find(string name) => name switch
    {
        "find" => Many(3, Nonzero),
        "strmatch" => One(3, Match),
        "strcmp" or "strcmpi" => One(2, Compare),
        "strncmp" or "strncmpi" => One(3, Compare),
        "strfind" => One(2, call => call[0] is Cells
            ? new Cells(call[0].Size, [.. call.Lines(0).Select(text => Occurrences(call, text))])
            : Occurrences(call, call.Text(0))),
        "contains" => Holds((text, part) => text.Contains(part, StringComparison.Ordinal)),
        "startsWith" => Holds((text, part) => text.StartsWith(part, StringComparison.Ordinal)),
        "endsWith" => Holds((text, part) => text.EndsWith(part, StringComparison.Ordinal)),
        _ => null,
    };

    private static Value[] Nonzero(Call call)
    {
        bool last = TakeWord(ref call, "last");
        if (!last) TakeWord(ref call, "first");
        Numbers x = call.Numeric(0);
        double[] real = x.Real;
        int most = call.Count > 1 ? call.Whole(1) : int.MaxValue;
        if (call.Count > 2 || most < 1) throw call.NotRun();
        call.Reserve(x.Count);
        var all = Enumerable.Range(0, x.Count).Where(i => real[i] != 0 || x.Imaginary?[i] is not (0 or null));
        int[] places = [.. last ? all.TakeLast(most) : all.Take(most)];
        int[] size = x.Size is [0, 0] or [1, 1] ? [places.Length, places.Length]
            : x.Size is [1, _] ? [1, places.Length] : [places.Length, 1];
        Numbers From(Func<int, int> index) => new(size, Array.ConvertAll(places, i => index(i) + 1.0));
        return call.Results < 2
            ? [From(i => i)]
            : [From(i => i % x.Rows), From(i => i / x.Rows), call.Gather(x, size, i => places[i])];
    }

    private static Numbers Match(Call call)
    {
        if (call.Count == 3 && call.Text(2) != "exact" || call.Lines(0) is not [var given]) throw call.NotRun();
        string wanted = call.Count == 3 || call[1] is Cells ? Texts.Deblank(given) : given;
        string[] lines = call[1].Count == 0 ? [] : call.Lines(1);
        double[] found = [.. Enumerable.Range(1, lines.Length).Where(i => call.Count == 3
            ? Texts.Deblank(lines[i - 1]) == wanted
            : lines[i - 1].StartsWith(wanted, StringComparison.Ordinal))];
        return found.Length == 0 && lines.Length <= 1 ? Numbers.Empty : Numbers.Column(found);
    }

    private static Numbers Compare(Call call)
    {
        var comparison = call.Name.EndsWith('i') ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        int? length = call.Name.StartsWith("strn", StringComparison.Ordinal) ? call.Whole(2) : null;
        bool Same(Value a, Value b)
        {
            call.Charge(a.Count + b.Count);
            if (a is not Characters x || b is not Characters y) return false;
            if (length is not { } n) return (x.Rows == y.Rows || x.Count == 0) && x.Text.Equals(y.Text, comparison);
            if (n < 1 || x.Rows > 1 || y.Rows > 1) throw call.NotRun();
            return x.Count >= n && y.Count >= n && x.Text.AsSpan(0, n).Equals(y.Text.AsSpan(0, n), comparison);
        }
        Numbers Each(Cells cells, Value other) => other is Characters { Rows: > 1 }
            ? throw call.NotRun()
            : Arrays.Truths(cells.Size, cells.Items.Select(item => Same(item, other)));
        return (call[0], call[1]) switch
        {
            (Cells a, Cells { Items: [var only] }) => Each(a, only),
            (Cells { Items: [var only] }, Cells b) => Each(b, only),
            (Cells a, Cells b) =>
                a.Size.SequenceEqual(b.Size) ? Arrays.Truths(a.Size, a.Items.Zip(b.Items, Same)) : throw call.NotRun(),
            (Cells a, var b) => Each(a, b),
            (var a, Cells b) => Each(b, a),
            var (a, b) => Numbers.Of(Same(a, b)),
        };
    }

    private static Numbers Occurrences(Call call, string text)
    {
        string part = call.Text(1);
        call.Charge((double)text.Length * part.Length);
        double[] starts = [.. Enumerable.Range(1, text.Length).Where(i => part != "" && text.AsSpan(i - 1).StartsWith(part))];
        return starts.Length == 0 ? Numbers.Empty : Numbers.Row(starts);
    }

    private static Builtin Holds(Func<string, string, bool> test) => One(2, call =>
    {
        string[] texts = call[0] is Cells ? call.Lines(0) : [call.Text(0)], parts = call.Lines(1);
        call.Charge(texts.Sum(text => 1.0 + text.Length) * parts.Sum(part => 1.0 + part.Length));
        return Arrays.Truths(call[0] is Cells ? call[0].Size : [1, 1], texts.Select(text => parts.Any(part => test(text, part))));
    });
}
