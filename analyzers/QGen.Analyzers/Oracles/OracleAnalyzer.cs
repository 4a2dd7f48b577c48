using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using QGen.Oracles;

namespace QGen.Analyzers.Oracles;

/// <summary>
/// Reports why an <c>[Oracle]</c> method cannot be compiled, by running the generator's own compiler.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OracleAnalyzer : DiagnosticAnalyzer
{
    private const string Category = "QGen.Oracles";
    private const string Message = "'{0}' cannot become an oracle: {1}";
    private const string HelpPage = "docs/oracles.md#";

    private static readonly DiagnosticDescriptor Declaration = new(
        "QG4001",
        "A method is not declared as an oracle must be",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpPage + "qg4001");

    private static readonly DiagnosticDescriptor Unsupported = new(
        "QG4002",
        "An oracle uses code that has no quantum form",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpPage + "qg4002");

    private static readonly DiagnosticDescriptor TooLarge = new(
        "QG4003",
        "An oracle is too large",
        Message + "; simplify it, or write it as an [Operation]",
        Category,
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: HelpPage + "qg4003");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [Declaration, Unsupported, TooLarge];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.MethodDeclaration, SyntaxKind.LocalFunctionStatement);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        var (name, attributes) = context.Node is MethodDeclarationSyntax declaration
            ? (declaration.Identifier, declaration.AttributeLists)
            : (((LocalFunctionStatementSyntax)context.Node).Identifier, ((LocalFunctionStatementSyntax)context.Node).AttributeLists);
        if (attributes.Count == 0
            || context.SemanticModel.GetDeclaredSymbol(
                context.Node, context.CancellationToken) is not IMethodSymbol method
            || !OracleSignature.IsOracle(method)
            || RefusalOf(method, context.Node, context) is not { Fault: not OracleFault.BrokenCode } refusal
            || IsReportedInCallee(refusal, context))
        {
            return;
        }

        var rule = refusal.Fault switch
        {
            OracleFault.Declaration => Declaration,
            OracleFault.Unsupported => Unsupported,
            _ => TooLarge,
        };
        context.ReportDiagnostic(Diagnostic.Create(
            rule, refusal.Location ?? name.GetLocation(), method.Name, refusal.Message));
    }

    // A fault in a recursion can lie in a call of every method on the cycle, and then each has to report it.
    private static bool IsReportedInCallee(OracleRefusal refusal, SyntaxNodeAnalysisContext context)
    {
        HashSet<ISymbol?> callers = new([context.ContainingSymbol], SymbolEqualityComparer.Default);
        var isReported = false;
        while (refusal is { Fault: not OracleFault.TooLarge, Callee: IMethodSymbol callee }
            && OracleSignature.IsOracle(callee))
        {
            if (!callers.Add(callee))
            {
                return false;
            }

            if (RefusalOf(callee, syntax: null, context) is not { } inner)
            {
                break;
            }

            (refusal, isReported) = (inner, true);
        }

        return isReported;
    }

    private static OracleRefusal? RefusalOf(IMethodSymbol method, SyntaxNode? syntax, SyntaxNodeAnalysisContext context)
    {
        try
        {
            if (syntax is not null)
            {
                OracleMembers.RequireRoom(method, syntax);
            }

            OracleCompiler.Compile(method, context.Compilation, context.CancellationToken);
            return null;
        }
        catch (OracleRefusal refusal)
        {
            return refusal;
        }
    }
}
