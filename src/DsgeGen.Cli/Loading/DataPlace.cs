namespace DsgeGen.Cli.Loading;

/// <summary>Where a model's initialisers find their files. Both settings are the whole process's, so they are put back.</summary>
/// <param name="Folder">The current folder.</param>
/// <param name="Program">What AppContext.BaseDirectory gives.</param>
/// <param name="App">The single-file app, whose path the SDK gives to its program.</param>
internal sealed record DataPlace(string Folder, string Program, string? App)
{
    private const string BaseDirectory = "APP_CONTEXT_BASE_DIRECTORY";

    /// <summary>
    /// The place to try first, and the one for files that are not there. A folder or a project starts at home, so that it is one
    /// model wherever the command is given. A file starts in the current folder, as under dotnet run.
    /// </summary>
    public static (DataPlace First, DataPlace Second) Of(ModelCode code)
    {
        string program = code.Kind == CodeKind.Project ? code.Build?.OutputFolder ?? code.Folder : code.Folder;
        bool isFile = code.Kind is CodeKind.File or CodeKind.App;
        var home = new DataPlace(code.Folder, program, isFile ? Path.GetFullPath(code.Path) : null);
        DataPlace here = home with { Folder = Environment.CurrentDirectory };
        if (code.Kind == CodeKind.File) here = here with { Program = AppContext.BaseDirectory };
        return isFile ? (here, home) : (home, here);
    }

    public static bool IsMissingFile(Exception? failure) => failure is not null
        && (failure is FileNotFoundException or DirectoryNotFoundException || IsMissingFile(failure.InnerException));

    public T Run<T>(Func<T> work)
    {
        (string folder, string program) = (Environment.CurrentDirectory, AppContext.BaseDirectory);
        AppContext.SetData("EntryPointFilePath", App);
        AppContext.SetData("EntryPointFileDirectoryPath", App is null ? Program : SourceFolder.Around(App));
        try
        {
            if (Folder != folder) Environment.CurrentDirectory = Folder;
            if (Program != program)
                AppContext.SetData(BaseDirectory, Path.TrimEndingDirectorySeparator(Program) + Path.DirectorySeparatorChar);
            return work();
        }
        finally
        {
            if (Folder != folder) Environment.CurrentDirectory = folder;
            if (Program != program) AppContext.SetData(BaseDirectory, program);
        }
    }
}
