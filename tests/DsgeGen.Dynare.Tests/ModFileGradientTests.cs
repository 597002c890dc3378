using System.Text.Json.Nodes;

namespace DsgeGen.Dynare.Tests;

public class ModFileGradientTests
{
    [Fact]
    public void SmetsWoutersHasTheGradientRecordedFromDynare()
    {
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Repository.Reference("smets_wouters_2007.gradient")));
        DataSet data = DataSet.Read(Repository.Data("us.csv")).Window("1965Q1", "2004Q4");
        PosteriorGradient result = ModFile.Load(Repository.ModFile("smets_wouters_2007")).Gradient(data, new() { Presample = 4 });

        Close.To((double)expected["logLikelihood"], result.LogLikelihood, 1e-10);
        Close.To((double)expected["logPrior"], result.LogPrior, 1e-9);
        Assert.Equal(expected["gradient"].AsObject().Count, result.Derivatives.Count);
        foreach ((string name, double slope) in result.Derivatives)
            Close.To((double)expected["gradient"][name], slope, 1e-5, name);
    }

    [Theory]
    [InlineData("smets_wouters_2007", "us_ragged.csv", FilterStart.Wide)]
    [InlineData("smets_wouters_2003", "euro_area.csv", FilterStart.Stationary)]
    [InlineData("small_nk", "us_small.csv", FilterStart.Diffuse)]
    public void TheGradientEqualsFiniteDifferences(string name, string file, FilterStart start) => GradientCheck.AssertExact(
        ModFile.Load(Repository.ModFile(name)), DataSet.Read(Repository.Data(file)), new() { Start = start, Presample = 4 });
}
