namespace DsgeGen.Dynare.Tests;

// Octave wrote the .mat files: y = [0.5; -1.25; NaN], long_name = int16([1 -2 3]), table = eye(2), text = 'abc', z = [1i 2 3].
public sealed class MatlabDataTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, InlineData("series_v6.mat"), InlineData("series_v7.mat")]
    public void AMatFileGivesItsVectors(string name)
    {
        string path = Repository.File($"tests/data/dynare/{name}");
        var data = MatlabData.Read(path, "y", "LongName");
        Assert.Equal([0.5, -1.25, double.NaN], data["y"]);
        Assert.Equal([1, -2, 3], data["LongName"]);
        Assert.All(["table", "text", "z"], other => Refused("is not a vector", path, other));
        Refused("Did you mean 'table'?", path, "tabel");
    }

    [Theory, InlineData("series_v6.mat"), InlineData("series_v7.mat")]
    public void ADamagedMatFileIsReadOrRefused(string name)
    {
        byte[] sound = File.ReadAllBytes(Repository.File($"tests/data/dynare/{name}"));
        for (int place = 120; place < sound.Length; place += 3)
        {
            foreach (byte[] damaged in new[] { sound[..place], [.. sound[..place], 0xFF, .. sound[(place + 1)..]] })
            {
                File.WriteAllBytes(folder.PathOf("d.mat"), damaged);
                var thrown = Record.Exception(() => MatlabData.Read(folder.PathOf("d.mat"), "y", "long_name"));
                Assert.True(thrown is null or InputException, thrown?.ToString());
            }
        }
    }

    [Fact]
    public void AScriptIsEvaluated()
    {
        string path = folder.Write("d.m", """
            raw = [
              100 1 % first quarter
              110 2
              121 NaN];
            dy = 100*diff(log(raw(:, 1)));
            r = raw(2:end, 2)'/4;
            other = xlsread('more.xls');
            """);
        var data = MatlabData.Read(path, "dy", "r");
        Close.To([100 * Math.Log(1.1), 100 * Math.Log(1.1)], [.. data["dy"]], 1e-12);
        Assert.Equal([0.5, double.NaN], data["r"]);
        Refused("d.m(7,9): error DSGE103: The data depend on this. 'xlsread'", path, "other");
    }

    private static void Refused(string words, string path, string series) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => MatlabData.Read(path, series)).Message);
}
