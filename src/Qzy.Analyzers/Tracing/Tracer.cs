using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Follows a value back to the expressions that make it, through whatever only hands it on: variables, properties,
/// <c>Lazy</c>, small methods, <c>?:</c> and the rows of tables. One tracer serves one question, and limits its steps.
/// </summary>
/// <remarks>
/// Given <c>Regex R = Make("a")</c> and <c>Regex Make(string p) => new(p)</c>, the source of <c>R</c> is
/// <c>new(p)</c> inside that call of <c>Make</c>. There, the source of <c>p</c> is <c>"a"</c>.
/// </remarks>
internal sealed class Tracer(Codebase codebase, TableIndex tables)
{
    /// <summary>
    /// Far more than a pattern of a hundred named parts takes. It ends cycles, and text that doubles at each step.
    /// </summary>
    private const int MaxSteps = 2000;

    private int steps;

    public Codebase Codebase => codebase;

    /// <summary>Set if a parameter is to be followed to all the calls of its method, where it was not reached through one.</summary>
    public KnownCallers? Callers { get; init; }

    /// <summary>Whether some value that was followed came out of a table.</summary>
    public bool HasReadTable { get; private set; }

    private Declarations Declarations => codebase.Declarations;
    private RowTracer Rows => field ??= new RowTracer(this, tables);

    /// <summary>
    /// The expressions, one of which gave the value. One that cannot be followed is its own source. The null of a
    /// <c>Regex</c> or another object that is not yet set is left out, since using it throws.
    /// </summary>
    public List<TracedValue> SourcesOf(TracedValue value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++steps > MaxSteps)
            return [value];
        var earlier = StepIntoTable(value) ?? Step(value)?.ToList();
        if (earlier is null || earlier.Exists(one => IsConverted(value, one)))
            return [value];

        var sources = new List<TracedValue>();
        foreach (var one in earlier)
            sources.AddRange(SourcesOf(one));
        return sources;
    }

    /// <summary>
    /// The string, number or enum that an expression always is: a constant, or something that only ever holds one.
    /// Null if it is not known. An enum comes as its number, and may be flags that are joined with <c>|</c>.
    /// </summary>
    public object? ConstantOf(TracedValue value) =>
        SourcesOf(value).Select(ConstantOfSource).Distinct().ToList() is [var only] ? only : null;

    /// <summary>
    /// Whether a string or a number comes from a value of another type, as in <c>foreach (char c in codes)</c>. It is
    /// then not the same value, or it may be the null that is left out of an object's sources.
    /// </summary>
    private static bool IsConverted(TracedValue value, TracedValue from) =>
        value.Operation.Type.IsPrimitive() && from.Operation.Type is { } type && !type.Is(value.Operation.Type);

    /// <summary>The values that a body returns. Null for an iterator, and for code that does not compile.</summary>
    private static List<IOperation>? ResultsOf(IBlockOperation? body)
    {
        if (body is null)
            return null;

        var results = new List<IOperation>();
        var pending = new Stack<IOperation>([body]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak or OperationKind.Invalid)
                return null;
            if (operation is IReturnOperation { ReturnedValue: { } value })
                results.Add(value);
            else if (operation.NestedFunction() is null)
                operation.ChildOperations.ToList().ForEach(pending.Push);
        }
        return results;
    }

    private object? ConstantOfSource(TracedValue source)
    {
        if (codebase.ConstantOf(source.Operation) is { HasValue: true } constant)
            return constant.Value;
        if (source.Operation is not IBinaryOperation { OperatorKind: BinaryOperatorKind.Or, OperatorMethod: null } flags)
            return null;
        return ConstantOf(source.At(flags.LeftOperand)) as int? | ConstantOf(source.At(flags.RightOperand)) as int?;
    }

    private List<TracedValue>? StepIntoTable(TracedValue value)
    {
        var cells = Rows.Step(value);
        HasReadTable |= cells is not null;
        return cells;
    }

    /// <summary>The expressions that hand their value to this one. Null if it cannot be followed.</summary>
    private IEnumerable<TracedValue>? Step(TracedValue value) => value.Operation switch
    {
        { ConstantValue: { HasValue: true, Value: null }, Type: var type } when !StoredValues.HasUsableDefault(type) =>
            [],
        IThrowOperation => [],
        IConversionOperation conversion when conversion.KeepsValue() => [value.At(conversion.Operand)],
        IConditionalOperation { WhenFalse: { } whenFalse } choice => [value.At(choice.WhenTrue), value.At(whenFalse)],
        ISwitchExpressionOperation choice => choice.Arms.Select(arm => value.At(arm.Value)),
        ICoalesceOperation choice => [value.At(choice.Value), value.At(choice.WhenNull)],
        ICoalesceAssignmentOperation assignment => [value.At(assignment.Target), value.At(assignment.Value)],
        ISimpleAssignmentOperation assignment => [value.At(assignment.Value)],
        IFlowCaptureReferenceOperation capture => Captured(capture, value),
        ILocalReferenceOperation local => StoredValues.Of(local.Local, value, codebase),
        IFieldReferenceOperation field => IsCacheOfProperty(field) ? [] : StoredValues.Of(field.Field, value, codebase),
        IParameterReferenceOperation parameter => Passed(parameter.Parameter, value),
        IPropertyReferenceOperation property => OfProperty(property, value),
        IInvocationOperation call => Returned(call.TargetMethod, value),
        _ => null,
    };

    /// <summary>A flow graph keeps a value in a capture. The operation tree still has the expression.</summary>
    private TracedValue[]? Captured(IFlowCaptureReferenceOperation capture, TracedValue value) =>
        Declarations.OperationOf(capture.Syntax) is { } original && original.Type.Is(capture.Type)
            ? [value.At(original)]
            : null;

    /// <summary>
    /// Whether this is the <c>field</c> in <c>Regex R => field ??= ...</c>, which holds only what that gives it.
    /// </summary>
    private bool IsCacheOfProperty(IFieldReferenceOperation field)
    {
        if (field is not { Field.AssociatedSymbol: IPropertySymbol property, Parent: ICoalesceAssignmentOperation fill })
            return false;
        var getter = (Declarations.SyntaxOf(property) as PropertyDeclarationSyntax)?.ExpressionBody;
        if (getter?.Expression != fill.Syntax || StoredValues.HasUsableDefault(field.Type))
            return false;

        // A constructor that assigns the property sets its field.
        var constructorWrites = Declarations.PartsOf(property.ContainingType)
            .SelectMany(part => codebase.Assignments.TargetsNamed(property.Name, part));
        return !property.StorageAttributes().Any() && !constructorWrites.Any(target => codebase.Mentions.MayName(target, property));
    }

    private TracedValue[]? Passed(IParameterSymbol parameter, TracedValue value)
    {
        if (value.Call is not { } call || !parameter.ContainingSymbol.Is(call.Operation.CalledMethod()))
            return KnownCallers.MayDependOnFlag(parameter, value.Operation.Syntax) ? null : GivenByCallers(parameter);
        var argument = call.Operation.CallArguments().At(parameter.Ordinal);
        return argument is not null && codebase.Assignments.To(parameter) is [] ? [call.At(argument)] : null;
    }

    private TracedValue[]? GivenByCallers(IParameterSymbol parameter) => Callers?.ArgumentsFor(parameter)?.Select(TracedValue.Of).ToArray();

    private IEnumerable<TracedValue>? OfProperty(IPropertyReferenceOperation read, TracedValue value)
    {
        if (read is { Property.Name: "Value", Instance: { } lazy } && lazy.Type.Is(codebase.Types.Lazy))
            return MadeByLazy(value.At(lazy));
        if (read.Type.Is(codebase.Types.Regex) && Callers?.OnlySourceOf(read.Property) is { } declaring && !read.Property.IsOverridable())
            return GivenByCallers(declaring);
        if (Declarations.IsAutoProperty(read.Property))
            return StoredValues.Of(read.Property, value, codebase);
        return read.Property is { IsIndexer: false, GetMethod: { } getter } ? Returned(getter, value) : null;
    }

    private IEnumerable<TracedValue>? Returned(IMethodSymbol method, TracedValue call)
    {
        // The attribute says more about a generated regex than its generated body does.
        if (codebase.Types.GeneratedRegexOn(method.AssociatedSymbol ?? method) is not null)
            return null;
        return ResultsOf(Declarations.BodyOf(method))?.Select(call.Inside);
    }

    private List<TracedValue>? MadeByLazy(TracedValue lazy)
    {
        var made = new List<TracedValue>();
        foreach (var source in SourcesOf(lazy))
        {
            if (ResultsOf(FactoryOfLazy(source.Operation)) is not { } results)
                return null;
            made.AddRange(results.Select(result => new TracedValue(result, source.Call, Reader: result.Syntax)));
        }
        return made;
    }

    private IBlockOperation? FactoryOfLazy(IOperation lazy)
    {
        // A class that derives from Lazy may hand its base any factory.
        if (lazy is not IObjectCreationOperation creation || !creation.Type.Is(codebase.Types.Lazy))
            return null;
        return (creation.Arguments.Named("valueFactory") as IDelegateCreationOperation)?.Target switch
        {
            IAnonymousFunctionOperation lambda => lambda.Body,
            IMethodReferenceOperation reference => Declarations.BodyOf(reference.Method),
            _ => null,
        };
    }
}
