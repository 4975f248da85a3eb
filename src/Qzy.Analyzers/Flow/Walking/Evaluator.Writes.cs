using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Assignments, and all else that gives a place a new value.
internal sealed partial class Evaluator
{
    /// <summary>The expression in each capture. The graph also captures places, which are assigned later.</summary>
    /// <remarks>Null for a capture that gets one of several, as in <c>(first ? ref a : ref b) = value</c>.</remarks>
    private readonly Dictionary<CaptureId, IOperation?> captured = [];

    private void BindParameters(Func<IParameterSymbol, Value> argumentFor)
    {
        foreach (var parameter in Variables.Parameters.Where(one => Declares(one) && !one.IsPrimaryConstructorParameter()))
        {
            var isOfExtensionBlock = parameter.ContainingSymbol is ITypeSymbol;
            Write(parameter, isOfExtensionBlock ? new Unknown(parameter.Type) : Copy(argumentFor(parameter), parameter.Type));
        }
    }

    private bool IsInOwnSlot(ISymbol variable) => Declares(variable) && HasSlot(variable) && !variable.IsPrimaryConstructorParameter();

    private void Write(ISymbol variable, Value value)
    {
        if (IsInOwnSlot(variable))
            slots.Set(Slot.Of(variable), value);
        else
            WriteCell(Cell.OfVariable(statics, variable), value);
    }

    /// <summary>
    /// A copy of a struct goes its own way, even a readonly one under <c>with</c>, so it is another value.
    /// </summary>
    private Value Copy(Value value, ITypeSymbol? type)
    {
        if (type is not { IsReferenceType: false, SpecialType: SpecialType.None, TypeKind: not TypeKind.Enum })
            return value;
        var isModelled = type.Is(Types.Index) || type.IsNullableValue() || Types.IsText(type);
        return isModelled ? value : PartOf(value, type);
    }

    private Value Capture(IFlowCaptureOperation capture)
    {
        captured[capture.Id] = captured.ContainsKey(capture.Id) ? null : capture.Value;
        var value = Evaluate(capture.Value);

        // A tuple that is written out is in no variable, so nothing can change it.
        return slots.Set(Slot.Of(capture.Id), value is TupleValue ? value : Copy(value, capture.Value.Type));
    }

    private IOperation? CapturedIn(IOperation operation) =>
        operation is IFlowCaptureReferenceOperation capture && captured.TryGetValue(capture.Id, out var held)
            ? held
            : null;

    private Value Assign(ISimpleAssignmentOperation assignment)
    {
        var store = PrepareStore(assignment.Target);

        // The compiler shows no conversion to a type that it does not know, though the type may declare one.
        var value = UnresolvedCode.IsError(assignment.Type) ? Unresolved(assignment, [assignment.Value]) : Evaluate(assignment.Value);
        if (assignment.Target is IPropertyReferenceOperation { Property.SetMethod: { } setter } && context.Helpers.Throws(setter))
            NoteUnreadCall(setter, Unknown.AnyObject(), [new Operand(value, assignment.Value)]);

        // A new reference leaves the variable that it pointed to as it was, and a cell reads through to the new one.
        store(assignment.IsRef ? new Unknown(assignment.Type) : Copy(value, assignment.Type));
        return value;
    }

    /// <summary>
    /// C# evaluates the parts of a target before the value. This does that, and gives the way to store the value.
    /// </summary>
    private Action<Value> PrepareStore(IOperation target)
    {
        // An assignment is an effect, but the variables of a helper end with it.
        if (!IsHelper || target.Variable() is null)
            MayThrowOrChange();

        if (target.Variable() is { } variable)
            return value => Write(variable, value);
        if (CapturedIn(target) is { } held && held.Variable() is not null)
            return PrepareStore(held);
        if (target is IDiscardOperation)
            return _ => { };
        if (CellOfTarget(target) is { } cell)
            return value => Store(cell, target, value);

        Evaluate(target);
        return _ => Overwrite(target);
    }

    private void Store(Cell cell, IOperation target, Value value)
    {
        if (target is IMemberReferenceOperation place)
            InitializeTypeOf(place.Member);
        WriteCell(cell, value);
    }

    /// <summary>Null unless a write to the target changes one cell and runs no code.</summary>
    private Cell? CellOfTarget(IOperation target)
    {
        if (target is IArrayElementReferenceOperation element && HasOneIntIndex(element))
            return CellOf(element);
        if (target is not IMemberReferenceOperation { Member: var stored } place)
            return null;
        if (place.Instance is not (null or { Type.IsReferenceType: true }))
            return null;

        var isCell = Codebase.Storage.Of(stored) != Storage.None && !stored.OverlapsAnother();
        return isCell ? Cell.OfMember(Receiver(place.Instance, stored), stored) : null;
    }

    /// <summary>A compound assignment, a step or a deconstruction.</summary>
    private Value Update(IOperation update)
    {
        var target = (update as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)update).Target;
        var old = OperandOf(target);
        if (update is IAssignmentOperation assignment)
        {
            var operand = OperandOf(assignment.Value);
            if (update is ICompoundAssignmentOperation { OperatorMethod: null, OperatorKind: var kind }
                && target.Variable() is { } variable
                && operand.Code.Type?.TypeKind != TypeKind.Dynamic
                && Combine(kind, old, operand, update) is { } value)
            {
                PrepareStore(target)(value);
                return Read(variable);
            }
        }

        if (update is IDeconstructionAssignmentOperation || !update.RunsNoCode(Codebase))
            RunsUnknownCode();
        Overwrite(target);
        return new Unknown(update.Type);
    }

    /// <summary>Forgets the places that a call has been given as <c>out</c> or <c>ref</c>.</summary>
    private void ForgetOutputs(IEnumerable<IOperation> arguments)
    {
        foreach (var argument in arguments)
        {
            if (argument is IArgumentOperation { Parameter.RefKind: RefKind.Out or RefKind.Ref } output)
                Overwrite(output.Value);
        }
    }

    /// <summary>Gives a place that has been evaluated a value that is not known.</summary>
    private void Overwrite(IOperation place)
    {
        MayThrowOrChange();
        while (CapturedIn(place) is { } held)
            place = held;
        if (place.Variable() is { } variable)
        {
            Write(variable, new Unknown(variable.DeclaredType(), Provenance.Edited));
            return;
        }

        switch (place)
        {
            case IDiscardOperation:
                break;
            case IDeclarationExpressionOperation or ITupleOperation:
                place.ChildOperations.ToList().ForEach(Overwrite);
                break;
            case IFieldReferenceOperation { Field: { RefKind: RefKind.None, ContainingType.IsReferenceType: true } field }
                when field.GetAttributes().IsEmpty:
                // The owner is no longer at hand, so this forgets the field of every object.
                heap = heap.Write(Cell.OfMember(new Unknown(type: null), field), new Unknown(field.Type));
                break;
            default:
                RunsUnknownCode();
                break;
        }
    }
}
