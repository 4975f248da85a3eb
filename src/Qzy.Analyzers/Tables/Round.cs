using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;
using Variables = System.Collections.Immutable.ImmutableDictionary<Microsoft.CodeAnalysis.ISymbol, Qzy.Analyzers.Tables.RoundValue>;

namespace Qzy.Analyzers.Tables;

/// <summary>What code does besides computing values.</summary>
internal enum Effects
{
    None,

    /// <summary>It sets variables to constants, so doing it twice is like doing it once.</summary>
    Repeatable,

    Any,
}

/// <summary>
/// Plays one round of a walk, for a row that matches or for one that does not, and notes all that may happen. The test is the first
/// search with a regex of the row. A condition that the test does not decide goes both ways, and any <c>catch</c> may be reached.
/// </summary>
/// <param name="facts">The compilation's facts.</param>
/// <param name="walk">The walk.</param>
/// <param name="matches">Whether the test finds a match.</param>
/// <param name="pattern">The row's pattern, which tells the groups that take part. Null where it is not known.</param>
/// <param name="changes">What earlier rounds may have changed.</param>
internal sealed partial class Round(CompilationFacts facts, Walk walk, bool matches, Pattern? pattern, Changes changes)
{
    private readonly Dictionary<ISymbol, Variables> jumps = new(SymbolEqualityComparer.Default);

    /// <summary>What is known of the variables here. Null where no path comes.</summary>
    private Variables? variables = Variables.Empty.WithComparers(SymbolEqualityComparer.Default);

    private Frame? frame;
    private bool branchesOnRow;
    private bool passesRowOn;

    /// <summary>The call that searches.</summary>
    public Origin? Test { get; private set; }

    /// <summary>Whether the test has the same input in every round.</summary>
    public bool HasFixedInput { get; private set; }

    public bool MayGoOn { get; private set; }
    public bool MayLeave { get; private set; }
    public Effects Effects { get; private set; }
    public Changes Changes { get; } = new();

    /// <summary>Whether the round went by which groups take part, and so holds for its own pattern only.</summary>
    public bool AsksForGroups { get; private set; }

    /// <summary>Whether it was led by something that may differ from round to round, other than the test.</summary>
    public bool Branches { get; private set; }

    /// <summary>Whether it leaves something behind that may tell how many rounds there were.</summary>
    public bool Counts { get; private set; }

    /// <summary>Whether what it does may differ from row to row.</summary>
    public bool DependsOnRow => passesRowOn || ((branchesOnRow || AsksForGroups) && (MayLeave || Effects != Effects.None));

    public Round Play()
    {
        var current = RoundValue.OfRow;
        foreach (var (lambda, keeps) in walk.Stages)
        {
            var result = Call(lambda.Body, [(lambda.Symbol.Parameters[0], current)], new(null, RoundValue.Fixed, lambda.Syntax, null));
            if (keeps is null)
                current = result;
            else if (Decide(result) is var outcome && outcome != keeps)
                (MayGoOn, variables) = (true, outcome is null ? variables : null);
            if (variables is null)
                return this;
        }

        if (walk.Loop is not { } loop)
        {
            MayLeave = true;
            passesRowOn |= walk.GivesRow;
            return this;
        }
        if (loop is IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation row })
            Assign(row.Symbol, current);
        Run(loop.Body);
        MayGoOn |= variables is not null || jumps.ContainsKey(loop.ContinueLabel);
        MayLeave |= jumps.ContainsKey(loop.ExitLabel);
        return this;
    }

    private void Run(IOperation? statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (variables is null ? null : statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block when !block.Descendants().OfType<ILabeledOperation>().Any(label => !label.IsImplicit):
                foreach (var part in block.Operations)
                    Run(part);
                break;
            case IExpressionStatementOperation expression:
                Evaluate(expression.Operation);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                    Assign(declarator.Symbol, declarator.Initializer is { } initializer ? Evaluate(initializer.Value) : RoundValue.OfRow);
                break;
            case IConditionalOperation choice:
                Fork(Evaluate(choice.Condition), () => Run(choice.WhenTrue), () => Run(choice.WhenFalse));
                break;
            case IReturnOperation { Kind: not OperationKind.YieldReturn } exit:
                Return(exit.ReturnedValue is { } value ? Evaluate(value) : RoundValue.Fixed);
                variables = null;
                break;
            case IBranchOperation branch:
                Jump(branch);
                variables = null;
                break;
            case ITryOperation { Finally: null } attempt:
                Try(attempt);
                break;
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation match } loop:
                Enumerate(loop, match.Symbol);
                break;
            default:
                Skim(statement!);
                var flow = statement!.Syntax is StatementSyntax syntax ? statement.SemanticModel?.AnalyzeControlFlow(syntax) : null;
                if (flow is { Succeeded: true, EndPointIsReachable: false })
                    variables = null;
                break;
        }
    }

    private bool? Decide(RoundValue condition)
    {
        if (condition.Truth is null)
            (Branches, branchesOnRow) = (true, branchesOnRow || condition.DependsOnRow);
        return condition.Truth;
    }

    private void Fork(RoundValue condition, Action whenTrue, Action whenFalse)
    {
        if (Decide(condition) is { } known)
        {
            (known ? whenTrue : whenFalse)();
            return;
        }
        var before = variables;
        whenTrue();
        (var other, variables) = (variables, before);
        whenFalse();
        variables = Merge(variables, other);
    }

    private void Try(ITryOperation attempt)
    {
        var before = variables!;
        Run(attempt.Body);
        var after = variables;
        foreach (var handler in attempt.Catches)
        {
            // Any part of the body may have run, and a time-out ends a search that would have matched.
            variables = AssignedIn(attempt.Body).Aggregate(before, (known, variable) => known.SetItem(variable, RoundValue.OfRow));
            Branches = true;
            if (handler.Filter is { } filter)
                Skim(filter);
            Run(handler.Handler);
            after = Merge(after, variables);
        }
        variables = after;
    }

    /// <summary>A loop over the test's matches has a first round just if there is a match.</summary>
    private void Enumerate(IForEachLoopOperation loop, ILocalSymbol element)
    {
        var collection = Evaluate(loop.Collection);
        if (collection == RoundValue.Matches && !matches)
            return;
        var before = variables;
        if (collection == RoundValue.Matches)
        {
            Assign(element, RoundValue.Match);
            Run(loop.Body);
            before = Merge(variables, Take(loop.ContinueLabel));
        }
        var left = Take(loop.ExitLabel);
        if ((variables = before) is not null)
        {
            Decide(collection);
            Skim(loop.Body);
        }
        variables = Merge(variables, left);

        Variables? Take(ILabelSymbol label) => jumps.TryGetValue(label, out var known) && jumps.Remove(label) ? known : null;
    }

    private void Jump(IBranchOperation branch)
    {
        if (branch.BranchKind != BranchKind.GoTo)
            jumps[branch.Target] = Merge(variables, jumps.TryGetValue(branch.Target, out var earlier) ? earlier : null)!;
        else if (!IsInside(branch.Target))
            MayLeave = true;
    }

    private void Return(RoundValue value)
    {
        if (frame is null)
            (MayLeave, passesRowOn) = (true, passesRowOn || value.DependsOnRow);
        else if (variables is not null)
            (frame.Result, frame.Variables) = (frame.Result?.Or(value) ?? value, Merge(frame.Variables, variables));
    }

    private RoundValue Call(IBlockOperation body, List<(IParameterSymbol Parameter, RoundValue Value)> arguments, Frame frame)
    {
        this.frame = frame;
        arguments.ForEach(argument => variables = variables?.SetItem(argument.Parameter, argument.Value));
        Run(body);
        (this.frame, variables) = (frame.Outer, Merge(variables, frame.Variables));
        return frame.Result ?? RoundValue.OfRow;
    }

    private static Variables? Merge(Variables? one, Variables? other)
    {
        if (one is null || other is null || one == other)
            return one ?? other;
        return one.Keys.Concat(other.Keys).Aggregate(one, (merged, variable) => merged.SetItem(variable, Either(variable)));

        RoundValue Either(ISymbol variable) =>
            one.TryGetValue(variable, out var value) && other.TryGetValue(variable, out var second) ? value.Or(second) : RoundValue.OfRow;
    }

    /// <summary>A lambda or a helper that is being played.</summary>
    private sealed record Frame(Origin? Call, RoundValue Receiver, SyntaxNode Code, Frame? Outer)
    {
        public RoundValue? Result { get; set; }
        public Variables? Variables { get; set; }
        public int Depth => 1 + (Outer?.Depth ?? 0);
    }
}
