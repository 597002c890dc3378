using DsgeGen.Reports.Drawing;

namespace DsgeGen.Reports.Sections;

/// <summary>The shocks of a stacked figure: a colour for each of the weightiest, and one for all the others together.</summary>
internal sealed class Contributors
{
    public Contributors(IReadOnlyList<string> shocks, Func<int, double> weight)
    {
        int[] all = [.. Enumerable.Range(0, shocks.Count)];
        int[] named = all.Length <= Pen.ColorCount ? all : [.. all.OrderByDescending(weight).Take(Pen.ColorCount - 1).Order()];
        Groups = [.. named.Select((shock, i) => (new Key(shocks[shock], Pen.Fill(i)), new[] { shock }))];
        if (named.Length < all.Length) Groups.Add((new Key("other shocks", Pen.Fill(named.Length)), [.. all.Except(named)]));
    }

    public List<(Key Key, int[] Shocks)> Groups { get; }

    public Key[] Legend => [.. Groups.Select(group => group.Key)];
}
