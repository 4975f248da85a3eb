using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

// Variables, fields, properties and elements. A variable that only its own function assigns has a slot; every other place is a cell.
internal sealed partial class Evaluator
{
    private const int SpareSlots = 4;

    private readonly Dictionary<object, int> slotNumbers = [];

    /// <summary>The expression in each capture. The graph also captures places, which are assigned later.</summary>
    private readonly Dictionary<CaptureId, IOperation> captured = [];

    private readonly Value self;

    /// <summary>The owner of static members, and of the variables of functions around the one that is read.</summary>
    private readonly Value statics;

    private Value?[] slots = [];

    /// <summary>False while a <see cref="Flow.State"/> shares the slots.</summary>
    private bool ownsSlots;

    /// <summary>The variables and captures that have had a value so far.</summary>
    public IEnumerable<object> Met => slotNumbers.Keys;

    /// <summary>The state after unknown code has run that may assign these variables.</summary>
    public State Forget(State state, IEnumerable<object> variables)
    {
        (path, heap, slots, ownsSlots) = (state.Path, new Heap(), state.Slots, false);
        foreach (var variable in variables.Distinct().ToList())
            SetSlot(variable, new Unknown((variable as ISymbol).DeclaredType(), Provenance.Edited));
        return State;
    }

    private Value? Slot(object variable) => slotNumbers.TryGetValue(variable, out var slot) && slot < slots.Length ? slots[slot] : null;

    private Value SlotOf(object variable, ITypeSymbol? type) => Slot(variable) ?? SetSlot(variable, new Unknown(type));

    private Value SetSlot(object variable, Value value)
    {
        if (!slotNumbers.TryGetValue(variable, out var slot))
            slotNumbers[variable] = slot = slotNumbers.Count;
        if (!ownsSlots || slot >= slots.Length)
        {
            var copy = new Value?[Math.Max(slots.Length, slotNumbers.Count + SpareSlots)];
            slots.CopyTo(copy, 0);
            (slots, ownsSlots) = (copy, true);
        }
        return slots[slot] = value;
    }

    /// <summary>Gives the function's parameters their values, by position.</summary>
    private void Bind(Func<IParameterSymbol, Value> argument)
    {
        foreach (var parameter in Variables.Parameters.Where(one => Declares(one) && !MemberStorage.IsOfPrimaryConstructor(one)))
        {
            var isReceiver = parameter.ContainingSymbol is ITypeSymbol;
            Write(parameter, isReceiver ? new Unknown(parameter.Type) : Copy(argument(parameter), parameter.Type));
        }
    }

    private bool Declares(ISymbol variable) => SymbolEqualityComparer.Default.Equals(Variables.FunctionOf(variable), function.Nested);

    private Value Read(ISymbol variable)
    {
        var type = variable.DeclaredType();
        if (MemberStorage.IsOfPrimaryConstructor(variable))
            return ReadStored(self, variable, type);

        // The parameter of an extension block is the instance of the helper that is being read.
        if (variable.ContainingSymbol is ITypeSymbol && Variables != Outermost.Variables)
            return Variables.IsShared(variable) || Variables.IsAssigned(variable) ? new Unknown(type) : self;
        if (!Variables.IsShared(variable))
        {
            for (var running = this; running?.Variables == Variables; running = running.caller)
            {
                if (running.Declares(variable))
                    return running.SlotOf(variable, type);
            }
            var provenance = variable is IParameterSymbol ? Provenance.Outside : Provenance.Other;
            if (!Variables.IsAssigned(variable))
                return statics.Once(variable, () => new Unknown(type, provenance));
        }
        return heap.Read(new Cell(statics, variable, Family: null), () => new Unknown(type));
    }

    private void Write(ISymbol variable, Value value)
    {
        if (Variables.IsShared(variable) || !Declares(variable) || MemberStorage.IsOfPrimaryConstructor(variable))
            heap = heap.Write(new Cell(statics, variable, Family: null), value);
        else
            SetSlot(variable, value);
    }

    /// <summary>The characters under a span may be written, unless they are a string's.</summary>
    private Value InSpan(Value value, IOperation mention) => mention.Type is { IsRefLikeType: true } type && !value.IsImmutableText
        ? heap.Read(new Cell(value, nameof(InSpan), Family: null), () => new Unknown(type))
        : value;

    private static Value InRegex(Value value, IOperation expression) =>
        value is not RegexObject && expression.Type is { Name: "Regex" } ? new RegexObject(expression, value) : value;

    /// <summary>A copy of a struct goes its own way, even a readonly one under <c>with</c>.</summary>
    private Value Copy(Value value, ITypeSymbol? type) =>
        type is { IsReferenceType: false, SpecialType: SpecialType.None, TypeKind: not TypeKind.Enum } && !type.Is(Types.Index)
        && type.OriginalDefinition.SpecialType != SpecialType.System_Nullable_T && !Types.IsText(type)
            ? new Unknown(type, ProvenanceIn(value))
            : value;

    /// <summary>A part of something that comes from outside does so too.</summary>
    private Provenance ProvenanceIn(Value owner) =>
        owner == self || owner == statics || owner is Unknown { Provenance: Provenance.Outside } ? Provenance.Outside : Provenance.Other;

    private Value Capture(IFlowCaptureOperation capture)
    {
        captured[capture.Id] = capture.Value;
        var value = Evaluate(capture.Value);
        return SetSlot(capture.Id, capture.Value is ITupleOperation ? value : Copy(value, capture.Value.Type));
    }

    private Value Receiver(IOperation? instance, ISymbol member)
    {
        if (instance is null)
            return statics;
        var value = Evaluate(instance);
        if (instance.Type is { IsReferenceType: true } && value is not RegexObject
            && member.ContainingType.TypeKind != Variables.ExtensionBlock)
            Needs(!value.IsNull);
        return value;
    }

    private Value ReadMember(IMemberReferenceOperation reference, Value owner)
    {
        Value[] arguments = reference is IPropertyReferenceOperation indexer
            ? [.. indexer.Arguments.Select(one => Evaluate(one.Value))]
            : [];
        if (KnownProperties.Read(reference, owner, arguments, this) is { } known)
            return known;
        if (SettingOf(reference) is { } setting)
            return setting;
        if (context.Facts.Members.Of(reference.Member) != Storage.None)
            return InSpan(ReadStored(owner, reference.Member, reference.Type), reference);
        if (reference.Member is IPropertySymbol { GetMethod: { } getter } && CallHelper(getter, reference, owner, arguments) is { } result)
            return result;
        if (arguments is [var index] && reference.Member.ContainingType.Is(Types.List))
            return ReadElement(ElementOf(owner, index), reference.Type);
        if (!KnownProperties.IsHarmless(reference, Types))
            RunsUnknownCode();
        return new Unknown(reference.Type, ProvenanceIn(owner));
    }

    /// <summary>A limit or a <c>StringComparison</c> that is kept in a static readonly field.</summary>
    private Value? SettingOf(IMemberReferenceOperation reference) =>
        reference is IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true, Type: var type } }
        && (type.SpecialType == SpecialType.System_Int32 || type.Is(Types.StringComparison))
        && new Trace(Types, context.Facts.Declarations).Ends(Origin.Of(reference)) is [{ Operation: var value }]
        && value.ConstantValue.Value is int
            ? ConstantOf(value)
            : null;

    private Value ReadStored(Value owner, ISymbol member, ITypeSymbol? type) => IsFixed(owner, member)
        ? owner.Once(member, () => new Unknown(type, ProvenanceIn(owner)))
        : heap.Read(new Cell(owner, member, member.OriginalDefinition), () => new Unknown(type, ProvenanceIn(owner)));

    /// <summary>
    /// A constructor may still assign it, and a struct's <c>this</c> is a reference to a variable that others may assign.
    /// </summary>
    private bool IsFixed(Value owner, ISymbol member)
    {
        var isConstructing = context.Owner
            is not IMethodSymbol { MethodKind: not (MethodKind.Constructor or MethodKind.StaticConstructor), IsInitOnly: false };
        return context.Facts.Members.Of(member) == Storage.Fixed
            && !(isConstructing && (member.IsStatic ? context.Owner.IsStatic : owner == Outermost.self))
            && !(owner == self && member.ContainingType.IsValueType);
    }

    private Value ReadElement(Cell cell, ITypeSymbol? type)
    {
        Needs(cell.Owner.Once(cell.Key, () => !new FreeBoolean()));
        return heap.Read(cell, () => new Unknown(type, ProvenanceIn(cell.Owner)));
    }

    private Cell ElementOf(IArrayElementReferenceOperation element) =>
        ElementOf(Evaluate(element.ArrayReference), Evaluate(element.Indices[0]));

    private static Cell ElementOf(Value list, Value index) =>
        new(list, (nameof(ElementOf), (index as Constant)?.Payload ?? index), nameof(ElementOf));

    private Value Assign(ISimpleAssignmentOperation assignment)
    {
        var store = PlaceOf(assignment.Target);
        var value = Evaluate(assignment.Value);

        // A new reference leaves the variable that it pointed to as it was, and a cell reads through to the new one.
        store(assignment.IsRef ? new Unknown(assignment.Type) : Copy(value, assignment.Type));
        return value;
    }

    /// <summary>Evaluates what the target of an assignment is made of, and gives the way to store a value in it.</summary>
    private Action<Value> PlaceOf(IOperation target)
    {
        // The variables of a helper end with it.
        if (reading is not null || target.Variable() is null)
            risk = Formula.True;
        switch (target)
        {
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return value => Write(target.Variable()!, value);
            case IMemberReferenceOperation { Instance: null or { Type.IsReferenceType: true } } member
                when context.Facts.Members.Of(member.Member) != Storage.None && !member.Member.HasAttribute("FieldOffsetAttribute"):
                var cell = new Cell(Receiver(member.Instance, member.Member), member.Member, member.Member.OriginalDefinition);
                return value => heap = heap.Write(cell, value);
            case IArrayElementReferenceOperation { Indices: [{ Type.SpecialType: SpecialType.System_Int32 }] } element:
                var place = ElementOf(element);
                return value => heap = heap.Write(place, value);
            case IFlowCaptureReferenceOperation capture when captured.TryGetValue(capture.Id, out var held)
                && held.Variable() is not null:
                return PlaceOf(held);
            case IDiscardOperation:
                return _ => { };
            default:
                Evaluate(target);
                return _ => Overwrite(target);
        }
    }

    /// <summary>A compound assignment, a step or a deconstruction.</summary>
    private Value Update(IOperation update)
    {
        var target = (update as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)update).Target;
        var (old, operand) = (Evaluate(target), update is IAssignmentOperation assignment ? Evaluate(assignment.Value) : null);
        if (update is ICompoundAssignmentOperation { OperatorMethod: null } compound && target.Variable() is { } variable
            && Combine(compound.OperatorKind, (old, target), (operand!, compound.Value), update) is { } value)
        {
            PlaceOf(target)(value);
            return Read(variable);
        }

        if (update.Kind == OperationKind.DeconstructionAssignment
            || !update.ChildOperations.All(part => KnownMethods.IsPlain(part.Type, Types)))
            RunsUnknownCode();
        Overwrite(target);
        return new Unknown(update.Type);
    }

    /// <summary>Forgets the variables that a call has been given as <c>out</c> or <c>ref</c>.</summary>
    private void ForgetOutputs(IEnumerable<IOperation> arguments)
    {
        foreach (var argument in arguments)
        {
            if (argument is IArgumentOperation { Parameter.RefKind: RefKind.Out or RefKind.Ref } output)
                Overwrite(output.Value);
        }
    }

    /// <summary>A place that has been evaluated gets a value that is not known.</summary>
    private void Overwrite(IOperation place)
    {
        risk = Formula.True;
        if (place.Variable() is { } variable)
            Write(variable, new Unknown(variable.DeclaredType()));
        else if (place is IFlowCaptureReferenceOperation capture && captured.TryGetValue(capture.Id, out var held))
            Overwrite(held);
        else if (place is IDeclarationExpressionOperation or ITupleOperation)
            place.ChildOperations.ToList().ForEach(Overwrite);
        else if (place is IFieldReferenceOperation { Field: { RefKind: RefKind.None, ContainingType.IsReferenceType: true } field }
            && field.GetAttributes().IsEmpty)
            heap = heap.Write(new Cell(new Unknown(type: null), field, field.OriginalDefinition), new Unknown(field.Type));
        else if (place is not IDiscardOperation)
            RunsUnknownCode();
    }
}
