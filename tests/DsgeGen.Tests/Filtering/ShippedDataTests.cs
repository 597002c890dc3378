using DsgeGen.Dynare;

namespace DsgeGen.Tests.Filtering;

public class ShippedDataTests
{
    private static IReadOnlyList<string> Warnings(
        string file, string data, string changed = "", double factor = 1, double shift = 0)
    {
        var (model, clean) = (ModFile.Load(Repository.ModFile(file)), DataSet.Read(Repository.Data(data)));
        IReadOnlyList<double> Column(string name) =>
            name == changed ? [.. clean[name].Select(x => factor * x + shift)] : clean[name];
        return model.CheckCalibration(DataSet.FromColumns(clean.Names.Select(name => (name, Column(name))))).Warnings;
    }

    [Theory]
    [InlineData("smets_wouters_2007", "us.csv")]
    [InlineData("smets_wouters_2003", "euro_area.csv")]
    public void TheShippedDataFitTheirModels(string model, string data) => Assert.Empty(Warnings(model, data));

    [Theory]
    [InlineData("rate", 4, "4 times larger")]
    [InlineData("inflation", 4, "4 times larger")]
    [InlineData("dy", 100, "100 times larger")]
    [InlineData("dy", 0.01, "100 times smaller")]
    [InlineData("hours", 0.01, "100 times smaller")]
    [InlineData("rate", 0, "constant")]
    public void ARescaledSeriesIsNamed(string name, double factor, string words)
    {
        string warning = Assert.Single(Warnings("smets_wouters_2007", "us.csv", name, factor));
        Assert.StartsWith($"'{name}'", warning);
        Assert.Contains(words, warning);
    }

    [Fact]
    public void AShiftedSeriesIsNamed() =>
        Assert.Contains("far apart", Assert.Single(Warnings("smets_wouters_2007", "us.csv", "hours", shift: 460)));
}
