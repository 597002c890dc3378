using System.Text.RegularExpressions;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Makes and changes strings.</summary>
internal static class Strings
{
    public static Builtin? Find(string name) => name switch
    {
        "deblank" => One(1, call => call.MapText(Texts.Deblank)),
        "strtrim" => One(1, call => call[0] is Characters { Rows: > 1 } && call.Lines(0).Min(Indent) is var indent
            ? call.MapText(line => Texts.Deblank(line[indent..]))
            : call.MapText(line => Texts.Deblank(line).TrimStart())),
        "upper" or "toupper" => One(1, call => call.MapText(line => line.ToUpperInvariant())),
        "lower" or "tolower" => One(1, call => call.MapText(line => line.ToLowerInvariant())),
        "strrep" or "replace" => One(3, call => Replaced(call, call.Text(1), call.Text(2))),
        "erase" => One(2, call => Replaced(call, call.Text(1), "")),
        "char" or "strvcat" or "str2mat" => One(Any, Stacked),
        "cellstr" =>
            One(1, call => call[0] is Cells ? call.MapText(line => line) : Cells.Column(call.Lines(0).Select(Texts.Deblank))),
        "blanks" => One(1, call => new Characters(new string(' ', call.Allot(1, Math.Max(0, call.Whole(0)))))),
        "newline" => One(0, _ => new Characters("\n")),
        "isspace" => Test(char.IsWhiteSpace),
        "isletter" => Test(char.IsLetter),
        "strcat" => One(Any, Joined),
        "strjoin" => One(2, call => call[0] is Cells
            ? Join(call, call.Count > 1 ? Formatting.Unescape(call.Text(1)) : " ", call.Lines(0))
            : throw call.NotRun()),
        "fullfile" => One(Any, call => Join(call, "/",
            [.. call.Arguments.Select(call.TextOf).Where(part => part != "").Select(part => part.TrimEnd('/'))])),
        "strsplit" => One(2, Split),
        "strtok" => Many(2, Token),
        "regexprep" => One(4, call => Search(call, () => Substituted(call))),
        "regexp" => One(4, call => Search(call, () => Matched(call))),
        _ => null,
    };

    private static int Indent(string line) => line.Length - line.TrimStart().Length;

    private static Builtin Test(Func<char, bool> test) =>
        One(1, call => call[0] is Characters text ? Arrays.Truths(text.Size, text.Text.Select(test)) : throw call.NotRun());

    private static Characters Join(Call call, string separator, string[] parts)
    {
        call.Reserve(parts.Sum(part => (double)part.Length + separator.Length));
        return new(string.Join(separator, parts));
    }

    /// <summary>strrep replaces matches that overlap too, which is not carried out.</summary>
    private static Value Replaced(Call call, string old, string replacement) => call.MapText(line =>
    {
        if (old == "") return line;
        call.Charge((double)line.Length * old.Length);
        string[] parts = line.Split(old);
        int matches = Enumerable.Range(0, line.Length).Count(i => line.AsSpan(i).StartsWith(old));
        return matches == parts.Length - 1 || call.Name != "strrep" ? Join(call, replacement, parts).Text : throw call.NotRun();
    });

    private static Characters Stacked(Call call)
    {
        Value[] arguments = Array.ConvertAll(call.Arguments, value => value is Numbers x
            ? new Characters(x.Size, string.Concat(x.Data.Select(code => (char)call.Whole(code))))
            : value);
        if (arguments is [Characters only]) return new(only.Size, only.Text);
        var lines = arguments.SelectMany(value => value is Cells cells ? cells.Items : [value]).SelectMany(item =>
            call.With(item).Lines(0));
        return call.Padded([.. lines.Where(line => line != "" || call.Name != "strvcat")]);
    }

    /// <summary>Character arrays lose their trailing blanks, unless a cell array is among the arguments.</summary>
    private static Value Joined(Call call)
    {
        Value? cells = call.Arguments.OfType<Cells>().MaxBy(array => array.Count == 1 ? -1 : array.Count);
        bool keepsBlanks = cells is not null || call.Arguments.Any(value => value is Characters { IsString: true });
        string[][] parts = [.. call.Arguments.Select((value, i) => value is Numbers { Count: 0 } ? [""] : call.Lines(i))];
        int count = parts.Select(lines => lines.Length).FirstOrDefault(length => length != 1, 1);
        if (parts.Any(lines => lines.Length != 1 && lines.Length != count))
            throw call.Fails("is given lists of different lengths. Check them.");
        string[] joined = [.. Enumerable.Range(0, count).Select(i => Join(call, "",
            [.. parts.Select(lines => keepsBlanks ? lines[i % lines.Length] : lines[i % lines.Length].TrimEnd(' ', '\t', '\n'))])
                .Text)];
        return cells is null ? call.Padded(joined) : Texts.ToCells(cells.Count == count ? cells.Size : [count, 1], joined);
    }

    /// <summary>Separators in a row count as one.</summary>
    private static Cells Split(Call call)
    {
        string[] separators = call.Count > 1 ? Array.ConvertAll(call.Lines(1), Formatting.Unescape) : [" ", "\t", "\n"];
        call.Charge(call.Text(0).Length * separators.Sum(separator => 1.0 + separator.Length));
        string[] all = call.Text(0).Split(separators, StringSplitOptions.None);
        string[] parts = [.. all.Where((part, i) => part != "" || i == 0 || i == all.Length - 1)];
        return Texts.ToCells([1, parts.Length], parts);
    }

    private static Value[] Token(Call call)
    {
        char[] separators = [.. call.Count > 1 ? call.Text(1) : " \t\n\r"];
        string text = call.Text(0).TrimStart(separators);
        int end = text.IndexOfAny(separators) is >= 0 and var found ? found : text.Length;
        return [new Characters(text[..end]), new Characters(text[end..])];
    }

    /// <summary>Patterns are matched without backtracking, so that none takes long. One that needs it is not run.</summary>
    private static Value Search(Call call, Func<Value> search)
    {
        try
        {
            return search();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw call.NotRun();
        }
    }

    private static Regex Pattern(Call call, bool ignoresCase)
    {
        const int StepsToCompile = 2000;
        string pattern = call.Text(1);
        if (pattern.Length > 500 || pattern == "" || pattern.Contains("[:", StringComparison.Ordinal)
            || pattern.Contains(@"\<", StringComparison.Ordinal)
                || pattern.Contains(@"\>", StringComparison.Ordinal)) throw call.NotRun();
        call.Matlab.Budget.Spend(StepsToCompile, call.At);
        return new(pattern, RegexOptions.NonBacktracking | RegexOptions.Singleline | RegexOptions.CultureInvariant
            | (ignoresCase ? RegexOptions.IgnoreCase : 0));
    }

    private static Value Substituted(Call call)
    {
        string option = call.Count > 3 ? call.Text(3) : "", given = call.Text(2);
        if (option is not ("" or "once" or "ignorecase") || given.Contains("${", StringComparison.Ordinal)) throw call.NotRun();
        Regex pattern = Pattern(call, option == "ignorecase");
        string Expand(Match match)
        {
            List<string> parts = [];
            for (int i = 0; i < given.Length; i++)
            {
                char next = i + 1 < given.Length ? given[i + 1] : '\0';
                if (given[i] == '$' && char.IsAsciiDigit(next)) parts.Add(match.Groups[given[++i] - '0'].Value);
                else if (given[i] == '\\' && next != '\0') parts.Add(Formatting.Unescape(given.Substring(i++, 2))[^1..]);
                else parts.Add(given[i..(i + 1)]);
            }
            return match.Length == 0 ? "" : Join(call, "", [.. parts]).Text;
        }
        return call.MapText(line => pattern.Replace(line, Expand, option == "once" ? 1 : -1));
    }

    private static Value Matched(Call call)
    {
        string[] options = [.. call.Arguments.Skip(2).Select(call.TextOf)];
        bool once = options.Contains("once");
        Regex pattern = Pattern(call, ignoresCase: false);
        Value Of(string text)
        {
            Match[] matches = [.. pattern.Matches(text).Where(match => match.Length > 0).Take(once ? 1 : Any)];
            Cells Row(IEnumerable<string> texts) => Cells.Row([.. texts.Select(one => new Characters(one))]);
            Cells Tokens(Match match) =>
                Row(match.Groups.Values.Skip(match.Groups.Count > 1 ? 1 : 0).Select(group => group.Value));
            return options.Where(option => option != "once").ToArray() switch
            {
                [] or ["start"] => matches is [] ? Numbers.Empty : Numbers.Row([.. matches.Select(match => match.Index + 1.0)]),
                ["match"] =>
                    once ? new Characters(matches.FirstOrDefault()?.Value ?? "") : Row(matches.Select(match => match.Value)),
                ["tokens"] => !once ? Cells.Row([.. matches.Select(Tokens)]) : matches is [] ? Cells.Empty : Tokens(matches[0]),
                ["split"] when !once => Row(matches.Select(match => match.Index + match.Length).Prepend(0)
                    .Zip(matches.Select(match => match.Index).Append(text.Length), (from, to) => text[from..to])),
                _ => throw call.NotRun(),
            };
        }
        return call[0] is Cells ? new Cells(call[0].Size, Array.ConvertAll(call.Lines(0), Of)) : Of(call.Text(0));
    }
}
