using System.Globalization;
using System.Text;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>dynatype and dynasave, which write simulated series to a file.</summary>
internal static class SeriesFiles
{
    /// <summary>Each name on a line, and then a line for each of its values.</summary>
    public static void Type(Session session, Command command)
    {
        var text = new StringBuilder();
        foreach (var (name, series) in Series(session, command))
        {
            text.Append(name).Append('\n');
            foreach (double value in series.Data) text.Append(CultureInfo.InvariantCulture, $"{value,15:g8}\n");
        }
        session.Output.WriteFile(FileName(command), Encoding.UTF8.GetBytes(text.ToString()), command.At);
    }

    public static void Save(Session session, Command command)
    {
        string name = FileName(command);
        var content = Struct.Of(Series(session, command).Select(one => (one.Name, (Value)one.Series)));
        session.Output.WriteFile(Path.HasExtension(name) ? name : name + ".mat", MatFile.Write(content, command.At), command.At);
    }

    private static string FileName(Command command) => command.Options is [var only]
        ? only.Text
        : throw new SourceError(command.At, Ids.Syntax,
            $"{command.Name} needs the name of one file. Write {command.Name}(results).");

    /// <summary>A variable is a row and a shock a column, as in oo_.</summary>
    private static List<(string Name, Numbers Series)> Series(Session session, Command command)
    {
        Numbers Of(Symbol symbol)
        {
            var paths = session.Array(symbol.IsShock ? "oo_.exo_simul" : "oo_.endo_simul");
            if (symbol.Index >= (symbol.IsShock ? paths.Columns : paths.Rows))
                throw session.Failure($"Nothing has been simulated for {command.Name} to write. Put it after a simulation.");
            return symbol.IsShock
                ? Numbers.Of(paths.Rows, 1, (t, _) => paths[t, symbol.Index])
                : Numbers.Of(1, paths.Columns, (_, t) => paths[symbol.Index, t]);
        }

        var listed = command.Names.Select(name => session.Symbols.Find(name.Name) is { Kind: SymbolKind.Shock } shock
            ? shock
            : session.Symbols.Get(name, SymbolKind.Variable, "only variables and shocks have simulated series"));
        return [.. (command.Names.Count > 0 ? listed.Distinct() : session.Declared.Variables)
            .Select(symbol => (symbol.Name, Of(symbol)))];
    }
}
