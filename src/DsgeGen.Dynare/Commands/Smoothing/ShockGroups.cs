using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// M_.shock_groups: sets of groups, each with a label and its shocks. They change figures and tables, but not oo_.
/// </summary>
internal static class ShockGroups
{
    public static void Read(Session session, TokenBlock block)
    {
        List<(string, Value)> groups = [];
        foreach (var cursor in block.Lines.Select(line => new TokenCursor(line)))
        {
            var label =
                cursor.Current.Kind == TokenKind.String ? cursor.Take() : cursor.Expect(TokenKind.Name, "the name of a group");
            cursor.Expect("=");
            List<Value> shocks = [];
            do
            {
                var name = cursor.Expect(TokenKind.Name, "a shock");
                session.Symbols.Get(new NameNode(name.At, name.Text), SymbolKind.Shock,
                    "only a shock of varexo can be in a group");
                shocks.Add(new Characters(name.Text));
            }
            while (cursor.Accept(",") || !cursor.AtEnd);
            groups.Add((FormattableString.Invariant($"group{groups.Count + 1}"),
                Struct.Of(("label", new Characters(label.Text)), ("shocks", Cells.Row([.. shocks])))));
        }
        session.Merge($"M_.shock_groups.{block.Header["name"]?.Text ?? "default"}", groups);
    }

    /// <summary>The groups that use_shock_groups names and then the other shocks together, or else each shock alone.</summary>
    public static (string Label, int[] Shocks)[] For(Session session, Command command)
    {
        string[] shocks = [.. session.Declared.Shocks[..session.Declared.StochasticCount].Select(shock => shock.Name)];
        if (command["use_shock_groups"] is not { } option) return [.. shocks.Select((name, j) => (name, new[] { j }))];
        string set = option.Tokens.Count > 1 ? option.Text : "default", path = $"M_.shock_groups.{set}";
        if (session.Find(path) is not Struct all)
            throw new SourceError(option.At, Ids.Failed,
                $"There is no shock_groups block named {Hints.Quote(set)} above this line. Add one.");
        (string, int[] Shocks)[] groups = [.. all.Fields.Select(group => (session.Text($"{path}.{group}.label"),
            session.Texts($"{path}.{group}.shocks").Select(name => Text.Names.Find(shocks, name, "shock")).ToArray()))];
        int[] rest = [.. Enumerable.Range(0, shocks.Length).Except(groups.SelectMany(group => group.Shocks))];
        return rest is [] ? groups : [.. groups, ("others", rest)];
    }
}
