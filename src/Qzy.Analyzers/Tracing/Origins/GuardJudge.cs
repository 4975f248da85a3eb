using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>What the guards on a text's way make of it, from the best to the worst.</summary>
internal enum Passage
{
    /// <summary>They let it through, or are about something else, such as the input.</summary>
    Open,

    /// <summary>They read a flag whose value is not known.</summary>
    Flagged,

    /// <summary>They keep it out, or look at it in a way that is not understood.</summary>
    Closed,
}

/// <summary>
/// Works out the guards on a text's way, from the values that it is handed over with. After <c>new Rule("a.b", isRegex: false)</c>,
/// the text does not get past <c>if (rule.IsRegex)</c>. It only ever keeps a finding back, so it need not be exact.
/// </summary>
internal sealed class GuardJudge(Lead lead, Resolver resolver)
{
    /// <summary>Far more than the guards of any method that people write. It ends cycles.</summary>
    private const int MaxSteps = 400;

    private readonly Companions companions = new(lead.Handovers, resolver);
    private int steps;

    /// <param name="text">The text, once the way has come to it.</param>
    public string? Text { get; init; }

    public Passage Judge() => lead.Guards.Select(PassageOf).DefaultIfEmpty().Max();

    /// <summary>A value is a constant, or else the <see cref="Passage"/> that a guard gives which depends on it.</summary>
    private static Passage Worst(params IEnumerable<object> values) => values.OfType<Passage>().DefaultIfEmpty().Max();

    private static object Not(object value) => value is bool known ? !known : value;

    private static object Either(object one, object other)
    {
        if (one is true || other is true)
            return true;
        return one is false && other is false ? false : Worst(one, other);
    }

    private static object Both(object one, object other) => Not(Either(Not(one), Not(other)));

    private static object AreEqual(object one, object other) => one is Passage || other is Passage ? Worst(one, other) : one.Equals(other);

    private Passage PassageOf(Guard guard) => (guard.Subject is { } subject ? Matches(guard.Test, subject) : ValueOf(guard.Test)) switch
    {
        bool outcome => outcome == guard.Outcome ? Passage.Open : Passage.Closed,
        var other => Worst(other),
    };

    private object ValueOf(IOperation value)
    {
        if (++steps > MaxSteps)
            return Passage.Flagged;
        if (value.ConstantValue.HasValue)
            return value.ConstantValue.Value ?? Passage.Open;
        return value switch
        {
            IConversionOperation conversion => ValueOf(conversion.Operand),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => Not(ValueOf(not.Operand)),
            IBinaryOperation binary => Combined(binary.OperatorKind, ValueOf(binary.LeftOperand), ValueOf(binary.RightOperand)),
            IIsPatternOperation test => Matches(test.Pattern, test.Value),
            IIsTypeOperation => Passage.Flagged,
            IInvocationOperation call => ResultOf(call),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } text } when IsText(text) => Passage.Closed,
            _ => Read(value),
        };
    }

    private static object Combined(BinaryOperatorKind kind, object left, object right) => kind switch
    {
        BinaryOperatorKind.ConditionalAnd => Both(left, right),
        BinaryOperatorKind.ConditionalOr => Either(left, right),
        BinaryOperatorKind.Equals => AreEqual(left, right),
        BinaryOperatorKind.NotEquals => Not(AreEqual(left, right)),
        BinaryOperatorKind.And when left is int flags && right is int mask => flags & mask,
        _ => Worst(left, right),
    };

    private object Matches(IOperation pattern, IOperation subject) => pattern switch
    {
        ISwitchExpressionArmOperation arm => Both(Matches(arm.Pattern, subject), arm.Guard is { } guard ? ValueOf(guard) : true),
        IPatternCaseClauseOperation label => Both(Matches(label.Pattern, subject), label.Guard is { } guard ? ValueOf(guard) : true),
        ISwitchCaseOperation section => section.Clauses.Select(label => Matches(label, subject)).Aggregate((object)false, Either),
        ISingleValueCaseClauseOperation label => AreEqual(ValueOf(subject), ValueOf(label.Value)),
        IConstantPatternOperation constant => AreEqual(ValueOf(subject), ValueOf(constant.Value)),
        INegatedPatternOperation not => Not(Matches(not.Pattern, subject)),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } or =>
            Either(Matches(or.LeftPattern, subject), Matches(or.RightPattern, subject)),
        IBinaryPatternOperation and => Both(Matches(and.LeftPattern, subject), Matches(and.RightPattern, subject)),
        IRecursivePatternOperation { DeconstructionSubpatterns: [], PropertySubpatterns: var parts } =>
            parts.Select(part => Matches(part.Pattern, part.Member)).Aggregate((object)Passage.Open, Both),
        IListPatternOperation when IsText(subject) => Passage.Closed,
        IDiscardPatternOperation => true,
        IRelationalPatternOperation => Passage.Open,
        IPatternOperation { InputType: var given, NarrowedType: var narrowed } when given.Is(narrowed) => Passage.Open,
        _ => Passage.Flagged,
    };

    private bool IsText(IOperation value) =>
        value.WithoutConversions() is var read && (read.Variable() ?? read.Holder()) is { } holder && lead.Holders.Exists(holder.Is);

    private object Read(IOperation read)
    {
        if (IsText(read))
            return (object?)Text ?? Passage.Open;
        if (companions.ValueOf(read) is { } given)
            return given is IOperation expression ? ValueOf(expression) : given;
        if (DefinitionOf(read) is { } definition)
            return ValueOf(definition);

        var isFlag = read.Type.WithoutNullable() is { SpecialType: SpecialType.System_Boolean } or { TypeKind: TypeKind.Enum };
        var isOfLibrary = read is IMemberReferenceOperation { Member: var member } && Slot.KeyOf(member) is null
            && !resolver.Codebase.Compilation.Declares(member);
        return isFlag && !isOfLibrary ? Passage.Flagged : Passage.Open;
    }

    /// <summary>The expression that a local, a getter or a method with no parameters stands for.</summary>
    private IOperation? DefinitionOf(IOperation read) => read.Holder() switch
    {
        ILocalSymbol local when resolver.Codebase.Assignments.KeepsItsValue(local) => resolver.Codebase.Declarations.InitializerOf(local),
        IPropertySymbol { GetMethod: { } getter } => resolver.Codebase.Declarations.BodyOf(getter)?.OnlyResult(),
        IMethodSymbol method => resolver.Codebase.Declarations.BodyOf(method)?.OnlyResult(),
        _ => null,
    };

    private object ResultOf(IInvocationOperation call)
    {
        var (method, type) = (call.TargetMethod, call.TargetMethod.ContainingType);
        var operands = call.ChildOperations.Select(operand => (operand as IArgumentOperation)?.Value ?? operand).ToList();
        if (method.Name == nameof(Enum.HasFlag) && operands.ConvertAll(ValueOf) is [var flags, var mask])
            return AreEqual(Combined(BinaryOperatorKind.And, flags, mask), mask);
        if (!operands.Exists(IsText))
            return call.Arguments.IsEmpty && resolver.Codebase.Compilation.Declares(method) ? Read(call) : Passage.Open;

        if (RegexCall.Of(call, resolver.Codebase.Types) is { } search)
            return IsText(search.Input) ? Passage.Closed : Passage.Open;

        // The library's other types include the caches that are asked for it.
        if (!type.IsString())
            return type.IsInFramework() ? Passage.Open : OfHelper(call);
        if (method.Name.StartsWith("IsNullOr", StringComparison.Ordinal) || (!IsText(operands[0]) && !operands[0].ConstantValue.HasValue))
            return Passage.Open;
        return Text is null ? Passage.Open : TestOfText(method.Name, Text, operands.ElementAtOrDefault(1)?.ConstantValue.Value?.ToString());
    }

    /// <summary>A helper that is given nothing but the text sorts it. One that gets more may be the search itself.</summary>
    private static Passage OfHelper(IInvocationOperation call) =>
        call.Type.IsBoolean() && call.Arguments.Length == 1 ? Passage.Closed : Passage.Open;

    private static object TestOfText(string method, string text, string? sought) => (method, sought) switch
    {
        (nameof(string.StartsWith), not null) => text.StartsWith(sought, StringComparison.Ordinal),
        (nameof(string.EndsWith), not null) => text.EndsWith(sought, StringComparison.Ordinal),
        (nameof(string.Contains), not null) => text.Contains(sought),
        (nameof(string.Trim), null) => Passage.Open,
        _ => Passage.Closed,
    };
}
