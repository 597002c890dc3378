namespace DsgeGen.Cli.Tests;

public class IdentifyCommandTests
{
    [Fact]
    public void APlantedProductIsNamed()
    {
        using var folder = new ScratchFolder();
        string model = folder.Write("m.mod", """
            var y x; varexo e u; parameters a b; a = 0.5; b = 0.9;
            model; y = a*b*y(-1) + e; x = u; end; shocks; var e = 1; var u = 1; end; varobs y x;
            """);
        var json = ToolRun.Of("identify", model, "--parameters", "a,corr(e,u),b", "--json").Json;
        Assert.Equal((false, 2), ((bool)json["identified"], (int)json["rank"]));
        Assert.Equal("""[{"parameters":["a","b"],"deficiency":1}]""", json["unidentified"].ToJsonString());
        Assert.Contains("'a' and 'b' cannot be told apart", ToolRun.Of("identify", model).Output);
        ToolRun.Of("identify", model, "--parameters", "c").AssertFails(2, "no parameter");
    }
}
