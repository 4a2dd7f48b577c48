using System.ComponentModel;
using System.Runtime.CompilerServices;
using QGen.Lifting;
using QGen.Runtime;

namespace QGen.CompilerServices;

/// <summary>
/// One call of an operation's lifted form, which records its C# control flow. For generated code only.
/// </summary>
/// <remarks>A statement that may jump is followed by <c>if (!Resume()) return;</c>.</remarks>
/// <param name="member">The operation's name.</param>
/// <param name="file">The file that it is written in.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Feedback(string member, [CallerFilePath] string file = "")
{
    private readonly Lifter lifter = Lifter.Current;
    private readonly int depth = Lifter.Current.Flow.Depth;
    private Action<Term?>? leave;

    /// <summary>Says which line runs next.</summary>
    public Feedback At(int line)
    {
        lifter.Place = new SourceLocation(member, file, line);
        return this;
    }

    /// <inheritdoc cref="Lifted.Of"/>
    public Lifted<T> Of<T>(T value) => new(lifter, lifter.TermOf(Sort.Of<T>(), value));

    /// <summary>Runs the body of an operation that returns nothing.</summary>
    public void Body(Action statements) => RunBody(statements, null);

    /// <summary>Runs the body of an operation, and gives what it returns.</summary>
    public Lifted<T> Body<T>(Action statements) => new(lifter, RunBody(statements, Sort.Of<T>())!);

    /// <summary>Leaves the body. The code that calls this must then return.</summary>
    public void Return(Lifted? value = null) => leave!(value?.Term);

    /// <summary>Declares a variable that never changes.</summary>
    public LiftedVariable<T> Let<T>(string name, Lifted<T> value)
    {
        lifter.BitNames.Offer(name, value.Term);
        var kept = lifter.Keep(name, value.Term);
        return new(lifter, () => kept, _ => throw new InvalidOperationException($"'{name}' never changes."));
    }

    /// <summary>Declares a variable.</summary>
    public LiftedVariable<T> Declare<T>(string name, Lifted<T>? value = null)
    {
        var cell = lifter.NewCell(name, Sort.Of<T>());
        var variable = new LiftedVariable<T>(lifter, () => Lifter.Read(cell), term =>
        {
            lifter.BitNames.Offer(name, term);
            lifter.Write(cell, term);
        });
        variable.Set(value ?? Lifted.Of<T>(default!));
        return variable;
    }

    /// <summary>
    /// Takes a new array, whose elements may then depend on outcomes. They start as the items, if any.
    /// </summary>
    public Lifted<T> Own<T, TElement>(string name, T array, params Lifted<TElement>[] items)
    {
        lifter.Objects.Own(
            (Array)(object)array!, name, Sort.Of<TElement>(), Array.ConvertAll(items, item => item.Term));
        return Lifted.Of(array);
    }

    /// <summary>Makes a tuple, given how to build the plain one from it.</summary>
    public Lifted<T> Tuple<T>(Func<Lifted, T> build, params Lifted[] items) => new(lifter, lifter.Objects.NewTuple(
        Sort.Of<T>(), Array.ConvertAll(items, item => item.Term), self => build(new Lifted<T>(lifter, self))));

    /// <inheritdoc cref="Gates.MeasureInteger"/>
    public Lifted<long> MeasureInteger(Register qs) => new(lifter, Calculator.NumberOf(
        Sort.Of<long>(),
        Array.ConvertAll(Gates.MeasureDigits(qs), outcome => lifter.Recorder.BitOf(outcome.Pending!))));

    /// <summary>
    /// C#'s <c>if</c>. Unless it is a simple test of one outcome, its two branches measure into the same bits.
    /// </summary>
    public void If(Lifted<bool> condition, Action then, Action? otherwise = null, bool isSimple = false) =>
        lifter.Flow.If(condition.Term, then, otherwise, isSimple ? Branching.Separate : Branching.Shared);

    /// <summary>Runs statements, after which the paths that jumped out of them still run what disposes.</summary>
    public void Block(Action statements) => lifter.Flow.Region(statements);

    /// <summary>Runs statements that may jump to their own end, which sets a flag of the given name.</summary>
    public void Leavable(string flag, Action<LiftedLabel> statements) =>
        lifter.Flow.Leavable(flag, label => statements(new(lifter.Flow, label)));

    /// <summary>C#'s <c>while</c>, <c>for</c> or <c>do</c>, which starts at a position in the file.</summary>
    public void Loop(int position, bool testsFirst, Func<Lifted<bool>> condition, Action<LiftedLabel> pass) => new Loop(
        lifter, (file, position), () => condition().Term, testsFirst, exit => pass(new(lifter.Flow, exit))).Record();

    /// <inheritdoc cref="Flow.Resume"/>
    public bool Resume() => lifter.Flow.Resume();

    /// <summary>Announces plain code that runs once, in place.</summary>
    public Feedback Check(ForeignEffects effects)
    {
        if ((effects & (ForeignEffects.Changes | ForeignEffects.Stores)) != 0)
        {
            lifter.SideEffects.Change(effects.HasFlag(ForeignEffects.Stores) ? 0 : depth);
        }

        if (effects.HasFlag(ForeignEffects.Unseen))
        {
            lifter.SideEffects.RunUnseen();
        }

        if (effects.HasFlag(ForeignEffects.UnseenOperation))
        {
            lifter.SideEffects.RunUnseenOperation();
        }

        return this;
    }

    /// <summary>Runs plain code, once for each case of the values that it reads if it changes no state.</summary>
    public void Do(ForeignEffects effects, Action code) => Run(effects, null, () =>
    {
        code();
        return null;
    });

    /// <inheritdoc cref="Do"/>
    public Lifted<T> Get<T>(ForeignEffects effects, Func<T> code) =>
        new(lifter, Run(effects, Sort.Of<T>(), () => lifter.TermOf(Sort.Of<T>(), code()))!);

    /// <summary>Calls a lifted form, once for each case of its plain arguments.</summary>
    public Lifted<T> Call<T>(Func<Lifted<T>> call) =>
        new(lifter, Run(ForeignEffects.Acts | ForeignEffects.Keeps, Sort.Of<T>(), () => call().Term)!);

    /// <summary>
    /// Changes a collection that only one variable holds. If outcomes have a part in that, it is lost instead.
    /// </summary>
    public void Collect<T>(LiftedVariable<T> collection, bool isSteered, Action change, params Lifted[] operands)
    {
        if (collection.Get().IsFixed && !(isSteered && lifter.Flow.Depth > depth)
            && operands.All(operand => operand.Term is Fixed or Computed { Outcome: not null, Sort.IsResult: true }))
        {
            lifter.SideEffects.Change(lifter.Flow.Depth);
            change();
        }
        else if (collection.Get().Term is not Lost)
        {
            collection.Lose(
                new(lifter.Place, "puts what depends on outcomes in a collection that steers gates. Use an array"));
        }
    }

    private Term? Run(ForeignEffects effects, Sort? sort, Func<Term?> code)
    {
        Check(effects);
        if ((effects & (ForeignEffects.Changes | ForeignEffects.Stores | ForeignEffects.Unseen)) != 0)
        {
            var enclosing = lifter.Exploration;
            lifter.Exploration = null;
            var value = code();
            lifter.Exploration = enclosing;
            return value;
        }

        var isDoubted = effects.HasFlag(ForeignEffects.UnseenOperation) && !lifter.SideEffects.TrustsOperations;
        return Exploration.Run(
            lifter, code, sort, new(
                effects.HasFlag(ForeignEffects.Acts), effects.HasFlag(ForeignEffects.Keeps), isDoubted));
    }

    private Term? RunBody(Action statements, Sort? sort)
    {
        var (flow, place) = (lifter.Flow, lifter.Place);
        var result = sort is null ? null : lifter.NewTemporary(char.ToLowerInvariant(member[0]) + member[1..], sort);
        Term? only = null;
        lifter.BitNames.CallDepth++;
        flow.Leavable("returned", end =>
        {
            leave = value =>
            {
                // The one return that all paths take needs no variable.
                if (flow.Depth == depth && end.Join.Arrivals == 0)
                {
                    only = value;
                }
                else if (value is not null)
                {
                    lifter.Write(result!, value);
                }

                flow.Jump(end);
            };
            statements();
        });
        lifter.BitNames.CallDepth--;
        lifter.Place = place;
        return sort is null ? null : only ?? (result!.Held is null ? new Fixed(sort, default) : Lifter.Read(result));
    }
}
