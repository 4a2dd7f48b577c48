using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

/// <summary>Writes calls, to which the functors are finally applied.</summary>
internal sealed class CallWriter(NameSupply names, SourceWriter writer, CodeWriter code)
{
    public void Write(Step.Call call, Context context)
    {
        var (joining, lifting, controls) = ControlsOf(call, context);
        var defers = context is { Direction: Direction.Noting, CanDefer: true } && call.Timing == Timing.Deferrable;
        var (open, close) = defers ? ($"{Runtime.Notes}.Defer(() => {{ ", " });")
            : context.Direction == Direction.Noting ? ($"using ({Runtime.Notes}.ByInverse()) ", "")
            : ("", "");
        var scopes = joining + open + lifting;

        // Each deferred call captures variables of its own.
        using var braces = defers ? writer.Block() : default;
        var hoists = defers || (call.Timing == Timing.ArgumentsFirst && scopes.Length > 0);
        List<Piece[]> arguments = controls is null ? [] : [[controls]];
        foreach (var argument in call.Arguments)
        {
            arguments.Add([argument.Label, hoists ? Hoist(argument, context) : (Piece)argument.Value]);
        }

        var variant = (call.Applied ^ (context.Direction == Direction.Forward ? Functors.None : Functors.Adjoint))
            | (controls is null ? Functors.None : Functors.Controlled);
        var name = call.IsGate && variant == Functors.None
            ? SyntaxText.Identifier(call.Name)
            : call.Name + variant.Suffix();
        name += call.AdjointMeasures && variant == Functors.Adjoint ? GeneratedNames.TracedSuffix : "";
        code.WriteLine(
            context,
            [scopes, call.Receiver, $"{name}{call.TypeArguments}(", .. CodeWriter.Separated(arguments), ");" + close]);
    }

    /// <summary>
    /// How a call gets its controls: by a scope that adds them to the run, by one that takes them from it, or as an
    /// argument.
    /// </summary>
    private (string Joining, string Lifting, string? Argument) ControlsOf(Step.Call call, Context context)
    {
        if (call.Applied.Has(Functors.Controlled))
        {
            return (
                context.Controls is null ? "" : $"using ({Runtime.ControlScope}.Add({context.Controls})) ", "", null);
        }

        // The run would control the operation rightly too, but not by a hand-written variant.
        if (context.IsControlledByRun && !call.IsGate)
        {
            var lifted = names.Fresh("lifted");
            return ("", $"using (var {lifted} = {Runtime.ControlScope}.Lift()) ", $"{lifted}.Controls");
        }

        return ("", "", context.Controls);
    }

    private string Hoist(Argument argument, Context context)
    {
        var variable = SyntaxText.Identifier(names.Fresh(argument.Parameter));
        code.WriteLine(context, $"{argument.Type} {variable} = ", argument.Value, ";");
        return variable;
    }
}
