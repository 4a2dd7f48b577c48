using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using QGen.Generator.Declarations;
using QGen.Generator.Emit;
using QGen.Generator.Model;
using QGen.Generator.Planning;
using QGen.Generator.Text;

namespace QGen.Generator.Reading;

/// <summary>What the parts that translate one body into its lifted form share.</summary>
/// <remarks>
/// A variable that may depend on an outcome becomes an object, and such an expression a call that gives a
/// <c>Lifted</c> value. Branches and loops that outcomes steer become calls with lambdas. All else is copied.
/// </remarks>
internal sealed class LiftContext
{
    private readonly Project project;
    private readonly Dictionary<ISymbol, string> functions = new(SymbolEqualityComparer.Default);

    private LiftContext(
        Project project, Body body, IMethodSymbol method, FactIndex facts, BodyReader reader, Rewrites rewrites)
    {
        (this.project, Body, Facts, Rewrites) = (project, body, facts, rewrites);
        Names = new(DeclarationReader.IdentifiersOf(DeclarationReader.SyntaxOf(method)));
        Plan = new(body, method, facts);
        Conducts = new(body, Plan, facts);
        (Plain, Expressions, Calls, Statements) = (new(this, reader), new(this), new(this), new(this));
        Flow = Names.Fresh("flow");
    }

    public Body Body { get; }

    public FactIndex Facts { get; }

    public Rewrites Rewrites { get; }

    public LiftPlan Plan { get; }

    public ConductReader Conducts { get; }

    public NameSupply Names { get; }

    public Snippets Snippets { get; } = new();

    public PlainCode Plain { get; }

    public ExpressionLifter Expressions { get; }

    public CallLifter Calls { get; }

    public StatementLifter Statements { get; }

    /// <summary>The variable that records the function which is being translated.</summary>
    public string Flow { get; set; }

    public static LiftedBody Lift(
        Project project, Function main, FactIndex facts, BodyReader reader, Rewrites rewrites, bool isReversible)
    {
        var method = main.Symbol;
        var context = new LiftContext(project, main.Body, method, facts, reader, rewrites);
        var effects = TextOf(context.Conducts.OfCall(EffectAnalysis.Of(main), method, isReversible));
        var plain = new LiftedBody(
            context.Flow, [.. method.Parameters.Select(each => SyntaxText.Identifier(each.Name))], effects, null);
        if (!context.Plan.HasFeedback || !context.Plan.Limits.AllowsLambdas)
        {
            return plain;
        }

        try
        {
            rewrites.Substitute = context.Plain.Substitute;
            var (parameters, statements) = context.Statements.OfFunction(method, main.Code);
            return plain with { Parameters = [.. parameters], Statements = context.Snippets.Expand(statements, 0) };
        }
        catch (NotSupportedException)
        {
            return plain;
        }
        finally
        {
            rewrites.Substitute = null;
        }
    }

    public static string TextOf(Conduct conduct) => (conduct & ~Conduct.Assigns) is var flags && flags == Conduct.None
        ? "default"
        : string.Join(
            " | ", Enumerable.Range(0, 6).Select(bit => (Conduct)(1 << bit)).Where(flag => flags.HasFlag(flag))
            .Select(flag => $"{Runtime.ForeignEffects}.{flag}"));

    public string NameOf(ITypeSymbol? type) => project.NameOf(type!);

    /// <summary>The name of the lifted twin of a local function.</summary>
    public string TwinOf(IMethodSymbol function) => functions.TryGetValue(function, out var name)
        ? name
        : functions[function] = Names.Fresh(function.Name + GeneratedNames.LiftedSuffix);

    /// <summary>Gives up the whole body unless some code can move into a lambda.</summary>
    public void RequireWrappable(params IOperation?[] code)
    {
        if (!Plan.Limits.CanWrap([.. code.OfType<IOperation>()]))
        {
            throw new NotSupportedException();
        }
    }
}
