using DsgeGen.Models;
using DsgeGen.Results;
using DsgeGen.Runs;
using DsgeGen.Text;

namespace DsgeGen.Estimation;

/// <summary>What results say of a variant of a model.</summary>
internal static class VariantWords
{
    /// <summary>The table of what was fixed, if anything was: <c>fixed{name}</c>.</summary>
    public static ResultDescription WithFixed(this ResultDescription description, NamedValues held)
    {
        var values = new Column("fixed", "value", i => held.Values[i]);
        if (held.Count > 0) description.Values("fixed", "Fixed, not estimated", "name", held.Names, values);
        return description;
    }

    /// <summary>What was fixed in a run, and which priors were not the model's own.</summary>
    public static ResultDescription WithVariant(this ResultDescription description, StoredVariant? variant)
    {
        description.WithFixed(StoredVariant.FixedIn(variant));
        if (variant is not { NewPriors: [_, ..] names }) return description;
        description.Member(["newPriors"], () => ResultJson.Of(names));
        return description.AddNote($"Not the model's own: the prior or bounds of {Names.List(names, most: int.MaxValue)}.");
    }

    /// <summary>It is easy to believe that With holds a quantity at its value.</summary>
    public static IEnumerable<string> ChangesThatDoNotFix(IModel model) =>
        from array in ChangedAndEstimated(model)
        let its = array.AreSeveral ? "their" : "its"
        let value = array.AreSeveral ? "starting values" : "starting value"
        let effect = array.HasStart ? $"is overridden by {its} declared {value}" : $"gives only {its} {value}"
        select $"{array.Names} {(array.AreSeveral ? "are" : "is")} estimated, so With() {effect}. "
            + $"To hold {(array.AreSeveral ? "them" : "it")} fixed, use Fix().";

    /// <summary>The estimated quantities that With has changed, in quotes. The elements of an array come together.</summary>
    public static IEnumerable<(string Names, bool AreSeveral, bool HasStart)> ChangedAndEstimated(IModel model) =>
        from one in Variant.Of(model).Estimated
        where Variant.Of(model).IsChanged(one.Quantity)
        let name = model.Definition.Declared.NameOf(one.Quantity)
        group name by (Array: ElementNames.Array(name), HasStart: one.Start is not null) into names
        select (ElementNames.Range([.. names]), names.Count() > 1, names.Key.HasStart);
}
