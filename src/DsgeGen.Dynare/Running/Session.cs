using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;

namespace DsgeGen.Dynare.Running;

/// <summary>
/// One run of a file. As in Dynare, all that commands hand on lies in the MATLAB variables M_, oo_ and options_, where the
/// file's own code can read and change it. A path such as "oo_.dr.ghx" names a part of one.
/// </summary>
internal sealed class Session
{
    private static readonly string[] GlobalNames =
        ["M_", "oo_", "options_", "estim_params_", "bayestopt_", "dataset_", "dataset_info", "ys0_", "ex0_"];

    private readonly Dictionary<Type, object> parts = [];

    public Session(ParsedFile file, Handlers handlers, Output output)
    {
        (File, Output, Layout) = (file, output, new Layout(file));
        output.Main = file.Main.Start;
        output.LongNames = Declared.Variables.Concat(Declared.Shocks).Select(symbol => (symbol.Name, symbol.LongName));
        output.Glossary = new(file.Structure.Model);
        Runner = new Runner(this, handlers);
        Matlab = new Interpreter(Runner, file.Files, file.Messages);
        foreach (string name in GlobalNames) Matlab.Base.DeclareGlobal(name);
        (Matlab.Globals["M_"], Matlab.Globals["oo_"]) = (Layout.InitialModel, Layout.InitialResults);
        Matlab.Globals["options_"] = Vocabulary.Defaults.With(Layout.InitialOptions);
    }

    public ParsedFile File { get; }

    public Layout Layout { get; }

    public Interpreter Matlab { get; }

    public Runner Runner { get; }

    public Output Output { get; }

    public Messages Messages => File.Messages;

    public Declared Declared => File.Structure.Declared;

    public SymbolTable Symbols => Declared.Symbols;

    /// <summary>The statement or the call that is being carried out.</summary>
    public Place At { get; set; } = Cause.Nowhere;

    /// <summary>
    /// What one family of commands keeps between statements and has no place for in M_, such as a compiled model.
    /// </summary>
    public T Part<T>(Func<Session, T> create) where T : class =>
        (T)(parts.TryGetValue(typeof(T), out object? part) ? part : parts[typeof(T)] = create(this));

    /// <summary>Null if there is nothing at the path.</summary>
    /// <exception cref="NoValue">It is unknown.</exception>
    public Value? Find(string path) =>
        Peek(path) is var value && value is Unknown unknown ? throw new NoValue(unknown.Cause) : value;

    /// <summary>As <see cref="Find"/>, but what is unknown is given as such.</summary>
    public Value? Peek(string path)
    {
        int dot = path.IndexOf('.');
        var whole = Matlab.Globals.GetValueOrDefault(dot < 0 ? path : path[..dot]);
        return dot < 0 || whole is Unknown ? whole : (whole as Struct)?.Find(path[(dot + 1)..]);
    }

    /// <summary>Null takes the field out.</summary>
    public void Set(string path, Value? value)
    {
        int dot = path.IndexOf('.');
        if (dot < 0) Matlab.Globals[path] = value ?? Numbers.Empty;
        else Matlab.Globals[path[..dot]] = (Find(path[..dot]) as Struct ?? Struct.Empty).WithPath(path[(dot + 1)..], value);
    }

    /// <summary>Sets some fields of the structure at a path, and keeps the others.</summary>
    public void Merge(string path, params IEnumerable<(string Name, Value Value)> fields) =>
        Set(path, (Peek(path) as Struct ?? Struct.Empty).With(fields));

    /// <summary>The array at a path, which must have this many elements if a count is given. Empty if there is none.</summary>
    public Numbers Array(string path, int? count = null) => (Find(path) ?? Numbers.Empty) switch
    {
        Numbers numbers when count is null || numbers.Count == count => numbers,
        { Count: 0 } when count is null or 0 => Numbers.Empty,
        _ => throw Misfit(
            path, count switch { null => "numbers", 1 => "one number", _ => FormattableString.Invariant($"{count} numbers") }),
    };

    public double Number(string path) => Array(path, 1)[0];

    /// <summary>A whole number between two bounds.</summary>
    public int Count(string path, int least = 0, int most = Limits.Periods) =>
        Number(path) is var number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Misfit(path, FormattableString.Invariant($"a whole number from {least} to {most}"));

    /// <summary>Whether the path holds a number other than zero.</summary>
    public bool IsOn(string path) => Array(path) is { Count: > 0 } flag && flag[0] != 0;

    /// <summary>Empty if there is none.</summary>
    public string Text(string path) => Find(path) switch
    {
        null or { Count: 0 } => "",
        Characters { Rows: 1 } text => text.Text,
        _ => throw Misfit(path, "text"),
    };

    /// <summary>The strings in a cell array or the rows of a character array.</summary>
    public string[] Texts(string path) => TextsOf(Find(path)) ?? throw Misfit(path, "a list of names");

    /// <summary>Null if the value holds anything else.</summary>
    public static string[]? TextsOf(Value? value) => TextList.Of(value);

    /// <summary>Where the file last set a path, by an option or in MATLAB; otherwise the present statement.</summary>
    public Place PlaceOf(string path) => Matlab.Assigned.GetValueOrDefault(path)
        ?? (path.LastIndexOf('.') is var dot && dot > path.IndexOf('.') ? PlaceOf(path[..dot]) : At);

    /// <summary>An expression of Dynare's, such as the value of a shock.</summary>
    public Setting Evaluate(Node value) => Matlab.Evaluate(value, Dialect.Dynare).AsSetting(value.At);

    /// <summary>The present value of a variable, shock or parameter.</summary>
    public Setting Read(Symbol symbol, Place at)
    {
        var (path, index, count) = Layout.SlotOf(symbol);
        if (Peek(path) is Unknown unknown) return Setting.Of(double.NaN, at) with { Cause = unknown.Cause };
        var values = Array(path, count);
        var value = values.SettingAt(index, at);
        if (values.Imaginary?[index] is not (null or 0)) value = value with { Cause = Cause.Complex.Placed(value.At) };
        if (symbol.Kind != SymbolKind.Parameter) return value;
        if (values.Origins?[index] is null && double.IsNaN(value.Value))
        {
            string text = $"The parameter '{symbol.Name}' has no value yet at this point. Assign it above this line.";
            value = value with { Cause = new Cause(at, Ids.NoValue, text) };
        }
        return value with { Sources = value.Sources.Add(symbol) };
    }

    public void Write(Symbol symbol, Setting value)
    {
        var (path, index, count) = Layout.SlotOf(symbol);
        Set(path, Elements(path, count, 1).With((index, value)));
    }

    /// <summary>The array at a path, to change some elements of. One that is unknown as a whole is so in each element.</summary>
    public Numbers Elements(string path, int rows, int columns) => Peek(path) is Unknown { Cause: var cause }
        ? new([rows, columns], Numbers.Filled(rows, columns, double.NaN).Raw)
        {
            Origins = [.. Enumerable.Repeat(new Origin(cause.At, cause, []), rows * columns)],
        }
        : Array(path, rows * columns);

    /// <summary>Dynare also leaves the value in a MATLAB variable of the same name.</summary>
    public void AssignParameter(Symbol parameter, Setting value)
    {
        Write(parameter, value);
        Value copy = value.Cause is { } cause ? new Unknown(cause) : Numbers.Of(value.Value);
        Matlab.Base.Set(parameter.Name, new Outcome(copy, value.Sources.Add(parameter)));
        Matlab.Assigned.Remove(parameter.Name);
    }

    /// <summary>The runtime's warnings about a result of the present statement.</summary>
    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings) Messages.Warn(At, warning);
    }

    /// <summary>For what Dynare would carry out and we do not. No catch clause takes it.</summary>
    public static SourceError Refusal(Place at, string text) => new(at, Ids.Unsupported, text);

    /// <summary>For a command that fails, as it would in Dynare. A catch clause can take it.</summary>
    public SourceError Failure(string text) => new(At, Ids.Failed, text);

    private SourceError Misfit(string path, string wanted) =>
        new(PlaceOf(path), Ids.Invalid, $"{path} has to hold {wanted}. Correct what it is set to.");
}
