using Microsoft.CodeAnalysis;

namespace QGen.Oracles;

/// <summary>The interpreter's current point, and how inputs leave it and meet again.</summary>
internal sealed class Flow(LogicGraph graph, ValueLogic values, Budget budget)
{
    private readonly List<Bit> assumptions = [];
    private int slotCount;
    private int firstWritable;

    /// <summary>Null at a point that no input reaches.</summary>
    public FlowState? State { get; set; } = FlowState.Start;

    public FlowState Current => State ?? throw new DeadPath();

    public Frame Frame { get; private set; } = new();

    /// <summary>All that holds for the inputs that get here.</summary>
    public IEnumerable<Bit> Conditions => assumptions.Append(Current.Reached);

    public Mark Here => new(Current.Reached, Frame.Exits);

    public Slot NewSlot(Value? initial = null, bool isConstant = false) =>
        new(slotCount++, initial) { IsConstant = isConstant };

    public void Write(Slot slot, Value value, IOperation place) => State = slot switch
    {
        { IsConstant: true } =>
            throw OracleRefusal.Unsupported(place, "this changes a table that must stay constant. Change a copy"),
        _ when slot.Age < firstWritable => throw OracleRefusal.Unsupported(
            place, "this write is in an assertion or in a lambda for LINQ, and either may be skipped. Move it out"),
        _ => Current with { Slots = Current.Slots.SetItem(slot, value) },
    };

    /// <summary>Does work that may write only the slots that it makes.</summary>
    public Value Isolated(Func<Value> work)
    {
        var outer = firstWritable;
        firstWritable = slotCount;
        try
        {
            return work();
        }
        finally
        {
            firstWritable = outer;
        }
    }

    public Cascade Fork() => new(this, graph, values);

    /// <summary>Runs both sides. Null means that no input comes out of either.</summary>
    public Value? Branch(Bit condition, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        var cascade = Fork();
        cascade.Add(() => condition, whenTrue);
        return cascade.Close(whenFalse);
    }

    public void If(Bit condition, Action whenTrue, Action? whenFalse = null) =>
        Branch(condition, () => Do(whenTrue), () => Do(whenFalse));

    /// <summary>Uses each reference that a value may be, for the inputs for which it is that one.</summary>
    public Value ForEachCase(Value value, IOperation place, Func<Value, Value> use)
    {
        if (value is not Either either)
        {
            return use(value);
        }

        budget.Step(place);
        using var level = budget.Descend(place);
        return Branch(
            either.IsFirst, () => ForEachCase(either.First, place, use), () => ForEachCase(either.Second, place, use))
            ?? throw new DeadPath();
    }

    /// <summary>Does some work if any input is here, and gives null if none is here after it.</summary>
    public T? Try<T>(Func<T> work)
        where T : class
    {
        try
        {
            return State is not null && work() is var result && State is not null ? result : null;
        }
        catch (DeadPath)
        {
            State = null;
            return null;
        }
    }

    /// <summary>Does work that writes nothing, and whose result matters only where a condition holds.</summary>
    public T? Assuming<T>(Bit condition, Func<T> work)
        where T : class
    {
        var before = Current;
        assumptions.Add(condition);
        var result = condition.Constant == false ? null : Try(work);
        assumptions.RemoveAt(assumptions.Count - 1);
        State = result is null ? before : State;
        return result;
    }

    /// <summary>Runs a function's body, and joins its returns. What led to the call costs the body no gates.</summary>
    public Value Call(Action body)
    {
        var (caller, callerFrame) = (Current, Frame);
        assumptions.Add(caller.Reached);
        (State, Frame) = (caller with { Reached = Bit.True }, new());
        body();
        var (returns, truth) = (Frame.Returns, Frame.Truth);
        assumptions.RemoveAt(assumptions.Count - 1);
        (State, Frame) = (null, callerFrame);
        Value? result = null;
        foreach (var (state, value) in Enumerable.Reverse(returns))
        {
            State = Join(state, State, state.Reached, caller.Reached);
            result = result is null || truth is not null ? value : values.Choose(state.Reached, value, result);
        }

        State = Current with { Reached = caller.Reached };
        return truth is null ? result! : Word.Unsigned(truth);
    }

    public void Return(Value value, bool isBool)
    {
        // No input reaches two returns, so their contributions add.
        Frame.Truth = isBool
            ? graph.Xor(Frame.Truth ?? Bit.False, graph.And(Current.Reached, ((Word)value)[0]))
            : null;
        Frame.Returns.Add((Current, value));
        Frame.Exits++;
        State = null;
    }

    public void Jump(ILabelSymbol label)
    {
        Frame.Waiting.TryGetValue(label, out var waiting);
        Frame.Waiting[label] = (Join(waiting.State, Current), waiting.Jumps + 1);
        Frame.Exits++;
        State = null;
    }

    /// <summary>Takes back the inputs that jumped to a label since <paramref name="start"/>.</summary>
    public void Land(ILabelSymbol label, Mark start)
    {
        if (Frame.Waiting.TryGetValue(label, out var waiting))
        {
            Frame.Waiting.Remove(label);
            Frame.Exits -= waiting.Jumps;
            State = Join(waiting.State, State);
        }

        Simplify(start);
    }

    /// <summary>
    /// If no input has left since the mark, the joined condition is equal to that one, but would cost gates.
    /// </summary>
    public void Simplify(Mark start) =>
        State = State is not null && Frame.Exits == start.Exits ? State with { Reached = start.Reached } : State;

    /// <summary>Joins two states that no input reaches both of.</summary>
    /// <param name="first">One state.</param>
    /// <param name="second">The other.</param>
    /// <param name="isFirst">Tells them apart, if something simpler than the first's own condition does.</param>
    /// <param name="reached">Where either is reached, if that is known.</param>
    public FlowState? Join(FlowState? first, FlowState? second, Bit? isFirst = null, Bit? reached = null)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        var slots = second.Slots;
        IEnumerable<Slot> written = first.Slots == slots ? [] : [.. first.Slots.Keys.Union(slots.Keys)];
        foreach (var slot in written)
        {
            budget.Touch(slot.Initial is null ? 0 : 1);
            slots = (first[slot], second[slot]) switch
            {
                _ when slot.IsOutOfScope => slots.Remove(slot),
                ({ } a, { } b) => slots.SetItem(slot, values.Choose(isFirst ?? first.Reached, a, b)),
                var (a, b) => slots.SetItem(slot, a ?? b!),
            };
        }

        return new(reached ?? graph.Xor(first.Reached, second.Reached), slots);
    }

    private static Composite Do(Action? work)
    {
        work?.Invoke();
        return Composite.Nothing;
    }

    public readonly record struct Mark(Bit Reached, int Exits);
}
