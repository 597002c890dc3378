using System.Collections.Immutable;
using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DsgeGen.Reading;

// In Share[i] / Share.Sum() the sum is the same for every i. Writing it out each time would take the square of the time.
internal sealed partial class BodyReader
{
    private readonly Dictionary<(IOperation Call, Instance Owner, string Locals), (Expr Value, Trace Trace)> sums = [];

    private Expr RecallSum(IInvocationOperation call)
    {
        if (unrolled == 0 || !call.Type.IsReal()) return ReadSequenceCall(call);
        // In Banks[i]?.Loans.Sum() the bank stands outside the call, and counts as one of its locals.
        Expr[] locals = [.. CapturedBy(call).Select(local => state.Locals.GetValueOrDefault(local, Unknown)), .. receivers];
        // In a constructor a member is a local too, which the call does not show.
        bool isConstructing = IsSurvey || initialisers > 0 || filling is not null;
        if (isConstructing || !Array.TrueForAll(locals, IsUnchanging)) return ReadSequenceCall(call);

        (IOperation, Instance, string) key = (call, self, string.Join(",", locals.Select(value => value.Id)));
        if (sums.TryGetValue(key, out var known))
        {
            trace.Helpers.Add(known.Trace);
            return known.Value;
        }

        (int, int, int) Effects() => (failures, assignments, reading.Builder.SteadyState.Count);
        ((int, int, int) before, int terms, int helpers) = (Effects(), trace.Terms.Count, trace.Helpers.Count);
        Expr sum = ReadSequenceCall(call);
        if (Effects() == before) sums[key] = (sum, trace.Since(terms, helpers));
        return sum;
    }
}
