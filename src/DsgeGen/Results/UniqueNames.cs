namespace DsgeGen.Results;

/// <summary>Names of lower-case letters, digits and hyphens, so that each is a file's on any system and never a path.</summary>
internal sealed class UniqueNames
{
    private const int Longest = 60;

    private readonly HashSet<string> taken = [];

    public string Take(string wanted, string suffix = "")
    {
        char[] spaced = Array.ConvertAll(wanted.ToLowerInvariant().ToCharArray(), c => char.IsLetterOrDigit(c) ? c : ' ');
        string plain = string.Join('-', new string(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        string stem = (plain.Length == 0 ? "untitled" : plain[..Math.Min(plain.Length, Longest)].TrimEnd('-')) + suffix;
        if (IsDevice(stem)) stem += "-1";
        string name = stem;
        for (int i = 2; !taken.Add(name); i++) name = FormattableString.Invariant($"{stem}-{i}");
        return name;
    }

    // Windows keeps these names for devices, with any extension.
    private static bool IsDevice(string name) =>
        name is "con" or "prn" or "aux" or "nul" || (name.Length == 4 && name[..3] is "com" or "lpt" && char.IsDigit(name[3]));
}
