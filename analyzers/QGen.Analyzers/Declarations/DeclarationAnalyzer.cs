using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers.Declarations;

/// <summary>Reports declarations beside which the generator cannot write the right members.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DeclarationAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Rules.NotPartial, Rules.ValueWithFunctor, Rules.VariantSignature, Rules.NameClash, Rules.Placement, Rules.Override];

    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (CallTarget.KnowsQGen(start.Compilation.Assembly))
            {
                var index = CodeIndex.Of(start.Compilation);
                start.RegisterSymbolAction(symbol => AnalyzeType(symbol, index), SymbolKind.NamedType);
                start.RegisterOperationBlockAction(blocks => AnalyzeNestedFunctions(blocks, index));
            }
        });
    }

    private static void AnalyzeType(SymbolAnalysisContext context, CodeIndex index)
    {
        var type = (INamedTypeSymbol)context.Symbol;

        // Several operations can stumble over one name.
        HashSet<Location> reported = [];
        foreach (var diagnostic in ToContainer(type, index)
            .Concat(MethodsOf(type).SelectMany(method => ToMethod(method, index))))
        {
            if (reported.Add(diagnostic.Location))
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }

    private static void AnalyzeNestedFunctions(OperationBlockAnalysisContext context, CodeIndex index)
    {
        foreach (var function in Body.AllOf(context, index).SelectMany(body => body.Functions)
            .Select(function => function.Symbol))
        {
            if (function.FindAttribute("OperationAttribute") is not null
                && Obstacles.ToPlacement(function).FirstOrDefault() is { } obstacle)
            {
                context.ReportDiagnostic(Describe(obstacle, function));
            }
        }
    }

    // The implementing half is the one in the user's code.
    private static IEnumerable<IMethodSymbol> MethodsOf(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IMethodSymbol>().Where(method => !method.IsImplicitlyDeclared && !method.IsGenerated())
            .Select(method => method.PartialImplementationPart ?? method);

    private static IEnumerable<IMethodSymbol> OperationsUnder(INamedTypeSymbol type, CodeIndex index) =>
        MethodsOf(type).Where(method => OperationOf(method, index) is not null)
            .Concat(type.GetTypeMembers().SelectMany(inner => OperationsUnder(inner, index)));

    private static OperationInfo? OperationOf(IMethodSymbol method, CodeIndex index) =>
        method.MethodKind != MethodKind.Ordinary ? OperationInfo.Of(method)
        : index.TargetOf(method) is { Operation: { } operation } && operation.Method.Is(method.Canonical()) ? operation
        : null;

    private static IEnumerable<Diagnostic> ToContainer(INamedTypeSymbol type, CodeIndex index) =>
        from method in OperationsUnder(type, index).Take(1)
        from obstacle in Obstacles.ToPlacement(method)
        where type.Locations.Contains(obstacle.Location)
        select Describe(obstacle, method);

    private static IEnumerable<Diagnostic> ToMethod(IMethodSymbol method, CodeIndex index)
    {
        var obstacles = Obstacles.ToOverride(method);
        if (OperationOf(method, index) is not { } operation)
        {
            return obstacles.Select(obstacle => Describe(obstacle, method)).Concat(StrayVariants.Check(method, index));
        }

        return obstacles
            .Concat(Obstacles.ToPlacement(method).Where(obstacle => obstacle.Location == method.Locations[0]))
            .Concat(Obstacles.ToNames(operation))
            .Select(obstacle => Describe(obstacle, method))
            .Concat(ToReturnType(method, operation));
    }

    private static IEnumerable<Diagnostic> ToReturnType(IMethodSymbol method, OperationInfo operation)
    {
        if (!method.ReturnsVoid && method.ReturnType.TypeKind != TypeKind.Error
            && (operation.Named > Functors.None || operation.IsSelfAdjoint))
        {
            var attribute = method.FindAttribute("OperationAttribute")?.ApplicationSyntaxReference?.GetSyntax();
            yield return Diagnostic.Create(
                Rules.ValueWithFunctor, attribute?.GetLocation() ?? method.Locations[0], method.Name);
        }
    }

    private static Diagnostic Describe(Obstacle obstacle, IMethodSymbol method)
    {
        var name = method.MethodKind == MethodKind.AnonymousFunction ? "lambda" : method.Name;
        return obstacle.Kind switch
        {
            ObstacleKind.ContainerNotPartial =>
                Diagnostic.Create(Rules.NotPartial, obstacle.Location, name, obstacle.Reason),
            ObstacleKind.NameClash => Diagnostic.Create(Rules.NameClash, obstacle.Location, name, obstacle.Reason),
            ObstacleKind.VariantSignature =>
                Diagnostic.Create(Rules.VariantSignature, obstacle.Location, name, obstacle.Reason),
            ObstacleKind.Override => Diagnostic.Create(Rules.Override, obstacle.Location, obstacle.Reason),
            _ => Diagnostic.Create(Rules.Placement, obstacle.Location, name, obstacle.Reason),
        };
    }
}
