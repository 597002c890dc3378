using System.Text.Json.Nodes;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>The growth model of tests/data/variants, whose file writes each variant out.</summary>
internal static class VariantModels
{
    public static string Path { get; } = Repository.File("tests/data/variants/growth.mod");

    public static string DataPath { get; } = Repository.File("tests/data/variants/growth.csv");

    public static DataSet Sample { get; } = DataSet.Read(DataPath);

    public static ModFile WrittenOut(string variant) =>
        ModFile.Load(Path, new() { Definitions = new Dictionary<string, string> { ["VARIANT"] = $"\"{variant}\"" } });

    public static double DynaresLogPosterior(string variant) =>
        (double)JsonNode.Parse(File.ReadAllText(Repository.File("tests/data/variants/log_posteriors.json")))[variant];

    /// <summary>The log posterior is Dynare's for the written-out file, and the gradient is ours for that file.</summary>
    public static void AssertIs(string variant, IModel model)
    {
        PosteriorGradient actual = model.Gradient(Sample), expected = WrittenOut(variant).Gradient(Sample);
        Close.To(DynaresLogPosterior(variant), actual.LogLikelihood + actual.LogPrior, 1e-8);
        Assert.Equal(expected.Derivatives.Count, actual.Derivatives.Count);
        foreach ((string name, double slope) in expected.Derivatives) Close.To(slope, actual.Derivatives[name], 1e-7, name);
        Assert.DoesNotContain(actual.Warnings, warning => warning.Contains("differences", StringComparison.Ordinal));
    }
}
