using DsgeGen;
using DsgeGen.Dynare;
using DsgeGen.Dynare.Source;
using SharpFuzz;

// Any text must give a model or one of our own exceptions. The child process lets a stack overflow or a hang count as a finding.
Fuzzer.OutOfProcess.Run(text =>
{
    try
    {
        _ = ModFile.Parse(text).Messages.Select(message => message.ToString()).ToList();
    }
    catch (DsgeException)
    {
        // A refusal with a message is the right answer to most inputs.
    }

    // A file may rightly ask for hours of sampling, so the commands are stopped. MATLAB code has to stop by its own limits.
    using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
    try
    {
        var options = new ModRunOptions { Output = TextWriter.Null, Cancellation = patience.Token };
        _ = ModProgram.Run(new SourceFile("fuzz.mod", text), folder: null, options).ToJsonObject();
    }
    catch (OperationCanceledException)
    {
        // The run was sound as far as it went.
    }
});
