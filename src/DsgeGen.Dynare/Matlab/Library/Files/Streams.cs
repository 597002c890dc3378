using System.Runtime.CompilerServices;
using System.Text;
using DsgeGen.Dynare.Source;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Text files that are open for writing. The host gets each one when it is closed.</summary>
internal static class Streams
{
    /// <summary>1 and 2 are the screen.</summary>
    private const int FirstFile = 3;

    private static readonly ConditionalWeakTable<Interpreter, List<OpenFile?>> Opened = [];

    private sealed record OpenFile(string Name, StringBuilder Text, Place At);

    public static Builtin? Find(string name) => name switch
    {
        "fopen" => Many(2, Open),
        "fprintf" => Many(Any, Print),
        "fclose" => Many(1, Close),
        // The folders of a file are made when it is written.
        "mkdir" => Many(2, call => call.Results == 0 ? [] : [Numbers.Of(true), new Characters(""), new Characters("")]),
        _ => null,
    };

    public static void CloseAll(Interpreter matlab)
    {
        for (int i = 0; i < Opened.GetOrCreateValue(matlab).Count; i++) Close(matlab, i);
    }

    private static Value[] Open(Call call)
    {
        if (call.Count < 2 || call.Text(1) is not ("w" or "wt" or "w+" or "W" or "a" or "at" or "a+")) throw call.NotRun();
        byte[]? before = call.Text(1)[0] == 'a' ? call.Matlab.Host.WrittenFile(call.Text(0)) : null;
        call.Charge(before?.Length ?? 0);
        var files = Opened.GetOrCreateValue(call.Matlab);
        files.Add(new(call.Text(0), new(Encoding.UTF8.GetString(before ?? [])), call.At));
        return [Numbers.Of(FirstFile + files.Count - 1), new Characters("")];
    }

    private static Value[] Print(Call call)
    {
        if (call.Results > 0) return [];
        bool hasFile = call[0] is Numbers && call.Count > 1;
        string text = call.Format(hasFile ? 1 : 0);
        if (!hasFile || call.Scalar(0) is 1 or 2) call.Matlab.Host.Write(text);
        else Opened.GetOrCreateValue(call.Matlab)[Index(call)]!.Text.Append(text);
        return [];
    }

    private static Value[] Close(Call call)
    {
        if (call[0] is Characters { Text: "all" }) CloseAll(call.Matlab);
        else Close(call.Matlab, Index(call));
        return call.Results == 0 ? [] : [Numbers.Of(0)];
    }

    private static int Index(Call call) =>
        Opened.GetOrCreateValue(call.Matlab).ElementAtOrDefault(call.Whole(0) - FirstFile) is null
        ? throw call.Fails("is given a file that is not open. Open it with fopen first.")
        : call.Whole(0) - FirstFile;

    private static void Close(Interpreter matlab, int index)
    {
        var files = Opened.GetOrCreateValue(matlab);
        if (files[index] is not { } file) return;
        files[index] = null;
        matlab.Host.WriteFile(file.Name, Encoding.UTF8.GetBytes(file.Text.ToString()), file.At);
    }
}
