using System.Runtime.CompilerServices;
using QGen.Circuits;
using QGen.Engines;

namespace QGen.Execution.CircuitShots;

/// <summary>A last part of a circuit that reads many outcomes, and only takes basis states to basis states.</summary>
/// <remarks>
/// It commutes with a measurement of all its wires. So those are drawn at its start, as the final measurements are,
/// and it is run on each drawn basis state. Otherwise every value of the outcomes would need the whole state again.
/// </remarks>
/// <param name="Path">The index of its first instruction, after those of the calls around it.</param>
/// <param name="Wires">The wires that it uses.</param>
/// <param name="Released">Wires that it releases unchecked, which is right if they have been reset.</param>
internal sealed record ClassicalEnding(int[] Path, int[] Wires, int[] Released)
{
    private const int FewestBitsRead = 4;
    private const int MaxLength = 4096;

    public static ClassicalEnding? Of(CircuitData circuit)
    {
        var summary = circuit.Body.Summary;
        if (summary is { Branches: false, Computes: false } or { Measures: false } or { HasNoise: true }
            || circuit.BitCount == 0)
        {
            return null;
        }

        var finder = new Finder();
        finder.TakeBackwards(circuit.Body, path: []);
        return finder.Found;
    }

    public bool StartsAt(CircuitCursor cursor)
    {
        var isThere = cursor.Depth == Path.Length && cursor.Innermost.Next == Path[^1];
        for (var depth = 0; isThere && depth < Path.Length - 1; depth++)
        {
            isThere = cursor[depth].Next == Path[depth] + 1;
        }

        return isThere;
    }

    private sealed class Finder
    {
        private readonly HashSet<int> wires = [];
        private readonly HashSet<int> released = [];
        private readonly HashSet<ClassicalExpression> read = [];
        private int length;

        public ClassicalEnding? Found { get; private set; }

        // The path is null in a block that may not run, or may run again.
        public bool TakeBackwards(Block block, int[]? path)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            for (var i = block.Count - 1; i >= 0; i--)
            {
                var (instruction, readBefore) = (block[i], read.Count);
                if (++length > MaxLength || !TryTake(instruction, path is null ? null : [.. path, i]))
                {
                    return false;
                }

                var readsMore = read.Count > readBefore && instruction is not CallInstruction;
                if (path is not null && readsMore && read.Count >= FewestBitsRead)
                {
                    Found = new([.. path, i], [.. wires], [.. released]);
                }
            }

            return true;
        }

        private bool TryTake(Instruction instruction, int[]? path)
        {
            var inputs = instruction is AssignInstruction assign ? [assign.Value] : instruction.Expressions;
            read.UnionWith(inputs.SelectMany(input => input.ReadBits).Select(bit => new BitValue(bit)));
            read.UnionWith(inputs.SelectMany(input => input.ReadVariables));
            switch (instruction)
            {
                case GateInstruction gate:
                    wires.UnionWith(gate.Qubits);
                    return GateShapes.Of(gate.Call) != GateShape.Branching && !released.Overlaps(gate.Qubits);
                case ComputedGateInstruction computed:
                    return TryTake(computed.Template, path);
                case MeasureInstruction measure:
                    wires.Add(measure.Qubit);
                    return true;
                case ResetInstruction reset:
                    released.ExceptWith(path is null ? [] : [reset.Qubit]);
                    return true;
                case ReleaseInstruction release:
                    released.UnionWith(release.Kind == ReleaseKind.Zero ? [release.Qubit] : []);
                    return release.Kind != ReleaseKind.Borrowed;
                case CallInstruction box:
                    return TakeBackwards(box.Body, path);
                case IfInstruction choice:
                    return TakeBackwards(choice.Then, path: null) && TakeBackwards(choice.Otherwise, path: null);
                case WhileInstruction loop:
                    return TakeBackwards(loop.Body, path: null);
                case RepeatInstruction repeat:
                    return TakeBackwards(repeat.Body, path: null);
                default:
                    return instruction is AssignInstruction or AnnotationInstruction or DetectorInstruction;
            }
        }
    }
}
