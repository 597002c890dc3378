using System.Text.Json.Nodes;
using DsgeGen.Dynare;

namespace DsgeGen.Tests.Solving.Nonlinear;

/// <summary>The models of tests/data/nonlinear, and Dynare 5.3's answers for them.</summary>
internal static class Recorded
{
    public static string File(string name) => Repository.File($"tests/data/nonlinear/{name}");

    public static ModFile Model(string name) => ModFile.Load(File($"{name}.mod"));

    public static ModFile Reference(string name) => ModFile.Load(Repository.ModFile(name));

    public static JsonObject Answer(string name, string part) =>
        JsonNode.Parse(System.IO.File.ReadAllText(File($"{name}.json")))[part].AsObject();

    public static void AssertPaths(string name, NamedSeries paths, double tolerance)
    {
        foreach ((string variable, JsonNode path) in Answer(name, "paths"))
            Close.To([.. path.AsArray().Select(value => (double)value)], paths[variable], tolerance, variable);
    }

    /// <summary>The action throws this exception, and its message has each of the words.</summary>
    public static TException Refuses<TException>(Func<object> action, params string[] words) where TException : Exception
    {
        TException thrown = Assert.Throws<TException>(action);
        Assert.All(words, word => Assert.Contains(word, thrown.Message));
        return thrown;
    }
}
