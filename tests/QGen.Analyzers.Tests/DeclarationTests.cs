namespace QGen.Analyzers.Tests;

public class DeclarationTests
{
    [Fact]
    public Task ReportsEachContainerThatIsNotPartialOnce() => Verify.File("""
        static class {|QG3001:Plain|} { [Operation] static void One(Qubit q) => X(q); [Operation] static void Two(Qubit q) => Y(q); }
        class {|QG3001:Outer|} { partial struct First { [Operation] void One(Qubit q) => X(q); } record {|QG3001:Second|} { [Operation] void One(Qubit q) => X(q); } }
        class Bystander { static void Helper(Qubit q) => X(q); }
        partial record struct Fine<TItem> { [Operation] void One(Qubit q) => X(q); class Inner { } }
        """);

    [Fact]
    public Task ReportsAFunctorPromisedWithAValue() => Verify.Members("""
        [{|QG3002:Operation(Functors.Adjoint)|}] static int Count(Qubit q) { X(q); return 1; }
        [{|QG3002:Operation(Functors.All)|}] public static partial Result Look(Qubit q) => M(q);
        [{|QG3002:Operation(SelfAdjoint = true)|}] static int Mirror(Qubit q) => 1;
        [Operation] static void Caller(Qubit q) => Look(q);
        [Operation(Functors.None)] static Result Narrow(Qubit q) => M(q);
        [Operation] static Result Plain(Qubit q) => M(q);
        """);

    [Fact]
    public Task ReportsAHandWrittenVariantOfTheWrongSignature() => Verify.Members("""
        [Operation] public static void Turn(double angle, Qubit q) => Rx(angle, q);
        public static void {|QG3003:TurnAdjoint|}(Qubit q) => X(q);
        public static void {|QG3003:TurnControlled|}(Qubit control, double angle, Qubit q) => RxControlled(control, angle, q);
        [Operation] public static partial void Flip(Qubit q) => X(q);
        public static int {|QG3003:FlipAdjoint|}(Qubit q) => 0;
        public void {|QG3003:FlipControlled|}(Register controls, Qubit q) => XControlled(controls, q);
        static void {|QG3003:FlipControlledAdjoint|}(Register controls, Qubit q) => XControlled(controls, q);
        """);

    [Fact]
    public Task AcceptsRightVariantsAndMereOverloads() => Verify.Members("""
        [Operation] public static void Turn(double angle, Qubit q) => Rx(angle, q);
        public static void TurnAdjoint(double angle, Qubit q) => Rx(-angle, q);
        public static void TurnAdjoint(Qubit q) => X(q);
        public static void TurnControlled(Register controls, Qubit q) => TurnControlled(controls, 0.5, q);
        [Operation(Functors.None)] static void Clear(Qubit q) => Reset(q);
        static int ClearAdjoint => 0;
        [Operation] static void Add(Register qs) => X(qs[0]);
        [Operation] static void AddControlled(Qubit control, int value, Register qs) => CNOT(control, qs[value]);
        """);

    [Fact]
    public Task ReportsAClashWithAGeneratedName() => Verify.Members("""
        [Operation] static void Turn(Qubit q) => X(q);
        [Operation] static void Turn(Register qs) => X(qs[0]);
        static int {|QG3004:TurnAdjoint|} => 0;
        class {|QG3004:TurnControlled|} { }
        const int {|QG3004:TurnCircuit|} = 0;
        static void {|QG3004:TurnTraced|}(Qubit q) { }
        """);

    [Fact]
    public Task ReportsOperationsWhereNoVariantCanStand() => Verify.File("""
        file partial class {|QG3005:Hidden|} { [Operation] static void Turn(Qubit q) => X(q); }
        interface IGate { void Turn(Qubit q); }
        partial class Sample : IGate
        {
            [Operation] void IGate.{|QG3005:Turn|}(Qubit q) => X(q);
            static void Run(Qubit q) { Flip(); [Operation] void {|QG3005:Flip|}() => X(q); }
        }
        """);

    [Fact]
    public Task ReportsAnOverrideThatWouldInheritWrongVariants() => Verify.File("""
        partial class Base { [Operation] public virtual void Turn(Qubit q) => S(q); }
        class Unmarked : Base { public override void {|QG3006:Turn|}(Qubit q) => T(q); }
        partial class Narrowed : Base { [Operation(Functors.Adjoint)] public override void {|QG3006:Turn|}(Qubit q) => T(q); }
        partial class Marked : Base { [Operation] public override void Turn(Qubit q) => T(q); }
        """);
}
