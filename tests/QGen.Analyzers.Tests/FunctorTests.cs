namespace QGen.Analyzers.Tests;

public class FunctorTests
{
    private const string Callees = """
        [Operation(Functors.Adjoint)] public static void OnlyAdjoint(Register qs) => S(qs[0]);
        [Operation(Functors.Controlled)] public static void OnlyControlled(Register qs) => S(qs[0]);
        [Operation(Functors.None)] public static void Neither(Register qs) => S(qs[0]);
        [Operation] public static Result Look(Qubit q) => M(q);
        [Operation] public static void Both(Register qs) => S(qs[0]);

        """;

    [Fact]
    public Task ReportsCallsInAnOperation() => Verify.Operations(
        """
        {|QG1002:OnlyAdjoint(qs)|}; {|QG1002:OnlyControlled(qs)|}; {|QG1002:Neither(qs)|}; {|QG1002:Look(q)|};
        {|QG1002:OnlyAdjointAdjoint(qs)|};
        {|QG1002:Helper(qs)|};
        Adjoint(() => {|QG1002:OnlyAdjoint(qs)|});
        Adjoint(() => {|QG1002:Neither(qs)|});
        Within(() => H(q), apply: () => {|QG1002:OnlyAdjoint(qs)|});
        Within(() => OnlyAdjoint(qs), apply: () => Both(qs));
        Conjugate(qs); BothControlledAdjoint(q, qs);
        """,
        Callees + """
        static void Helper(Register qs) => OnlyControlled(qs);
        static void Conjugate(Register qs) => Within(() => OnlyAdjoint(qs), apply: () => Z(qs[0]));
        """);

    [Fact]
    public Task AsksEachBlockOnlyForItsOwnFunctor() => Verify.Lines(
        """
        Adjoint(() => { OnlyAdjoint(qs); {|QG1002:OnlyControlled(qs)|}; });
        Controlled(q, () => { {|QG1002:OnlyAdjoint(qs)|}; OnlyControlled(qs); });
        Controlled(q, () => Within(() => OnlyAdjoint(qs), apply: () => OnlyControlled(qs)));
        Within(() => {|QG1002:OnlyControlled(qs)|}, apply: () => Neither(qs));
        Unitary[] all = [Both, BothAdjoint, {|QG1002:OnlyAdjoint|}, xs => {|QG1002:Neither(xs)|}];
        Action<Register> plain = Neither; plain(qs);
        """,
        Callees);

    [Fact]
    public Task AsksOnlyForWhatIsPromisedAndDerived() => Verify.Members(Callees + """
        [Operation(Functors.Adjoint)] static void Narrow(Register qs) { OnlyAdjoint(qs); {|QG1002:OnlyControlled(qs)|}; }
        [Operation(SelfAdjoint = true)] static void Mirror(Register qs) { OnlyControlled(qs); X(qs[0]); }
        [Operation] static void ByHand(Register qs) => OnlyControlled(qs);
        static void ByHandAdjoint(Register qs) => SAdjoint(qs[0]);
        """);

    [Fact]
    public Task KnowsOperationsOfAnotherAssembly() => Verify.Members(
        """
        [Operation] static void Caller(Register qs) { Library.Both(qs); Library.BothAdjoint(qs); {|QG1002:Library.OnlyAdjoint(qs)|}; {|QG1002:Library.Look(qs[0])|}; }
        static void Aliased(Register qs) { Library.BothControlled(qs[0], {|QG2007?:qs|}); Library.Both([qs[1], {|QG2006?:qs[1]|}]); Library.BothControlled(qs[0], qs[1..]); }
        """,
        Build.Of([Toolchain.QGenUsings, $"public static partial class Library {{ {Callees} }}"], "Library").AsReference());
}
