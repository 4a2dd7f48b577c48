namespace QGen.CodeFixes;

/// <summary>The ways to make one call for each qubit of a register.</summary>
internal sealed class Broadcast(
    Problem problem, InvocationExpressionSyntax call, IMethodSymbol method, ArgumentSyntax register)
{
    private readonly string title = $"Apply '{method.Name}' to each qubit";
    private readonly string qubit = Problem.FreeNames("q", call).First();
    private readonly string qubits = register.Expression.ToString();

    /// <summary>The plainest first. Not all of them need compile.</summary>
    public IEnumerable<Edit> Edits()
    {
        if (Problem.IsQGen(method.ContainingType, "Gates") && method.Name is "M" or "Reset")
        {
            var whole = method.Name == "M" ? "MeasureEach" : "ResetAll";
            yield return Replace($"{problem.Gate(whole, call)}({qubits})") with { Title = $"Use '{whole}'" };
            yield break;
        }

        // The receiver and the other arguments were written to be evaluated once.
        List<(ExpressionSyntax Value, string Name)> once = [.. Operands().Where(operand => MayVary(operand.Value))];
        var isDiscarded = method.ReturnsVoid || call.Parent is ExpressionStatementSyntax;
        var (applyToEach, lambda) = (problem.Gate("ApplyToEach", call), $"{qubit} => {OnOneQubit([])}");
        if (once.Count == 0 && !isDiscarded)
        {
            yield return Replace($"{qubits}.Select({lambda}).ToArray()");
        }
        else if (once.Count == 0)
        {
            if (call.ArgumentList.Arguments.Count == 1 && method.Parameters.Length == 1)
            {
                yield return Replace($"{applyToEach}({call.Expression}, {qubits})");
            }

            yield return Replace($"{applyToEach}({lambda}, {qubits})");
        }

        if (call.Parent is ExpressionStatementSyntax statement)
        {
            yield return Loop(statement, once);
        }
    }

    private IEnumerable<(ExpressionSyntax Value, string Name)> Operands()
    {
        if (call.Expression is MemberAccessExpressionSyntax access)
        {
            yield return (access.Expression, "receiver");
        }

        foreach (var (argument, parameter) in call.ArgumentList.Arguments.Zip(method.Parameters, (a, p) => (a, p)))
        {
            if (argument != register)
            {
                yield return (argument.Expression, argument.NameColon?.Name.Identifier.ValueText ?? parameter.Name);
            }
        }
    }

    private bool MayVary(ExpressionSyntax value) => value.DescendantNodesAndSelf().Any(node => node switch
    {
        InvocationExpressionSyntax =>
            problem.Model.GetSymbolInfo(node).Symbol?.ContainingType?.Name is not ("Math" or "Double"),
        _ => node is AssignmentExpressionSyntax or AwaitExpressionSyntax or BaseObjectCreationExpressionSyntax
            || node.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression,
    });

    private string OnOneQubit(Dictionary<ExpressionSyntax, string> names) => call.ReplaceNodes(
        names.Keys.Append(register.Expression),
        (old, _) =>
            IdentifierName(names.TryGetValue(old, out var name) ? name : qubit).WithTriviaFrom(old)).ToString();

    private Edit Replace(string code) =>
        Edit.Replace(title, call, current => ParseExpression(code).WithTriviaFrom(current));

    // A loop also takes what a lambda cannot capture, such as a span.
    private Edit Loop(StatementSyntax statement, List<(ExpressionSyntax Value, string Name)> once)
    {
        var names =
            once.ToDictionary(operand => operand.Value, operand => Problem.FreeNames(operand.Name, call).First());
        StatementSyntax[] lines =
        [
            .. once.Select(operand => Statements.Beside(statement, $"var {names[operand.Value]} = {operand.Value};")),
            Statements.Beside(statement, $"foreach (var {qubit} in {qubits}) {OnOneQubit(names)};"),
        ];
        lines[0] = lines[0].WithLeadingTrivia(statement.GetLeadingTrivia());
        lines[^1] = lines[^1].WithTrailingTrivia(statement.GetTrailingTrivia());

        // A second edit of the same pass could declare the same name.
        return new(title, [statement], root => Statements.Replace(root, root.GetCurrentNode(statement)!, lines))
        {
            Claim = once.Count > 0 ? Problem.MemberAround(call).Span : null,
        };
    }
}
