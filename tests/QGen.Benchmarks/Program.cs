using System.CommandLine;
using QGen.Benchmarks;

RootCommand root = new("Measures QGen at run time. Only ratios from paired runs on an idle machine mean much.");
root.Add(AdjointBenchmark.Command());
root.Add(ChemistryBenchmark.Command());
root.Add(CountBenchmark.Command());
root.Add(DetectBenchmark.Command());
root.Add(FamiliesBenchmark.Command());
root.Add(GradientBenchmark.Command());
root.Add(LimitsBenchmark.Command());
root.Add(MpiBenchmark.Command());
root.Add(OneQubitBenchmark.Command());
root.Add(ShorBenchmark.Command());
root.Add(ShotsBenchmark.Command());
root.Add(EngineChoiceBenchmark.Command());
root.Add(QasmReadingBenchmark.Command());
return root.Parse(args).Invoke();
