using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving.RootCauses;

/// <summary>A slip in an equation whose correction was tried.</summary>
/// <param name="Row">The equation.</param>
/// <param name="Text">The correction, in words.</param>
internal sealed record Slip(int Row, string Text);

/// <summary>
/// Tests slips of timing and sign by correcting them in the linearised model. Another date leaves the steady state as it is, and
/// so does another sign of a variable that rests at zero, so each test is exact.
/// </summary>
internal sealed class Slips(Trials trials)
{
    /// <summary>The terms that weigh most on a root are tried, up to this many.</summary>
    private const int MostTerms = 40;

    /// <summary>Two steady states that differ by less than this share differ by the search's error alone.</summary>
    private const double SameLevel = 1e-6;

    private readonly SymbolicModel model = trials.Calibration.Definition.Declared;
    private readonly SparseSystem system = trials.System;

    /// <summary>The stocks and processes that are written with a lead, if dating them back mends a fault.</summary>
    public Slip? DatedAhead()
    {
        Finding[] found = [.. new TimingChecks(new CheckedModel(model)).DatedAhead()];
        if (found.Length == 0) return null;
        (int Row, int Variable, bool Everywhere)[] laws = [.. found.Select(one =>
            (one.Entry.Index, one.Term!.Index, one.Id == Rule.StockDatedAhead && !IsLagged(one.Term.Index)))];
        SparseSystem mended = system.DatedBack(term =>
            laws.Any(law => term.Variable == law.Variable && (law.Everywhere || term.Row == law.Row)));
        bool solves = trials.Solves(mended);
        if (!solves && trials.Faults(mended) >= trials.Blocks.Sum(block => Math.Abs(block.Excess))) return null;

        string names = Names.List(laws.Select(law => model.Variables[law.Variable].Name));
        return new(laws[0].Row,
            $"The cause is the timing: {names} {(laws.Length == 1 ? "has a lead in its law" : "have leads in their laws")} of "
            + "motion, and a lead is only an expectation, which leaves today's value open. "
            + (solves ? "The solution is unique with " : "That is not the only fault, but first try it with ")
            + $"{Wording.Join(laws.Select(law => Earlier(law.Row, law.Variable, law.Everywhere)), most: 4)}.");
    }

    /// <summary>Stocks that are written with a lag and also declared predetermined, if undoing that gives a solution.</summary>
    public Slip? DatedBackTwice()
    {
        Expr[] dated = [.. Traversal.Symbols(model.Equations.Select(one => one.Residual), SymbolKinds.Variable)];
        int[] stocks = [.. dated.GroupBy(symbol => symbol.Index, symbol => symbol.Lag)
            .Where(lags => model.Variables[lags.Key].Predetermined && lags.Min() < 0 && lags.Max() <= 0)
            .Select(lags => lags.Key)];
        if (stocks.Length == 0) return null;
        SymbolicModel later = model with
        {
            Variables = [.. model.Variables.Select((one, i) => stocks.Contains(i) ? one with { Predetermined = false } : one)],
        };
        var mended = Calibration.AsDeclared(new InterpretedDefinition(later));
        trials.Calibration.Parameters.CopyTo(mended.Parameters);
        trials.Calibration.ShockMeans.CopyTo(mended.ShockMeans, 0);
        mended.Start = new(trials.SteadyState[..model.Variables.Count], SteadyEquations.Noise);
        try
        {
            new ModelSolver(mended).SolveOrThrow();
        }
        catch (ModelException)
        {
            return null;
        }
        string names = Names.List(stocks.Select(i => model.Variables[i].Name));
        return new(system.Terms.First(term => term.Variable == stocks[0]).Row,
            $"The cause is the timing: the equations already give {names} a lag, and to be predetermined adds another. "
            + $"The solution is unique if you do not declare {names} predetermined.");
    }

    /// <summary>
    /// Laws of motion that the rules of timing do not know for sure: the lead stands alone on the left, or the variable decays
    /// and is not on the left by itself, as a price is that discounts its future.
    /// </summary>
    public IEnumerable<Slip> Stocks(IEnumerable<OffendingRoot> roots)
    {
        HashSet<int> owners = [.. roots.Where(root => root.Block.Excess < 0).SelectMany(root => root.Owners)];
        foreach (Term next in system.Terms.Where(term => term.Date == 1 && IsWritten(term) && owners.Contains(term.Variable)))
        {
            Term[] terms = Array.FindAll(system.Terms, term => term.Row == next.Row && term != next);
            if (Array.FindAll(terms, term => term.Variable == next.Variable) is not [{ Date: 0 } now]) continue;
            bool decays = !terms.Any(term => term.Date == 1) && -now.Value / next.Value is > 0 and < 1 - UnitCircle.Margin;
            if (!(AloneOnLeft(next.Row) is { } left && left.Index == next.Variable ? left.Lag > 0 : decays)) continue;
            foreach (bool everywhere in (bool[])(IsLagged(next.Variable) ? [false] : [true, false]))
            {
                if (trials.IsSpent) yield break;
                var mended = system.DatedBack(term => term.Variable == next.Variable && (everywhere || term.Row == next.Row));
                if (trials.Solves(mended)) yield return new(next.Row, Earlier(next.Row, next.Variable, everywhere));
            }
        }
    }

    /// <summary>Other dates or signs of one term: several dates, or the likeliest date and several signs.</summary>
    public Slip[] InTerms(IReadOnlyList<OffendingRoot> roots, List<Lever> levers, int most)
    {
        HashSet<int> rows = [.. roots.SelectMany(root => root.Block.Rows)];
        HashSet<int> own = [.. roots.SelectMany(root => root.Block.Variables)];
        double Weight(int k) => Math.Round(roots.Max(root => Math.Abs(root.Slopes[k] * system.Terms[k].Value) / root.Modulus), 6);
        int[] places = [.. Enumerable.Range(0, system.Terms.Length)
            .Where(k => system.Terms[k] is var term && IsWritten(term) && rows.Contains(term.Row) && own.Contains(term.Variable))
            .OrderByDescending(Weight).Take(MostTerms)];
        Slip[] Tried(bool signs) =>
        [
            .. (from place in places
                from edit in Edits(system.Terms[place])
                where edit.Term.Date == system.Terms[place].Date == signs && edit.Oddity <= (most == 1 ? 0 : 2)
                orderby edit.Oddity
                select (Place: place, Edit: edit))
            .Where(one => !trials.IsSpent && trials.Solves(system.With(one.Place, one.Edit.Term))).Take(most)
            .Select(one => new Slip(one.Edit.Term.Row, $"{one.Edit.Text} in '{model.Equations[one.Edit.Term.Row].Name}'")),
        ];
        Slip[] dates = Tried(signs: false);
        Slip[] turned = Tried(signs: true);
        if (most > 1) turned = [.. turned.Concat(BeforeParameters(roots, levers)).DistinctBy(slip => slip.Row).Take(most)];
        return turned is [] || (most == 1 && dates is not []) ? dates : [.. dates.Take(1), .. turned];
    }

    /// <summary>
    /// The sign of a term that is zero at rest although its variables are not, as a risk premium or the response in a nonlinear
    /// rule. Its parameter stands in one equation of a block at fault, and leaves the steady state as it is.
    /// </summary>
    private IEnumerable<Slip> BeforeParameters(IReadOnlyList<OffendingRoot> roots, List<Lever> levers)
    {
        foreach (Lever lever in levers.Where(lever => lever.Value > 0).OrderByDescending(lever => roots.Max(lever.Pull)))
        {
            if (trials.IsSpent) yield break;
            Expr symbol = model.Graph.Parameter(lever.Parameter);
            int[] rows = [.. Enumerable.Range(0, model.Equations.Count)
                .Where(row => model.Equations[row].Residual.Symbols(SymbolKinds.Parameter).Contains(symbol))];
            if (rows is not [int row] || !SystemNames.IsWritten(model.Equations[row].Name)) continue;
            if (!roots.Any(root => root.Block.Rows.Contains(row))) continue;
            if (trials.Linearize(lever.Parameter, -lever.Value) is not var (turned, steady)) continue;
            bool rests = steady.Zip(trials.SteadyState)
                .All(pair => Math.Abs(pair.First - pair.Second) <= SameLevel * (1 + Math.Abs(pair.Second)));
            if (rests && trials.Solves(turned))
                yield return new(row, $"the other sign on '{model.NameOf(symbol)}' in '{model.Equations[row].Name}'");
        }
    }

    /// <summary>The likeliest slip is a lead or lag that no other equation has, or the lack of one that another has.</summary>
    private IEnumerable<(Term Term, string Text, int Oddity)> Edits(Term term)
    {
        Term[] others = Array.FindAll(system.Terms, other => other.Variable == term.Variable && other != term);
        string name = model.Variables[term.Variable].Name;
        bool isLeft = AloneOnLeft(term.Row)?.Index == term.Variable;
        for (int date = -1; date <= 1; date++)
        {
            if (date == term.Date || Array.Exists(others, other => other.Row == term.Row && other.Date == date)) continue;
            int oddity = (Array.Exists(others, other => other.Date == date) || date == -term.Date ? 0 : 1)
                + (Array.Exists(others, other => other.Date == term.Date) ? 1 : 0) + (term.Date == 0 ? (isLeft ? 3 : 1) : 0);
            string text = $"the {Dated(term, date)} of '{name}' for its {Dated(term, term.Date)}";
            yield return (term with { Date = date }, text, oddity);
        }
        if (Math.Abs(trials.SteadyState[term.Variable]) > 1e-12 || (isLeft && term.Date == 0)) yield break;
        string what = Array.Exists(others, other => other.Row == term.Row) ? $"the {Dated(term, term.Date)} of " : "";
        yield return (term with { Value = -term.Value }, $"the other sign on {what}'{name}'", isLeft ? 2 : 1);
    }

    private string Dated(Term term, int date) => (date + (model.Variables[term.Variable].Predetermined ? 1 : 0)) switch
    {
        -1 => "lag",
        0 => "current value",
        1 => "lead",
        _ => "second lead",
    };

    private string Earlier(int row, int variable, bool everywhere) =>
        $"'{model.Variables[variable].Name}' dated one period earlier "
        + (everywhere ? "in every equation (or declared predetermined)" : $"in '{model.Equations[row].Name}'");

    private Expr? AloneOnLeft(int row) =>
        model.Equations[row].Left.Symbols(SymbolKinds.Dated).ToArray() is [{ Op: Op.Variable } left] ? left : null;

    private bool IsLagged(int variable) => Array.Exists(system.Terms, term => term.Variable == variable && term.Date < 0);

    private bool IsWritten(Term term) =>
        term.Value != 0 && term.Row < model.Equations.Count && term.Variable < model.Variables.Count
        && SystemNames.IsWritten(model.Equations[term.Row].Name) && SystemNames.IsWritten(model.Variables[term.Variable].Name);
}
