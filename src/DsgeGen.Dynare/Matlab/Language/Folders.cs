namespace DsgeGen.Dynare.Matlab;

/// <summary>The path and the working folder, which say only where files are read. The process keeps its own folder.</summary>
internal static class Folders
{
    public static Builtin? Find(string name) => name switch
    {
        "addpath" => AddPath,
        "rmpath" => RemovePath,
        "genpath" => call => [new Characters(string.Join(':', call.Matlab.Files.FoldersUnder(Charged(call, 100_000))))],
        "pwd" => call => [new Characters(call.Matlab.Files.WorkingFolder)],
        "cd" or "chdir" => ChangeFolder,
        "isfile" => call => [Numbers.Of(
            call.Matlab.Host.WrittenFile(call.Text(0)) is not null || call.Matlab.Files.HasFile(Charged(call, 1_000)))],
        "isfolder" or "isdir" => call => [Numbers.Of(call.Matlab.Files.HasFolder(Charged(call, 1_000)))],
        _ => null,
    };

    /// <summary>The first argument, once the look at the disk is paid for.</summary>
    private static string Charged(Call call, int steps)
    {
        call.Site.Spend(steps);
        return call.Text(0);
    }

    private static IEnumerable<string> Listed(Call call) => call.Arguments.OfType<Characters>()
        .Where(text => !text.Text.StartsWith('-'))
        .SelectMany(text => text.Text.Split([':', ';'], StringSplitOptions.RemoveEmptyEntries));

    private static Value[] AddPath(Call call)
    {
        foreach (string folder in Listed(call).Reverse())
        {
            call.Site.Spend(10_000);
            if (!call.Matlab.Files.AddToPath(folder, call.At)) call.Matlab.Skipped.Add(call.At);
        }
        call.Matlab.ForgetFiles();
        return [];
    }

    private static Value[] RemovePath(Call call)
    {
        foreach (string folder in Listed(call)) call.Matlab.Files.RemoveFromPath(folder);
        call.Matlab.ForgetFiles();
        return [];
    }

    private static Value[] ChangeFolder(Call call)
    {
        Value[] before = call.Results == 0 ? [] : [new Characters(call.Matlab.Files.WorkingFolder)];
        if (call.Count == 0) return before;
        if (!call.Matlab.Files.ChangeFolder(Charged(call, 10_000))) throw NoValue.NotRun(call.At, "A change to this folder");
        call.Matlab.ForgetFiles();
        return before;
    }
}
