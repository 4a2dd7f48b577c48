using QGen.Generator.Model;
using QGen.Generator.Text;
using static System.FormattableString;
using static QGen.Generator.Text.SyntaxText;

namespace QGen.Generator.Emit;

/// <summary>Writes <c>FooCircuit</c>, which records the hidden forward variant on qubits of its own.</summary>
internal static class BuilderWriter
{
    private const string Circuit = "global::QGen.Circuit";
    private const string CircuitParameter = Runtime.Services + "CircuitParameter";

    public static string HeadOf(Signature signature, Heading heading)
    {
        // An attribute such as CallerArgumentExpression may name a parameter that the builder lacks.
        var dropped = signature.Parameters.Where(parameter => parameter.Kind == ParameterKind.Qubit)
            .Select(parameter => parameter.Name).ToList();
        var parameters = signature.Parameters.Where(parameter => parameter.Kind != ParameterKind.Qubit)
            .Select(parameter => parameter.Kind == ParameterKind.Register
                ? Words("int", parameter.Identifier, parameter.Default.Length > 0 ? "= 0" : "")
                : parameter.Head(
                    parameter.Attributes.Where(attribute => !attribute.Mentions.Any(dropped.Contains)),
                    canExtend: true));
        var name = signature.Name + GeneratedNames.CircuitSuffix + signature.TypeParameters;
        return Words(heading.Modifiers, Circuit, $"{name}({parameters.Commas()})", heading.Constraints);
    }

    public static void Write(SourceWriter writer, OperationModel operation, Builder builder)
    {
        var signature = operation.Signature;
        var names = new NameSupply([signature.Name, .. signature.Parameters.Select(parameter => parameter.Name)]);
        var (registers, receiver) = (names.Fresh("registers"), builder.IsStatic ? null : names.Fresh("receiver"));
        var quantum = signature.Parameters.Where(parameter => parameter.Kind != ParameterKind.Classical).ToList();
        var described = signature.Parameters.Select(parameter => parameter.Kind switch
        {
            ParameterKind.Qubit => $"Qubit({Literal(parameter.Name)})",
            ParameterKind.Register => $"Register({Literal(parameter.Name)}, {parameter.Identifier})",
            _ => $"Value({Literal(parameter.Name)}, (object){parameter.Identifier})",
        }).Concat(receiver is null ? [] : ["Value(\"this\", this)"]);
        var arguments = signature.Parameters.Select(parameter => parameter.Kind == ParameterKind.Classical
            ? parameter.Identifier
            : Invariant(
                $"{registers}[{quantum.IndexOf(parameter)}]{(parameter.Kind == ParameterKind.Qubit ? "[0]" : "")}"));

        var lead = $"A circuit of <c>{signature.Name}</c>, with no qubit parameters and a length for each register.";
        var documented =
            signature with { Docs = [.. signature.Docs.Where(line => !DescribesDropped(line, signature))] };
        DocWriter.Write(writer, documented, lead, hasControls: false);
        writer.Line(Words(Runtime.GeneratedAttribute, builder.Heading.Attributes));
        using var braces = writer.Block(HeadOf(signature, builder.Heading));
        if (receiver is not null)
        {
            // A lambda in a struct cannot capture this.
            writer.Line($"var {receiver} = this;");
        }

        var callee = $"{receiver}{(receiver is null ? "" : ".")}{signature.Name}";
        var list = described.Select(item => $"{CircuitParameter}.{item}").Commas();
        var steersNothing = operation.Body?.OutcomesSteerNothing == true;
        var lifted = LiftedFormOf(operation)?.Parameters.Zip(arguments, (parameter, argument) =>
            parameter.IsLifted ? $"{Runtime.Lifted}.Of({argument})" : argument);
        writer.Line(
            signature.Line,
            $"return {Runtime.Services}CircuitFactory.{(lifted is null ? "Build" : "BuildLifted")}("
            + $"{Literal(signature.Name)}, [{list}], "
            + $"outcomesSteerNothing: {(steersNothing ? "true" : "false")}, "
            + $"{Call(GeneratedNames.TracedSuffix, arguments)}"
            + $"{(lifted is null ? "" : ", " + Call(GeneratedNames.LiftedSuffix, lifted))});");

        string Call(string suffix, IEnumerable<string> values) =>
            $"{registers} => {callee}{suffix}{signature.TypeParameters}({values.Commas()})";
    }

    // An operation that is sure to need one run, and may keep state, must not risk a second.
    private static LiftedForm? LiftedFormOf(OperationModel operation) =>
        operation.Body is { Lifted.Statements: not null } and not { OutcomesSteerNothing: true, IsRepeatable: false }
        && !operation.Variants.Any(variant => variant.Functors != Functors.None)
            ? operation.Lifted
            : null;

    private static bool DescribesDropped(string line, Signature signature) =>
        (line.StartsWith("/// <returns>", StringComparison.Ordinal)
            && line.EndsWith("</returns>", StringComparison.Ordinal))
        || (line.EndsWith("</param>", StringComparison.Ordinal) && signature.Parameters.Any(parameter =>
            parameter.Kind == ParameterKind.Qubit
            && line.StartsWith($"/// <param name=\"{parameter.Name}\">", StringComparison.Ordinal)));
}
