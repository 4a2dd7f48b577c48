namespace QGen.Analyzers.Tests;

public class OracleTests
{
    [Fact]
    public Task ReportsADeclarationThatDoesNotFit() => Verify.Members("""
        [Oracle] static int {|QG4001:Number|}(bool a) => 1;
        [Oracle] bool {|QG4001:Instance|}(bool a) => a;
        [Oracle] static bool {|QG4001:Generic|}<T>(bool a) => a;
        [Oracle] static bool {|QG4001:NoInput|}() => true;
        [Oracle] static bool NoWidth(bool a, int {|QG4001:x|}) => x > 0;
        [Oracle] static bool TooWide([Bits(32)] int {|QG4001:x|}) => x > 0;
        [Oracle] static bool NoBits([Bits(0)] int {|QG4001:x|}) => x > 0;
        [Oracle] static bool WideFlag([Bits(2)] bool {|QG4001:a|}) => a;
        [Oracle] static bool Real([Bits(2)] double {|QG4001:x|}) => x > 0;
        [Oracle] static bool ByReference(ref bool {|QG4001:a|}) => a;
        [Oracle] static bool {|QG4001:Taken|}(bool a) => a; const int TakenInputWidth = 1;
        [Oracle] static bool {|QG4001:Twin|}(bool a) => a; [Oracle] static bool {|QG4001:Twin|}(bool a, bool b) => b;
        class Closed { [Oracle] static bool {|QG4001:Inside|}(bool a) => a; }
        void Host() { [Oracle] static bool {|QG4001:Local|}(bool a) => a; }
        [Oracle] static bool Full([Bits(32)] uint x, [Bits(1)] bool a) => a && x > 0; static bool Full(int plain) => true;
        static void Use(Register qs) => NoWidthPhaseOracle(qs);
        """);

    [Fact]
    public Task ReportsTheExactExpressionOrStatement() => Verify.Members("""
        static int field; static readonly int[] Table = [1]; static bool Plain(int x) => x * 0.5 > 0;
        [Oracle] static bool A([Bits(3)] int x) => x < 5 && {|QG4002:7 % x|} == 0;
        [Oracle] static bool B([Bits(3)] int x) => {|QG4002:x switch { < 5 => true, > 5 => false }|};
        [Oracle] static bool C([Bits(3)] int x) => (int){|QG4002:Math.Sqrt(x)|} > 1;
        [Oracle] static bool D([Bits(3)] int x) => x > {|QG4002:field|};
        [Oracle] static bool E([Bits(3)] int x) => {|QG4002:Table[x]|} > 0;
        [Oracle] static bool F([Bits(3)] int x) => {|QG4002:x * 1.5|} > 2;
        [Oracle] static bool G([Bits(3)] int x) => !{|QG4002:Plain(x)|};
        [Oracle] static bool H([Bits(3)] int x) => checked({|QG4002:x * 1000000000|}) > 0;
        [Oracle] static bool I([Bits(3)] int x) { {|QG4002:field|} = x; return true; }
        [Oracle] static bool J([Bits(3)] int x) { return Inverse(x) > 2; int Inverse(int y) => {|QG4002:8 / y|}; }
        [Oracle] static bool K([Bits(3)] int x) { if (x > 5) {|QG4002:throw new ArgumentException();|} return true; }
        [Oracle] static bool L([Bits(3)] int x) => new int[{|QG4002:x|}].Length > 2;
        """);

    [Fact]
    public Task AcceptsTheWaysOut() => Verify.Members("""
        [Oracle] static bool A([Bits(3)] int x, [Bits(3)] int y) => (x & 3) == 1 && (x > y ? x : y) > 5 && checked(x * 1000000000L) > 0;
        [Oracle] static bool B([Bits(3)] int x) { var sum = 0; for (var i = 0; i < 8; i++) if (i < x) sum += i % 3; return sum > (int)DayOfWeek.Monday; }
        [Oracle] static bool C([Bits(3)] int x, [Bits(2)] int left) => left > 0 && (x == left || C(x, -1 + (left > 9 ? 1 : 0)));
        """);

    [Fact]
    public Task ReportsAFaultOfACalleeOnce() => Verify.Members("""
        [Oracle] static bool Inner([Bits(3)] int x) => {|QG4002:2 / x|} == 1;
        [Oracle] static bool Middle([Bits(3)] int x) => Inner(x);
        [Oracle] static bool Outer([Bits(3)] int x) => Middle(x);
        [Oracle] static bool Narrow([Bits(3)] int x) => checked(x * 1000) > 5;
        [Oracle] static bool Widens([Bits(30)] int x) => {|QG4002:Narrow(x)|};
        [Oracle] static bool Ping([Bits(2)] int x) => x < 3 ? {|QG4002:Pong(x + 5)|} : x < 7 || 1 / (x - 7) > 0;
        [Oracle] static bool Pong([Bits(2)] int x) => {|QG4002:Ping(x < 4 ? 0 : 7)|};
        """);

    [Fact]
    public Task ReportsWhatNeverEnds() => Verify.Members("""
        [Oracle] static bool Spins(bool a) { {|QG4003:while (true) { if (a) return true; }|} }
        [Oracle] static bool Recurses(bool a) => {|QG4003:Recurses(!a)|};
        [Oracle] static bool {|QG4003:Huge|}([Bits(64)] ulong x) { for (var i = 0; i < 20; i++) x *= x + 1; return x > 1; }
        [Oracle] static bool Counts([Bits(20)] int x) { var n = 0; {|QG4003:while (n < x) n++;|} return n > 1; }
        [Oracle] static bool Fills(bool a) => {|QG4003:new int[int.MaxValue]|}.Length > 0;
        """);

    [Fact]
    public Task LeavesBrokenCodeToTheCompiler() => Verify.Members("""
        [Oracle] static bool A(bool a) => a && {|CS0103:missing|};
        [Oracle] static bool B(bool a) { bool b; return {|CS0165:b|}; }
        """);
}
