using System.Globalization;
using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>
/// The names of the elements of arrays and blocks, such as <c>Omega[1,2]</c> and <c>Technology[1].Rho</c>. A name that stops
/// early, leaves out an array's indices or has * for one stands for many: <c>Home</c>, <c>Technology.Rho</c>, <c>Omega[1,*]</c>.
/// </summary>
internal static class ElementNames
{
    private const string Any = "*";
    private const int MostSpelledOut = 4;

    /// <summary>The items of a list with commas, of which one in brackets parts nothing.</summary>
    public static string[] Split(string list)
    {
        List<string> items = [];
        for (int at = 0, start = 0, depth = 0; at <= list.Length; at++)
        {
            if (at < list.Length) depth = Math.Max(0, depth + list[at] switch { '[' => 1, ']' => -1, _ => 0 });
            if (at < list.Length && (list[at] != ',' || depth > 0)) continue;
            if (list[start..at].Trim() is [_, ..] item) items.Add(item);
            start = at + 1;
        }
        return [.. items];
    }

    public static bool IsElement(string name) => name.AsSpan().ContainsAny('[', '.');

    /// <summary>The name as the generated enums spell it: <c>Technology_1_Rho</c>. The sign of a date stays.</summary>
    public static string Identifier(string name) =>
        string.Join('_', name.Split(['[', ']', ',', '.', ' '], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Whether the label is the element's name, in either spelling, but for its numbers.</summary>
    public static bool AreSiblings(string label, string element)
    {
        static IEnumerable<string> Words(string text) =>
            Identifier(text).ToUpperInvariant().Split('_', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word.All(char.IsAsciiDigit) ? "" : word);
        return element.Contains('[', StringComparison.Ordinal) && Words(label).SequenceEqual(Words(element));
    }

    /// <summary>The member that declares it: <c>Rho</c> for <c>Technology[1].Rho</c>.</summary>
    public static string Member(string name) => Parse(name) is [.., var last] ? last.Member : name;

    /// <summary>What the elements of one array share: <c>Technology[*].Rho</c>.</summary>
    public static string Array(string name) => Parse(name) is { } steps && !IsDated(steps)
        ? Spell(steps.Select(step => step with { Indices = [.. step.Indices.Select(_ => Any)] }))
        : name;

    /// <summary>The places of the elements that the name of an array or a block stands for.</summary>
    /// <param name="names">The declared names.</param>
    /// <param name="whole">What the user typed.</param>
    /// <param name="exactly">Whether case and underscores count.</param>
    public static int[] Within(IReadOnlyList<string> names, string whole, bool exactly)
    {
        if (Parse(whole) is not { } wanted) return [];
        int[] places = [.. Enumerable.Range(0, names.Count).Where(i =>
            IsElement(names[i]) && Parse(names[i]) is { } steps && Agreeing(steps, wanted, exactly) == wanted.Length)];

        // K[-1] is no element, unless K also has indices without a sign.
        return places.All(i => IsDated(Parse(names[i])!)) ? [] : places;
    }

    /// <summary>Whether the name that stands for this element stops at a block, whose members are of many kinds.</summary>
    public static bool IsBlockOf(string whole, string element) => Parse(whole)?.Length < Parse(element)?.Length;

    /// <summary>The declared spelling of a name that stands for this element among others.</summary>
    public static string Declared(string whole, string element) => Spell(Parse(whole)!.Zip(Parse(element)!, (typed, own) =>
        own with
        {
            Indices = typed.Indices.All(index => index == Any) ? []
                : [.. typed.Indices.Zip(own.Indices, (index, declared) => index == Any ? Any : declared)],
        }));

    /// <summary>'P[0]' to 'P[59]' for a whole range of numbers, and otherwise a list.</summary>
    public static string Range(IReadOnlyList<string> elements) =>
        AreRange(elements) ? $"'{elements[0]}' to '{elements[^1]}'" : Wording.List(elements);

    /// <summary>The names, each between the marks, and each long range of them as one phrase: P[0] to P[59].</summary>
    public static string[] Phrases(IEnumerable<string> names, string mark = "")
    {
        string[] all = [.. names];
        var ranges = all.Where(IsElement).GroupBy(Array).Where(array => array.Count() > MostSpelledOut && AreRange([.. array]))
            .ToDictionary(array => array.Key, array => (First: array.First(), Last: array.Last()));
        return [.. all.SelectMany<string, string>(name => !ranges.TryGetValue(Array(name), out var range) ? [mark + name + mark]
            : name == range.First ? [$"{mark}{name}{mark} to {mark}{range.Last}{mark}"] : [])];
    }

    /// <summary>The <see cref="Phrases"/> with commas.</summary>
    public static string Joined(IEnumerable<string> names) => string.Join(", ", Phrases(names));

    /// <summary>A sentence on the elements of the array that the name has wrong indices for, or null if there is none.</summary>
    public static string? OnIndices(IReadOnlyList<string> names, string name)
    {
        if (Parse(name) is not { } wanted) return null;
        Step[][] all = [.. names.Select(Parse).OfType<Step[]>().Where(steps => !IsDated(steps))];
        int at = all.Select(steps => Agreeing(steps, wanted, exactly: false)).DefaultIfEmpty().Max();
        if (at == wanted.Length) return null;
        Step[][] meant = [.. all.Where(steps => steps.Length > at && Agreeing(steps, wanted, exactly: false) == at
            && steps[at].Indices is not [] && Same(steps[at].Member, wanted[at].Member, exactly: false))];
        if (meant.MaxBy(steps => steps[at].Member == wanted[at].Member) is not { } one) return null;
        string[] elements = [.. meant.Where(steps => Spell(steps[..at]) == Spell(one[..at]) && steps[at].Member == one[at].Member)
            .Select(steps => Spell(steps[..(at + 1)])).Distinct()];
        return $"'{Spell([.. one[..at], one[at] with { Indices = [] }])}' has the elements {Range(elements)}.";
    }

    /// <summary>The arrays and blocks that there are, by the names that stand for all their elements.</summary>
    public static IEnumerable<string> Wholes(IEnumerable<string> names) =>
        names.Where(IsElement).Select(Parse).OfType<Step[]>().Where(steps => !IsDated(steps))
            .SelectMany(steps => steps.Select((_, last) => string.Join('.', steps[..(last + 1)].Select(step => step.Member))))
            .Distinct();

    private static bool AreRange(IReadOnlyList<string> elements)
    {
        if (elements.Count < 3 || elements.DistinctBy(Array).Count() > 1) return false;
        string[][] indices = [.. elements.Select(name => (Parse(name) ?? []).SelectMany(step => step.Indices).ToArray())];
        long count = 1;
        for (int axis = 0; axis < indices[0].Length; axis++)
        {
            string[] taken = [.. indices.Select(element => element[axis]).Distinct()];
            bool counts = Number(taken[0]) is { } first && taken.Index().All(index => Number(index.Item) == first + index.Index);
            count *= counts || taken.Length == 1 ? taken.Length : 0;
        }
        return count == elements.Count;
    }

    /// <summary>How many of the first steps of the wanted name the element has.</summary>
    private static int Agreeing(Step[] element, Step[] wanted, bool exactly) => element.Zip(wanted, (own, typed) =>
            Same(own.Member, typed.Member, exactly) && (typed.Indices is [] || (typed.Indices.Length == own.Indices.Length
                && typed.Indices.Zip(own.Indices).All(pair => pair.First == Any || Same(pair.First, pair.Second, exactly)))))
        .TakeWhile(agrees => agrees).Count();

    private static bool Same(string a, string b, bool exactly) => exactly ? a == b : Spelling.Plain(a) == Spelling.Plain(b);

    private static bool IsDated(Step[] steps) => steps[^1].Indices is [['-' or '+', ..]];

    private static int? Number(string index) => int.TryParse(index, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static string Spell(IEnumerable<Step> steps) => string.Join(
        '.', steps.Select(step => step.Indices is [] ? step.Member : $"{step.Member}[{string.Join(',', step.Indices)}]"));

    /// <summary>Null for a text of another form, such as <c>corr(a,b)</c> or <c>P[0][-1]</c>.</summary>
    private static Step[]? Parse(string name)
    {
        List<Step> steps = [];
        foreach (string part in name.Split('.', StringSplitOptions.TrimEntries))
        {
            Step? step = part.Split('[', StringSplitOptions.TrimEntries) switch
            {
                [string member] => new(member, []),
                [string member, [.. string indices, ']']] => new(member, indices.Split(',', StringSplitOptions.TrimEntries)),
                _ => null,
            };
            if (step is null || step.Member is "" || step.Member.AsSpan().ContainsAny("]({")) return null;
            steps.Add(step);
        }
        return [.. steps];
    }

    private sealed record Step(string Member, string[] Indices);
}
