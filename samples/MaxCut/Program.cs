using QGen;
using QGen.Algorithms;
using QGen.Samples;
using static QGen.Gates;

const int Shots = 1000;

var sample = new Sample("Splits a random graph in two so that most edges are cut, by QAOA.");
var verticesOption = sample.Option("--vertices", "The size of the graph.", 12);
var layersOption = sample.Option("--layers", "The most layers; each depth from 1 is tried.", 4);
sample.OfferPlot("the convergence at each depth");

return sample.Run(args, run =>
{
    var (vertices, layers) = (run.Value(verticesOption, 3, 24), run.Value(layersOption, 1, 20));
    var graph = new Graph(vertices, run.Seed);
    var (cost, largest) = (Qaoa.MaxCut(graph.Lattice), graph.LargestCut());
    Console.WriteLine($"{vertices} vertices, {graph.Lattice.Bonds.Count} edges; the largest cut has {largest}");

    var searches = run.Track("Depths", Enumerable.Range(1, layers), depth => Qaoa.Solve(cost, depth));
    Console.WriteLine("layers  gradients  mean cut");
    foreach (var search in searches)
    {
        Console.WriteLine($"{search.Parameters.Count / 2,6} {search.Evaluations,10} {-search.Energy.Mean,9:F4}");
    }

    var splits = run.Simulator.Sample(Shots, () =>
    {
        using var qs = Register.Allocate(vertices);
        Qaoa.Prepare(cost, searches[^1].Parameters, qs);
        return MeasureInteger(qs);
    });
    var best = splits.Keys.MaxBy(graph.Cut);
    var share = splits.Keys.Where(split => graph.Cut(split) == graph.Cut(best)).Sum(splits.Frequency);
    var sides = best.ToString($"B{vertices}", null);
    Console.WriteLine($"best of {Shots} shots, matched by {share:P0} of them: {sides} cuts {graph.Cut(best)}");

    run.Plot(plot =>
    {
        foreach (var search in searches)
        {
            plot.Add.Signal(search.History.Select(energy => -energy).ToArray()).LegendText =
                $"depth {search.Parameters.Count / 2}";
        }

        plot.Add.HorizontalLine(largest).LegendText = "largest cut";
        plot.Title($"QAOA for MaxCut on {vertices} vertices");
        plot.XLabel("gradients");
        plot.YLabel("mean cut");
    });
});
