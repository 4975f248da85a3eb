using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// Gives the operations of one function their values, and notes its tests. What is not understood gives an unknown value, and may
/// have written any cell.
/// </summary>
internal sealed partial class Evaluator
{
    private readonly RuleContext context;
    private readonly Function function;

    /// <summary>Where tests are noted. Null in a helper, whose tests are part of its caller's.</summary>
    private readonly Reading? reading;

    private readonly Evaluator? caller;
    private readonly PathCondition start;

    /// <summary>What the operation at hand would throw without.</summary>
    private readonly List<Formula> needs = [];

    /// <summary>When the test at hand, or all of a helper, may throw or have an effect.</summary>
    private Formula risk = Formula.False;

    private PathCondition path;
    private Heap heap = new();
    private bool isReachable;

    private Evaluator(RuleContext context, Function function, Reading? reading, Evaluator? caller, Value self)
    {
        (this.context, this.function, this.reading, this.caller, this.self) = (context, function, reading, caller, self);
        path = start = reading?.Start ?? new PathCondition();
        statics = caller?.statics ?? new Unknown(type: null);
    }

    public RuleContext Context => context;
    public Variables Variables => function.Variables;

    public State State
    {
        get
        {
            ownsSlots = false;
            return new(path, heap, slots);
        }
    }

    private KnownTypes Types => context.Types;
    private Evaluator Outermost => caller?.Outermost ?? this;

    public static List<Exit> Read(Reading reading, RuleContext context)
    {
        var evaluator = new Evaluator(context, reading.Function, reading, caller: null, new Unknown(isString: false, mayBeNull: false));
        var provenance = IsGivenElements(reading.Function.Nested) ? Provenance.Other : Provenance.Outside;
        evaluator.Bind(parameter => new Unknown(parameter.Type, provenance));
        return evaluator.Walk();
    }

    /// <summary>A lambda's argument is mostly an element of a sequence, unless it is a validator's.</summary>
    private static bool IsGivenElements(IMethodSymbol? function) => function is { MethodKind: MethodKind.AnonymousFunction }
        && function.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax().Parent?.Parent?.Parent is InvocationExpressionSyntax call
        && call.Expression.GetLastToken().ValueText != "Must";

    public void Begin(BasicBlock block, State state) =>
        (path, heap, slots, ownsSlots, isReachable) = (state.Path, state.Heap, state.Slots, false, block.IsReachable);

    /// <summary>Runs a statement, and tells whether it can complete.</summary>
    public bool Run(IOperation statement)
    {
        needs.Clear();
        Evaluate(statement);
        if (reading is not null && statement.Kind != OperationKind.FlowCapture)
            risk = Formula.False;
        return path.Fact != Formula.False;
    }

    /// <summary>Evaluates what is returned or thrown.</summary>
    public Value Result(IOperation result)
    {
        needs.Clear();
        var value = Evaluate(result);
        if (reading is null)
            path = needs.Aggregate(path, (known, need) => known.Assume(need));
        else
            risk = Formula.False;
        return value;
    }

    public (State WhenTrue, State WhenFalse) Branch(IOperation condition)
    {
        needs.Clear();
        var before = path;
        Formula result;
        if (reading is not null && condition.Kind != OperationKind.IsNull && !condition.ConstantValue.HasValue && IsWhole(condition))
        {
            // A case label does not evaluate the value of its switch.
            risk = condition.IsImplicit && condition.Kind is OperationKind.Binary or OperationKind.IsPattern ? Formula.False : risk;
            var test = Note(condition, Compute(condition), firstNeed: 0, isBranch: true);
            (result, path, risk) = (test.Result, test.Path, Formula.False);
        }
        else
        {
            result = Evaluate(condition).IsTrue;
            path = needs.Aggregate(path, (known, need) => known.Assume(need));
        }

        // Where the compiler leaves the call out, its arguments have tested nothing.
        if (Variables.MayBeOmitted(condition.Syntax))
            (result, path) = (new FreeBoolean(), before);
        var (state, (whenTrue, whenFalse)) = (State, path.Fork(result));
        return (state with { Path = whenTrue }, state with { Path = whenFalse });
    }

    /// <summary>The operation at hand throws unless this holds.</summary>
    public void Needs(Formula condition)
    {
        if (condition == Formula.True || needs.Contains(condition))
            return;
        needs.Add(condition);
        Risks(!condition);
    }

    /// <summary>The call at hand returns only if a test has this result.</summary>
    public void Demands(IOperation call, Formula meaning, bool passesWhen, bool isExact)
    {
        if (reading is not null)
        {
            var test = new Test(call, meaning, path, [])
            {
                IsBranch = true,
                PassesWhen = passesWhen,
                IsOneSided = !isExact,
                IsSilent = !isReachable,
            };
            reading.Tests.Add(test);
            meaning = test.Result;
        }
        Risks(meaning.Is(!passesWhen));
        path = path.Fork(meaning.Is(passesWhen)).WhenTrue;
    }

    public void NoteParse(IInvocationOperation call, Value text, IOperation argument)
    {
        if (isReachable)
            reading?.Parses.Add(new ParseSite(call, text, argument.Syntax, path));
    }

    public void NoteLoopOver(SyntaxNode text) => reading?.Unread.Add(text);

    public void MayThrowAt(PathCondition place)
    {
        if (reading is null)
            risk |= PathCondition.Since(start, [place])[0];
    }

    /// <summary>The code at hand may throw, or change a variable.</summary>
    public void MayDoAnything()
    {
        if (reading is null)
            risk = Formula.True;
    }

    private void Risks(Formula condition) => risk |= reading is null ? PathCondition.Since(start, [path])[0] & condition : condition;

    /// <summary>Code runs of which nothing is known.</summary>
    private void RunsUnknownCode() => (heap, risk) = (new Heap(), Formula.True);

    private List<Exit> Walk() => new GraphWalker(function.Graph, this, context.CancellationToken).Walk(State);

    private Value Evaluate(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (operation.ConstantValue.HasValue)
            return ConstantOf(operation);

        var firstNeed = needs.Count;
        var value = Compute(operation);
        if (reading is null || operation.Type is not { } type)
            return value;
        if (Types.IsText(type) && value is not Constant)
            value.Spelling = operation.Syntax;
        (value as Character)?.AsText?.Spelling = operation.Syntax;
        if (type.SpecialType != SpecialType.System_Boolean || !IsTest(operation))
            return value;
        if (value.IsTrue is not FreeBoolean)
            return new Truth(Note(operation, value, firstNeed, isBranch: false).Result);
        reading.Unread.Add(operation.Syntax);
        return value;
    }

    private Test Note(IOperation operation, Value result, int firstNeed, bool isBranch)
    {
        var test = new Test(operation, result.IsTrue, path, needs.Skip(firstNeed))
        {
            Risk = risk,
            Maker = result.Maker,
            IsBranch = isBranch,
            IsSilent = !isReachable,
        };
        reading!.Tests.Add(test);
        return test;
    }

    /// <summary>
    /// Whether a Boolean expression that is not branched on is a test of its own, and not a part of one like <c>x == false</c>.
    /// </summary>
    private static bool IsTest(IOperation operation) =>
        (operation.Kind is OperationKind.Invocation or OperationKind.Binary or OperationKind.IsPattern or OperationKind.PropertyReference
            || (operation.Kind == OperationKind.LocalReference && Conditions.IsReturned(operation.Syntax)))
        && operation.Parent is not (IBinaryOperation or IIsPatternOperation) && IsWhole(operation);

    /// <summary>False for the part of <c>s?.Contains('a')</c> that the graph evaluates alone, once s is known not to be null.</summary>
    private static bool IsWhole(IOperation operation) =>
        operation.Syntax.Parent is not ConditionalAccessExpressionSyntax access || access.WhenNotNull != operation.Syntax;

    private Value ConstantOf(IOperation constant)
    {
        var payload = constant.ConstantValue.Value;

        // A named Boolean constant is a switch that someone flips.
        return (payload is bool && constant.Kind != OperationKind.Literal) || context.Facts.Declarations.VariesByBuild(constant)
            ? new Unknown(constant.Type)
            : payload switch
            {
                null or string or bool => new Constant(payload),
                char character => new Constant((long)character),
                sbyte or byte or short or ushort or int or uint or long => new Constant(((IConvertible)payload).ToInt64(null)),
                _ => new Unknown(constant.Type),
            };
    }

    private Value Compute(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => InRegex(InSpan(Read(local.Local), local), local),
        IParameterReferenceOperation parameter => InRegex(InSpan(Read(parameter.Parameter), parameter), parameter),
        IFlowCaptureReferenceOperation capture => InSpan(SlotOf(capture.Id, capture.Type), capture),
        IInvocationOperation call => InRegex(Invoke(call), call),
        IFieldReferenceOperation field => InRegex(ReadMember(field, Receiver(field.Instance, field.Field)), field),
        IPropertyReferenceOperation property => InRegex(ReadMember(property, Receiver(property.Instance, property.Property)), property),
        IBinaryOperation binary => Binary(binary),
        IConversionOperation conversion => Convert(conversion),
        IExpressionStatementOperation statement => Evaluate(statement.Operation),
        ISimpleAssignmentOperation assignment => Assign(assignment),
        IFlowCaptureOperation capture => Capture(capture),
        IInstanceReferenceOperation => self,
        IUnaryOperation unary => Unary(unary),
        IIsNullOperation test => new Truth(Evaluate(test.Operand).IsNull),
        IIsPatternOperation test => new Truth(MatchWhole(test)),
        IArrayElementReferenceOperation { Indices: [var index] } element when index.Type?.SpecialType == SpecialType.System_Int32 =>
            ReadElement(ElementOf(element), element.Type),
        IImplicitIndexerReferenceOperation indexed when Types.IsText(indexed.Instance.Type) => Index(indexed),
        IRangeOperation range => new Constant(new[] { Bound(range.LeftOperand, Position.Start), Bound(range.RightOperand, Position.End) }),
        ITupleOperation tuple => new Constant(tuple.Elements.Select(Evaluate).ToArray()),
        IInterpolatedStringOperation text => Interpolate(text),
        ICompoundAssignmentOperation or IIncrementOrDecrementOperation or IDeconstructionAssignmentOperation => Update(operation),
        IDefaultValueOperation when operation.Type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T => new Constant(null),
        IObjectCreationOperation creation => InRegex(Create(creation), creation),
        _ => Opaque(operation),
    };

    private Value Bound(IOperation? index, Position missing) => index is null ? new Constant(missing) : Evaluate(index);

    private Unknown Opaque(IOperation operation)
    {
        foreach (var child in operation.ChildOperations)
            Evaluate(child);
        if (operation.Kind is not (OperationKind.Argument or OperationKind.ArrayCreation or OperationKind.ArrayInitializer
            or OperationKind.DeclarationExpression or OperationKind.DefaultValue or OperationKind.DelegateCreation or OperationKind.Discard
            or OperationKind.FlowAnonymousFunction or OperationKind.IsType or OperationKind.MethodReference or OperationKind.TypeOf)
            && Call.CharactersIn(operation) is null)
        {
            RunsUnknownCode();
            ForgetOutputs(operation.ChildOperations);
        }
        return new Unknown(operation.Type);
    }
}
