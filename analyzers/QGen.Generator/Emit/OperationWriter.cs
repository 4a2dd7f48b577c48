using QGen.Generator.Model;
using QGen.Generator.Text;
using static QGen.Generator.Text.SyntaxText;

namespace QGen.Generator.Emit;

/// <summary>Writes the file of one operation.</summary>
internal sealed class OperationWriter
{
    private readonly OperationModel operation;
    private readonly Signature signature;
    private readonly SourceWriter writer;

    private OperationWriter(OperationModel operation, SourceWriter writer)
    {
        this.operation = operation;
        this.writer = writer;
        signature = operation.Signature;
    }

    public static string Write(OperationModel operation) =>
        operation.Surroundings.Wrap(writer => new OperationWriter(operation, writer).WriteMembers());

    /// <summary>The heads of the members that users can call, for binding those calls.</summary>
    public static string WriteHeads(OperationModel operation) =>
        operation.Surroundings.Wrap(writer => new OperationWriter(operation, writer).WriteHeads());

    private void WriteMembers()
    {
        if (operation.DefiningHalf is { } half)
        {
            writer.Line(half);
        }

        foreach (var variant in operation.Variants)
        {
            writer.BlankLine();
            WriteVariant(variant);
            writer.Unmap();
        }

        if (operation.Lifted is { } form)
        {
            writer.BlankLine();
            new LiftedWriter(writer, operation, form)
                .Write((values, scope) => WriteScope(signature.Name, Functors.None, scope, values));
            writer.Unmap();
        }

        if (operation.Builder is { } builder)
        {
            writer.BlankLine();
            BuilderWriter.Write(writer, operation, builder);
            writer.Unmap();
        }
    }

    private void WriteHeads()
    {
        foreach (var variant in operation.Variants)
        {
            writer.Line($"{Runtime.GeneratedAttribute} {variant.Heading.Attributes} {HeadOf(variant)};");
        }

        if (operation.Builder is { } builder)
        {
            writer.Line(
                $"{Runtime.GeneratedAttribute} {builder.Heading.Attributes} {BuilderWriter.HeadOf(signature, builder.Heading)};");
        }
    }

    private void WriteVariant(Variant variant)
    {
        var name = $"<c>{signature.Name}</c>";
        var lead = variant.Functors switch
        {
            Functors.Adjoint => $"The inverse of {name}.",
            Functors.Controlled => $"{name} where all controls are 1.",
            Functors.All => $"The inverse of {name} where all controls are 1.",
            _ => $"{name}, reporting its calls to a circuit or a count. For generated code only.",
        };
        var isHidden = variant.Functors == Functors.None;
        DocWriter.Write(
            writer,
            isHidden ? signature with { Docs = [] } : signature,
            lead,
            variant.Functors.Has(Functors.Controlled));
        var isRepeatable = isHidden && operation.Body?.IsRepeatable == true && variant.Recipe is not Recipe.Uncompute;
        writer.Line(Words(
            Runtime.GeneratedAttribute,
            isHidden ? Runtime.HiddenAttribute : "",
            isRepeatable ? Runtime.RepeatableAttribute : "",
            variant.Heading.Attributes));
        using var method = writer.Block(HeadOf(variant));
        if (variant.Recipe is Recipe.Refuse(var reason))
        {
            var message = $"{signature.Name}{variant.Functors.Suffix()} could not be generated: {reason}.";
            writer.Line(signature.Line, $"throw new global::QGen.QuantumException({Literal(message)});");
            return;
        }

        var parameters = signature.Parameters.Select(parameter => parameter.Name);
        var names =
            new NameSupply([signature.Controls, signature.Name, .. parameters, .. operation.Body?.Identifiers ?? []]);
        if (variant.Recipe is Recipe.Uncompute(var inverted))
        {
            WriteUncompute(inverted, names);
            return;
        }

        WriteScope(signature.Name, variant.Functors, names.Fresh("scope"));
        if (variant.Recipe is Recipe.Call call)
        {
            WriteCall(
                call.Callee == Functors.None ? Identifier(signature.Name) : signature.Name + call.Callee.Suffix(),
                call,
                names);
        }
        else if (variant.Recipe is Recipe.Transform(var functors))
        {
            new BodyWriter(writer, names, operation.Body!, functors).Write(signature.Controls, signature.Line);
        }
    }

    private string HeadOf(Variant variant)
    {
        var isControlled = variant.Functors.Has(Functors.Controlled);
        var parameters = signature.Parameters.Select(parameter =>
            parameter.Head(parameter.Attributes, canExtend: !isControlled));
        var list =
            (isControlled ? parameters.Prepend($"{Runtime.Register} {signature.Controls}") : parameters).Commas();
        var name = signature.Name + variant.Functors.Suffix();
        return Words(
            variant.Heading.Modifiers,
            signature.ReturnType,
            $"{name}{signature.TypeParameters}({list})",
            variant.Heading.Constraints);
    }

    private void WriteUncompute(string inverted, NameSupply names)
    {
        using (writer.Block($"if (!{Runtime.MeasuringScope}.IsAllowed)"))
        {
            WriteCall(inverted + GeneratedNames.TracedSuffix, new(Functors.None, Functors.Adjoint), names);
            writer.Line("return;");
        }

        WriteScope(inverted, Functors.Adjoint, names.Fresh("scope"));
        writer.Line($"using var {names.Fresh("measuring")} = {Runtime.MeasuringScope}.Enter();");
        if (operation.Body is { } body)
        {
            new BodyWriter(writer, names, body, Functors.None).Write(signature.Controls, signature.Line);
        }
        else
        {
            WriteCall(signature.Name, new(Functors.None, Functors.None), names);
        }
    }

    /// <param name="name">The operation.</param>
    /// <param name="functors">Those of the variant.</param>
    /// <param name="scope">The variable to declare.</param>
    /// <param name="values">The arguments of a lifted form, which always runs its body.</param>
    private void WriteScope(string name, Functors functors, string scope, IEnumerable<string>? values = null)
    {
        var controls = functors.Has(Functors.Controlled) ? signature.Controls : "default";
        var countOnce = operation.CountOnce && values is null;
        var arguments = signature.Parameters.Zip(
            values ?? signature.Parameters.Select(parameter => parameter.Identifier),
            (parameter, value) =>
                $"new({Literal(parameter.Name)}, {(parameter.Kind == ParameterKind.StackOnly ? "null" : $"(object){value}")})");

        // With a literal for its name, a private operation that is used only through its variants would be reported as
        // unused.
        var describe = $"{scope}.Describe(nameof(global::{operation.Owner}.{Identifier(name)}), {controls}, "
            + $"{(countOnce ? "true" : "false")}, [{arguments.Commas()}], {Literal(operation.Owner)})";
        writer.Line($"using var {scope} = {Runtime.OperationScope}.Enter(global::QGen.Functors.{functors});");
        writer.Line(countOnce
            ? $"if ({scope}.IsObserved && !{describe}) return;"
            : $"if ({scope}.IsObserved) {describe};");
    }

    private void WriteCall(string callee, Recipe.Call call, NameSupply names)
    {
        if (call.Rest.Has(Functors.Controlled))
        {
            writer.Line(
                signature.Line,
                $"using var {names.Fresh("controlled")} = {Runtime.ControlScope}.Add({signature.Controls});");
        }

        var notes = call.Rest.Has(Functors.Adjoint) ? names.Fresh("notes") : null;
        if (notes is not null)
        {
            writer.Line($"using var {notes} = {Runtime.Notes}.Begin();");
        }

        var arguments = signature.Parameters.Select(parameter => parameter.Argument);
        var list = (call.Callee.Has(Functors.Controlled) ? arguments.Prepend(signature.Controls) : arguments).Commas();
        var result = signature.ReturnsVoid ? ""
            : signature.ReturnType.StartsWith("ref ", StringComparison.Ordinal) ? "return ref" : "return";
        writer.Line(signature.Line, Words(result, $"{callee}{signature.TypeParameters}({list});"));
        if (notes is not null)
        {
            writer.Line(signature.Line, $"{notes}.PlayBackwards();");
        }
    }
}
