using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QGen.Circuits;

/// <summary>Replaces variables and computed angles with conditionals on the bits that they come from.</summary>
internal sealed class VariableRemoval
{
    private readonly BlockBuilder output = new(new());
    private readonly Dictionary<int, ValueTable> tableOfBit = [];
    private readonly Dictionary<Unknown, int> bitOf = [];

    // A table is null if the bits, as they are now, do not give the value. A missing variable is 0.
    private ImmutableDictionary<Variable, ValueTable?> values = [];

    public static CircuitData Run(CircuitData circuit)
    {
        if (circuit.Body.Summary is { VariableEnd: 0, Computes: false })
        {
            return circuit;
        }

        return circuit.Body.Summary.Length <= Block.MaxLength
            ? circuit.With(new VariableRemoval().Rewrite(circuit.Body))
            : throw Refusal(Invariant($"it would have more than {Block.MaxLength:N0} instructions"));
    }

    private static CircuitException Refusal(string cause) =>
        new($"The circuit cannot be written without variables: {cause}.");

    private Block Rewrite(Block block)
    {
        if (block.Summary is { VariableEnd: 0, Computes: false, Measures: false, Loops: false })
        {
            return block;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        output.Begin();
        foreach (var instruction in block)
        {
            Write(instruction);
        }

        return output.End();
    }

    private void Write(Instruction instruction)
    {
        switch (instruction)
        {
            case AssignInstruction(Variable target, var value):
                values = values.SetItem(
                    target, TableOf(value) is { } table ? ValueTable.Of([table], row => target.Fit(row[0])) : null);
                break;
            case MeasureInstruction { Variable: { } target }:
                throw Refusal($"it measures into '{target}', which is no bit");
            case AssignInstruction(var target, _):
                throw Refusal($"it assigns to {target}");
            case WhileInstruction(var condition, _):
                throw Refusal($"it loops while {condition}");
            case ComputedGateInstruction gate:
                WriteCases(gate.Template, [.. gate.Angles.Select(RequiredTableOf)]);
                break;
            case IfInstruction choice:
                WriteChoice(choice);
                break;
            case RepeatInstruction repeat:
                Enumerable.Repeat(repeat.Body, repeat.Count).SelectMany(body => body).ToList().ForEach(Write);
                break;
            default:
                output.Add(instruction.MapBlocks(Rewrite));
                if (instruction is not CallInstruction && instruction.Summarise() is { Measures: true } summary)
                {
                    Forget((int)summary.BitEnd - 1);
                }

                break;
        }
    }

    private void WriteChoice(IfInstruction choice)
    {
        var isOnBits = !choice.Condition.ReadVariables.Any();
        var test = isOnBits ? TableOf(choice.Condition) : RequiredTableOf(choice.Condition);
        var condition = isOnBits ? choice.Condition : ConditionOf(test!);

        // The test is kept as a variable, so that a branch which measures one of its bits again spoils it.
        var taken = new Variable(0, Invariant($"if {values.Count}"), ExpressionType.Boolean);
        var before = values = values.SetItem(taken, test);
        var (then, afterThen) = (Rewrite(choice.Then), values);
        values = before;
        var otherwise = Rewrite(choice.Otherwise);
        test = afterThen[taken] is null ? null : values[taken];
        foreach (var variable in afterThen.Keys.Union(values.Keys))
        {
            if ((ValueOf(afterThen, variable), ValueOf(values, variable)) is var (first, second) && first != second)
            {
                values = values.SetItem(variable, test is null || first is null || second is null
                    ? null
                    : ValueTable.Of([test, first, second], row => row[row[0].IsTrue ? 1 : 2]));
            }
        }

        values = values.Remove(taken);
        if (DeadValuePass.Run([new IfInstruction(condition, then, otherwise)]) is [var kept])
        {
            output.Add(kept);
        }
    }

    private static ValueTable? ValueOf(ImmutableDictionary<Variable, ValueTable?> state, Variable variable) =>
        state.TryGetValue(variable, out var table) ? table : ValueTable.Constant(default);

    private void WriteCases(GateInstruction template, ValueTable[] angles)
    {
        var spread = angles.Select((_, i) => ValueTable.Of(angles, row => row[i]) ?? throw TooMany(template)).ToArray();
        Block cases = Cases(spread);
        output.Add(cases[0]);

        Block Cases(ValueTable[] tables)
        {
            if (Array.TrueForAll(tables, table => table.IsConstant))
            {
                ValueList<ClassicalExpression> fixedAngles =
                    [.. tables.Select(each => new RealConstant(each.Values[0].AsReal))];
                return [new ComputedGateInstruction(template, fixedAngles).Evaluate(_ => false)];
            }

            var (zero, one) =
                (Cases([.. tables.Select(each => each.Case(0))]), Cases([.. tables.Select(each => each.Case(1))]));
            return zero.Equals(one)
                ? zero
                : [new IfInstruction(new BitValue(bitOf[tables[0].Unknowns[^1]]), one, zero)];
        }
    }

    private ClassicalExpression ConditionOf(ValueTable test) => test.IsConstant
        ? new BooleanConstant(test.Values[0].IsTrue)
        : Logic.Choose(new BitValue(bitOf[test.Unknowns[^1]]), ConditionOf(test.Case(1)), ConditionOf(test.Case(0)));

    private ValueTable RequiredTableOf(ClassicalExpression expression) =>
        TableOf(expression) ?? throw TooMany(expression);

    private static CircuitException TooMany(object subject) =>
        Refusal($"{subject} depends on more than 12 bits, or on one that was measured again, or may have no value");

    private ValueTable? TableOf(ClassicalExpression expression)
    {
        List<ValueTable?> tables = [];
        var formula = expression.MapLeaves(leaf => leaf switch
        {
            Variable variable => StandIn(leaf, ValueOf(values, variable)),
            BitValue or RegisterValue => StandIn(leaf, TableOfBits(leaf)),
            _ => leaf,
        });
        return tables.Contains(null) ? null : ValueTable.Of(formula, [.. tables!]);

        Variable StandIn(ClassicalExpression leaf, ValueTable? table)
        {
            tables.Add(table);
            return new(tables.Count - 1, "leaf", leaf.Type, width: 1);
        }
    }

    private ValueTable? TableOfBits(ClassicalExpression leaf)
    {
        int[] bits = [.. leaf.ReadBits];
        return ValueTable.Of(
            [.. bits.Select(TableOfBit)], row => leaf.Evaluate(bit => row[Array.IndexOf(bits, bit)].IsTrue));
    }

    private ValueTable TableOfBit(int bit)
    {
        if (!tableOfBit.TryGetValue(bit, out var table))
        {
            bitOf[(tableOfBit[bit] = table = ValueTable.AnyBoolean()).Unknowns[0]] = bit;
        }

        return table;
    }

    private void Forget(int bit)
    {
        if (tableOfBit.GetValueOrDefault(bit)?.Unknowns[0] is { } old)
        {
            values = values.SetItems(values.Where(each => each.Value?.Unknowns.Contains(old) == true)
                .Select(each => KeyValuePair.Create(each.Key, (ValueTable?)null)));
        }
    }
}
