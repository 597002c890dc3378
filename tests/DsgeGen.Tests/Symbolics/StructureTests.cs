using CsCheck;
using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Symbolics;

public class StructureTests
{
    [Fact]
    public void BothIllDeterminedPartsAreNamed()
    {
        var matching = new Matching([[0], [0], [0, 1], [1, 2, 3]], 4);
        Assert.False(matching.IsPerfect);
        Assert.Equal([0, 1], matching.OverDetermined().Rows);
        Assert.Equal([0], matching.OverDetermined().Columns);
        Assert.Equal([3], matching.UnderDetermined().Rows);
        Assert.Equal([2, 3], matching.UnderDetermined().Columns);
    }

    [Fact]
    public void ACycleIsOneBlockAfterThoseThatItNeeds() =>
        Assert.Equal(
            [[2], [0, 1], [3]], BlockTriangular.Decompose([[0, 1], [0, 1, 2], [2], [0, 3]], 4).Select(block => block.Rows));

    [Fact]
    public void MatchingsAreAsLargeAsBruteForceFindsAndBlocksNeedOnlyEarlierOnes() =>
        Gen.Int[0, 5].Array[0, 3].Select(row => row.Distinct().ToArray()).Array[1, 7].Check(
            500,
            rows =>
            {
                Assert.Equal(
                    LargestMatching(rows, 0), new Matching(rows, 6).ColumnOfRow.Count(column => column != Matching.Unmatched));
                var known = new HashSet<int>();
                foreach (Block block in BlockTriangular.Decompose(rows, 6))
                {
                    Assert.All(block.Columns, column => Assert.True(known.Add(column)));
                    Assert.All(block.Rows.SelectMany(row => rows[row]), column => Assert.Contains(column, known));
                }

                Assert.Equal(6, known.Count);
            });

    private static int LargestMatching(int[][] rows, int taken) => rows.Length == 0 ? 0 : rows[0]
        .Where(column => (taken >> column & 1) == 0)
        .Select(column => 1 + LargestMatching(rows[1..], taken | 1 << column))
        .Append(LargestMatching(rows[1..], taken))
        .Max();
}
