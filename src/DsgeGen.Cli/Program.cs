using DsgeGen.Cli;

var profile = StartupProfile.Start(args);
Terminal.UseUnicode();
int status = Tool.Run(args, Console.Out, Console.Error, Terminal.Current());
profile?.Stop(keep: status == ExitStatus.Success);
return status;
