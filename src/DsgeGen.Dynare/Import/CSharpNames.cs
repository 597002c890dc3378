using System.Text.RegularExpressions;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Import;

/// <summary>
/// Gives each part of a model a C# name that is free. Results match names without case and underscores, so RhoA still is rho_a.
/// </summary>
internal sealed partial class CSharpNames
{
    private const int LongestPhrase = 48;

    private static readonly HashSet<string> Keyword = Keywords.Words(
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else "
        + "enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock "
        + "long namespace new null object operator out override params private protected public readonly ref return sbyte sealed "
        + "short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort "
        + "using virtual void volatile while var nameof field await _ __arglist __makeref __reftype __refvalue");

    /// <summary>Generated and inherited members, and the names that the class's own text refers to.</summary>
    private static readonly HashSet<string> Reserved =
    [
        .. Keywords.Words(
            "Variable Shock Parameter Equation Observable Definition Residuals Jacobian Solve Equals GetHashCode GetType "
            + "ToString MemberwiseClone ReferenceEquals Finalize Dated DsgeGen System Math DsgeMath Pow"),
        .. Enum.GetValues<Op>().Where(op => op is > Op.Negate or Op.Min or Op.Max).Select(op => op.ToString()),
    ];

    private readonly HashSet<string> taken = [.. Reserved, .. Keyword];
    private readonly Dictionary<string, string> members = [];

    public CSharpNames(IReadOnlyList<string> declared, string? className, string fileName)
    {
        // Names that differ only in case, such as c and C, are clearest as they were.
        var alike = declared.CountBy(Spelling.Plain).Where(group => group.Value > 1).Select(group => group.Key).ToHashSet();
        if (className is not null) taken.Add(className);
        foreach (string name in declared.OrderBy(name => !alike.Contains(Spelling.Plain(name))))
        {
            string wanted = alike.Contains(Spelling.Plain(name)) ? name : Pascal(name, "X");
            members[name] = Claim(wanted, Pascal(name, "X") + "Value");
        }
        Class = className ?? Claim(Pascal(fileName, "Model"), Pascal(fileName, "Model") + "Model");
        Renamed = [.. declared.Where(name => members[name] != name
            && (alike.Contains(Spelling.Plain(name)) || Spelling.Plain(members[name]) != Spelling.Plain(name)))];
    }

    public string Class { get; }

    /// <summary>
    /// The declared names that a member's name does not stand for, and that its attribute must therefore state.
    /// </summary>
    public HashSet<string> Renamed { get; }

    public string this[string declared] => members[declared];

    public static bool IsLegal(string name) => Identifier().IsMatch(name) && !Keyword.Contains(name) && !Reserved.Contains(name);

    /// <summary>
    /// The words of a name or a phrase, each with a capital. One that would start with a digit gets the prefix.
    /// </summary>
    public static string Pascal(string text, string prefix)
    {
        string name = "";
        foreach (string word in Word().Matches(text.Replace("'s ", "s ", StringComparison.Ordinal)).Select(match => match.Value))
        {
            if (name.Length > 0 && name.Length + word.Length > LongestPhrase && text.Contains(' ')) break;
            bool isAcronym = word.Length > 2 && !word.Any(char.IsLower);
            name += char.ToUpperInvariant(word[0]) + (isAcronym ? word[1..].ToLowerInvariant() : word[1..]);
        }
        return name is [>= 'A', ..] ? name : prefix + name;
    }

    public string Method(string phrase, string suffix)
    {
        string name = Pascal(phrase, suffix);
        return Claim(name, name.EndsWith(suffix, StringComparison.Ordinal) ? name : name + suffix);
    }

    public string Local(string name)
    {
        string pascal = Pascal(name, "Local");
        int capitals = name is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'] ? 2 : 1;
        string camel = pascal[..capitals].ToLowerInvariant() + pascal[capitals..];
        return Claim(camel, camel + "Value");
    }

    private string Claim(string first, string second)
    {
        if (taken.Add(first)) return first;
        string name = second;
        for (int i = 2; !taken.Add(name); i++) name = FormattableString.Invariant($"{second}{i}");
        return name;
    }

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Identifier();
}
