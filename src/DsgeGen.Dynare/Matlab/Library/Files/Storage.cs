using System.IO.Enumeration;
using System.Text;
using DsgeGen.Dynare.Source;
using DsgeGen.Text;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>load and save.</summary>
internal static class Storage
{
    public static Builtin? Find(string name) => name switch
    {
        "load" => Reads(Many(Any, Load)),
        "save" => Reads(Many(Any, Save)),
        _ => null,
    };

    /// <summary>A file that cannot be read stops only what depends on it.</summary>
    public static Builtin Reads(Builtin function) => call =>
    {
        try
        {
            return function(call);
        }
        catch (InputException error)
        {
            throw new NoValue(new Cause(call.At, Ids.Unsupported, error.Message));
        }
    };

    /// <summary>A name without an extension is tried with each of these, and then as it is.</summary>
    public static (string Name, byte[] Bytes) Open(Call call, string name, params string[] extensions)
    {
        string[] completed = [.. extensions.Select(extension => name + extension)];
        foreach (string path in Path.HasExtension(name) ? [name, .. completed] : completed.Append(name).ToArray())
        {
            if (MatFile.Open(call.Matlab, path) is not { } bytes) continue;
            call.Charge(bytes.Length);
            return (path, bytes);
        }
        string text = $"'{call.Name}' does not find the file {Hints.Quote(name)}. Put it beside the model.";
        throw new NoValue(new Cause(call.At, Ids.Unsupported, text) { IsError = true });
    }

    private static (string File, string[] Names, string[] Options) Words(Call call, params string[] understood)
    {
        string[] words = [.. call.Arguments.Select(call.TextOf)];
        string[] options = [.. words.Where(word => word is ['-', ..]).Select(word => word.ToLowerInvariant())];
        return options.All(understood.Contains) && words.Where(word =>
            word is not ['-', ..]).ToArray() is [var file, .. var names]
            ? (file, names, options)
            : throw call.NotRun();
    }

    private static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

    private static Value[] Load(Call call)
    {
        var (given, names, options) = Words(call, "-mat", "-ascii");
        var (file, bytes) = Open(call, given, ".mat");
        Struct? variables = options.Contains("-ascii") ? null : MatFile.TryRead(bytes, file, call.At, forCode: true);
        if (variables is null)
        {
            if (bytes.Contains((byte)0) || options.Contains("-mat")) MatFile.Read(bytes, file, call.At);
            Numbers table = Tables.Parse(call, TextFile.Decode(bytes, file).Split('\n'), file);
            if (call.Results > 0) return [table];
            string name =
                string.Concat(Path.GetFileNameWithoutExtension(file).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
            variables = Struct.Of((name is [var first, ..] && char.IsLetter(first) ? name : "X" + name, table));
        }
        else if (names.Length > 0)
        {
            variables = Only(variables, [.. variables.Fields.Where(field => names.Any(pattern => Matches(pattern, field)))]);
        }
        if (call.Results > 0) return [variables];
        foreach (string name in variables.Fields) call.Matlab.Assign(call.Matlab.Current, name, variables[name]!, call.At);
        return [];
    }

    private static Struct Only(Struct all, string[] names) => Struct.Of(names.Select(name => (name, all.Stored(name)!)));

    private static Value[] Save(Call call)
    {
        var (file, names, options) = Words(call, "-mat", "-v4", "-v6", "-v7", "-v7.3", "-mat7-binary", "-mat-binary", "-binary",
            "-text", "-nocompression", "-append", "-struct", "-ascii", "-double", "-tabs");
        Struct variables = Chosen(call, names, options.Contains("-struct"));
        bool isText = options.Contains("-ascii");
        if (!isText && !Path.HasExtension(file)) file += ".mat";
        byte[]? before = options.Contains("-append") ? MatFile.Open(call.Matlab, file) : null;
        if (before is not null && !isText)
            variables = MatFile.Read(before, file, call.At)
                .With(variables.Fields.Select(name => (name, variables.Stored(name)!)));
        byte[] bytes = isText ? [.. before ?? [], .. AsText(call, variables, options)] : MatFile.Write(variables, call.At);
        call.Charge(bytes.Length / sizeof(double));
        call.Matlab.Host.WriteFile(file, bytes, call.At);
        return [];
    }

    private static Struct Chosen(Call call, string[] names, bool fromStruct)
    {
        Workspace workspace = call.Matlab.Current;
        Struct all = !fromStruct
            ? Struct.Of(workspace.Names.Concat(workspace.SharedNames).Where(name => workspace.Find(name) is not null)
                .Select(name => (name, workspace.Find(name)!.Value)))
            : names is [var source, ..] && workspace.Find(source)?.Value is Struct fields ? fields : throw call.NotRun();
        if (fromStruct) names = names[1..];
        if (names.Length == 0) return all;
        return Struct.Of(names.SelectMany(pattern =>
            pattern.Contains('*') ? all.Fields.Where(name => Matches(pattern, name)) : [pattern])
            .Select(name => (name, all.Stored(name) ?? new Unknown(workspace.Clouded
                ?? throw call.Fails($"does not find the variable {Hints.Quote(name)}. Set it first.")))));
    }

    private static byte[] AsText(Call call, Struct variables, string[] options)
    {
        var format =
            new Characters((options.Contains("-double") ? "%25.16e" : "%16.7e") + (options.Contains("-tabs") ? "\t" : ""));
        var text = new StringBuilder();
        foreach (var x in variables.Fields.Select(name => call.With(variables[name]!).Matrix(0)))
        {
            for (int i = 0; i < x.Rows; i++)
                text.Append(call.With(format, Numbers.Of(1, x.Columns, (_, j) => x[i, j])).Format(0)).Append('\n');
        }
        return Encoding.ASCII.GetBytes(text.ToString());
    }
}
