using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class SolveCommand : ModelCommand
{
    private readonly Option<int?> periods = Flags.ResponsePeriods();
    private readonly Option<int?> order = Flags.Count(
        "--order", "1 unless given. 2 and 3 add the stochastic steady state and means, and generalise the responses.", most: 3);
    private readonly Option<string[]> variables = Flags.Variables();

    public SolveCommand() : base(
        "solve", "The steady state, impulse responses and variances.", ModPurpose.Solve,
        Abilities.Compare | Abilities.RiskAdjustment) => Add(periods, order, variables);

    protected override void Run(Invocation call, LoadedModel source)
    {
        int length = call.Get(periods) ?? source.ResponsePeriods;
        string[] shown = Values.List(call.Get(variables));
        if (call.Get(order) is > 1 and int higher)
        {
            HigherOrderSolution pruned = source.Model.Solve(higher);
            call.Print(
                pruned.Describe(length, shown),
                page => page.Report.Add(page.Cases(pruned, model => model.Solve(higher)), length));
            return;
        }

        Solution solution = source.Model.Solve();
        call.Print(solution.Describe(length, shown), page => page.Add(solution, length));
    }
}
