using QGen.Generator.Model;
using QGen.Generator.Text;
using static QGen.Generator.Text.SyntaxText;

namespace QGen.Generator.Emit;

/// <summary>Writes <c>FooLifted</c>, through which a circuit builder records feedback in one run.</summary>
internal sealed class LiftedWriter
{
    private const string UnknownEffects =
        $"{Runtime.ForeignEffects}.Acts | {Runtime.ForeignEffects}.Keeps | {Runtime.ForeignEffects}.Unseen";

    private readonly SourceWriter writer;
    private readonly OperationModel operation;
    private readonly LiftedForm form;
    private readonly LiftedBody body;
    private readonly NameSupply names;

    public LiftedWriter(SourceWriter writer, OperationModel operation, LiftedForm form)
    {
        (this.writer, this.operation, this.form) = (writer, operation, form);
        var parameters = operation.Signature.Parameters;
        names = new(
            [operation.Signature.Name, .. parameters.Select(each => each.Name), .. operation.Body?.Identifiers ?? []]);
        body = operation.Body?.Lifted
            ?? new(names.Fresh("flow"), [.. parameters.Select(each => each.Identifier)], UnknownEffects, null);
    }

    private string ValueType => form.ReturnType is { } type ? $"<{type}>" : "";

    private string Return => form.ReturnType is null ? "" : "return ";

    /// <param name="writeScope">
    /// Opens the call in a circuit's tree, given the value of each argument and a name.
    /// </param>
    public void Write(Action<IEnumerable<string>, string> writeScope)
    {
        var signature = operation.Signature;
        var parameters = form.Parameters.Zip(body.Parameters, (parameter, name) =>
            $"{(parameter.IsLifted ? $"{Runtime.Lifted}<{parameter.Type}>" : parameter.Type)} {name}");
        writer.Line(
            $"/// <summary><c>{signature.Name}</c>, on values that may depend on outcomes. For generated code "
            + $"only.</summary>");
        writer.Line(Words(Runtime.GeneratedAttribute, Runtime.HiddenAttribute, form.Heading.Attributes));
        using var method = writer.Block(Words(
            form.Heading.Modifiers,
            form.ReturnType is null ? "void" : Runtime.Lifted + ValueType,
            $"{signature.Name}{GeneratedNames.LiftedSuffix}{signature.TypeParameters}({parameters.Commas()})",
            form.Heading.Constraints));
        writer.Line(signature.Line, $"var {body.Flow} = new {Runtime.Feedback}({Literal(signature.Name)});");
        if (body.Statements is not { } statements)
        {
            WriteForwardCall();
            return;
        }

        if (form.IsPlainIfFixed
            && Arguments("IsFixed").Where((_, i) => form.Parameters[i].IsLifted).ToList() is [_, ..] tests)
        {
            using var plain = writer.Block($"if ({string.Join(" && ", tests)})");
            WriteForwardCall();
            writer.Line("return;");
        }

        writeScope(Arguments("Argument"), names.Fresh("scope"));
        using (writer.Block($"{Return}{body.Flow}.Body{ValueType}(() =>"))
        {
            new BodyWriter(writer, names, operation.Body!, Functors.None)
                .Write(new Step.Classical(statements), new(Direction.Forward));
        }

        writer.Line(");");
    }

    private IEnumerable<string> Arguments(string member) =>
        form.Parameters.Zip(body.Parameters, (parameter, name) => parameter.IsLifted ? $"{name}.{member}" : name);

    private void WriteForwardCall()
    {
        var signature = operation.Signature;
        var call =
            $"{signature.Name}{GeneratedNames.TracedSuffix}{signature.TypeParameters}({Arguments("Value").Commas()})";
        var run = form.ReturnType is null ? "Do" : "Get";
        writer.Line(signature.Line, $"{Return}{body.Flow}.{run}{ValueType}({body.Effects}, () => {call});");
    }
}
