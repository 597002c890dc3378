using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// Finds why a model has no steady state. A cause is named only when an experiment shows that the model has one without it.
/// </summary>
internal static class SteadyDiagnosis
{
    private const int MostValues = 8;

    /// <summary>The failure, whose experiments wait until its message is read.</summary>
    public static ModelException Of(Calibration calibration, ModelFailure failure, Symptom symptom)
    {
        if (symptom.IsCause || calibration.Start is { IsUnchecked: true }) return new(failure, symptom.ToString());
        Calibration kept = calibration.Copy();
        return new(failure, symptom.ToString(), () => Diagnose(new SteadyTrial(kept, new TrialBudget()), symptom));
    }

    /// <summary>Some of the variables where a trial has ended.</summary>
    public static string Values(SteadyTrial trial, IEnumerable<int> variables)
    {
        string[] values = [.. variables.Select(i => $"{trial.Definition.Variables[i]} = {PlainTable.Number(trial.Values[i])}")];
        return string.Join(", ", values.Take(MostValues)) + (values.Length > MostValues ? " and so on" : "");
    }

    /// <summary>For a steady state that an experiment has come upon.</summary>
    public static string Missed(SteadyTrial trial, Symptom symptom)
    {
        IEnumerable<int> inRows = Traversal.Symbols(symptom.Rows.Select(row => trial.Equations.System.AsWritten[row]))
            .Where(symbol => symbol.Op == Op.Steady).Select(symbol => symbol.Index);
        string values =
            Values(trial, inRows.Union(Enumerable.Range(0, trial.Definition.Variables.Count)).Where(i => trial.Values[i] != 0));
        return $"{symptom.Finding}\nThere is a steady state elsewhere, with {values}. Give these values as guesses.";
    }

    private static string Diagnose(SteadyTrial trial, Symptom symptom)
    {
        bool isGiven = trial.Declared.SteadyState.Count > 0 || trial.Declared.SteadyProgram is not null;
        if (!isGiven) return trial.Solve() && trial.IsFirm ? Missed(trial, symptom) : OfEquations(trial, symptom);

        // A formula fails either because it is wrong, or because the equations themselves have no steady state.
        var given = new GivenValues(trial);
        var parameters = new ParameterRemedies(trial, symptom);
        bool evaluates = given.AreFinite && given.AreDefined;
        if ((evaluates ? given.OneWrongFormula(symptom) : parameters.Implausible()) is { } cause) return cause;
        if (given.EquationsAlone() is not { } bare) return parameters.Any() ?? symptom.ToString();
        if (bare.Solve()) return given.Compare(bare, symptom);
        return given.AreFinite
            ? OfEquations(bare, symptom)
            : new ZeroLevels(bare).Find(plainly: true) ?? parameters.Any() ?? symptom.ToString();
    }

    // The surer signs come first: nearly any model has a steady state for some value of some parameter.
    private static string OfEquations(SteadyTrial trial, Symptom symptom)
    {
        var zeros = new ZeroLevels(trial);
        var parameters = new ParameterRemedies(trial, symptom);
        return zeros.Find(plainly: true)
            ?? (parameters.HasFractionOutOfRange && !symptom.IsContradiction ? parameters.Implausible() : null)
            ?? new Drift(trial, zeros, parameters).Find(symptom)
            ?? (symptom.IsContradiction ? null : parameters.Implausible() ?? zeros.Find(plainly: false))
            ?? parameters.Any()
            ?? symptom.ToString();
    }

    /// <summary>The equations at fault, and then those that determine their unknowns, nearest first.</summary>
    public static List<int> Upstream(SteadyTrial trial, Symptom symptom)
    {
        SparsePattern pattern = trial.Equations.System.Pattern;
        int[] rowOf = new Matching(pattern.ColumnsByRow, pattern.ColumnCount).RowOfColumn;
        List<int> rows = [.. symptom.Rows.Length > 0 ? symptom.Rows.Distinct() : Enumerable.Range(0, pattern.RowCount)];
        HashSet<int> seen = [Matching.Unmatched, .. rows];
        for (int i = 0; i < rows.Count; i++) rows.AddRange(pattern.ColumnsByRow[rows[i]].Select(j => rowOf[j]).Where(seen.Add));
        return rows;
    }
}
