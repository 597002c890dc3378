namespace DsgeGen.Testing;

/// <summary>Finds the checkout's files from a running test.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    public static string Data(string name) => File($"samples/data/{name}");

    public static string Sample(string name) => File($"samples/Models/{name}.cs");

    public static string ModFile(string name) => File($"tests/data/models/{name}.mod");

    /// <summary>Answers recorded from Dynare 5.3, or from the independent route that tests/data/README.md names.</summary>
    public static string Reference(string name) => File($"tests/data/reference/{name}.json");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "DsgeGen.sln"))) folder = folder.Parent!;
        return folder.FullName;
    }
}
