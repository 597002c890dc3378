using System.Globalization;
using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using static System.FormattableString;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// initval_file and histval_file. The rows chosen start with the earliest period that the equations look back to. Where Dynare
/// keeps a dseries in oo_.initval_series, there is a structure with a column for each name.
/// </summary>
internal static class ValuesFile
{
    public const string Series = "oo_.initval_series";

    private static readonly string[] Extensions = [".m", ".mat", ".xls", ".xlsx"];

    public static void ReadPath(Session session, Command command)
    {
        session.Set("options_.initval_file", Numbers.Of(true));
        Attempt(session, cause => session.Set(Series, new Unknown(cause)), () =>
        {
            var (variables, shocks) = Read(session, command);
            var names = session.Texts("M_.endo_names").Concat(session.Declared.Shocks.Select(shock => shock.Name));
            session.Set(Series, Struct.Of(names.Zip(variables.Concat(shocks).Select(Value (series) => Numbers.Column(series)))));
        });
    }

    public static void ReadHistory(Session session, Command command) =>
        Attempt(session, cause => Histval.MakeUnknown(session, cause), () => StoreHistory(session, command));

    private static void StoreHistory(Session session, Command command)
    {
        var (variables, shocks) = Read(session, command);
        int lag = Lag(session), rows = variables[0].Length;
        if (rows < Math.Max(1, lag))
            throw session.Failure(Invariant($"The model looks back {lag} periods, and the file gives {rows}. Give more."));
        if (rows > lag && lag > 0)
        {
            session.Warn(Invariant($"The history is the first {lag} of these {rows} periods. ")
                + Invariant($"Choose it with first_obs or first_simulation_period, and nobs={lag}."));
        }
        int present = Math.Max(0, lag - 1);
        Histval.Store(session, [.. variables.Select(series => series[present])], [.. shocks.Select(series => series[present])]);
        PathEnds.Of(session).SetHistory([.. Dated(session, variables, shocks).Where(one => one.Period <= 0)], command.At);
    }

    /// <summary>The values of some names in each period of a path's arrays; null if no file was read.</summary>
    public static Numbers[]? Path(Session session, string names, PathShape shape)
    {
        if (session.Find(Series) is null or { Count: 0 }) return null;
        double[][] columns = [.. session.Texts(names).Select(name => session.Array($"{Series}.{name}").Data)];
        int skipped = Lag(session) - shape.Lag, rows = columns.Min(column => column.Length);
        if (rows < skipped + shape.Length)
            throw session.Failure(Invariant($"The file of initial values gives {rows} periods, and a path of {shape.Periods} ")
                + Invariant($"needs {skipped + shape.Length} with its lags and leads. Give more, or ask for fewer."));
        return [.. Enumerable.Range(skipped, shape.Length)
            .Select(row => Numbers.Column(Array.ConvertAll(columns, column => column[row])))];
    }

    /// <summary>All that initval_file gave the declared variables and the shocks.</summary>
    public static IEnumerable<DatedValue> Dated(Session session)
    {
        if (session.Find(Series) is null or { Count: 0 }) return [];
        double[][] Of(Symbol[] symbols) => Array.ConvertAll(symbols, symbol => session.Array($"{Series}.{symbol.Name}").Data);
        return Dated(session, Of(session.Declared.Variables), Of(session.Declared.Shocks));
    }

    private static IEnumerable<DatedValue> Dated(Session session, double[][] variables, double[][] shocks)
    {
        int first = 1 - Lag(session);
        IEnumerable<DatedValue> Of(bool isShock, double[][] all) =>
            all.SelectMany((series, i) => series.Select((value, row) => new DatedValue(isShock, i, first + row, value)));
        return Of(false, variables[..session.Declared.Variables.Length]).Concat(Of(true, shocks));
    }

    private static int Lag(Session session) => session.Count("M_.orig_maximum_lag");

    /// <summary>In a rehearsal, a file that cannot be read matters only if the path is asked for.</summary>
    private static void Attempt(Session session, Action<Cause> fail, Action read)
    {
        try
        {
            if (session.Matlab.Doubt is { } doubt) fail(doubt);
            else read();
        }
        catch (NoValue missing)
        {
            fail(missing.Cause.Placed(session.At));
        }
        catch (Exception error) when (error is SourceError or DsgeException && session.Runner.Rehearses)
        {
            fail(new Cause((error as SourceError)?.At ?? session.At, Ids.Invalid, error.Message));
        }
    }

    /// <summary>A series for each of M_.endo_names, and for each shock.</summary>
    private static (double[][] Variables, double[][] Shocks) Read(Session session, Command command)
    {
        if ((command["datafile"] ?? command["filename"]) is not { } file)
            throw new SourceError(command.At, Ids.Syntax, $"{command.Name} needs a file. Name it with the option datafile.");
        var logarithms = session.File.Structure.Logarithms.Select(pair => pair.Value).ToHashSet();
        string[] names =
            [.. session.Declared.Variables.Except(logarithms).Concat(session.Declared.Shocks).Select(symbol => symbol.Name)];
        var request = new DataRequest { File = WithExtension(session, file.Text), Filter = new() };
        var data = SampleFile.Read(session, request, names, takesOptions: session.Layout.Observed.Length == 0);
        session.Warn(data.Notes(names));
        double[][] Of(Symbol[] symbols) =>
            Array.ConvertAll(symbols, symbol => logarithms.Contains(symbol) ? [] : data[symbol.Name].ToArray());

        double[][] shocks = Of(session.Declared.Shocks);
        double[][] variables = new AuxiliarySeries(session).Complete(Of(session.Declared.Variables), shocks);
        var rows = Rows(session, command, data);
        return (Array.ConvertAll(variables, series => series[rows]), Array.ConvertAll(shocks, series => series[rows]));
    }

    /// <summary>Of several files with the name, these commands take the first in this order.</summary>
    private static string WithExtension(Session session, string name) => System.IO.Path.HasExtension(name) ? name
        : Extensions.Select(extension => name + extension)
            .FirstOrDefault(one => session.Output.WrittenFile(one) is not null || session.File.Files.HasFile(one), name);

    private static Range Rows(Session session, Command command, DataSet data)
    {
        int? Row(string name) => command[name] is { } option ? RowOf(option, data) : null;
        int? count = Row("nobs"), start = Row("first_simulation_period") - Lag(session);
        int? end = Row("last_simulation_period") + session.Count("M_.orig_maximum_lead");
        int first = Row("first_obs") ?? start ?? (Row("last_obs") ?? end) - count + 1 ?? 1;
        int last = Row("last_obs") ?? end ?? first + count - 1 ?? data.Periods;
        if ((start ?? first) != first || (end ?? last) != last || (count ?? last - first + 1) != last - first + 1)
            throw session.Failure($"The options of {command.Name} disagree on its periods. Give only the first and the last.");
        return first >= 1 && first <= last && last <= data.Periods ? (first - 1)..last : throw session.Failure(
            Invariant($"{command.Name} asks for rows {first} to {last} of a file with {data.Periods}. Choose rows that it has."));
    }

    /// <summary>A row's number, or a date. Dynare dates a file without dates 1Y, 2Y and so on.</summary>
    private static int RowOf(Option option, DataSet data)
    {
        string text = string.Concat(option.Text.Where(c => c != ' '));
        bool isDated = data.Dates[0] != "1";
        if (int.TryParse(isDated ? text : text.TrimEnd('Y', 'y'), NumberStyles.None, CultureInfo.InvariantCulture, out int row))
            return Math.Min(row, Limits.Periods * 10);
        return isDated && option.Name != "nobs"
            ? data.Periods - data.Window(from: text.TrimEnd('Y', 'y')).Periods + 1
            : throw new SourceError(option.At, Ids.Invalid, $"{option.Name} is no row's number, and the file has no dates. "
                + "Give the number of the row.");
    }
}
