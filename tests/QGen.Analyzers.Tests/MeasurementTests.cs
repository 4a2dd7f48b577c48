namespace QGen.Analyzers.Tests;

public class MeasurementTests
{
    [Fact]
    public Task ReportsMeasurementInAnOperation() => Verify.Operations(
        """
        {|QG1001:M(q)|};
        {|QG1001:Reset(q)|}; {|QG1001:ResetAll(qs)|};
        if ({|QG1001:MResetZ(q)|} == Result.One) X(t);
        _ = {|QG1001:MeasureInteger(qs)|}; _ = {|QG1001:Measure(Pauli.X, q)|};
        Rx({|QG1001:Inspect.Probability(q, Result.One)|}, t); _ = {|QG1001:Inspect.Amplitudes(qs)|};
        ApplyToEach({|QG1001:Reset|}, qs);
        _ = qs.Select(each => {|QG1001:M(each)|}).ToList();
        Within(() => H(q), apply: () => {|QG1001:M(q)|});
        Adjoint(() => Controlled(t, () => {|QG1001:M(q)|}));
        Clear(); Clear(); void Clear() => {|QG1001:Reset(q)|};
        {|QG1001:Outer(q)|};
        {|QG1001:Ping(q, n)|};
        {|QG1001:Pong(q, n)|};
        if ({|QG1001:new Probe(q)|}.IsOne) X(t);
        if ({|QG1001:Coin|}) X(t);
        """,
        """
        static void Outer(Qubit q) => Inner(q);
        static void Inner(Qubit q) { H(q); M(q); }
        static void Ping(Qubit q, int n) { if (n > 0) Pong(q, n - 1); else Reset(q); }
        static void Pong(Qubit q, int n) => Ping(q, n);
        static bool Coin { get { using var coin = Qubit.Allocate(); H(coin); return M(coin) == Result.One; } }
        class Probe { public bool IsOne; public Probe(Qubit q) => IsOne = M(q) == Result.One; }
        """);

    [Fact]
    public Task ReportsNoiseInAnOperation() => Verify.Operations(
        """
        {|QG1001:Noise.BitFlip(0.1, q)|}; {|QG1001:Noise.Depolarize(0.1, qs)|};
        if ({|QG1001:Noise.Measure(new(0.1), q)|} == Result.One) X(t);
        {|QG1001:Decay(q)|};
        """,
        "static void Decay(Qubit q) => Noise.AmplitudeDamping(0.1, q);");

    [Fact]
    public Task ReportsNoiseInBlocksAndNotBesideThem() => Verify.Lines(
        """
        Adjoint(() => {|QG1001:Noise.PhaseFlip(0.1, q)|});
        Controlled(t, () => ApplyToEach(each => {|QG1001:Noise.PhaseDamping(0.1, each)|}, qs));
        Within(() => {|QG1001:Noise.BitFlip(0.1, q)|}, apply: () => X(t));
        Within(() => H(q), apply: () => Noise.BitFlip(0.1, q));
        If(M(t), () => Noise.BitFlip(0.1, q));
        """);

    [Fact]
    public Task ReportsMeasurementInBlocksAndOperationValues() => Verify.Lines(
        """
        Adjoint(() => {|QG1001:M(q)|});
        Controlled(t, () => {|QG1001:Reset(q)|});
        ControlledOnInteger(2, qs, () => {|QG1001:M(q)|}); ControlledOnBits([true], t, () => {|QG1001:M(q)|});
        Within(() => {|QG1001:M(q)|}, apply: () => X(t));
        Within(apply: () => M(t), compute: () => {|QG1001:M(q)|});
        Controlled(t, () => Within(() => H(q), apply: () => {|QG1001:M(q)|}));
        Action look = () => M(q); look(); Adjoint({|QG1001:look|});
        Look(); Adjoint({|QG1001:Look|}); void Look() => M(q);
        Unitary u = xs => {|QG1001:M(xs[0])|};
        DiscreteOracle d = (power, xs) => {|QG1001:ResetAll(xs)|}; ContinuousOracle c = (time, xs) => {|QG1001:Clear(xs)|};
        Unitary u = {|QG1001:ResetAll|}; var v = new Unitary({|QG1001:Clear|});
        Simulator.MatrixOf(1, xs => {|QG1001:M(xs[0])|});
        """,
        "static void Clear(Register qs) => ResetAll(qs);");

    [Fact]
    public Task ReportsAHelpersOwnBlockOnlyThere() => Verify.Operations("Helper(q);", "static void Helper(Qubit q) => Adjoint(() => {|QG1001:M(q)|});");

    [Fact]
    public Task HoldsHandWrittenVariantsAndPartialMethodsToTheRule() => Verify.Members("""
        [Operation] public static partial void Turn(Qubit q) => {|QG1001:M(q)|};
        public static void TurnControlled(Register controls, Qubit q) => {|QG1001:Reset(q)|};
        [Operation] public virtual void Spin(Qubit q) => S(q);
        public virtual void SpinAdjoint(Qubit q) => {|QG1001:Reset(q)|};
        [Operation(Functors.Controlled)] static void Steer(Qubit q) => {|QG1001:M(q)|};
        """);

    [Fact]
    public Task AllowsAnAdjointThatMeasuresWhereGeneratedCodeCanReplaceIt() => Verify.Operations(
        """
        And(q, t); CZ(t, qs[0]); AndAdjoint(q, t);
        Within(() => And(q, t), apply: () => S(t)); Adjoint(() => And(q, t));
        Both(q, t); Adjoint(() => BothAdjoint(q, t)); Undo(); void Undo() => AndAdjoint(q, t);
        Adjoint(() => {|QG1001:AndAdjoint(q, t)|});
        Controlled(qs, () => {|QG1001:Both(q, t)|});
        Unitary u = xs => {|QG1001:AndAdjoint(xs[0], xs[1])|};
        {|QG1001:Helper(q, t)|};
        """,
        """
        [Operation] static void And(Qubit a, Qubit copy) => CNOT(a, copy);
        static void AndAdjoint(Qubit a, Qubit copy) { H(copy); if (MResetZ(copy) == Result.One) Z(a); }
        [Operation] static void Both(Qubit a, Qubit copy) { And(a, copy); T(copy); AndAdjoint(a, copy); }
        static void Helper(Qubit a, Qubit copy) => AndAdjoint(a, copy);
        """);

    [Fact]
    public Task DecidesTheConditionsOfAHelperByItsConstantArguments() => Verify.Operations(
        """
        Prepare(q, check: false); Prepare(q); Outer(q, false); Level(q, 1); Early(q, true); if (Debugging) M(q);
        {|QG1001:Prepare(q, check: true)|}; {|QG1001:Outer(q, flag)|}; {|QG1001:Level(q, 3)|}; {|QG1001:Early(q, false)|};
        {|QG1001?:Odd(q, 2)|};
        """,
        """
        const bool Debugging = false;
        static void Prepare(Qubit q, bool check = false) { H(q); if (check) M(q); }
        static void Outer(Qubit q, bool check) => Prepare(q, check);
        static void Level(Qubit q, int level) { if (level is not 0 && level > 2) Reset(q); }
        static void Early(Qubit q, bool quiet) { if (quiet) return; M(q); }
        static void Odd(Qubit q, int n) { if (n % 2 == 1) M(q); }
        """);

    [Fact]
    public Task AllowsMeasurementElsewhere() => Verify.Members("""
        [Operation(Functors.None)] static void Clear(Qubit q) => Reset(q);
        [Operation] static Result Look(Qubit q) { Result r = default; Within(() => H(q), apply: () => r = M(q)); return r; }
        [Operation] static void Probe(Qubit q) { Inspect.Dump(); Inspect.AssertProbability(q, Result.One, 0.5); }
        [Operation] static void Unused(Qubit q) { X(q); void Never() => M(q); _ = nameof(Never); }
        static void Each(Register qs) => ApplyToEach(Reset, qs);
        """);

    [Fact]
    public Task AllowsMeasurementInASeparateRun() => Verify.Operations(
        """
        if (new Simulator(1).Run(Flip) == Result.One) X(q);
        new Simulator(1).Sample(5, () => { using var a = Qubit.Allocate(); return M(a); });
        Func<Result> program = () => Flip(); new Simulator(1).Run(program);
        Estimate(() => Flip());
        _ = LookCircuit(xs => H(xs[0])); _ = LookCircuit(Clear);
        """,
        """
        static Result Flip() { using var a = Qubit.Allocate(); H(a); return M(a); }
        [Operation] static Result Look(Action<Register> prepare, Qubit q) { prepare(q); return M(q); }
        static void Clear(Register qs) => ResetAll(qs);
        static void Estimate(Func<Result> program) => new Simulator(1).Run(() => program());
        """);
}
