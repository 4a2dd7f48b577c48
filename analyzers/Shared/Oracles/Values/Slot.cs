namespace QGen.Oracles;

/// <summary>One instance of a variable, or of an array's contents. A <see cref="FlowState"/> has its value.</summary>
internal sealed class Slot(int age, Value? initial)
{
    /// <summary>Slots are numbered as they are made.</summary>
    public int Age => age;

    /// <summary>Its value in a state that has not written it.</summary>
    public Value? Initial => initial;

    public bool IsConstant { get; init; }

    public bool IsOutOfScope { get; set; }
}
