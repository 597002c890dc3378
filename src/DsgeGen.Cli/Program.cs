using DsgeGen.Cli;

return Tool.Run(args, Console.Out, Console.Error, Terminal.Current());
