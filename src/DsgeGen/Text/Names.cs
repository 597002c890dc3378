using DsgeGen.Symbolics;

namespace DsgeGen.Text;

/// <summary>
/// Matches a name that a user typed: exactly, or else without regard to case and underscores where that is unambiguous. An
/// element of an array or a block also answers to the spelling of the generated enums.
/// </summary>
internal static class Names
{
    private const int MostSuggestions = 3;

    /// <summary>The places of the names that match: the exact ones if there are any, otherwise the loose ones.</summary>
    public static int[] Matches(IReadOnlyList<string> names, string wanted)
    {
        if (NameOrigin.OfMember(wanted) is { } member) return member.PlacesIn(names, wanted);
        List<int> exact = [];
        for (int i = 0; i < names.Count; i++)
            if (names[i] == wanted) exact.Add(i);
        if (exact.Count > 0) return [.. exact];

        string plain = Spelling.Plain(wanted), identifier = ElementNames.Identifier(wanted);
        int[] Where(Func<string, bool> fits) => [.. Enumerable.Range(0, names.Count).Where(i => fits(names[i]))];
        string packed = plain.Replace(" ", "", StringComparison.Ordinal);

        // The enums' Rho_0 is Rho[0], and neither rho[0] nor Rho0.
        if (Where(name => ElementNames.IsElement(name) && ElementNames.Identifier(name) == wanted) is [_, ..] flat) return flat;
        int[] loose = Where(name => Spelling.Plain(name) == plain);

        // The array C is not the number c.
        if (loose.Length > 0 && ElementNames.Within(names, wanted, exactly: true) is not []) return [];
        if (loose.Length > 0 && ElementNames.IsElement(wanted)) return loose;
        return [.. loose.Union(Where(name => ElementNames.IsElement(name) && (Spelling.Plain(name) == packed
            || ElementNames.Identifier(name).Equals(identifier, StringComparison.OrdinalIgnoreCase))))];
    }

    /// <summary>The places of the elements if the name is that of a whole array or block, and otherwise none.</summary>
    public static int[] Elements(IReadOnlyList<string> names, string wanted) =>
        NameOrigin.OfMember(wanted) is not null || Matches(names, wanted).Length > 0 ? []
        : ElementNames.Within(names, wanted, exactly: true) is [_, ..] exact ? exact
        : ElementNames.Within(names, wanted, exactly: false) is var loose
            && loose.Select(i => ElementNames.Declared(wanted, names[i])).Distinct().Count() == 1 ? loose
        : [];

    /// <summary>The places that a list stands for, in which an array or a block is all its elements.</summary>
    /// <inheritdoc cref="Find"/>
    public static int[] FindAll(IReadOnlyList<string> names, IEnumerable<string> wanted, string kind) =>
        [.. wanted.SelectMany(name => Elements(names, name) is [_, ..] all ? all : [Find(names, name, kind)])];

    /// <summary>The places that a value for the name goes to: its own, or those of all the elements of an array.</summary>
    /// <inheritdoc cref="Find"/>
    public static int[] FindAlike(IReadOnlyList<string> names, string wanted, string kind) => Elements(names, wanted) switch
    {
        [] => [Find(names, wanted, kind)],
        var all when all.Any(i => ElementNames.IsBlockOf(wanted, names[i])) => throw new InputException(
            $"'{wanted}' is a block, and not one number. Choose from {List(Arrays(all.Select(i => names[i])))}."),
        var all => all,
    };

    /// <summary>The place of the one name that matches.</summary>
    /// <param name="names">The declared names.</param>
    /// <param name="wanted">What the user typed.</param>
    /// <param name="kind">What the names are, for the message: "variable", "shock".</param>
    /// <exception cref="InputException">None matches, or several do.</exception>
    public static int Find(IReadOnlyList<string> names, string wanted, string kind) => Matches(names, wanted) switch
    {
        [int only] => only,
        [] when NameOrigin.OfMember(wanted) is { } member => throw new InputException(
            $"There is no {kind} '{wanted}', which is {member}."
            + (names.Count > 0 ? $" The names are {List(Arrays(names))}." : "")),
        [] when Elements(names, wanted) is [_, ..] => throw new InputException(Suggest(names, wanted)),
        [] => throw new InputException($"There is no {kind} '{wanted}'. {Suggest(names, wanted)}"),
        var several => throw new InputException(
            $"'{wanted}' could be {List(several.Select(i => names[i]), "or")}. Write the name exactly as it is declared."),
    };

    /// <summary>A sentence with the nearest names or, if none is near, the first few of all.</summary>
    public static string Suggest(IReadOnlyList<string> names, string wanted)
    {
        if (Elements(names, wanted) is [_, ..] all)
            return $"'{wanted}' stands for {ElementNames.Range([.. all.Select(i => names[i])])}. Name one element here.";
        if (wanted.LastIndexOf('[') is > 0 and int date && wanted[date..] is ['[', '-' or '+', .., ']']
            && Matches(names, wanted[..date]) is [int undated])
            return $"'{names[undated]}' takes no date in brackets here.";
        if (ElementNames.OnIndices(names, wanted) is { } range) return range;

        // Dynare's macros would call an element E_1 or E1.
        string parted = wanted.Insert(wanted.AsSpan().TrimEnd("0123456789").Length, "_");
        if (names.Where(name => ElementNames.AreSiblings(parted, name)).ToArray() is [_, ..] siblings)
            return $"Choose from {ElementNames.Range(siblings)}: indices count from 0.";

        // What lacks only its block or its date is nearer than any misspelling.
        string plain = Spelling.Plain(wanted);
        string[] near = [.. Arrays(names.Where(name => ElementNames.IsElement(name)
            && (Spelling.Plain(ElementNames.Member(name)) == plain || Spelling.Plain(name) == plain + "[-1]")))];
        if (near is []) near = Nearest(names.Concat(ElementNames.Wholes(names)), wanted);
        return near is not [] ? $"Did you mean {List(near, "or")}?"
            : names.Count == 0 ? "There are none to choose from."
            : $"The names are {List(Arrays(names))}.";
    }

    /// <summary>Names that a program gives to its own numbers.</summary>
    /// <exception cref="InputException">One is empty or repeated.</exception>
    public static string[] Distinct(IEnumerable<string> given)
    {
        string[] names = [.. given];
        if (names.Any(string.IsNullOrWhiteSpace)) throw new InputException("A name is empty. Give everything a name.");
        return names.CountBy(name => name).FirstOrDefault(same => same.Value > 1).Key is { } repeated
            ? throw new InputException($"The name '{repeated}' is given twice. Give each name once.")
            : names;
    }

    public static string[] Nearest(IEnumerable<string> names, string wanted) =>
        [.. Spelling.Nearest(names, wanted).Take(MostSuggestions)];

    /// <summary>'a', 'b' and 'c'; a long list ends in "and 5 more".</summary>
    public static string List(IEnumerable<string> names, string conjunction = "and", int most = Wording.MostListed)
    {
        // The count at the end of a list is of names, so a list that is cut has no ranges.
        string[] all = [.. names], phrases = ElementNames.Phrases(all, "'");
        return phrases.Length <= most ? Wording.Join(phrases, conjunction, most) : Wording.List(all, conjunction, most);
    }

    /// <summary>The names, with 'P[*]' in place of the elements of P.</summary>
    private static IEnumerable<string> Arrays(IEnumerable<string> names) =>
        names.GroupBy(ElementNames.Array).SelectMany(array => array.Distinct().Count() > 1 ? [array.Key] : array.AsEnumerable());
}
