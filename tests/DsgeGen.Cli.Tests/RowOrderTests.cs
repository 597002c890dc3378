namespace DsgeGen.Cli.Tests;

public class RowOrderTests
{
    // Dynare 5.3 gives -25.5713 for plain.csv, and -28.5928 with its rows reversed. Without a presample the two would be equal.
    [Fact]
    public void NewestFirstDataAreSortedWithAWarningThatLeadsToDynaresNumber()
    {
        using var folder = new ScratchFolder();
        string[] lines = File.ReadAllLines(Repository.File("tests/data/faults/data/plain.csv"));
        folder.Write("series.csv", string.Join('\n', lines.Skip(1).Reverse().Prepend(lines[0])));
        string model = folder.Write(
            "model.mod",
            File.ReadAllText(Repository.File("tests/data/faults/data/two_series.mod"))
                + "estimated_params; rho, 0.6; end; estimation(datafile='series.csv', mode_compute=0, presample=1);");

        var sorted = ToolRun.Of(["run", model]);
        Assert.Contains("-25.5713", sorted.Output);
        Assert.Contains("--date-column none", sorted.Error);
        Assert.Contains("-28.5928", ToolRun.Of(["run", model, "--date-column", "none"]).Output);
    }
}
