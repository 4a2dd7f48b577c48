using QGen.Circuits;
using QGen.Recording;

namespace QGen.Lifting;

/// <summary>Records the lifted form of an operation in one run.</summary>
internal static class LiftedRecording
{
    /// <summary>Gives the circuit, or null if it has more than <paramref name="maxSteps"/> steps.</summary>
    /// <exception cref="NotLiftedException">Some of the code cannot be part of a circuit.</exception>
    public static CircuitData? TryRecord(CircuitProgram program, long maxSteps, bool trustsOperations)
    {
        var recorder = new Recorder(new(), program.QubitCount, maxSteps, _ => false);
        var lifter = new Lifter(recorder, trustsOperations);
        try
        {
            recorder.Run(program with { Body = program.Lifted! });
        }
        catch (TooLongException)
        {
            return null;
        }
        catch (CircuitException refusal) when (recorder.Objected)
        {
            throw new NotLiftedException(lifter.Place, $"is refused: {refusal.Message.TrimEnd('.')}");
        }

        var run = recorder.Finish();
        var body = DeadValuePass.Run(run.Body);
        body = Renamed(body, CopyFolding.Of(body, lifter.Temporaries), lifter.BitNames);
        return program.CircuitOf(run with { Body = Renamed(body, VariablePacking.Of(body), lifter.BitNames) });
    }

    private static Block Renamed(Block body, Dictionary<Variable, Variable> replacements, BitNames names)
    {
        return BlockRewriter.Map(body, block => block.Select(instruction => instruction switch
        {
            MeasureInstruction { Bit: { } bit } measure => measure with { Name = names.Of(bit) },
            AssignInstruction(var target, var value) => new AssignInstruction(Rename(target), Rename(value)),
            ComputedGateInstruction gate => gate with { Angles = [.. gate.Angles.Select(Rename)] },
            IfInstruction choice => choice with { Condition = Rename(choice.Condition) },
            WhileInstruction loop => loop with { Condition = Rename(loop.Condition) },
            _ => instruction,
        }).Where(instruction => instruction is not AssignInstruction(var target, var value) || target != value));

        ClassicalExpression Rename(ClassicalExpression expression) =>
            expression.MapLeaves(
                leaf => leaf is Variable variable ? replacements.GetValueOrDefault(variable, variable) : leaf);
    }
}
