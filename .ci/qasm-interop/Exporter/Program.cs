using System.Text.Json;
using QGen;
using QGen.Interop;

// Writes each circuit's export, and beside it the probabilities of the circuit itself, which no export has touched.
var folder = Directory.CreateDirectory(args[0]).FullName;
foreach (var (name, circuit) in Cases.All)
{
    File.WriteAllText(Path.Combine(folder, name + ".qasm"), circuit.ToQasm());
    File.WriteAllText(
        Path.Combine(folder, name + ".json"), JsonSerializer.Serialize(new Simulator().Probabilities(circuit)));
}
