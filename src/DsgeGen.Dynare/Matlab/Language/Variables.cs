using System.IO.Enumeration;

namespace DsgeGen.Dynare.Matlab;

/// <summary>The functions that declare, list and remove variables.</summary>
internal static class Variables
{
    public static Builtin? Find(string name) => name switch
    {
        "global" or "persistent" => Declare,
        "clear" or "clearvars" => Clear,
        "exist" => call => [Numbers.Of(Exist(call))],
        "isglobal" => call => [Numbers.Of(call.Matlab.Current.IsGlobal(call.Text(0)))],
        "who" => Who,
        _ => null,
    };

    private static string[] Words(Call call) => [.. Enumerable.Range(0, call.Count).Select(call.Text)];

    private static Value[] Declare(Call call)
    {
        foreach (string name in Words(call))
        {
            if (call.Name == "global") call.Matlab.Current.DeclareGlobal(name);
            else call.Matlab.DeclarePersistent(name, call.At);
        }
        return [];
    }

    /// <summary>Dynare's own globals stay: its commands would fail without them.</summary>
    private static Value[] Clear(Call call)
    {
        var variables = call.Matlab.Current;
        string[] words = Words(call);
        if (words is ["functions" or "mex" or "classes" or "-f", ..]) return [];
        bool ofGlobals = words is ["global" or "-global" or "all" or "-all", ..];
        if (ofGlobals || words is ["variables"]) words = words[1..];
        int except = Array.FindIndex(words, word => word is "-except" or "-x" or "-exclusive");
        string[] wanted = except < 0 ? words : words[..except], kept = except < 0 ? [] : words[(except + 1)..];
        if (wanted.Concat(kept).Any(word => word.StartsWith('-'))) throw call.NotRun();
        string[] names = [.. variables.Names, .. variables.SharedNames.Where(name => !IsDynares(name))];
        call.Site.Spend(4.0 * names.Length * (words.Length + 1));
        foreach (string name in names.Reverse())
        {
            if ((wanted.Length > 0 && !Matches(wanted, name)) || Matches(kept, name)) continue;
            if (ofGlobals && variables.IsGlobal(name)) call.Matlab.Globals.Remove(name);
            else if (call.Arguments is [Characters { Text: "global" or "-global" }, ..]) continue;
            variables.Remove(name);
        }
        if (words.Length == 0) variables.Clouded = null;
        return [];
    }

    private static bool IsDynares(string name) => name.EndsWith('_') || name == "dataset_info";

    private static bool Matches(string[] patterns, string name) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false));

    private static Value[] Who(Call call)
    {
        var variables = call.Matlab.Current;
        if (call.Results == 0) return [];
        if (variables.Clouded is { } cloud) throw new NoValue(cloud);
        string[] patterns = Words(call);
        if (patterns.Any(word => word.StartsWith('-') || word == "global")) throw call.NotRun();
        call.Site.Spend(10.0 * variables.Names.Count());
        return [Cells.Column(variables.Names.Concat(variables.SharedNames)
            .Where(name => patterns.Length == 0 || Matches(patterns, name)).Order(StringComparer.Ordinal))];
    }

    private static int Exist(Call call)
    {
        var matlab = call.Matlab;
        string name = call.Text(0), kind = call.Count > 1 ? call.Text(1) : "";
        if (kind is "" or "var")
        {
            // A variable that is unknown may never have been assigned.
            if (matlab.Current.Peek(name) is { } variable)
                return variable.Value is Unknown unknown ? throw new NoValue(unknown.Cause) : 1;
            if (name == "OCTAVE_VERSION") return 0;
            if (matlab.Current.Clouded is { } cloud) throw new NoValue(cloud);
            if (kind == "var") return 0;
        }
        call.Site.Spend(1_000);
        if (kind is "" or "file" && (matlab.Host.WrittenFile(name) is not null || matlab.Files.HasFile(name)
            || matlab.FindFile(name, call.At) is not null))
            return 2;
        if (kind is "" or "file" or "dir" && matlab.Files.HasFolder(name)) return 7;
        if (kind == "dir" || !Language.IsName(name) || name == "OCTAVE_VERSION") return 0;
        // MATLAB has functions that we lack, and keeps some in files and others not.
        bool isFunction = matlab.Resolve(name, call.At) is not null || NeverRun.Contains(name);
        return isFunction && kind != "builtin" ? 2 : kind == "builtin" ? throw call.NotRun() : 0;
    }
}
