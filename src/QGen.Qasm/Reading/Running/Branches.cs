using System.Numerics;
using QGen.Circuits;

namespace QGen.Qasm.Reading;

/// <summary>Runs <c>if</c> and <c>switch</c>.</summary>
internal sealed class Branches(Machine machine, Evaluator evaluator, Action<Statement> run)
{
    // More cases are first told apart by halves, so that their conditionals do not nest deeply.
    private const int CasesInAChain = 8;

    public void Run(IfStatement choice)
    {
        machine.Budget.Spend(1, choice.Place);
        machine.Flow.Branch(
            evaluator.Condition(choice.Condition), () => run(choice.Then), Running(choice.Else), choice.Place);
    }

    public void Run(SwitchStatement choice)
    {
        var value = evaluator.Evaluate(choice.Value).AsInteger("What a 'switch' goes by", choice.Value.Place);
        HashSet<BigInteger> seen = [];
        Case[] cases = [.. choice.Cases.Select(each => new Case(AnyOf(each.Labels.Select(Matches)), each.Body))];
        machine.Budget.Spend(seen.Count, choice.Place);
        Choose(cases, Running(choice.Default), choice.Place);

        ClassicalExpression Matches(Expression label) => NumberOf(label) switch
        {
            IntegerConstant(var number) when seen.Add(number) => Terms.Binary(value, BinaryOperator.Equal, number),
            IntegerConstant(var number) => throw label.Place.Error($"The case {number} is there twice."),
            _ => throw Wording.NotKnown("A case", label.Place),
        };
    }

    private static ClassicalExpression AnyOf(IEnumerable<ClassicalExpression> conditions) =>
        Conditions.Join([.. conditions], Conditions.Or);

    private ClassicalExpression NumberOf(Expression label) =>
        evaluator.Evaluate(label).AsInteger("A case", label.Place);

    private Action? Running(Statement? statement) => statement is null ? null : () => run(statement);

    private void Choose(Case[] cases, Action? otherwise, Place place)
    {
        if (cases is [])
        {
            otherwise?.Invoke();
            return;
        }

        var first = cases[..(cases.Length > CasesInAChain ? cases.Length / 2 : 1)];
        machine.Flow.Branch(
            AnyOf(first.Select(each => each.Condition)),
            () => Choose(first[..^1], Running(first[^1].Body), place),
            () => Choose(cases[first.Length..], otherwise, place),
            place);
    }

    private sealed record Case(ClassicalExpression Condition, Statement Body);
}
