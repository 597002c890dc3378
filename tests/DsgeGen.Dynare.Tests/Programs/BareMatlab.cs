using System.Globalization;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Kernels;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>Runs MATLAB code as a script, without any model.</summary>
internal sealed class BareMatlab : IHost
{
    /// <summary>The variable x that the code leaves, as tests/data/matlab/record.m describes values.</summary>
    public static string X(string code, string folder = null) => Describe(Run(code, folder).Base.Find("x").Value);

    public static Interpreter Run(string code, string folder = null, int steps = Limits.InterpreterSteps)
    {
        var file = new SourceFile("code.m", code);
        var matlab = new Interpreter(new BareMatlab(), new NearbyFiles(folder, []), new Messages());
        matlab.Budget.Spent = Limits.InterpreterSteps - steps;
        matlab.Run(MatlabParser.ReadScript(MappedText.Of(file)), file.Start);
        return matlab;
    }

    public Flow Execute(Statement statement) => throw new InvalidOperationException("A script has no statement of Dynare's.");

    public Setting Declared(string name, Place at) => null;

    public Builtin Function(string name) => null;

    public bool ChangesResults(string function) => false;

    public void Write(string text) { }

    public void WriteFile(string name, byte[] content, Place at) => throw NoValue.NotRun(at, "Writing");

    public byte[] WrittenFile(string name) => null;

    public RandomStream Random(Place at) => throw NoValue.NotRun(at, "A random number");

    public void Seed(long seed) { }

    private static string Describe(Value value) =>
        value is Unknown ? "?" : $"{value.ClassName} {string.Join('x', value.Size)}({string.Join(' ', Items(value))})";

    private static IEnumerable<string> Items(Value value) => value switch
    {
        Characters text => [text.Text],
        Cells cells => cells.Items.Select(Describe),
        Numbers numbers => numbers.Raw.Concat(numbers.Imaginary ?? []).Select((number, i) =>
            numbers.Origins?[i % numbers.Count]?.Cause is null
                ? (number + 0.0).ToString("g10", CultureInfo.InvariantCulture)
                : "?"),
        _ => Elements.Structs(value).Items.SelectMany(item => item.Fields.Select(name => $"{name}:{Describe(item[name])}")),
    };
}
