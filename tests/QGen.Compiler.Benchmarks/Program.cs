using System.CommandLine;
using QGen.Compiler.Benchmarks;

RootCommand root = new("Measures the generator and the analyzers. Only ratios from paired runs on an idle machine mean much.");
root.Add(CompileBenchmark.Command());
root.Add(EditBenchmark.Command());
return root.Parse(args).Invoke();
