using QGen.Circuits;

namespace QGen.Qir;

/// <summary>Writes branches and loops, with a phi node for each cell whose value depends on the path.</summary>
internal sealed class FlowWriter(FunctionBody body, Memory memory, ExpressionWriter expressions, Action<Block> write)
{
    /// <param name="condition">The folded condition.</param>
    /// <param name="choice">The conditional.</param>
    /// <param name="cells">The cells that either branch may write.</param>
    public void If(ClassicalExpression condition, IfInstruction choice, ClassicalExpression[] cells)
    {
        var (then, end) = (body.NewLabel("then"), body.NewLabel("continue"));
        var otherwise = choice.Otherwise.Count == 0 && cells.Length == 0 ? end : body.NewLabel("else");
        var before = Array.ConvertAll(cells, cell => memory[cell]);
        expressions.Branch(condition, then, otherwise);
        var first = Arm(then, choice.Then, cells, end);
        Store(cells, before);
        var second = otherwise == end ? first : Arm(otherwise, choice.Otherwise, cells, end);
        body.Start(end);
        Store(cells, [.. cells.Select((cell, i) => Merged(cell, first.Values[i], second.Values[i]))]);

        Value Merged(ClassicalExpression cell, Value one, Value other) => one == other ? one : new(
            body.Compute(body.Phi(Value.NameOf(cell.Type), (one.Operand, first.Last), (other.Operand, second.Last))),
            one.Range.Union(other.Range));
    }

    /// <param name="loop">The loop.</param>
    /// <param name="cells">The cells that its body may write.</param>
    public void While(WhileInstruction loop, ClassicalExpression[] cells)
    {
        var (head, pass, end) = (body.NewLabel("while"), body.NewLabel("do"), body.NewLabel("done"));
        var (before, entry) = (Loaded(cells), body.Current);
        body.Continue(head);
        var writePhi = body.Reserve();

        // After any number of passes, an integer is known only to fit its variable.
        var merged = Array.ConvertAll(cells, cell => new Value(
            body.NewValue(),
            cell is Variable { Width: > 0 } number ? Interval.OfWidth(number.Width, number.IsSigned) : default));
        Store(cells, merged);
        expressions.Branch(expressions.Folder.Fold(loop.Condition), pass, end);
        var (after, last) = Arm(pass, loop.Body, cells, head);
        for (var i = 0; i < cells.Length; i++)
        {
            var phi = body.Phi(Value.NameOf(cells[i].Type), (before[i].Operand, entry), (after[i].Operand, last));
            writePhi($"{merged[i].Operand} = {phi}");
        }

        body.Start(end);
        Store(cells, merged);
    }

    private (Value[] Values, string Last) Arm(string label, Block block, ClassicalExpression[] cells, string next)
    {
        body.Start(label);
        write(block);
        var values = Loaded(cells);
        body.Jump(next);
        return (values, body.Current);
    }

    private Value[] Loaded(ClassicalExpression[] cells) =>
        Array.ConvertAll(cells, cell => expressions.Load(memory[cell]));

    private void Store(ClassicalExpression[] cells, Value[] values)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            memory[cells[i]] = values[i];
        }
    }
}
