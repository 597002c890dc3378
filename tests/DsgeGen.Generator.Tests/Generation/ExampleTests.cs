using System.Text.Json;

namespace DsgeGen.Generator.Tests;

public class ExampleTests
{
    [Theory]
    [InlineData("Rbc", "rbc.solve")]
    [InlineData("SmetsWouters2007", "smets_wouters_2007.solve")]
    public void SampleHasDynaresSteadyStateAndVariances(string sample, string reference)
    {
        var project = new UserProject(File.ReadAllText(Repository.Sample(sample)));
        Solution solution = project.Model(sample).Solve();

        using var dynare = JsonDocument.Parse(File.ReadAllText(Repository.Reference(reference)));
        foreach ((string key, NamedValues ours) in new[] { ("steadyState", solution.SteadyState), ("variance", solution.Variances) })
        {
            foreach (JsonProperty expected in dynare.RootElement.GetProperty(key).EnumerateObject())
                Close.To(expected.Value.GetDouble(), ours[expected.Name], 1e-7, $"{key} of {expected.Name}");
        }
    }
}
