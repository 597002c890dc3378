using DsgeGen.Dynare;

namespace DsgeGen.Cli.Commands;

internal sealed class EstimateCommand : ModelCommand
{
    private readonly DataLoader data = new();
    private readonly SamplerOptions sampler = new();
    private readonly StorageOptions stored = new();

    private readonly Option<string?> method = Flags.Text(
        "--method", "ml|mode|nuts|rwmh|smc",
        "Maximum likelihood, the posterior mode, or a sampler. Unless given: mode, or ml if there are no priors.");

    private readonly Option<int?> starts =
        Flags.Count("--starts", "For ml and mode: further searches, from random points.", least: 0);
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<long?> seed = Flags.Seed("Fixes every draw: 0 unless given.");

    public EstimateCommand() : base(
        "estimate", "Maximum likelihood, the posterior mode, or draws from the posterior.", ModPurpose.Estimate,
        Abilities.RiskAdjustment) => Add([.. data.All, method, starts, .. sampler.All, seed, threads, .. stored.All]);

    protected override void Run(Invocation call, LoadedModel source)
    {
        Storage storage = stored.Read(call);
        string chosen = call.Get(method)?.ToLowerInvariant() ?? DefaultMethod(storage, source.Model);
        SamplingMethod? sampling = chosen switch
        {
            "ml" or "mode" => null,
            "nuts" => SamplingMethod.Nuts,
            "rwmh" => SamplingMethod.Rwmh,
            "smc" => SamplingMethod.Smc,
            _ => throw new InputException($"--method takes ml, mode, nuts, rwmh or smc, not '{call.Get(method)}'."),
        };
        if ((sampling is null ? sampler.All : [starts]).FirstOrDefault(call.Has) is { } misplaced)
        {
            string methods = sampling is null ? "nuts, rwmh or smc" : "ml or mode";
            throw new InputException($"{misplaced.Name} does nothing with --method {chosen}. Leave it out, or use {methods}.");
        }

        if (chosen == "mode" && !call.Has(method) && source.Defaults.Draws > 0)
            call.Note("note: this finds only the mode. For the draws that mh_replic asks for, add --method nuts or rwmh.");
        var (series, filter) = data.Load(call, source);
        IModel model = source.Model;
        void Run<T>(PreparedRun<T> prepared) where T : IResult
        {
            call.Warn(prepared.Warnings);
            storage.Run(call, prepared, step => step.ToString());
        }

        if (sampling is not null) Run(model.PrepareSampling(series, Sampling(call, source, sampling.Value, filter, storage)));
        else if (chosen == "ml") Run(model.PrepareLikelihoodSearch(series, Search(call, filter, storage)));
        else Run(model.PrepareModeSearch(series, Search(call, filter, storage)));
    }

    private static string DefaultMethod(Storage storage, IModel model) =>
        storage.Continues && StoredRun.Open(storage.Directory!) is { Kind: not RunKind.Sweep } resumed ? resumed.Method
        : model.EstimatedQuantities().Any(quantity => quantity.HasPrior) ? "mode"
        : "ml";

    private SearchOptions Search(Invocation call, FilterOptions filter, Storage storage)
    {
        SearchOptions options =
            new() { Threads = call.Get(threads), Filter = filter, Directory = storage.Directory, Resume = storage.Resume };
        if (call.Get(starts) is { } restarts) options = options with { Starts = restarts };
        return call.Get(seed) is { } given ? options with { Seed = given } : options;
    }

    private SamplingOptions Sampling(
        Invocation call, LoadedModel source, SamplingMethod chosen, FilterOptions filter, Storage storage)
    {
        SamplingOptions options = new()
        {
            Method = chosen,
            Seed = call.Get(seed),
            Threads = call.Get(threads),
            Filter = filter,
            Directory = storage.Directory,
            Resume = storage.Resume,
        };
        return sampler.Complete(options, call, source.Defaults, resumed: storage.Continues);
    }
}
