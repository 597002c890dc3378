using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;

namespace DsgeGen.Dynare.Commands;

/// <summary>
/// The order of the variables in oo_.dr: the static ones, those with only a lag, those with both, and those with only a lead.
/// Variables count from 0, as in M_.endo_names.
/// </summary>
internal sealed class VariableOrder
{
    private VariableOrder(Ordering ordering)
    {
        (Variables, States, Jumpers) = (ordering.Order, ordering.States, [.. ordering.Mixed, .. ordering.Forward]);
        StaticCount = ordering.Static.Length;
        double[] inverse = FromOne(ordering.Inverse);
        Fields = Struct.Of(
            ("kstate", new Deferred(() => StateTable(inverse))), ("inv_order_var", Numbers.Column(inverse)),
            ("order_var", Numbers.Column(FromOne(Variables))));
    }

    /// <summary>The variable of each row of the decision rule.</summary>
    public int[] Variables { get; }

    /// <summary>The variable of each column of ghx.</summary>
    public int[] States { get; }

    /// <summary>The variables with a lead.</summary>
    public int[] Jumpers { get; }

    public int StaticCount { get; }

    /// <summary>The fields of oo_.dr that describe it.</summary>
    public Struct Fields { get; }

    public static VariableOrder Of(Session session) => session.Part(static session => new VariableOrder(session.Layout.Ordering));

    public static double[] FromOne(int[] places)
    {
        double[] numbers = new double[places.Length];
        for (int i = 0; i < numbers.Length; i++) numbers[i] = places[i] + 1;
        return numbers;
    }

    /// <summary>
    /// kstate has a row for each lead and then each lag: the variable's row in the rule, its date counted from the earliest
    /// plus one, and for a lead and for a lag its place among the Jacobian's columns of lags and leads.
    /// </summary>
    private Numbers StateTable(double[] rowOf) => Numbers.Of(Jumpers.Length + States.Length, 4, (row, column) =>
    {
        bool isLead = row < Jumpers.Length;
        int variable = isLead ? Jumpers[row] : States[row - Jumpers.Length];
        return (column, isLead) switch
        {
            (0, _) => rowOf[variable],
            (1, _) => isLead && States.Length > 0 ? 3 : 2,
            (2, true) => States.Length + Array.FindAll(Jumpers, other => other <= variable).Length,
            (3, false) => Array.FindAll(States, other => other <= variable).Length,
            _ => 0,
        };
    });
}
