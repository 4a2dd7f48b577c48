using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Planning;
using QGen.Generator.Text;
using static System.FormattableString;

namespace QGen.Generator.Reading;

/// <summary>Translates what declares variables.</summary>
internal sealed class VariableLifter(LiftContext context)
{
    private LiftPlan Plan => context.Plan;

    /// <summary>
    /// The name that a parameter gets in the lifted form, and the statement that gives it back its own.
    /// </summary>
    public (string Name, string Declaration) OfParameter(IParameterSymbol parameter, bool arrivesLifted)
    {
        var own = SyntaxText.Identifier(parameter.Name);
        if (!arrivesLifted && !Plan.IsLifted(parameter))
        {
            return (own, "");
        }

        var name = context.Names.Fresh(parameter.Name + "Argument");
        return (name, "\n" + (Plan.IsLifted(parameter)
            ? Declare(parameter, arrivesLifted ? name : $"{context.Flow}.Of({name})")
            : $"var {own} = {name}.Value;"));
    }

    /// <summary>The statement that declares a lifted variable, with a lifted value if it has one.</summary>
    public string Declare(ISymbol variable, string? value)
    {
        var changes = value is null || context.Body.VariableOf(variable).Writes.Count > 0 || Plan.IsContainer(variable);
        return $"var {SyntaxText.Identifier(variable.Name)} = {context.Flow}.{(changes ? "Declare" : "Let")}"
            + $"<{context.NameOf(variable.TypeOfVariable())}>({SyntaxText.Literal(variable.Name)}"
            + $"{(value is null ? "" : ", " + value)});";
    }

    public string OfDeclaration(VariableDeclarationSyntax declaration) =>
        string.Concat(declaration.Variables.Select(syntax =>
    {
        var declarator = (IVariableDeclaratorOperation)context.Statements.OperationOf(syntax);
        var (variable, value) = (declarator.Symbol, declarator.GetVariableInitializer()?.Value);
        if (Plan.IsLifted(variable))
        {
            // An initializer may name its own variable.
            return context.Statements.At(syntax)
                + (value is null || value.DescendantsAndSelf().Any(part => part.Variable().Is(variable))
                ? Declare(variable, null)
                    + (value is null ? "" : $" {syntax.Identifier.Text}.Set({context.Expressions.Lift(value)});")
                : Declare(variable, context.Expressions.LiftFor(null, variable, value)));
        }

        // C# cannot see that a lambda has assigned a variable, or that the path without the assignment has jumped.
        return $"{context.Statements.At(syntax)}{context.Plain.Check(context.Conducts.Of(declarator))}"
            + $"{declaration.Type.Flat()} "
            + (value is null ? $"{syntax.Identifier.Text} = default;" : $"{context.Plain.Copy(syntax)};");
    }));

    public bool CanSplit(IDeconstructionAssignmentOperation split)
    {
        var (declared, assigned) =
            (TargetsOf(split.Target).Where(IsDeclared), TargetsOf(split.Target).Where(each => !IsDeclared(each)));
        var canSplit = LiftLimits.IsOfTuples(split)
            && assigned.All(target => target is IDiscardOperation || context.Expressions.IsPlace(target));
        return canSplit
            || (declared.Any(local => Plan.IsLifted(local.Variable())) ? throw new NotSupportedException() : false);
    }

    public string OfDeconstruction(IDeconstructionAssignmentOperation split)
    {
        // As in C#, the places are found first, and then the values.
        var operands = new Operands(context.Names);
        var places = TargetsOf(split.Target).OfType<IArrayElementReferenceOperation>()
            .ToDictionary(element => (IOperation)element, element => operands.Add(context.Expressions.Place(element)));
        return operands.Before(Assign(split.Target,
            operands.Add(context.Expressions.LiftFor(split.Target, null, split.Value)), split.Value.Type!));

        string Assign(IOperation target, string value, ITypeSymbol type) => target switch
        {
            IDeclarationExpressionOperation declaration => Assign(declaration.Expression, value, type),
            ITupleOperation tuple => string.Join(" ", ((INamedTypeSymbol)type).TupleElements.Select((item, i) =>
                Assign(tuple.Elements[i], Invariant($"{value}.Item<{context.NameOf(item.Type)}>({i})"), item.Type))),
            IDiscardOperation => "",
            _ => Give(target, context.Expressions.Convert(value, type, target.Type)),
        };

        string Give(IOperation target, string value) =>
            !IsDeclared(target)
                ? $"{(places.TryGetValue(target, out var place) ? place : context.Expressions.Place(target))}.Set("
                    + $"{value});"
            : Plan.IsLifted(target.Variable()) ? Declare(target.Variable()!, value)
            : $"var {SyntaxText.Identifier(target.Variable()!.Name)} = {value}.Value;";
    }

    private static bool IsDeclared(IOperation target) => target is ILocalReferenceOperation { IsDeclaration: true };

    private static IEnumerable<IOperation> TargetsOf(IOperation target) => target switch
    {
        IDeclarationExpressionOperation declaration => TargetsOf(declaration.Expression),
        ITupleOperation tuple => tuple.Elements.SelectMany(TargetsOf),
        _ => [target],
    };
}
