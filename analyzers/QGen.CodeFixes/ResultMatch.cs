namespace QGen.CodeFixes;

/// <summary>The ways to rewrite an <c>is</c> or a <c>switch</c> whose patterns name results.</summary>
internal sealed class ResultMatch
{
    private const string Title = "Compare the result with '=='";

    private readonly Problem problem;
    private readonly SyntaxNode match;
    private readonly ExpressionSyntax subject;

    // Each 'Result.One' and 'Result.Zero' in the patterns.
    private readonly List<ExpressionSyntax> results;

    public ResultMatch(Problem problem, SyntaxNode match)
    {
        (this.problem, this.match) = (problem, match);
        subject = match.ChildNodes().OfType<ExpressionSyntax>().First();
        IEnumerable<SyntaxNode> tests = match switch
        {
            SwitchStatementSyntax statement => statement.Sections.SelectMany(section => section.Labels)
                .Select(label => (label as CasePatternSwitchLabelSyntax)?.Pattern ?? (SyntaxNode)label),
            SwitchExpressionSyntax expression => expression.Arms.Select(arm => arm.Pattern),
            _ => [match.ChildNodes().Last()],
        };
        results =
        [
            .. tests.SelectMany(test => test.DescendantNodesAndSelf(node => node is not ExpressionSyntax))
                .OfType<ExpressionSyntax>()
                .Where(value => NameOf(value) is not null),
        ];
    }

    /// <summary>The plainest first. Not all of them need compile.</summary>
    public IEnumerable<Edit> Edits() => results.Count == 0
        ? []
        : new[] { Comparison(), OnBools(), WithGuards() }.OfType<Edit>()
            .Select(edit => edit with { Claim = edit.Claim ?? subject.Span });

    private static bool IsLogical(SyntaxNode node) =>
        node is UnaryPatternSyntax or BinaryPatternSyntax or ParenthesizedPatternSyntax;

    private static ExpressionSyntax Compared(ExpressionSyntax left, string comparison) =>
        ParseExpression($"{left} {comparison}").WithTriviaFrom(left);

    private static ParenthesizedExpressionSyntax Bracketed(ExpressionSyntax value) =>
        ParenthesizedExpression(value.WithoutTrivia()).WithTriviaFrom(value);

    // 'is' binds more tightly than '==', which binds more tightly than the logical operators.
    private ExpressionSyntax InPlace(ExpressionSyntax value, SyntaxNode current) =>
        match.Parent is IsPatternExpressionSyntax
        || (match.Parent is BinaryExpressionSyntax parent
            && parent.Kind() is not (SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression))
            ? Bracketed(value.WithTriviaFrom(current))
            : value.WithTriviaFrom(current);

    // After 'is', the name was parsed as a type.
    private string? NameOf(ExpressionSyntax value) => problem.Model
        .GetSpeculativeSymbolInfo(
            value.SpanStart, ParseExpression(value.ToString()), SpeculativeBindingOption.BindAsExpression)
        .Symbol is IPropertySymbol { IsStatic: true } property && Problem.IsQGen(property.ContainingType, "Result")
            ? property.Name
            : null;

    private IEnumerable<SyntaxNode> PatternsAround(ExpressionSyntax result) =>
        result.Ancestors()
            .TakeWhile(node => node != match && node is not (SwitchLabelSyntax or SwitchExpressionArmSyntax));

    private static Edit Change(IEnumerable<SyntaxNode> nodes, Func<SyntaxNode, SyntaxNode, SyntaxNode> change) =>
        new(Title, [.. nodes], root =>
        {
            var originals = nodes.ToDictionary(node => root.GetCurrentNode(node)!);
            return root.ReplaceNodes(originals.Keys, (current, rewritten) => change(originals[current], rewritten));
        });

    // r is not Result.One, as r != Result.One.
    private Edit? Comparison()
    {
        if (match is SwitchStatementSyntax or SwitchExpressionSyntax
            || results is not [var result]
            || !PatternsAround(result)
                .All(node => node is ConstantPatternSyntax or UnaryPatternSyntax or ParenthesizedPatternSyntax))
        {
            return null;
        }

        var sign = PatternsAround(result).OfType<UnaryPatternSyntax>().Count() % 2 == 0 ? "==" : "!=";
        return Edit.Replace(Title, match, current =>
            InPlace(Compared(current.ChildNodes().OfType<ExpressionSyntax>().First(), $"{sign} {result}"), current));
    }

    // (a, b) switch { (Result.One, _) => ... }, as (a == Result.One, b) switch { (true, _) => ... }.
    private Edit? OnBools()
    {
        List<ExpressionSyntax?> tested = [.. results.Select(TestedBy).Distinct()];
        if (!tested.TrueForAll(
            value => value is not null && Problem.IsQGen(problem.Model.GetTypeInfo(value).Type, "Result")))
        {
            return null;
        }

        var isOne = $"== {problem.TypeName("Result", match)}.One";
        return Change([.. tested!, .. results], (original, current) =>
        {
            if (results.Contains(original))
            {
                return ParseExpression(NameOf((ExpressionSyntax)original) == "One" ? "true" : "false")
                    .WithTriviaFrom(current);
            }

            var value = (ExpressionSyntax)current;
            var isLoose = value is ConditionalExpressionSyntax or AssignmentExpressionSyntax or BinaryExpressionSyntax;
            var comparison = Compared(isLoose ? Bracketed(value) : value, isOne);
            return original == subject && match is not SwitchStatementSyntax ? Bracketed(comparison) : comparison;
        });
    }

    // The subject, or the element of a tuple in it, that a result is matched with.
    private ExpressionSyntax? TestedBy(ExpressionSyntax result) =>
        PatternsAround(result).Reverse().OfType<SubpatternSyntax>().Aggregate(
            (ExpressionSyntax?)subject,
            (value, part) =>
                value is TupleExpressionSyntax tuple && part.Parent is PositionalPatternClauseSyntax clause
                    ? tuple.Arguments.ElementAtOrDefault(clause.Subpatterns.IndexOf(part))?.Expression
                    : null);

    // [Result.One, _], as [var outcome, _] when outcome == Result.One.
    private Edit? WithGuards()
    {
        if (match.IsKind(SyntaxKind.IsExpression) || results.SelectMany(PatternsAround).Any(IsLogical))
        {
            return null;
        }

        var names = results.Zip(Problem.FreeNames("outcome", match), (result, name) => (result, name))
            .ToDictionary(pair => pair.result, pair => pair.name);
        var owners = results.ToLookup(result => (PatternsAround(result).LastOrDefault() ?? result).Parent!);
        var edit = Change([.. owners.Select(owner => owner.Key)], (original, current) =>
        {
            var guard = string.Join(" && ", owners[original].Select(result => $"{names[result]} == {result}"));
            var pattern = original is CaseSwitchLabelSyntax plain
                ? Variable(plain.Value)
                : original.ChildNodes().OfType<PatternSyntax>().First().ReplaceNodes(
                    owners[original].Select(result => (ConstantPatternSyntax)result.Parent!),
                    (constant, _) => Variable(constant.Expression).WithTriviaFrom(constant));
            return Guarded(current, pattern, guard);
        });

        // A second edit of the same pass could declare the same name.
        return edit with { Claim = Problem.MemberAround(match).Span };

        PatternSyntax Variable(ExpressionSyntax result) =>
            VarPattern(
                Token([], SyntaxKind.VarKeyword, [Space]), SingleVariableDesignation(Identifier(names[result])));
    }

    private SyntaxNode Guarded(SyntaxNode owner, PatternSyntax pattern, string guard)
    {
        var earlier = owner.ChildNodes().OfType<WhenClauseSyntax>().FirstOrDefault()?.Condition;
        var condition = earlier is null ? guard : $"{guard} && ({earlier})";
        var clause = WhenClause(Token([Space], SyntaxKind.WhenKeyword, [Space]), ParseExpression(condition));
        return owner switch
        {
            SwitchLabelSyntax label =>
                CasePatternSwitchLabel(label.Keyword, pattern.WithoutTrivia(), clause, label.ColonToken),
            SwitchExpressionArmSyntax arm =>
                arm.WithPattern(pattern.WithoutTrailingTrivia()).WithWhenClause(clause.WithTrailingTrivia(Space)),
            _ => InPlace(
                ParseExpression($"{((IsPatternExpressionSyntax)owner).WithPattern(pattern)} && {guard}"), owner),
        };
    }
}
