using QGen.Simulation;
using QGen.Targets;
using Xunit.Sdk;

namespace QGen.Tests.Engines;

public class ReferenceTests
{
    [Fact]
    public void TheDefaultEngineAgreesWithTheReference()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            using var engine = new Simulator().CreateEngine();
            EngineAssert.AgreesWithReference(engine, new RandomProgram(seed, 1 + (seed % 8), 200));
        }
    }

    [Fact]
    public void TheHarnessNoticesAnExtraGlobalPhase()
    {
        using IStateEngine engine = new ReferenceEngine();
        engine.Apply(new(new(GateKind.GlobalPhase, 1e-8), [], []));
        Assert.Throws<FailException>(() => EngineAssert.AgreesWithReference(engine, new RandomProgram(1, 4, 50)));
    }
}
