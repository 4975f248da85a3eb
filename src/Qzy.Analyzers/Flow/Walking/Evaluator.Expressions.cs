using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// The way from each kind of expression to the code that gives it its value.
internal sealed partial class Evaluator
{
    /// <summary>The kinds that are not modelled, but that run no code by themselves.</summary>
    private static readonly HashSet<OperationKind> InertKinds =
    [
        OperationKind.Argument, OperationKind.ArrayCreation, OperationKind.ArrayInitializer,
        OperationKind.DeclarationExpression, OperationKind.DefaultValue, OperationKind.DelegateCreation,
        OperationKind.Discard, OperationKind.IsType, OperationKind.MethodReference, OperationKind.TypeOf,
    ];

    /// <summary>
    /// Whether a Boolean that nothing branches on is a test of its own, and not a part of one like <c>x == false</c>.
    /// </summary>
    private static bool IsValueTest(IOperation boolean)
    {
        if (boolean.Parent is IBinaryOperation or IIsPatternOperation || IsTailOfConditionalAccess(boolean))
            return false;
        return boolean.Kind switch
        {
            OperationKind.Invocation or OperationKind.PropertyReference => true,
            OperationKind.Binary or OperationKind.IsPattern => true,
            OperationKind.LocalReference => Conditions.IsReturned(boolean.Syntax),
            _ => false,
        };
    }

    /// <summary>A call whose result is dropped is made for its effect, and tests nothing.</summary>
    private static bool IsDropped(IOperation result) =>
        result.Parent is IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation };

    /// <summary>An array may be given a negative size, and a method group a null instance.</summary>
    private static bool IsInertButMayThrow(IOperation operation) => operation
        is IArrayCreationOperation { Initializer: null }
        or IMethodReferenceOperation { Instance: not (null or IInstanceReferenceOperation) };

    /// <summary>
    /// The value of an expression. On the way, it notes what messages call the value, and whether it is a test.
    /// </summary>
    private Value Evaluate(IOperation operation)
    {
        if (operation.ConstantValue.HasValue)
            return ConstantOf(operation);

        var firstNeed = needs.Count;
        var value = Compute(operation);
        if (IsHelper)
            return value;

        if (Types.IsText(operation.Type) && value is not Constant)
            NoteSpelling(value, operation.Syntax);
        if (value is Character { AsText: { } asText })
            asText.Spelling = operation.Syntax;
        if (!operation.Type.IsBoolean() || !IsValueTest(operation) || IsDropped(operation))
            return value;

        if (value.IsTrue is not FreeBoolean)
            return new Truth(AddTest(operation, value, firstNeed, isBranch: false).Result);
        seen.UnreadBooleans.Add(operation.Syntax);
        return value;
    }

    private void NoteSpelling(Value text, SyntaxNode code)
    {
        text.Spelling = code;
        seen.Texts.Add(new TestSubject(text, code));
    }

    private Operand OperandOf(IOperation operation) => new(Evaluate(operation), operation);

    private Value Compute(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var outer = current;
        current = operation;
        var value = operation.IsUnresolved() ? Unresolved(operation, operation.ChildOperations) : ValueOf(operation);
        current = outer;
        return WithForm(value, operation);
    }

    private Value ValueOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => AsRegex(ThroughSpan(Read(local.Local), local), local),
        IParameterReferenceOperation parameter => AsRegex(ThroughSpan(Read(parameter.Parameter), parameter), parameter),
        IFlowCaptureReferenceOperation capture => ThroughSpan(ReadSlot(Slot.Of(capture.Id), capture.Type), capture),
        IInstanceReferenceOperation when operation.IsThis() => self,
        IFieldReferenceOperation field => AsRegex(ReadMember(field, Receiver(field.Instance, field.Field)), field),
        IPropertyReferenceOperation read => AsRegex(ReadMember(read, Receiver(read.Instance, read.Property)), read),
        IArrayElementReferenceOperation element when HasOneIndex(element) => ReadArrayElement(element),

        IExpressionStatementOperation statement => Evaluate(statement.Operation),
        ISimpleAssignmentOperation assignment => Assign(assignment),
        ICompoundAssignmentOperation or IIncrementOrDecrementOperation or IDeconstructionAssignmentOperation =>
            Update(operation),
        IFlowCaptureOperation capture => Capture(capture),
        IFlowAnonymousFunctionOperation lambda => MakeLambda(lambda),
        ITranslatedQueryOperation query => Evaluate(query.Operation),

        IInvocationOperation call => AsRegex(Invoke(call), call),
        IObjectCreationOperation creation => AsRegex(Create(creation), creation),

        IBinaryOperation or IInterpolatedStringOperation when Concatenation.PartsOf(operation) is { } parts =>
            Concatenate(parts.ConvertAll(JoinedPart), operation),
        IBinaryOperation binary => Binary(binary),
        IUnaryOperation unary => Unary(unary),
        IConversionOperation conversion => Convert(conversion),
        IImplicitIndexerReferenceOperation indexer when Types.IsText(indexer.Instance.Type) => IndexOrSlice(indexer),
        IIsNullOperation test => new Truth(Evaluate(test.Operand).IsNull),
        IIsPatternOperation test => new Truth(IsPattern(test)),

        IRangeOperation range =>
            new RangeValue(Bound(range.LeftOperand, Position.Start), Bound(range.RightOperand, Position.End)),
        ITupleOperation tuple => new TupleValue([.. tuple.Elements.Select(Evaluate)]),
        IDefaultValueOperation when operation.Type.IsNullableValue() => Constant.Null(),
        _ => Unmodelled(operation),
    };

    private Value ConstantOf(IOperation constant)
    {
        // A named Boolean constant is a switch that someone flips.
        var isSwitch = constant.ConstantValue.Value is bool && constant.Kind != OperationKind.Literal;
        if (isSwitch || Codebase.ConstantOf(constant) is not { HasValue: true, Value: var value })
            return new Unknown(constant.Type);

        return value switch
        {
            null => Constant.Null(),
            string text => Constant.Of(text),
            bool truth => new Constant { Boolean = truth },
            char character => Constant.Of(character),
            sbyte or byte or short or ushort or int or uint or long => Constant.Of(((IConvertible)value).ToInt64(null)),
            _ => new Unknown(constant.Type),
        };
    }

    /// <summary>A regex is looked up by the first expression that gives it.</summary>
    private Value AsRegex(Value value, IOperation expression) =>
        value is not RegexObject && expression.Type.Is(Types.Regex) ? new RegexObject(expression, value) : value;

    private Value Bound(IOperation? index, Position whenMissing) =>
        index is null ? new IndexValue(whenMissing) : Evaluate(index);

    /// <summary>It may be any call: one that refuses a string, or one that gives only some strings.</summary>
    private Unknown Unresolved(IOperation operation, IEnumerable<IOperation> operands)
    {
        var firstNeed = needs.Count;
        Value[] parts = [.. operands.Where(part => part is not IPatternOperation).Select(Evaluate)];

        // An operand may be skipped, so it shows nothing that it has not thrown.
        needs.RemoveRange(firstNeed, needs.Count - firstNeed);
        if (isReachable)
            seen.UnreadCalls.Add(new UnreadCall(operation.Syntax, Callee: null, path, parts) { IsSeenToThrow = true });
        RunsUnknownCode();
        if (operation is IIsPatternOperation test)
            ForgetVariablesOf(test.Pattern);
        return new Unknown(operation.Type, Provenance.Edited);
    }

    private Unknown Unmodelled(IOperation operation)
    {
        Value[] parts = [.. operation.ChildOperations.Select(Evaluate)];
        if (operation is IDynamicInvocationOperation or IDynamicObjectCreationOperation)
            seen.UnreadCalls.Add(new UnreadCall(operation.Syntax, Callee: null, path, parts));
        if (IsInertButMayThrow(operation))
            MayThrowOrChange();
        if (!InertKinds.Contains(operation.Kind) && Call.CharactersIn(operation) is null)
        {
            RunsUnknownCode();
            ForgetOutputs(operation.ChildOperations);
        }
        var isEdited = IsWrittenOut(operation) || Array.Exists(parts, IsEdited);
        return new Unknown(operation.Type, isEdited ? Provenance.Edited : Provenance.Other);
    }
}
