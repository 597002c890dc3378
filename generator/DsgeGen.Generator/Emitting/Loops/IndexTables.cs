using static DsgeGen.Generator.Emitting.CSharpText;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes what changes from pass to pass as a formula in the loops' counters, or else puts it into a table.</summary>
internal sealed class IndexTables(string routine)
{
    public const string Pass = "i", Repeat = "j";

    private readonly Dictionary<EquatableList<int>, string> indices = [];
    private readonly Dictionary<EquatableList<double>, string> numbers = [];

    public List<(string Type, string Name, string[] Elements)> Tables { get; } = [];

    /// <summary>The text that gives values[repeats * i + j].</summary>
    public string Index(int[] values, int repeats = 1)
    {
        int first = values[0];
        int byPass = values.Length > repeats ? values[repeats] - first : 0, byRepeat = repeats > 1 ? values[1] - first : 0;
        int regular = 0;
        while (regular < values.Length && values[regular] == first + regular / repeats * byPass + regular % repeats * byRepeat)
            regular++;
        if (regular == values.Length) return Formula(first, byPass, byRepeat);

        // Without its offset, one table serves every array that is read in this order.
        int least = values.Min();
        string element = Element(indices, new(values.Select(value => value - least)), repeats, "int", "Indices", Integer);
        return least == 0 ? element : $"{Integer(least)} + {element}";
    }

    /// <summary>The text that gives values[repeats * i + j].</summary>
    public string Constant(IEnumerable<double> values, int repeats) =>
        Element(numbers, new(values), repeats, "double", "Numbers", Number);

    private static string Formula(int first, int byPass, int byRepeat)
    {
        string terms = Term(byPass, Pass) + Term(byRepeat, Repeat);
        return first == 0 && terms.StartsWith(" + ", StringComparison.Ordinal) ? terms.Substring(3) : Integer(first) + terms;

        static string Term(int step, string counter) =>
            step == 0 ? "" : (step > 0 ? " + " : " - ") + (Math.Abs(step) == 1 ? "" : Integer(Math.Abs(step)) + " * ") + counter;
    }

    private string Element<T>(
        Dictionary<EquatableList<T>, string> known, EquatableList<T> values, int repeats,
        string type, string kind, Func<T, string> text)
    {
        if (!known.TryGetValue(values, out string? name))
        {
            known[values] = name = routine + kind + Integer(known.Count + 1);
            Tables.Add((type, name, [.. values.Select(text)]));
        }

        return $"{name}[{Formula(0, values.Count > repeats ? repeats : 0, repeats > 1 ? 1 : 0)}]";
    }
}
