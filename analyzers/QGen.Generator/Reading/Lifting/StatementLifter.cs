using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Planning;
using QGen.Generator.Text;
using static System.FormattableString;

namespace QGen.Generator.Reading;

/// <summary>Translates functions, blocks and simple statements. Each statement starts on a new line.</summary>
internal sealed class StatementLifter
{
    private readonly LiftContext context;
    private readonly ControlLifter control;
    private readonly VariableLifter variables;

    public StatementLifter(LiftContext context) =>
        (this.context, variables, control) = (context, new(context), new(context));

    public VariableLifter Variables => variables;

    /// <summary>Goes on with the paths that have not jumped.</summary>
    public string Resume => $"\nif (!{context.Flow}.Resume()) return;";

    private LiftPlan Plan => context.Plan;

    public static string Braced(string statements) => $"\n{{{statements}\n}}";

    /// <summary>Starts a line, and tells the run time which it is.</summary>
    public string At(SyntaxNode node) => Invariant($"{Snippets.Line(node.Line())}{context.Flow}.At({node.Line()}); ");

    public IOperation OperationOf(SyntaxNode statement) => context.Body.Root.SemanticModel!.GetOperation(
        statement switch
        {
            CheckedStatementSyntax scope => scope.Block,
            UnsafeStatementSyntax scope => scope.Block,
            _ => statement,
        }) ?? throw new NotSupportedException();

    /// <summary>The names of a function's parameters, and its statements.</summary>
    public (List<string> Parameters, string Statements) OfFunction(IMethodSymbol function, IOperation code)
    {
        var lifted = LiftedForms.ParametersOf(function);
        var parameters = function.Parameters.Select(each => variables.OfParameter(each, lifted[each.Ordinal])).ToList();
        return ([.. parameters.Select(each => each.Name)],
            string.Concat(parameters.Select(each => each.Declaration)) + OfBody(code));
    }

    /// <summary>The lambda of a block, as an <c>Action</c>.</summary>
    public string OfLambda(IAnonymousFunctionOperation lambda)
    {
        context.RequireWrappable(lambda.Body);
        return "() => "
            + control.Leavable(Jumps.Returns(lambda) ? lambda : null, isContinue: false, () => OfBody(lambda.Body));
    }

    /// <summary>The statements of a block or a single statement, with no braces.</summary>
    public string Inside(StatementSyntax statement) => Of(BodyReader.StatementsOf(statement));

    public string Of(IReadOnlyList<StatementSyntax> statements)
    {
        var count = statements.TakeWhile(statement => !BodyReader.IsUsingDeclaration(statement)).Count() + 1;
        var rest = statements.Skip(count).ToList();
        if (!rest.Exists(statement => Plan.MayBeLeft(OperationOf(statement))))
        {
            return string.Concat(statements.Select(Of));
        }

        // Paths that jump out of the rest must still dispose.
        return string.Concat(statements.Take(count - 1).Select(Of))
            + Braced(Of(statements[count - 1]) + Disposing(rest)) + Resume;
    }

    /// <summary>Statements that stand inside a <c>using</c>.</summary>
    public string Disposing(IReadOnlyList<StatementSyntax> statements)
    {
        context.RequireWrappable([.. statements.Select(OperationOf)]);
        return $"\n{context.Flow}.Block(() =>{Braced(Of(statements))});";
    }

    public string OfExpression(IOperation expression) => At(expression.Syntax) + expression switch
    {
        IThrowOperation => $"{context.Plain.Copy(expression.Syntax)};",
        _ when !Plan.Depends(expression) => context.Plain.Statement(expression),
        IDeconstructionAssignmentOperation split when variables.CanSplit(split) => variables.OfDeconstruction(split),
        IInvocationOperation { Instance: { } receiver } call
            when Plan.IsLifted(receiver.Variable()) && Plan.Limits.ChangeOfContents(receiver) is not null
                && !RewriteRules.DeclaresVariables(call.Syntax)
                && call.Arguments.All(each => each.Syntax is ArgumentSyntax { NameColon: null }) =>
            context.Plain.Collect(call, receiver.Variable()!),
        IInvocationOperation { TargetMethod.ReturnsVoid: true } call when context.Calls.IsLiftedCall(call) =>
            context.Calls.Call(call),
        IInvocationOperation call when context.Calls.DyadicRotation(call) is { } rotation => rotation,
        _ when context.Expressions.IsNative(expression) => Dropped(context.Expressions.Lift(expression)),
        _ => context.Plain.Statement(expression),
    };

    private string Dropped(string value) =>
        value[0] == '(' ? $"var {context.Names.Fresh("unused")} = {value};" : value + ";";

    private string OfBody(IOperation code)
    {
        var block = code as IBlockOperation ?? ((IMethodBodyOperation)code).BlockBody
            ?? ((IMethodBodyOperation)code).ExpressionBody!;
        return block.Syntax is BlockSyntax syntax ? Inside(syntax) : block.Operations[0] switch
        {
            IReturnOperation { ReturnedValue: { } value } => control.Return(value.Syntax, value),
            IExpressionStatementOperation statement => OfExpression(statement.Operation),
            var other => OfExpression(other),
        };
    }

    private string Of(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var operation = OperationOf(statement);
        if (operation is ILocalFunctionOperation function)
        {
            return OfLocalFunction(function);
        }

        if (statement is LocalDeclarationStatementSyntax declaration && !declaration.IsConst
            && !BodyReader.IsUsingDeclaration(statement))
        {
            return variables.OfDeclaration(declaration.Declaration);
        }

        if (!Plan.Depends(operation) && !control.HasLiftedJump(operation))
        {
            return Copied(statement, operation);
        }

        return statement switch
        {
            BlockSyntax block => Braced(Inside(block)),
            CheckedStatementSyntax scope => $"\n{scope.Keyword.Text}{Braced(Inside(scope.Block))}",
            ExpressionStatementSyntax => OfExpression(((IExpressionStatementOperation)operation).Operation),
            _ => control.Of(statement, operation)
                ?? (control.HasLiftedJump(operation) || statement is UnsafeStatementSyntax
                    ? throw new NotSupportedException()
                    : Copied(statement, operation)),
        };
    }

    private string Copied(StatementSyntax statement, IOperation operation)
    {
        var check = context.Plain.Check(context.Conducts.Of(operation));
        var isGate = statement is ExpressionStatementSyntax { Expression: var call }
            && context.Rewrites.Calls.TryGetValue(call, out var rewritten) && rewritten.Target.Kind == CallKind.Gate;
        return (isGate && check.Length == 0 ? Snippets.Line(statement.Line()) : At(statement) + check)
            + context.Plain.Copy(statement);
    }

    // The plain function stays, for the calls that are copied.
    private string OfLocalFunction(ILocalFunctionOperation function)
    {
        var (outerTwin, outerFlow, symbol) = (context.Plain.Twin, context.Flow, function.Symbol);
        context.Plain.Twin = function.Syntax;
        var plain = Snippets.Line(function.Syntax.Line()) + context.Plain.Copy(function.Syntax);
        context.Plain.Twin = outerTwin;
        if (!Plan.IsSteered(function))
        {
            return plain;
        }

        context.RequireWrappable(function.Body);
        var flow = context.Flow = context.Names.Fresh("flow");
        var (names, statements) = OfFunction(symbol, function.Body!);
        context.Flow = outerFlow;
        var lifted = LiftedForms.ParametersOf(symbol);
        var parameters = symbol.Parameters.Select(each =>
            $"{(lifted[each.Ordinal] ? $"{Runtime.Lifted}<{context.NameOf(each.Type)}>" : context.NameOf(each.Type))} "
            + $"{names[each.Ordinal]}");
        var value = symbol.ReturnsVoid ? "" : $"<{context.NameOf(symbol.ReturnType)}>";
        return $"{plain}\n{(symbol.ReturnsVoid ? "void" : Runtime.Lifted + value)} {context.TwinOf(symbol)}("
            + $"{parameters.Commas()})" + Braced(
            $"{Snippets.Line(function.Syntax.Line())}var {flow} = new {Runtime.Feedback}("
            + $"{SyntaxText.Literal(symbol.Name)});"
            + $"\n{(symbol.ReturnsVoid ? "" : "return ")}{flow}.Body{value}(() =>{Braced(statements)});");
    }
}
