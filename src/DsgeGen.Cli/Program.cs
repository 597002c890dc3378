using DsgeGen.Cli;
using DsgeGen.Cli.Loading;

var profile = StartupProfile.Start(args);
int status = Tool.Run(args, Console.Out, Console.Error, Terminal.Current());
profile?.Stop(keep: status == Tool.Success);
return status;
