namespace DsgeGen.Symbolics;

/// <summary>Whether the TeX names and units can be used.</summary>
internal static class SymbolChecks
{
    /// <summary>The elements of an array, and the instances of a block, share one TeX name and so one finding.</summary>
    public static IEnumerable<Finding> TexNames(SymbolicModel model)
    {
        static IEnumerable<(ModelEntry Entry, string Name, string? Tex)> Of(Part part, IEnumerable<Declaration> declared) =>
            declared.Select((one, i) => (new ModelEntry(part, i), one.Name, one.TexName));

        var given = Of(Part.Variable, model.Variables).Concat(Of(Part.Shock, model.Shocks))
            .Concat(Of(Part.Parameter, model.Parameters)).Concat(Of(Part.Observable, model.Observables))
            .Concat(model.OtherTexNames.Where(one => one.Tex != "")
                .Select(one => (new ModelEntry(), one.Name, (string?)one.Tex)));
        HashSet<(string, string)> seen = [];
        foreach ((ModelEntry entry, string name, string? tex) in given)
        {
            string member = TexName.Member(name);
            if (tex is not null && seen.Add((member, tex)) && TexName.Complaint(member, tex) is { } complaint)
                yield return new Finding(Rule.BadTexName, entry, complaint);
        }
    }

    /// <summary>A variable that is observed under its own name has one symbol and one unit.</summary>
    public static IEnumerable<Finding> GivenTwice(SymbolicModel model)
    {
        static bool Differ(string? first, string? second) => first is not null && second is not null && first != second;
        HashSet<string> seen = [];
        for (int i = 0; i < model.Observables.Count; i++)
        {
            if (model.Observables[i] is not { IsVariable: true, Value.Op: Op.Variable } observable) continue;
            VariableDeclaration variable = model.Variables[observable.Value.Index];
            string member = TexName.Member(variable.Name);
            string? option = Differ(variable.TexName, observable.TexName) ? "Tex"
                : Differ(variable.Unit, observable.Unit) ? "Unit"
                : null;
            if (option is null || variable.Name != observable.Name || !seen.Add(member)) continue;
            yield return new Finding(Rule.BadTexName, new(Part.Observable, i),
                $"'{member}' has one {option} as a variable and another as an observable, which is not used. "
                + "Remove one, or give the observable a Name of its own.");
        }
    }
}
