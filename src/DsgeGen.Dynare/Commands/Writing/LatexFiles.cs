using System.Text;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Commands;

/// <summary>Where Dynare puts its LaTeX files, and the documents that include them.</summary>
internal static class LatexFiles
{
    private const string Preamble = """
        \documentclass[a4paper]{article}
        \usepackage[margin=2cm]{geometry}
        \usepackage{amsmath,amsfonts,longtable,booktabs}
        \usepackage{breqn}
        \begin{document}
        """;

    private static readonly string[] Documents = ["dynamic.tex", "static.tex", "original.tex", "steady_state.tex"];

    /// <summary>The symbol for each name, in math mode.</summary>
    public static Notation Symbols(Session session)
    {
        SymbolicModel model = session.File.Structure.Model;
        Notation symbols = new Glossary(model).With(
        [
            .. session.Symbols.All.Select(symbol => new Named(symbol.Name, IsDated: symbol.Kind == SymbolKind.Trend)),
            .. session.Layout.Auxiliaries.Select(auxiliary => new Named(auxiliary.Symbol.Name, IsDated: true)),
            .. model.Locals.Select(name => new Named(name)),
        ]);
        var displaced = symbols.Displaced.ToDictionary();
        foreach (var symbol in session.Symbols.All)
        {
            if (symbol.Tex is { } tex
                && (TexName.Complaint(symbol.Name, tex) ?? displaced.GetValueOrDefault(symbol.Name)) is { } warning)
                session.Messages.Warn(symbol.At, warning, id: Rule.BadTexName);
        }
        return symbols;
    }

    /// <summary>A part of a document, in the folder NAME/latex.</summary>
    public static void WritePart(Session session, string name, IEnumerable<string> lines) =>
        Write(session, $"{Folder(session)}{name}.tex", lines);

    /// <summary>The equations as a part, and a document that holds only that.</summary>
    public static void WriteEquations(Session session, string name, IEnumerable<string> lines)
    {
        WritePart(session, $"{name}_content", lines);
        WritePart(session, name, Document([$"{Folder(session)}{name}_content.tex"]));
    }

    /// <summary>collect_latex_files: one document of all the parts written so far.</summary>
    public static void Collect(Session session)
    {
        string folder = Folder(session);
        var parts = session.Output.Files.Keys.Where(path => path.StartsWith(folder, StringComparison.Ordinal)
            && path.EndsWith(".tex", StringComparison.Ordinal) && !Documents.Contains(path[folder.Length..]));
        Write(session, $"{session.File.Name}_TeX_binder.tex", Document([.. parts.Order(StringComparer.Ordinal)]));
    }

    private static string Folder(Session session) => $"{session.File.Name}/latex/";

    /// <summary>Its paths start at the folder for results. A name that TeX would read as commands is left out.</summary>
    private static string[] Document(string[] parts) =>
    [
        Preamble,
        .. parts.Select(path => path.Any(c => char.IsControl(c) || @"\{}%#^~$&".Contains(c))
            ? $@"TeX cannot include {Latex.Escape(path)} under this name.\par"
            : $@"\input{{{path}}}\clearpage"),
        @"\end{document}",
    ];

    private static void Write(Session session, string path, IEnumerable<string> lines) =>
        session.Output.WriteFile(
            path, Encoding.UTF8.GetBytes(Latex.WithStandIns(string.Concat(lines.Select(line => line + "\n")))), session.At);
}
