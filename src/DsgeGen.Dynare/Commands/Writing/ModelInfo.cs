using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>model_info: the states, the forward-looking and the static variables.</summary>
internal static class ModelInfo
{
    public static void Show(Session session, Command command)
    {
        var layout = session.Layout;
        session.Output.Show(command.Name, command.At, () =>
        {
            var ordering = layout.Ordering;
            string List(IEnumerable<int> variables, int lag) =>
                string.Join(", ", variables.Select(index => NameOf(layout, index, lag)).DefaultIfEmpty("none"));
            return new ResultDescription("The variables by their dates")
                .AddNote($"States: {List(ordering.States, -1)}.")
                .AddNote($"Forward-looking: {List([.. ordering.Mixed, .. ordering.Forward], 1)}.")
                .AddNote($"Static: {List(ordering.Static, 0)}.");
        });
    }

    /// <summary>An auxiliary variable goes by what it stands for.</summary>
    private static string NameOf(Layout layout, int index, int lag)
    {
        int declared = layout.VariableCount - layout.Auxiliaries.Count;
        var table = layout.Written.Table;
        bool IsAuxiliary(Term term) => term.Symbol is { Kind: SymbolKind.Variable } symbol && symbol.Index >= declared;
        Term Explain(Term name) => layout.Auxiliaries[name.Symbol!.Index - declared] switch
        {
            { Kind: AuxiliaryKind.VariableLag or AuxiliaryKind.ShockLag or AuxiliaryKind.DifferenceLag } chain =>
                table.Name(chain.Original!, chain.Lag + name.Lag),
            { Kind: AuxiliaryKind.Expectation, Meaning: var expectation } => table.Shift(expectation, name.Lag - expectation.Lag),
            var other => table.Shift(other.Meaning, name.Lag),
        };
        Term[] meaning = [table.Name(layout.VariableAt(index), lag)];
        while (Term.PostOrder(meaning).Any(IsAuxiliary))
            meaning = table.Rewrite(meaning, TermTable.OfNames(name => IsAuxiliary(name) ? Explain(name) : name));
        return TermText.Of(meaning[0]);
    }
}
