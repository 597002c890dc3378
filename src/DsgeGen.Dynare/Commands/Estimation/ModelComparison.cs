using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Results;

namespace DsgeGen.Dynare.Commands;

/// <summary>model_comparison: the posterior odds of this model and of others whose results are saved.</summary>
internal static class ModelComparison
{
    public static void Run(Session session, Command command)
    {
        string field = session.Text("options_.mc_marginal_density").ToLowerInvariant() switch
        {
            "laplace" => "LaplaceApproximation",
            "modifiedharmonicmean" => "ModifiedHarmonicMean",
            _ => throw session.Failure("There is no such marginal_density. Use laplace or modifiedharmonicmean."),
        };
        var (names, weights) = Listed(command);
        double[] priors = [.. weights.Select(weight => weight / weights.Sum())];
        double[] densities = [.. names.Select(name => Density(session, name, field))];
        double[] logOdds = [.. densities.Select((density, i) => density + Math.Log(priors[i]))];
        double[] ratios = [.. logOdds.Select(odds => Math.Exp(odds - logOdds[0]))];
        double[] shares = [.. logOdds.Select(own => 1 / logOdds.Sum(odds => Math.Exp(odds - own)))];
        foreach (var (i, name) in names.Index())
        {
            session.Merge($"oo_.Model_Comparison.{Path.GetFileName(name)}", ("Prior", Numbers.Of(priors[i])),
                ("Log_Marginal_Density", Numbers.Of(densities[i])), ("Bayes_Ratio", Numbers.Of(ratios[i])),
                ("Posterior_Model_Probability", Numbers.Of(shares[i])));
        }
        session.Output.Show(command.Name, command.At, () =>
        {
            var description = new ResultDescription("Model comparison");
            description.Values("models", "Models", "model", names, new("prior", "prior", i => priors[i]),
                new("logMarginalLikelihood", "log marginal likelihood", i => Cell.LogDensity(densities[i])),
                new("odds", "odds against the first", i => ratios[i]), new("probability", "probability", i => shares[i]));
            return description;
        });
    }

    private static (List<string> Names, List<double> Weights) Listed(Command command)
    {
        var cursor = new TokenCursor(command.Rest);
        (List<string> names, List<double> weights) = ([], []);
        do
        {
            string name =
                (cursor.Current.Kind == TokenKind.String ? cursor.Take() : cursor.Expect(TokenKind.Name, "a model's name")).Text;
            if (cursor.Accept(".")) cursor.Expect(TokenKind.Name, "'mod'");
            names.Add(Path.ChangeExtension(name, null));
            bool isWeighted = cursor.Accept("(");
            weights.Add(isWeighted ? cursor.Expect(TokenKind.Number, "the model's prior weight").Number : 1);
            if (isWeighted) cursor.Expect(")");
            cursor.Accept(",");
        }
        while (!cursor.AtEnd);
        return names.Distinct().Count() == names.Count
            ? (names, weights)
            : throw new SourceError(command.At, Ids.Invalid, "A model is listed twice. Remove one of the two.");
    }

    private static double Density(Session session, string name, string field)
    {
        Value[] file = [new Characters($"{name}/Output/{name}_results.mat"), new Characters("oo_")];
        var found = name == session.File.Name
            ? session.Peek($"oo_.MarginalDensity.{field}")
            : (session.Matlab.Invoke(new Characters("load"), file, 1, session.At)[0] as Struct)?.Find(
                $"oo_.MarginalDensity.{field}");
        return found switch
        {
            Numbers { Count: 1 } density => density[0],
            Unknown unknown => throw new NoValue(unknown.Cause),
            _ => throw session.Failure(
                $"The results of {Hints.Quote(name)} have no {field}. Estimate that model with priors first."),
        };
    }
}
