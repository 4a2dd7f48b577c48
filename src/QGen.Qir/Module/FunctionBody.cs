using System.Text;
using static System.FormattableString;

namespace QGen.Qir;

/// <summary>The basic blocks of the entry point, as text.</summary>
internal sealed class FunctionBody(Demands demands, CancellationToken cancellation)
{
    /// <summary>The most lines and instructions of the circuit, together, that one module is written from.</summary>
    public const int MaxSteps = 1 << 24;

    private const string FailureBlock = "failure";

    private readonly List<StringBuilder> parts = [new("entry:\n")];
    private int steps;
    private int values;
    private int labels;

    /// <summary>The label of the block that is being written.</summary>
    public string Current { get; private set; } = "entry";

    public static NotSupportedException TooLong() => new(Invariant(
        $"The circuit is too long for QIR: written out, it has more than {MaxSteps:N0} instructions and lines."));

    /// <summary>Counts a step against the limit.</summary>
    public void Step()
    {
        cancellation.ThrowIfCancellationRequested();
        if (++steps > MaxSteps)
        {
            throw TooLong();
        }
    }

    public void Emit(string line)
    {
        Step();
        parts[^1].Append("  ").Append(line).Append('\n');
    }

    public string NewValue() => Invariant($"%v{values++}");

    /// <summary>Writes an instruction that has a value, and gives the name of that.</summary>
    public string Compute(string instruction)
    {
        var name = NewValue();
        Emit($"{name} = {instruction}");
        return name;
    }

    /// <summary>Writes an instruction that needs integer computations.</summary>
    public string Integer(string instruction)
    {
        demands.Need(QirCapabilities.Integers);
        return Compute(instruction);
    }

    public string NewLabel(string purpose) => Invariant($"{purpose}{labels++}");

    public void Start(string label) => parts[^1].Append('\n').Append(Current = label).Append(":\n");

    public void Jump(string label) => Emit($"br label %{label}");

    /// <summary>Ends the block, and goes on in the next.</summary>
    public void Continue(string label)
    {
        Jump(label);
        Start(label);
    }

    public void Branch(string condition, string then, string otherwise) =>
        Emit($"br i1 {condition}, label %{then}, label %{otherwise}");

    /// <summary>Leaves room for lines that can be written only later, as the phi nodes of a loop.</summary>
    public Action<string> Reserve()
    {
        var room = new StringBuilder();
        parts.AddRange(room, new());
        return line =>
        {
            Step();
            room.Append("  ").Append(line).Append('\n');
        };
    }

    /// <summary>The instruction for a value that depends on the block that control came from.</summary>
    public string Phi(string type, (string Value, string From) first, (string Value, string From) second)
    {
        demands.Need(QirCapabilities.Integers);
        demands.Need(type == "double" ? QirCapabilities.FloatingPoint : QirCapabilities.None);
        return $"phi {type} [ {first.Value}, %{first.From} ], [ {second.Value}, %{second.From} ]";
    }

    /// <summary>Computes one of two values, and not the other.</summary>
    /// <param name="type">Their type.</param>
    /// <param name="branch">Ends the block with a jump to the first or the second label that it is given.</param>
    /// <param name="first">Writes the first value.</param>
    /// <param name="second">Writes the second.</param>
    public string Choose(string type, Action<string, string> branch, Func<string> first, Func<string> second)
    {
        var (yes, no, join) = (NewLabel("yes"), NewLabel("no"), NewLabel("join"));
        branch(yes, no);
        var arms = (Arm(yes, first), Arm(no, second));
        Start(join);
        return Compute(Phi(type, arms.Item1, arms.Item2));

        (string, string) Arm(string label, Func<string> write)
        {
            Start(label);
            var value = write();
            Jump(join);
            return (value, Current);
        }
    }

    /// <summary>Ends the shot with the exit code 1 where a condition holds.</summary>
    public void FailIf(string condition)
    {
        demands.Need(QirCapabilities.MultipleReturns);
        var next = NewLabel("valid");
        Branch(condition, FailureBlock, next);
        Start(next);
    }

    public void Finish()
    {
        Emit("ret i64 0");
        if (demands.Used.HasFlag(QirCapabilities.MultipleReturns))
        {
            Start(FailureBlock);
            Emit("ret i64 1");
        }
    }

    public void WriteTo(TextWriter writer) => parts.ForEach(writer.Write);
}
