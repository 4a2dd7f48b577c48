using QGen.Analysis;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes the body of one variant.</summary>
internal sealed partial class BodyWriter(SourceWriter writer, NameSupply names, Body body, Functors functors)
{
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

    /// <summary>Writes the body of a block's lambda where the block stood, inside braces that the caller has opened.</summary>
    private void WriteInline(Region region, Context context)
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

    private void WriteStatements(Region region, Context context) => WriteSequence(region.Statements, context, region.Returns);

    private void WriteBraced(Step.Sequence sequence, Context context)
    {
        using var braces = writer.Block();
        WriteSequence(sequence, context);
    }

    private void WriteSequence(Step.Sequence sequence, Context context, bool returns = false)
    {
        if (context.Direction == Direction.Backward)
        {
            WriteBackwards(sequence, context, returns);
            return;
        }

        foreach (var code in sequence.Prelude)
        {
            WriteLine(context, code);
        }

        foreach (var step in sequence.Steps)
        {
            Write(step, context);
        }
    }

    private void Write(Step step, Context context)
    {
        switch (step)
        {
            case Step.Classical classical:
                WriteLine(context, classical.Code);
                break;
            case Step.Sequence sequence:
                WriteBraced(sequence, context);
                break;
            case Step.Call call:
                WriteCall(call, context);
                break;
            case Step.If branch:
                WriteIf(branch, context);
                break;
            case Step.Switch choice:
                WriteSwitch(choice, context);
                break;
            case Step.CountedLoop loop:
                WriteCountedLoop(loop, context);
                break;
            case Step.ForEach loop:
                WriteForEach(loop, context);
                break;
            case Step.Using scope:
                WriteLine(context, "using (", scope.Declaration, ")");
                WriteBraced(scope.Body, context);
                break;
            case Step.IfBlock block:
                WriteIfBlock(block, context);
                break;
            case Step.AdjointBlock block:
                WriteAdjoint(block, context);
                break;
            case Step.ControlledBlock block:
                WriteControlled(block, context);
                break;
            case Step.WithinBlock block:
                WriteWithin(block, context);
                break;
        }
    }

    private void WriteIf(Step.If branch, Context context)
    {
        WriteLine(context, "if (", branch.Condition, ")");
        WriteBraced(branch.Then, context);
        if (branch.Else is { } other)
        {
            writer.Line("else");
            WriteBraced(other, context);
        }
    }

    private void WriteSwitch(Step.Switch choice, Context context)
    {
        WriteLine(context, "switch (", choice.Value, ")");
        using var braces = writer.Block();
        foreach (var (labels, section) in choice.Sections)
        {
            WriteLine(context, labels);
            WriteBraced(section, context);
            writer.Line("break;");
        }
    }
}
