using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

/// <summary>Estimations of one observed series y, with the parameters a, b and c, the shocks e and u, and x unobserved.</summary>
public abstract class SmallEstimations : IDisposable
{
    protected const string Autoregression = "y = a*y(-1) + e;";

    /// <summary>200 periods of an autoregression with a root of about 0.62.</summary>
    protected static string LongSample { get; } = Repository.File("tests/data/faults/peaks/ridge.csv");

    /// <summary>40 periods, with a root of about 0.23.</summary>
    protected static string ShortSample { get; } = Repository.File("tests/data/faults/advice/prior_pole.csv");

    private protected ScratchFolder Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string[] Warnings(JsonNode result) => [.. result["warnings"].AsArray().Select(warning => (string)warning)];

    protected static double? Laplace(JsonNode result) => (double?)result["logMarginalLikelihood"]["laplace"];

    protected static JsonNode Estimate(string model, string data, params string[] options) =>
        ToolRun.Of(["estimate", model, "--data", data, "--json", .. options]).Json;

    protected string Model(string equations, string estimated, string more = "") => Scratch.Write("m.mod", $"""
        var y x; varexo e u; parameters a b c; a = 0.8; b = 0.7; c = 0.5;
        model; {equations} {(equations.Contains("x =") ? "" : "x = 0.5*x(-1) + u;")} end;
        shocks; var e; stderr 1; var u; stderr 1; end;
        varobs y;
        estimated_params; {estimated} end;
        {more}
        """);
}
