using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>
/// Runs the statements of one function on symbolic values, and notes its tests. What it does not understand gives an
/// unknown value, and may have written any cell.
/// </summary>
/// <remarks>
/// This file has the state and the statements, which the <see cref="GraphWalker"/> drives. Expressions start in
/// Evaluator.Expressions.cs. A call of a helper gets an evaluator of its own, whose tests are part of its caller's.
/// </remarks>
internal sealed partial class Evaluator : IEvaluator
{
    private readonly FlowContext context;
    private readonly ISymbol member;
    private readonly Function function;
    private readonly CancellationToken token;
    private readonly Observations seen = new();

    /// <summary>Null unless this is the evaluator of a helper.</summary>
    private readonly Evaluator? caller;

    /// <summary>What the statement at hand would have thrown without, so far.</summary>
    private readonly List<Formula> needs = [];

    private readonly Slots slots = new();
    private Heap heap = new();
    private PathCondition path;
    private bool isReachable;

    /// <summary>The innermost operation that is being evaluated.</summary>
    private IOperation current;

    private Evaluator(FlowContext context, ISymbol member, Function function, Closure? closure, CancellationToken token)
    {
        this.context = context;
        this.member = member;
        this.function = function;
        this.closure = closure;
        this.token = token;
        path = closure?.Path ?? seen.Start;
        current = function.Graph.OriginalOperation;
        self = closure?.Self ?? Unknown.AnyObject();
        statics = closure?.Statics ?? new Unknown(type: null);
    }

    private Evaluator(Evaluator caller, Function helper, Value self)
        : this(caller.context, caller.member, helper, closure: null, caller.token)
    {
        this.caller = caller;
        this.self = self;
        statics = caller.statics;
        heap = caller.heap;
    }

    public Resolver Resolver => context.Resolver;
    public State State => new(path, heap, slots.Snapshot());
    public IEnumerable<Slot> UsedSlots => slots.Used;

    private Codebase Codebase => context.Codebase;
    private KnownTypes Types => Codebase.Types;
    private MemberVariables Variables => function.Variables;
    private bool IsHelper => caller is not null;
    private Evaluator Outermost => caller?.Outermost ?? this;

    /// <summary>Walks a function from its start, where its parameters may be anything.</summary>
    /// <param name="function">The function.</param>
    /// <param name="member">The method, accessor, field or property that it is, or stands in.</param>
    /// <param name="context">What is known of the compilation.</param>
    /// <param name="closure">What it takes along, if it is a lambda and that is known.</param>
    /// <param name="token">Cancels the walk.</param>
    public static Observations Observe(Function function, ISymbol member, FlowContext context, Closure? closure, CancellationToken token)
    {
        var evaluator = new Evaluator(context, member, function, closure, token);
        var provenance = evaluator.ProvenanceOfArguments();
        var element = evaluator.Take(closure?.Source);
        return evaluator.Walk(parameter => (parameter.Ordinal == 0 ? element : null) ?? new Unknown(parameter.Type, provenance));
    }

    /// <summary>Starts on a block.</summary>
    public void Begin(BasicBlock block, State state)
    {
        Restore(state);
        isReachable = block.IsReachable;
    }

    /// <summary>Runs a statement, and tells whether it can complete.</summary>
    public bool Run(IOperation statement)
    {
        needs.Clear();
        Evaluate(statement);
        return path.Fact != Formula.False;
    }

    /// <summary>Evaluates what is returned or thrown.</summary>
    public Value Result(IOperation result)
    {
        needs.Clear();
        var value = Evaluate(result);
        if (IsHelper)
            AssumeNeeds();
        return value;
    }

    /// <summary>Evaluates the condition of a branch, and gives the state on each side.</summary>
    public (State WhenTrue, State WhenFalse) Branch(IOperation condition)
    {
        needs.Clear();
        var before = path;
        var result = IsBranchTest(condition) ? EvaluateBranchTest(condition) : EvaluatePlainBranch(condition);

        // Where the compiler leaves the call out, its arguments have tested nothing.
        if (Variables.MayBeOmitted(condition.Syntax))
            (result, path) = (new FreeBoolean(), before);

        var (whenTrue, whenFalse) = path.Fork(result);
        return (State with { Path = whenTrue }, State with { Path = whenFalse });
    }

    /// <summary>The state after unknown code has run that may write these slots.</summary>
    public State Forget(State state, IEnumerable<Slot> written)
    {
        Restore(state with { Heap = new Heap() });
        foreach (var slot in written.Distinct())
            slots.Set(slot, new Unknown(slot.Variable.DeclaredType(), Provenance.Edited));
        return State;
    }

    public void Needs(Formula condition, Failure failure)
    {
        if (condition == Formula.True)
            return;
        if (!needs.Contains(condition))
            needs.Add(condition);
        seen.Risks.Add(new Risk(current, path, !condition, failure));
    }

    public void ThrowsUnless(Formula meaning, bool passesWhen, bool isOneSided)
    {
        if (!IsHelper)
        {
            var test = new Test(current, meaning, path, needs: [])
            {
                IsBranch = true,
                PassesWhen = passesWhen,
                IsOneSided = isOneSided,
                IsUnreachable = !isReachable,
            };
            seen.Tests.Add(test);
            meaning = test.Result;
        }
        seen.Risks.Add(new Risk(current, path, meaning.Is(!passesWhen), Failure.Other));
        path = path.Fork(meaning.Is(passesWhen)).WhenTrue;
    }

    /// <summary>Says that the operation may throw, or have an effect, on this path.</summary>
    public void AddUnknownRisk(IOperation operation, PathCondition where) =>
        seen.Risks.Add(new Risk(operation, where, Formula.True, Failure: null));

    /// <summary>
    /// The graph evaluates the call in <c>s?.Contains('a')</c> alone, once s is known not to be null.
    /// </summary>
    private static bool IsTailOfConditionalAccess(IOperation operation) =>
        operation.Syntax.Parent is ConditionalAccessExpressionSyntax access && access.WhenNotNull == operation.Syntax;

    private Observations Walk(Func<IParameterSymbol, Value> argumentFor)
    {
        seen.Start = path;
        BindParameters(parameter => seen.Arguments[parameter] = argumentFor(parameter));
        seen.Exits.AddRange(new GraphWalker(function.Graph, this, token).Walk(State));
        return seen;
    }

    private void Restore(State state)
    {
        path = state.Path;
        heap = state.Heap;
        slots.Restore(state.Slots);
    }

    /// <summary>
    /// The graph also branches for <c>?.</c> and <c>??</c>, and on constants. Nobody wrote those as tests.
    /// </summary>
    private bool IsBranchTest(IOperation condition) =>
        !IsHelper
        && condition is { Kind: not OperationKind.IsNull, ConstantValue.HasValue: false }
        && !IsTailOfConditionalAccess(condition);

    private Formula EvaluateBranchTest(IOperation condition)
    {
        var test = AddTest(condition, Compute(condition), firstNeed: 0, isBranch: true);
        path = test.Path;
        return test.Result;
    }

    private Formula EvaluatePlainBranch(IOperation condition)
    {
        seen.HiddenBranches.Add(new HiddenBranch(condition.Syntax, path));
        var result = Evaluate(condition).IsTrue;
        AssumeNeeds();
        return result;
    }

    private void AssumeNeeds()
    {
        foreach (var need in needs)
            path = path.Assume(need);
    }

    private Test AddTest(IOperation operation, Value result, int firstNeed, bool isBranch)
    {
        var test = new Test(operation, result.IsTrue, path, needs.Skip(firstNeed))
        {
            RegexCall = result.Maker,
            IsBranch = isBranch,
            IsUnreachable = !isReachable,
        };
        seen.Tests.Add(test);
        return test;
    }

    /// <summary>Says that the operation at hand may throw, or have an effect, when this holds.</summary>
    private void MayThrowOrChange(Formula when)
    {
        if (when != Formula.False)
            seen.Risks.Add(new Risk(current, path, when, Failure: null));
    }

    private void MayThrowOrChange() => MayThrowOrChange(Formula.True);

    /// <summary>Says that the operation at hand runs code of which nothing is known.</summary>
    private void RunsUnknownCode()
    {
        heap = new Heap();
        MayThrowOrChange();
    }
}
