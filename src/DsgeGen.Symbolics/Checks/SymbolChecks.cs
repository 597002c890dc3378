namespace DsgeGen.Symbolics;

/// <summary>Whether the TeX names can be typeset.</summary>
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
            string member = name.Substring(name.LastIndexOf('.') + 1).Split('[')[0];
            if (tex is not null && seen.Add((member, tex)) && TexName.Complaint(member, tex) is { } complaint)
                yield return new Finding(Rule.BadTexName, entry, complaint);
        }
    }
}
