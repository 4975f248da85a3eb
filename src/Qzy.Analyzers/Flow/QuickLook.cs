using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// One pass over a member's operations, which spares a flow graph to the functions that test no string. It only saves
/// time: where in doubt it says yes, and a test holds its findings against those of a run without it.
/// </summary>
internal sealed class QuickLook(FlowContext context)
{
    private KnownTypes Types => context.Codebase.Types;

    /// <summary>The lambdas and local functions that may test a string, and null if the member itself may.</summary>
    /// <remarks>The function is handed down, since to look up from each test of a long <c>else if</c> takes quadratic time.</remarks>
    public HashSet<IMethodSymbol?> FunctionsIn(IOperation root)
    {
        var found = new HashSet<IMethodSymbol?>(SymbolEqualityComparer.Default);
        List<IMethodSymbol?>? replacing = null;
        var pending = new Stack<(IOperation Operation, IMethodSymbol? Function)>([(root, null)]);
        while (pending.Count > 0)
        {
            var (operation, function) = pending.Pop();
            if (MayTestText(operation))
                found.Add(function);
            if (operation is IInvocationOperation call && Replacement.IsMadeBy(call.TargetMethod, Types))
                (replacing ??= []).Add(function);
            foreach (var child in operation.ChildOperations)
                pending.Push((child, operation.NestedFunction() ?? function));
        }

        // A replacement can be dead only after another, after a test, or in a string of which something else is known.
        if (replacing is not null && (replacing.Count > 1 || found.Count > 0 || root.Descendants().Any(MayRuleOutText)))
            found.UnionWith(replacing);
        return found;
    }

    /// <summary>
    /// The counter in <c>for (...; i &lt; s.Length; i++)</c> is unknown, so that compares the length with nothing.
    /// </summary>
    private static bool IsBoundOfCounter(IOperation measure)
    {
        if (measure.Parent is not IBinaryOperation { Parent: IForLoopOperation loop } comparison || loop.Condition != comparison)
            return false;
        var counter = comparison.LeftOperand.Variable();
        return loop.AtLoopBottom.SelectMany(Writes.VariablesWrittenIn).Any(stepped => stepped.Is(counter));
    }

    private bool MayTestText(IOperation operation) => operation.Kind switch
    {
        OperationKind.Invocation => MayTestText((IInvocationOperation)operation),
        OperationKind.PropertyReference => MayTestText((IPropertyReferenceOperation)operation),
        OperationKind.Argument => RegexCall.IsComputedSyntax((IArgumentOperation)operation, Types),
        OperationKind.Binary => ComparesText((IBinaryOperation)operation),
        OperationKind.ImplicitIndexerReference => operation.Type.IsChar() && MayBeCompared(operation),
        OperationKind.ConstantPattern => IsText(((IConstantPatternOperation)operation).Value),
        OperationKind.CaseClause => operation is ISingleValueCaseClauseOperation label && IsText(label.Value),
        OperationKind.ListPattern => Types.IsText(((IListPatternOperation)operation).InputType),
        OperationKind.Loop =>
            operation is IForEachLoopOperation loop && loop.Collection.WithoutConversions().Type.IsString(),
        _ => false,
    };

    private bool MayRuleOutText(IOperation operation) => operation.Type.IsString() && operation switch
    {
        IInvocationOperation { TargetMethod.Name: "ToLower" or "ToUpper" or "ToLowerInvariant" or "ToUpperInvariant" } => true,
        IInvocationOperation call when context.Helpers.IsHelper(call.TargetMethod) => true,
        IPropertyReferenceOperation { Property.GetMethod: { } getter } when context.Helpers.IsHelper(getter) => true,
        IInterpolatedStringOperation { Parts: [var only] } => context.Texts.OfJoined(only) is not null,
        _ => context.Texts.Of(operation) is not null,
    };

    /// <summary>A test for null is reported only where a test of content decides it, so it does not count.</summary>
    private bool IsText(IOperation value) => Types.IsText(value.WithoutConversions().Type) && !value.IsNullConstant();

    private bool ComparesText(IBinaryOperation binary) =>
        binary.Type.IsBoolean() && IsText(binary.LeftOperand) && IsText(binary.RightOperand);

    private bool MayTestText(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (context.Models.Find(call) is null)
            return context.Helpers.IsHelper(method)
                && (!method.ReturnType.IsString() || context.Helpers.Throws(method));
        if (Types.IsText(call.Type))
            return false;
        return call.Type.IsInt32() || call.Type.IsChar() ? MayBeCompared(call) : TakesMoreThanNumbers(call);
    }

    /// <summary>
    /// A method such as <c>char.IsDigit(c)</c> tests a string only if <c>c</c> comes from one, which counts by itself.
    /// </summary>
    private bool TakesMoreThanNumbers(IInvocationOperation call)
    {
        var subject = (call.Instance ?? call.Arguments.At(0))?.Type;
        return call.TargetMethod.Name != "ThrowIfNull"
            && (subject is { IsReferenceType: true } || Types.IsText(subject));
    }

    private bool MayTestText(IPropertyReferenceOperation read)
    {
        var property = read.Property;
        if (Types.IsText(property.ContainingType))
            return MayBeCompared(read);
        if (property.ContainingType.Is(Types.Capture))
            return true;
        return property.GetMethod is { } getter && read.Type.IsBoolean() && context.Helpers.IsHelper(getter);
    }

    /// <summary>
    /// Whether a length, an index or a character may come to a comparison, at once or through a variable.
    /// </summary>
    private bool MayBeCompared(IOperation measure)
    {
        while (measure.Parent is IConversionOperation
            or IBinaryOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract })
        {
            measure = measure.Parent;
        }
        return measure.Parent switch
        {
            IArgumentOperation { Parent: IInvocationOperation call } => MayCompareArguments(call),
            IArgumentOperation { Parent: IObjectCreationOperation } => false,
            IArrayCreationOperation or IInterpolationOperation => false,
            _ => !IsBoundOfCounter(measure),
        };
    }

    /// <summary>
    /// A helper that compares its arguments counts by itself. A model that gives text only takes them as positions.
    /// </summary>
    private bool MayCompareArguments(IInvocationOperation call) =>
        !Types.IsText(call.Type) && context.Models.Find(call) is not null;
}
