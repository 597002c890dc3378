namespace DsgeGen.Symbolics;

/// <summary>The rules that need only the symbolic model, so that a class and a .mod file are held to the same ones.</summary>
internal static class ModelChecks
{
    /// <summary>What keeps the model from running. Each mistake gives one finding.</summary>
    public static List<Finding> Errors(CheckedModel subject) =>
    [
        .. StructureChecks.Errors(subject),
        .. ObservableChecks.Leads(subject),
        .. DistributionChecks.Errors(subject.Model),
        .. SteadyStateChecks.ReadsBeforeAssignment(subject.Model),
    ];

    /// <summary>The errors, and the warnings that those do not already explain.</summary>
    public static List<Finding> All(CheckedModel subject)
    {
        List<Finding> findings = Errors(subject);
        bool isSquare = !findings.Exists(finding => finding.Id is Rule.EquationCount or Rule.NoMatching or Rule.RepeatedEquation);
        List<Finding> misdated = [.. new TimingChecks(subject).DatedAhead()];
        findings.AddRange(misdated);
        findings.AddRange(SymbolChecks.TexNames(subject.Model).Concat(SymbolChecks.GivenTwice(subject.Model)));
        findings.AddRange(PriorPoles.Findings(subject.Model));
        if (subject.IsFullyDeclared)
        {
            // A missing equation leaves its shocks and parameters unused, and they are not at fault.
            findings.AddRange(UsageChecks.Unused(subject).Where(finding => isSquare || finding.Entry.Part == Part.Variable));
            findings.AddRange(ObservableChecks.TooMany(subject.Model));
        }

        if (!subject.IsFullyRead || !isSquare) return findings;
        HashSet<int> explained = [.. misdated.Select(finding => finding.Term!.Index)];
        findings.AddRange(UsageChecks.NeverCurrent(subject).Where(finding => !explained.Contains(finding.Entry.Index)));
        if (!findings.Exists(finding => finding.Id == Rule.ReadBeforeAssigned))
            findings.AddRange(SteadyStateChecks.Residuals(subject));
        return findings;
    }
}
