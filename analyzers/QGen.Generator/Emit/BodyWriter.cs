using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes the body of one variant.</summary>
internal sealed class BodyWriter
{
    private readonly SourceWriter writer;
    private readonly NameSupply names;
    private readonly BodyModel body;
    private readonly Functors functors;
    private readonly CodeWriter code;
    private readonly CallWriter calls;
    private readonly BlockWriter blocks;
    private readonly InverseWriter inverses;

    public BodyWriter(SourceWriter writer, NameSupply names, BodyModel body, Functors functors)
    {
        (this.writer, this.names, this.body, this.functors) = (writer, names, body, functors);
        code = new(writer, functors, Write);
        calls = new(names, writer, code);
        blocks = new(names, writer, code, this);
        inverses = new(names, writer, code, this, body.CanDefer);
    }

    public void Write(string controls, int line)
    {
        var context = new Context(functors.Has(Functors.Adjoint) ? Direction.Backward : Direction.Forward);
        if (functors.Has(Functors.Controlled) && body.Root.HidesGates)
        {
            writer.Line(line, $"using var {names.Fresh("controlled")} = {Runtime.ControlScope}.Add({controls});");
            context = context with { IsControlledByRun = true };
        }
        else if (functors.Has(Functors.Controlled))
        {
            context = context with { Controls = controls };
        }

        WriteStatements(body.Root, context);
    }

    /// <summary>
    /// Writes the body of a block's lambda where the block stood, inside braces that the caller has opened.
    /// </summary>
    public void WriteInline(Region region, Context context)
    {
        if (region.NeedsFrame || region.Returns)
        {
            var function = names.Fresh("Block");
            writer.Line($"{function}();");
            using var braces = writer.Block($"void {function}()");
            WriteStatements(region, context);
        }
        else
        {
            WriteStatements(region, context);
        }
    }

    private void WriteStatements(Region region, Context context) =>
        WriteSequence(region.Statements, context, region.Returns);

    public void WriteBraced(Step.Sequence sequence, Context context)
    {
        using var braces = writer.Block();
        WriteSequence(sequence, context);
    }

    public void WriteSequence(Step.Sequence sequence, Context context, bool returns = false)
    {
        if (context.Direction == Direction.Backward)
        {
            inverses.WriteBackwards(sequence, context, returns);
            return;
        }

        foreach (var statement in sequence.Prelude)
        {
            code.WriteLine(context, statement);
        }

        foreach (var step in sequence.Steps)
        {
            Write(step, context);
        }
    }

    public void Write(Step step, Context context)
    {
        switch (step)
        {
            case Step.Classical classical:
                code.WriteLine(context, classical.Code);
                break;
            case Step.Sequence sequence:
                WriteBraced(sequence, context);
                break;
            case Step.Call call:
                calls.Write(call, context);
                break;
            case Step.If branch:
                WriteIf(branch, context);
                break;
            case Step.Switch choice:
                WriteSwitch(choice, context);
                break;
            case Step.CountedLoop loop:
                inverses.WriteCountedLoop(loop, context);
                break;
            case Step.ForEach loop:
                inverses.WriteForEach(loop, context);
                break;
            case Step.Using scope:
                code.WriteLine(context, "using (", scope.Declaration, ")");
                WriteBraced(scope.Body, context);
                break;
            case Step.IfBlock block:
                blocks.WriteIfBlock(block, context);
                break;
            case Step.AdjointBlock block:
                blocks.WriteAdjoint(block, context);
                break;
            case Step.ControlledBlock block:
                blocks.WriteControlled(block, context);
                break;
            case Step.WithinBlock block:
                blocks.WriteWithin(block, context);
                break;
        }
    }

    private void WriteIf(Step.If branch, Context context)
    {
        code.WriteLine(context, "if (", branch.Condition, ")");
        WriteBraced(branch.Then, context);
        if (branch.Else is { } other)
        {
            writer.Line("else");
            WriteBraced(other, context);
        }
    }

    private void WriteSwitch(Step.Switch choice, Context context)
    {
        code.WriteLine(context, "switch (", choice.Value, ")");
        using var braces = writer.Block();
        foreach (var (labels, section) in choice.Sections)
        {
            code.WriteLine(context, labels);
            WriteBraced(section, context);
            writer.Line("break;");
        }
    }
}
