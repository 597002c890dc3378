namespace DsgeGen.Solving.RootCauses;

/// <summary>Finds how far each parameter has to go for a unique stable solution, by solving the model there.</summary>
internal sealed class ParameterSearch(Trials trials, IReadOnlyList<OffendingRoot> roots, List<Lever> levers, ModelFailure failure)
{
    /// <summary>The slopes choose this many for a search, and this many can be changed together.</summary>
    private const int MostSearched = 12, MostTogether = 4;

    /// <summary>A boundary is printed with four digits. One at zero has none, so the halvings are limited too.</summary>
    private const double Precision = 1e-5;
    private const int MostHalvings = 22;

    /// <summary>Multiples of a parameter's value. They are close near 1, where a discount factor has little room.</summary>
    private static readonly double[] Factors =
        [1.005, 1.03, 1.12, 1.3, 1.6, 2.1, 3.1, 5.2, 11, 33, 0.995, 0.97, 0.88, 0.7, 0.48, 0.24, 0.09, 0.01, -0.1, -1, -4];

    /// <summary>For a parameter that is zero or small, and so has no size of its own.</summary>
    private static readonly double[] Sizes = [0.001, 0.011, 0.11, 0.45, 1.1, 2.2, 5.5];

    private delegate ModelFailure Judge(int parameter, double value);

    /// <summary>The changes of one parameter: the plausible ones first, and the nearest of those first.</summary>
    public List<Cure> Singly() => [.. Search(trials.Solve, levers).Select((cure, i) => i < 3 ? WithEnd(cure) : cure)];

    /// <summary>
    /// For several faults: plausible changes that each mend one, and together give a solution. None if there are no such.
    /// </summary>
    public List<Cure> Together()
    {
        List<Cure> cures = [];
        bool solved = false;
        for (int faults = trials.Blocks.Sum(block => Math.Abs(block.Excess)); faults > 0 && cures.Count < MostTogether;)
        {
            int? FaultsAt(int parameter, double value) =>
                trials.Linearize(parameter, value) is var (system, _) ? trials.Faults(system) : null;
            ModelFailure Mends(int parameter, double value) => FaultsAt(parameter, value) is not { } now
                ? ModelFailure.NoSteadyState
                : now < faults ? ModelFailure.None : failure;

            trials.RenewBudget();
            List<Lever> unused = levers.FindAll(lever => !cures.Exists(cure => cure.Lever == lever));
            if (Search(Mends, unused, enough: 1) is not [{ Doubt: null } next, ..]) break;
            cures.Add(next);

            // A little further on, since a root right on the circle would be in the way of the next search.
            double beyond = next.Value + (next.Value - next.Lever.Value) / 20;
            faults = FaultsAt(next.Lever.Parameter, beyond) ?? 0;
            solved = trials.Solve(next.Lever.Parameter, beyond) == ModelFailure.None;
            trials.Calibration.Parameters[next.Lever.Parameter] = beyond;
            if (solved) break;
        }
        foreach (Cure cure in cures) trials.Calibration.Parameters[cure.Lever.Parameter] = cure.Lever.Value;
        return solved ? cures : [];
    }

    private List<Cure> Search(Judge judge, List<Lever> among, int enough = MostSearched)
    {
        bool anyMoves = among.Exists(lever => Aim(lever) is not null);
        List<Cure> cures = [];
        foreach (Lever lever in among.Where(lever => !anyMoves || Aim(lever) is not null).OrderBy(Promise).Take(MostSearched))
        {
            int first = Aim(lever) < lever.Value ? -1 : 1;
            Cure? best = Along(judge, lever, first);
            if (best is not { Doubt: null, Distance: < 1 } && Along(judge, lever, -first) is { } other)
                best = best is null || Rank(other).CompareTo(Rank(best)) < 0 ? other : best;
            if (best is not null) cures.Add(best);
            if (cures.Count(cure => cure.Doubt is null) == enough) break;
        }
        return [.. cures.OrderBy(Rank)];
    }

    private static (bool, double, double) Rank(Cure cure) =>
        (cure.Doubt is not null, Math.Round(cure.Distance, 4), Math.Abs(cure.Value));

    private double? Aim(Lever lever) =>
        roots.Select(lever.Aim).OfType<double>().OrderBy(lever.Distance).Cast<double?>().FirstOrDefault();

    /// <summary>A root seldom moves in a line, so a parameter that was changed is tried early wherever it points.</summary>
    private double Promise(Lever lever) => Aim(lever) is not { } aim ? double.MaxValue
        : lever.Restores(lever.Value + 1e-6 * (aim - lever.Value)) ? lever.Distance(aim) / 100
        : lever.Distance(aim);

    private Cure? Along(Judge judge, Lever lever, int direction)
    {
        (double last, ModelFailure before) = (lever.Value, failure);
        foreach (double value in Ladder(lever, direction))
        {
            if (trials.IsSpent) break;
            ModelFailure now = judge(lever.Parameter, value);
            if (now == ModelFailure.NoSteadyState) break;
            double? solved = now == ModelFailure.None ? value
                : AreOpposite(before, now) ? Between(judge, lever, last, value, before)
                : null;
            if (solved is { } good) return Judged(Narrow(judge, lever, last, good));
            (last, before) = (value, now);
        }
        return null;
    }

    private IEnumerable<double> Ladder(Lever lever, int direction)
    {
        double from = lever.Value, aimed = from + 1.15 * ((Aim(lever) ?? from) - from);
        IEnumerable<double> values = from == 0
            ? Sizes.Select(size => direction * size)
            : Factors.Select(factor => factor * from)
                .Concat(Sizes.Where(size => size > 11 * Math.Abs(from) || (from < 0 && size > 1)));
        double nearest = trials.AreFew ? Math.Max(0, direction * (aimed - from)) : 0;
        bool isInReach = from == 0 || Math.Abs(aimed) < Math.Max(100 * Math.Abs(from), Sizes[^1]);
        return (isInReach ? values.Append(aimed) : values)
            .Where(value => value != from && direction * (value - from) >= nearest).OrderBy(value => direction * value);
    }

    private static bool AreOpposite(ModelFailure a, ModelFailure b) =>
        (a, b) is (ModelFailure.Indeterminate, ModelFailure.NoStableSolution)
            or (ModelFailure.NoStableSolution, ModelFailure.Indeterminate);

    /// <summary>Between too few unstable roots and too many there may be an interval with the right count.</summary>
    private double? Between(Judge judge, Lever lever, double near, double far, ModelFailure nearFailure)
    {
        for (int halving = 0; halving < MostHalvings / 3 && !trials.IsSpent; halving++)
        {
            double middle = (near + far) / 2;
            ModelFailure there = judge(lever.Parameter, middle);
            if (there == ModelFailure.None) return middle;
            (near, far) = there == nearFailure ? (middle, far) : (near, middle);
        }
        return null;
    }

    private Cure Narrow(Judge judge, Lever lever, double bad, double good)
    {
        for (int halving = 0; halving < MostHalvings && Math.Abs(good - bad) > Precision * Math.Abs(good); halving++)
        {
            if (trials.IsSpent) return new(lever, good, IsBoundary: Math.Abs(good - bad) < 1e-3 * Math.Abs(good));
            double middle = (bad + good) / 2;
            (bad, good) = judge(lever.Parameter, middle) == ModelFailure.None ? (bad, middle) : (middle, good);
        }
        return new(lever, good, IsBoundary: true);
    }

    /// <summary>"Exceeds" would mislead if the model fails again within as much as the parameter has already moved.</summary>
    private Cure WithEnd(Cure cure)
    {
        double from = cure.Lever.Value, further = 2 * cure.Value - from;
        bool passesLimit = further * cure.Value <= 0 || (further - 1) * (cure.Value - 1) < 0;
        if (!cure.IsBoundary || passesLimit || trials.IsSpent) return cure;
        if (trials.Solve(cure.Lever.Parameter, further) == ModelFailure.None) return cure;
        return cure with { Until = Narrow(trials.Solve, cure.Lever, further, cure.Value).Value };
    }

    /// <summary>To grow tenfold from above 1, or all but vanish from below it, mostly offsets a slip elsewhere.</summary>
    private static bool IsRemote(double from, double to) => from switch
    {
        >= 1 => to > 10 * from,
        > 0.9 => to < 0.1,
        > 0 => to < from / 100,
        _ => false,
    };

    private Cure Judged(Cure cure)
    {
        (Lever lever, double to) = (cure.Lever, cure.Value);

        // A boundary at 0 or 1 is found a little to either side of it.
        double beyond = to + 1e-3 * (to - lever.Value);
        if (lever.Restores(to) || trials.Linearize(lever.Parameter, beyond) is not var (system, steady)) return cure;
        bool passesOne = lever.Value is > 0 and < 1 && beyond > 1;
        bool turnsCoefficient = system.Terms.Zip(trials.System.Terms).Any(pair => pair.First.Value * pair.Second.Value < 0);
        bool turnsLevel = steady.Zip(trials.SteadyState).Any(pair => pair is { First: < -1e-6, Second: > 1e-6 });
        bool turnsBack = steady.Zip(trials.SteadyState).Any(pair => pair is { First: > 1e-6, Second: < -1e-6 });
        return cure with
        {
            Doubt = beyond < lever.Range.Lower || beyond > lever.Range.Upper ? "which its prior or its bounds rule out"
                : lever.Value > 0 && beyond < 0 ? "which changes its sign"
                : passesOne && (turnsCoefficient || failure != ModelFailure.Indeterminate) ? "which takes it past 1"
                : turnsLevel && !turnsBack ? "where a steady state turns negative"
                : IsRemote(lever.Value, to) ? "which is far from its value"
                : null,
        };
    }
}
