using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using DsgeGen.Dynare;
using DsgeGen.Text;

namespace DsgeGen.Cli.Running;

/// <summary>A folder for everything, or a file for one figure or table.</summary>
/// <param name="Path">The folder or file.</param>
/// <param name="Extension">Null for a folder.</param>
/// <param name="Name">What goes into a file; null for the main one of its kind.</param>
internal sealed record ExportTarget(string Path, string? Extension, string? Name);

/// <summary>
/// The options --report, --export and --plot, and what a command has to show. No type of the reports library is named here,
/// so that it is loaded only when one of them is given.
/// </summary>
internal sealed partial class ReportRequest(Invocation call, ParseResult parsed)
{
    private static readonly Option<string?> PageOption =
        Flags.Text("--report", "FILE.html", "Also write the result as one page with figures, which needs no network.");
    private static readonly Option<string[]> ExportOption = Flags.List(
        "--export", "PATH", "Write all figures and tables into a folder, or one as [NAME=]FILE.svg, .csv or .tex. Repeatable.");
    private static readonly Option<string[]> PlotOption =
        Flags.List("--plot", "NAME,...", "The variables, shocks or parameters that the figures show, in this order.");

    private readonly List<Action<Page>> pending = [];
    private Page? page;

    public static Option[] Options => [PageOption, ExportOption, PlotOption];

    public bool IsWanted => call.Has(PageOption) || call.Has(ExportOption);

    public string? PagePath => call.Get(PageOption);

    public IEnumerable<ExportTarget> Exports => (call.Get(ExportOption) ?? []).Select(ParseExport);

    /// <summary>A command's own --variables also says what to plot.</summary>
    public string[] Plot => Values.Quantities(
        !call.Has(PlotOption) && OwnOption("--variables") is Option<string[]> own ? call.Get(own) : call.Get(PlotOption));

    /// <summary>The command as it could be typed again.</summary>
    public string CommandLine =>
        string.Join(' ', parsed.Tokens.Select(token => token.Value)
            .Select(word => word.AsSpan().ContainsAny(" [(") ? $"\"{word}\"" : word).Prepend("dsgegen"));

    public LoadedModel? Source { get; private set; }

    /// <summary>The page's heading, where it is not a model's name.</summary>
    public string? Title { get; set; }

    public ModelData? Data { get; set; }

    /// <summary>The calibrations of --compare.</summary>
    public (string Label, IModel Model)[] Compared { get; private set; } = [];

    /// <summary>What went to standard error.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Refuses an output path before any work is done.</summary>
    public void Check()
    {
        call.RefuseUnless(IsWanted, "--report or --export", PlotOption, Comparison.Option);
        if (!IsWanted) return;
        if (PagePath is { } path && Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            throw new InputException(
                $"--report takes the path of an .html file, not '{path}'. --export writes SVG, CSV and LaTeX.");

        string[] files = [.. Exports.Select(one => one.Extension is null ? null : one.Path).Prepend(PagePath).OfType<string>()];
        string[] folders = [.. Exports.Where(target => target.Extension is null).Select(target => target.Path)];
        foreach (string folder in folders) OutputFile.ThrowIfUnwritableFolder(folder);
        foreach ((int i, string file) in files.Index())
        {
            if (!IsInComingFolder(file, folders)) OutputFile.ThrowIfUnwritable(file);
            ThrowIfInput(file);
            if (files.Take(i).Any(earlier => OutputFile.AreSame(earlier, file)))
                throw new InputException($"{file} is named for two outputs. Give each a file of its own.");
        }
    }

    /// <summary>Takes the model that the report is on, and checks the options that depend on it.</summary>
    public void Begin(LoadedModel source)
    {
        if (!IsWanted) return;
        Source = source;
        Compared = Comparison.Read(call, source);
        // A .mod file may have included files, and named its data.
        Check();
        page = new Page(call, this);
    }

    /// <summary>
    /// Waits until the result is printed, which is then safe. A comparison is part of the result, and cannot wait.
    /// </summary>
    public void Add(Action<Page> show)
    {
        if (Compared.Length > 0) show(page!);
        else if (IsWanted) pending.Add(show);
    }

    public void Write()
    {
        if (!IsWanted) return;
        page ??= new Page(call, this);
        foreach (Action<Page> show in pending) show(page);
        page.Write();
    }

    /// <exception cref="InputException">The command reads the file, or it holds draws of a stored run.</exception>
    public void ThrowIfInput(string file)
    {
        if (!File.Exists(file)) return;
        SymbolResult[] given = [.. parsed.CommandResult.Children.Where(result =>
            result is not OptionResult option || (option.Option != PageOption && option.Option != ExportOption))];
        IEnumerable<string?> inputs = given.SelectMany(result => result.Tokens).Select(token => token.Value)
            .Concat(Source?.File?.IncludedFiles ?? []).Append(Source?.Defaults.DataFile);
        bool holdsDraws = Path.GetFileName(file).StartsWith("chain-", StringComparison.OrdinalIgnoreCase)
            && File.Exists(Path.Join(Path.GetDirectoryName(file), "run.json"));
        if (holdsDraws || inputs.Any(input => File.Exists(input) && OutputFile.AreSame(input, file)))
            throw new InputException($"{file} is an input, and is never overwritten. Choose another path for the output.");
    }

    private static ExportTarget ParseExport(string text)
    {
        Match named = NameAndPath().Match(text);
        string path = named.Success ? named.Groups[2].Value : text, extension = Path.GetExtension(path).ToLowerInvariant();
        return extension switch
        {
            ".svg" or ".csv" or ".tex" => new(path, extension, named.Success ? named.Groups[1].Value : null),
            ".png" or ".pdf" or ".eps" or ".jpg" or ".html" or ".xlsx" or ".json" when !Directory.Exists(text) =>
                throw new InputException($"--export writes .svg, .csv and .tex files, or a folder of them; not '{text}'."),
            _ => new(text, null, null),
        };
    }

    /// <summary>The file's folder does not exist yet, but the command makes it.</summary>
    private bool IsInComingFolder(string file, string[] folders) =>
        Path.GetDirectoryName(file) is { Length: > 0 } parent && !Path.Exists(parent)
        && folders.Append(OwnOption("--out") is { } run ? call.Text(run) : "")
            .Any(made => made.Length > 0 && OutputFile.AreSame(made, parent));

    private Option? OwnOption(string name) => parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name);

    // Elsewhere an underscore makes it a path, such as rho_a=0.9.csv.
    [GeneratedRegex(@"^((?:(?:responses|decomposition)-\w*)?[\p{L}\p{Nd}-]+(?:\[[\w, ]+\]|\.\p{L}\w*)*)=(.+)$")]
    private static partial Regex NameAndPath();
}
