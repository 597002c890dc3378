using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Dynare.Understood;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Binding;

/// <summary>What Dynare's preprocessor rejects in a file as a whole. Where the meaning is plain, it gets a warning.</summary>
internal static class FileRules
{
    public static void Check(ParsedFile file)
    {
        var (syntax, messages) = (file.Syntax, file.Messages);
        if (messages.HasErrors) return;
        CheckShocks(file);
        CheckEstimatedShocks(syntax, messages);
        var commands = syntax.Statements.OfType<Command>().ToList();
        if (commands.Where(command => command.Name == "varobs").Skip(1).FirstOrDefault() is { } again)
            messages.Warn(again.At, "Dynare takes only one varobs. Here all of them count, for the whole file. Merge them.");
        if (commands.Find(command => command.Name is "simul" or "perfect_foresight_solver") is { } path
            && commands.Find(command => command.Name is "stoch_simul" or "estimation") is { } stochastic)
        {
            messages.Warn(path.At, $"Dynare does not take {path.Name} in one file with {stochastic.Name}, which is on "
                + $"{stochastic.At.SeenFrom(path.At)}. Here both are carried out. To run them in Dynare, split the file.");
        }
        if (syntax.SteadyState is null
            && commands.Find(command => command.Name == "write_latex_steady_state_model") is { } writing)
            messages.Warn(writing.At, "There is no steady_state_model block to write. Add one, or remove this command.");
    }

    /// <summary>A run never comes to a declaration, so its options are held against the table here.</summary>
    public static void CheckOptions(ModSyntax syntax, Messages messages)
    {
        foreach (var header in syntax.Declarations)
        {
            foreach (var option in header.Options)
            {
                // Most files have only this one, and the table takes a while to read.
                if (header.Name == "model" && option.Name == "linear") continue;
                string[] known = [.. Vocabulary.Entries[header.Name].AllOptions.Select(entry => entry.Name!)];
                if (known.Contains(option.Name) || known.Contains("*")) continue;
                messages.Error(option.At, Ids.Unsupported,
                    $"{header.Name} has no option {Hints.Quote(option.Name == "" ? option.Text : option.Name)}."
                    + $"{Hints.Nearest(option.Name, known)} Correct or remove it.");
            }
        }
    }

    /// <summary>A shocks block is evaluated once, so the shock would not follow the parameter through the estimation.</summary>
    private static void CheckEstimatedShocks(ModSyntax syntax, Messages messages)
    {
        if (!syntax.Statements.Exists(statement => statement.Head?.Name == "estimation")) return;
        HashSet<string> Listed(string block) =>
        [
            .. syntax.Statements.OfType<EstimationBlock>().Where(lines => lines.Header.Name == block)
                .SelectMany(lines => lines.Lines)
                .Where(line => line.Kind is null).Select(line => line.First.Name),
        ];
        var estimated = Listed("estimated_params");
        estimated.ExceptWith(Listed("estimated_params_remove"));
        var names = syntax.Statements.OfType<ShocksBlock>().SelectMany(block => block.Moments)
            .SelectMany(moment => moment.Value.Descendants()).OfType<NameNode>();
        foreach (var name in names.Where(name => estimated.Contains(name.Name)))
        {
            messages.Error(name.At, Ids.Invalid,
                $"'{name.Name}' is estimated, but this value is computed only once and would not follow "
                + "it. Estimate the shock's stderr instead, or multiply the shock by the parameter in the model.");
        }
    }

    private static void CheckShocks(ParsedFile file)
    {
        var declared = file.Structure.Declared;
        var mentioned = file.Structure.NamesUsed();
        Symbol[] unused = [.. declared.Shocks.Where(shock => shock.Kind == SymbolKind.Shock && !mentioned.Contains(shock.Name))];
        if (unused.Length > 0 && !file.Syntax.Symbols.Lenient)
        {
            file.Messages.Warn(unused[0].At, $"No equation uses {Text.Names.List([.. unused.Select(shock => shock.Name)])}, "
                + "which Dynare takes only under nostrict. Add what is missing to an equation, or take it out of varexo.");
        }
        if (declared.StochasticCount == declared.Shocks.Length) return;
        foreach (var (row, equation) in file.Structure.Model.Equations.Index())
        {
            if (equation.Residual.Symbols(SymbolKinds.Shock)
                .FirstOrDefault(shock => shock.Index >= declared.StochasticCount && shock.Lag != 0) is not { } dated) continue;
            file.Messages.Error(file.Structure.EquationPlaces[row], Ids.Timing,
                $"'{declared.Shocks[dated.Index].Name}' is declared with "
                + "varexo_det, and takes no lead or lag. Set an endogenous variable equal to it, and date that one.");
        }
    }
}
