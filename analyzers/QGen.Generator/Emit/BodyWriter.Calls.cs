using QGen.Analysis;
using QGen.Generator.Model;
using QGen.Generator.Text;

namespace QGen.Generator.Emit;

// Calls, to which the functors are finally applied.
internal sealed partial class BodyWriter
{
    private void WriteCall(Step.Call call, Context context)
    {
        var (scopes, controls) = ControlsOf(call, context);
        var defers = context is { Direction: Direction.Noting, CanDefer: true } && call.Timing == Timing.Deferrable;
        if (context.Direction == Direction.Noting && !defers)
        {
            scopes += $"using ({Runtime.Notes}.ByInverse()) ";
        }

        // A deferred call waits for the controls of the run in its note, and gets them back as its own.
        var isLifted = context.IsControlledByRun && !call.IsGate && !call.Applied.Has(Functors.Controlled);
        var lifted = isLifted ? names.Fresh("lifted") : null;
        var lifting = isLifted ? $"using (var {lifted} = {Runtime.ControlScope}.Lift()) " : "";
        controls = isLifted ? $"{lifted}.Controls" : controls;

        // Each deferred call captures variables of its own.
        using var braces = defers ? writer.Block() : default;
        var hoists = defers || (call.Timing == Timing.ArgumentsFirst && scopes.Length + lifting.Length > 0);
        List<Piece[]> arguments = [.. call.Arguments.Select(argument => new[] { argument.Label, hoists ? Hoist(argument, context) : (Piece)argument.Value })];
        if (controls is not null)
        {
            arguments.Insert(0, [controls]);
        }

        var variant = (call.Applied ^ (context.Direction == Direction.Forward ? Functors.None : Functors.Adjoint))
            | (controls is null ? Functors.None : Functors.Controlled);
        var name = call.IsGate && variant == Functors.None ? SyntaxText.Identifier(call.Name) : call.Name + variant.Suffix();
        var (open, close) = defers ? ($"{Runtime.Notes}.Defer(() => {{ ", " });") : ("", "");
        WriteLine(context, [scopes + open + lifting, call.Receiver, $"{name}{call.TypeArguments}(", .. Separated(arguments), ");" + close]);
    }

    private static (string Scope, string? Argument) ControlsOf(Step.Call call, Context context) =>
        context.Controls is { } controls && call.Applied.Has(Functors.Controlled)
            ? ($"using ({Runtime.ControlScope}.Add({controls})) ", null)
            : ("", context.Controls);

    private string Hoist(Argument argument, Context context)
    {
        var variable = SyntaxText.Identifier(names.Fresh(argument.Parameter));
        WriteLine(context, $"{argument.Type} {variable} = ", argument.Value, ";");
        return variable;
    }
}
