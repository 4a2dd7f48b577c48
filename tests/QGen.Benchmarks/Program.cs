using System.CommandLine;
using QGen.Benchmarks;

RootCommand root = new("Measures QGen at run time. Only ratios from paired runs on an idle machine mean much.");
root.Add(OneQubitBenchmark.Command());
return root.Parse(args).Invoke();
