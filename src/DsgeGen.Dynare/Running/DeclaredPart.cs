using DsgeGen.Dynare.Matlab;

namespace DsgeGen.Dynare.Running;

/// <summary>
/// M_ and oo_ without the auxiliary variables, which come last and whose names mean nothing to a user. The decision rule keeps
/// them, since they are among its states.
/// </summary>
internal sealed class DeclaredPart(Session session)
{
    private readonly int count = session.Declared.Variables.Length, all = session.Layout.Model.Variables.Count;
    private readonly HashSet<string> auxiliary =
        [.. session.Layout.Model.Variables.Skip(session.Declared.Variables.Length).Select(variable => variable.Name)];

    public Value Of(Value value) => value is Struct fields && count < all
        ? Struct.Of(fields.Fields.Where(name => !auxiliary.Contains(name)).Select(name => (name, Of(name, fields[name]!))))
        : value;

    private Value Of(string name, Value value) => (name, value) switch
    {
        ("endo_names" or "endo_names_tex" or "endo_names_long", Cells cells) when cells.Count == all =>
            new Cells([count, 1], cells.Items[..count]),
        ("steady_state" or "endo_simul" or "shock_decomposition", Numbers numbers) when numbers.Rows == all =>
            new Numbers([count, .. numbers.Size[1..]], [.. numbers.Raw.Where((_, index) => index % all < count)]),
        _ => Of(value),
    };
}
