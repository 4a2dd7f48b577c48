using Microsoft.CodeAnalysis.Diagnostics;

namespace QGen.Analyzers;

/// <summary>An analyzer that looks at one member's code at a time, lambdas and local functions included.</summary>
public abstract class BodyAnalyzer : DiagnosticAnalyzer
{
    public sealed override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            if (!CallTarget.KnowsQGen(start.Compilation.Assembly))
            {
                return;
            }

            var index = CodeIndex.Of(start.Compilation);
            start.RegisterOperationBlockAction(blocks =>
            {
                foreach (var body in Body.AllOf(blocks, index))
                {
                    index.Offer(body);
                    Analyze(body, blocks);
                }
            });
        });
    }

    private protected abstract void Analyze(Body body, OperationBlockAnalysisContext context);
}
