using static QGen.Gates;

namespace QGen.Algorithms;

public sealed partial class CnfFormula
{
    // Up to here a work qubit for each clause is about as narrow as grouping, at half the gates.
    private const int MostUngrouped = 6;

    /// <summary>Flips <paramref name="target"/> where <paramref name="inputs"/> satisfy the formula.</summary>
    /// <remarks>For m clauses of two or more literals: about 2 sqrt(m) work qubits, and up to 4m multi-controlled gates.</remarks>
    [Operation(SelfAdjoint = true)]
    public partial void Oracle(Register inputs, Qubit target)
    {
        RequireInputs(inputs, target);
        WhereAllHold(constraints, inputs, () => X(target));
    }

    /// <summary>Negates the amplitudes of the values of <paramref name="inputs"/> that satisfy the formula.</summary>
    /// <remarks>It costs the same as <see cref="Oracle"/>.</remarks>
    [Operation(SelfAdjoint = true)]
    public partial void PhaseOracle(Register inputs)
    {
        RequireInputs(inputs, []);
        WhereAllHold(constraints, inputs, () => GlobalPhase(Math.PI));
    }

    // A clause of one literal is a control as it stands. The others are worked out in groups that share scratch qubits.
    private static void WhereAllHold(int[][] clauses, Register inputs, Action mark)
    {
        int[] units = [.. clauses.Where(clause => clause.Length == 1).Select(clause => clause[0])];
        if (units.DistinctBy(Math.Abs).Count() < units.Length)
        {
            return;
        }

        int[][] others = [.. clauses.Where(clause => clause.Length != 1)];
        int[][][] groups = [.. others.Chunk(others.Length <= MostUngrouped ? 1 : (int)Math.Ceiling(Math.Sqrt(others.Length)))];
        using var holds = Register.Allocate(groups.Length);
        Within(
            () =>
            {
                for (var i = 0; i < groups.Length; i++)
                {
                    FlipIfAllHold(groups[i], inputs, holds[i]);
                }
            },
            apply: () => Controlled(holds, () => WhereTrue(units, inputs, mark)));
    }

    private static void FlipIfAllHold(int[][] group, Register inputs, Qubit flag)
    {
        if (group is [var only])
        {
            FlipIfHolds(only, inputs, flag);
            return;
        }

        using var holds = Register.Allocate(group.Length);
        Within(
            () =>
            {
                for (var i = 0; i < group.Length; i++)
                {
                    FlipIfHolds(group[i], inputs, holds[i]);
                }
            },
            apply: () => XControlled(holds, flag));
    }

    // A clause holds unless all its literals are false.
    private static void FlipIfHolds(int[] clause, Register inputs, Qubit flag)
    {
        X(flag);
        WhereTrue([.. clause.Select(literal => -literal)], inputs, () => X(flag));
    }

    private static void WhereTrue(int[] literals, Register inputs, Action body) =>
        ControlledOnBits([.. literals.Select(literal => literal > 0)], [.. literals.Select(literal => inputs[Math.Abs(literal) - 1])], body);

    private void RequireInputs(Register inputs, Register target)
    {
        if (inputs.Length != Variables)
        {
            throw new ArgumentException(FormattableString.Invariant($"The formula has {Variables} variables, but got {inputs.Length} input qubits."), nameof(inputs));
        }

        if (inputs.Concat(target).Distinct().Count() != inputs.Length + target.Length)
        {
            throw new ArgumentException("The input qubits and the target overlap. They must all be distinct.", nameof(inputs));
        }
    }
}
