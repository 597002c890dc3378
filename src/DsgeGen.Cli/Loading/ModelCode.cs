using DsgeGen.Text;

namespace DsgeGen.Cli.Loading;

internal enum CodeKind
{
    /// <summary>One .cs file without directives.</summary>
    File,

    /// <summary>One .cs file with #: lines.</summary>
    App,
    Folder,
    Project,
}

/// <summary>The C# that MODEL stands for, with all else that bears on its compilation. Reading it loads no compiler.</summary>
/// <param name="Path">MODEL as it was given, or the project in that folder.</param>
/// <param name="Kind">What that is.</param>
/// <param name="Files">The sources. There are none if the SDK failed.</param>
internal sealed record ModelCode(string Path, CodeKind Kind, IReadOnlyList<ClassFile> Files)
{
    public IReadOnlyList<ClassFile> EditorConfigs { get; init; } = [];

    /// <summary>Null if the files need only what the tool has.</summary>
    public ProjectBuild? Build { get; init; }

    /// <summary>What was found before compiling.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    public string Folder => Kind == CodeKind.Folder ? System.IO.Path.GetFullPath(Path) : SourceFolder.Around(Path);

    /// <summary>Whether the code is no project and no app, and so has no constants for #if.</summary>
    public bool IsBare => Kind != CodeKind.Project && Files.All(file => AppDirectives.Of(file).Lines.Count == 0);

    public static bool Accepts(string path) => Directory.Exists(path) || Has(path, ".cs") || Has(path, ".csproj");

    public static ModelCode Read(string path) =>
        Directory.Exists(path) ? OfFolder(path) : Has(path, ".csproj") ? OfProject(path) : OfFile(path);

    private static bool Has(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static ModelCode OfFile(string path)
    {
        var file = ClassFile.Read(path);
        var app = AppDirectives.Of(file);
        return WithApps(path, app.Lines.Count > 0 ? CodeKind.App : CodeKind.File, [file], [app]);
    }

    private static ModelCode OfFolder(string path)
    {
        string[] Shown(IEnumerable<string> files) => [.. files.Select(file => ClassFile.Shown(file, path))];
        switch (Shown(SourceFolder.Files(path, "*.csproj")))
        {
            case [string only]:
                return OfProject(only);
            case [_, ..] several:
                throw new InputException($"'{path}' holds the projects {Names.List(several)}. Give one of them.");
        }

        string[] projects = [.. SourceFolder.Below(path, "*.csproj")];
        string[] sources = Shown(SourceFolder.Below(path, "*.cs")
            .Where(file => !projects.Any(project => SourceFolder.Holds(SourceFolder.Around(project), file))));
        if (sources.Length == 0)
        {
            string[] others = Shown([.. projects, .. SourceFolder.Below(path, "*.mod"), .. SourceFolder.Below(path, "*.dyn")]);
            throw new InputException($"The folder '{path}' holds no .cs file{(projects is [] ? "" : " outside a project")}. "
                + (others is [] ? "Check the path." : $"Give the model's own file: {Names.List(others, "or")}."));
        }

        ClassFile[] files = Array.ConvertAll(sources, ClassFile.Read);
        ModelCode code = WithApps(path, CodeKind.Folder, files, Array.ConvertAll(files, AppDirectives.Of));
        IEnumerable<Remark> leftOut = Shown(projects.Except(code.Build?["project"] ?? [])).Select(project =>
            Remark.At(project, 0, 0, "note", "", $"This project's files are left out of '{path}'. Give the project to use it."));
        return code with { Remarks = [.. leftOut, .. code.Remarks] };
    }

    private static ModelCode OfProject(string path)
    {
        if (PlainProject.Read(ClassFile.Read(path)) is not { } plain) return Built(path, CodeKind.Project, path, [], []);
        ClassFile[] files = plain.Sources;
        return files.Length == 0
            ? throw new InputException($"The project '{path}' has no .cs file. Add one with a [DsgeModel] class.")
            : new(path, CodeKind.Project, files) { EditorConfigs = ConfigsOf(files), Remarks = plain.Remarks };
    }

    private static ModelCode WithApps(string path, CodeKind kind, ClassFile[] files, AppDirectives[] apps)
    {
        Remark[] versions = [.. apps.SelectMany(app => app.Remarks)];
        AppDirectives[] needy = [.. apps.Where(app => app.NeedsSdk)];
        if (needy.Length == 0)
        {
            var alone = new ModelCode(path, kind, files) { EditorConfigs = ConfigsOf(files) };
            return alone with { Remarks = alone.IsBare ? [.. files.SelectMany(file => ApartFromProject(file, path))] : versions };
        }

        if (needy.Any(app => !app.Texts.ToHashSet().SetEquals(needy[0].Texts)))
        {
            throw new InputException(
                $"In '{path}', the files {Names.List(needy.Select(app => app.File.Path))} ask for different things in their "
                + "#: lines. Give one of them, or keep all those lines in one file.");
        }

        ModelCode code = Built(path, kind, needy[0].File.Path, needy[0].Texts, files);
        return code with { Remarks = [.. versions, .. code.Remarks] };
    }

    // All else that a project would add is missed by the compiler, but a missing constant just gives another model.
    private static IEnumerable<Remark> ApartFromProject(ClassFile file, string path)
    {
        int line = 1 + Array.FindIndex(file.Text.Split('\n'), PlainProject.IsCondition);
        if (line == 0 || SourceFolder.ProjectAbove(file.Path) is not { } project) yield break;
        yield return Remark.At(
            file.Path, line, 1, "note", "",
            $"This is compiled without the constants of its project. To have them, give '{ClassFile.Shown(project, path)}'.");
    }

    private static ModelCode Built(string path, CodeKind kind, string project, string[] directives, ClassFile[] known)
    {
        (ProjectBuild? build, List<Remark> remarks) = ProjectBuilder.Build(project, directives);
        if (build is null) return new(path, kind, []) { Remarks = remarks };

        ClassFile[] files = [.. known, .. build.Sources.Except(known.Select(file => file.FullPath))
            .Select(file => ClassFile.Read(file, path))];
        IEnumerable<ClassFile> configs = ConfigsOf(files).Concat(build.Configs.Where(File.Exists).Select(ClassFile.Read));
        ClassFile[] distinct = [.. configs.DistinctBy(one => one.Path)];
        return new(path, kind, files) { EditorConfigs = distinct, Build = build, Remarks = remarks };
    }

    private static ClassFile[] ConfigsOf(ClassFile[] files) => [.. files
        .SelectMany(file => SourceFolder.Above(file.Path, ".editorconfig")).Distinct().Where(File.Exists).Select(ClassFile.Read)];
}
