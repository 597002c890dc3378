using System.Text.Json.Nodes;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen.Dynare;

/// <summary>What a whole .mod file leaves: Dynare's M_ and oo_, the MATLAB variables, and each command's tables.</summary>
public sealed class ModRun
{
    private readonly Session? session;

    internal ModRun(Session? session, IReadOnlyList<ModMessage> messages) => (this.session, Messages) = (session, messages);

    /// <summary>The notes, warnings and errors.</summary>
    public IReadOnlyList<ModMessage> Messages { get; }

    /// <summary>False if an error ended the run. The results are then those up to the error.</summary>
    public bool IsComplete => !Messages.Any(message => message.Severity == ModSeverity.Error);

    /// <summary>The results of the commands, in the order in which they ran. A report can show each.</summary>
    public IReadOnlyList<IResult> Results => field ??= [.. session?.Output.Steps.Select(step => step.Value) ?? []];

    /// <summary>The numbers at a path such as <c>oo_.irfs.y_e</c>, or of a variable of the workspace, down the columns.</summary>
    /// <exception cref="InputException">There are no real numbers at that path.</exception>
    public double[] Numbers(string path) => [.. Find(path).Data];

    /// <summary>The matrix at a path such as <c>oo_.dr.ghx</c>, with Dynare's rows and columns, counted from 0.</summary>
    /// <exception cref="InputException">There is no real matrix at that path.</exception>
    public double[,] Matrix(string path)
    {
        if (Find(path) is not { Size: [int rows, int columns] } numbers)
            throw new InputException($"{path} has more than two dimensions. Read it with Numbers().");
        var matrix = new double[rows, columns];
        for (int i = 0; i < numbers.Count; i++) matrix[i % rows, i / rows] = numbers[i];
        return matrix;
    }

    /// <summary>The members M_, oo_ and workspace, with Dynare's names and shapes.</summary>
    public JsonObject ToJsonObject() => ValueJson.Of(Members());

    /// <inheritdoc cref="ResultDescription.WriteJson"/>
    public void WriteJson(TextWriter writer, Func<string, string>? reword = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using var json = new JsonStream(writer, reword);
        json.Object(Members(), member => member.Name, member => ValueJson.Write(json, member.Value));
        json.Flush();
    }

    /// <summary>The tables of every command, and the messages.</summary>
    public override string ToString() =>
        PlainTable.Lines([.. Results.Select(result => result.Describe().ToText()), .. Messages.Select(message => $"{message}")]);

    private (string Name, Value Value)[] Members()
    {
        if (session is null) return [];
        var (declared, variables) = (new DeclaredPart(session), session.Matlab.Base);
        return
        [
            ("M_", declared.Of(session.Peek("M_")!)), ("oo_", declared.Of(session.Peek("oo_")!)),
            ("workspace", Struct.Of(variables.Names.Select(name => (name, variables.Find(name)!.Value)))),
        ];
    }

    private Numbers Find(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var variables = session?.Matlab.Base;
        string[] steps = path.Split('.');
        var (value, names) = (variables?.Find(steps[0])?.Value, (IReadOnlyList<string>)["M_", "oo_", .. variables?.Names ?? []]);
        int depth = 0;
        while (value is Struct fields && depth < steps.Length - 1) (value, names) = (fields[steps[++depth]], fields.Fields);
        return value switch
        {
            null => throw new InputException($"The run left no {path}. {Names.Suggest(names, steps[depth])}"),
            Numbers { Cause: null, Imaginary: null } numbers when depth == steps.Length - 1 => numbers,
            _ when new Outcome(value, []).Cause is { } cause => throw new InputException($"{path} has no value. {cause.Text}"),
            _ => throw new InputException($"{path} is no array of real numbers. ToJsonObject() gives every kind of value."),
        };
    }
}
