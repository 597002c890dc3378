namespace DsgeGen.Benchmarks;

/// <summary>The long form of the test that speed changes no answer.</summary>
internal static class Audit
{
    private const int PriorDraws = 10_000, Crossings = 200;

    public static int Print()
    {
        bool agreed = true;
        (string Name, Workload Workload)[] workloads =
        [
            ("Smets-Wouters 2007", Workload.SmetsWouters),
            ("The same with gaps", Workload.Ragged),
            ("Smets-Wouters 2003", Workload.EuroArea),
            ("Small New Keynesian", Workload.SmallNk),
        ];
        foreach ((string name, Workload workload) in workloads)
        {
            Report($"{name}, prior draws", new FastPathAudit(workload.Posterior()).OnPriorDraws(PriorDraws));
            Report($"{name}, by the boundary", new FastPathAudit(workload.Posterior()).ByTheBoundary(Crossings));
        }
        return agreed ? 0 : 1;

        void Report(string title, FastPathAudit audit)
        {
            Console.WriteLine($"{title}: {audit}");
            agreed &= audit.Agrees;
        }
    }
}
