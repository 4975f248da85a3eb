using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Reads of variables, members and elements. A variable that only its own function assigns has a slot. What never
// changes is remembered by its owner. Every other place is a cell on the heap.
internal sealed partial class Evaluator
{
    /// <summary>The value of <c>this</c>.</summary>
    private readonly Value self;

    /// <summary>
    /// The owner of static members, and of the variables of the functions around the one that is walked.
    /// </summary>
    private readonly Value statics;

    /// <summary>
    /// Whether the member is a constructor, an init accessor or an initializer, which may set readonly members.
    /// </summary>
    private bool IsConstructing => member is not IMethodSymbol method
        || method.MethodKind is MethodKind.Constructor or MethodKind.StaticConstructor
        || method.IsInitOnly;

    private static bool HasOneIntIndex(IArrayElementReferenceOperation element) =>
        element.Indices is [var index] && index.Type.IsInt32();

    private bool Declares(ISymbol variable) =>
        SymbolEqualityComparer.Default.Equals(Enclosing.NestedFunction(variable), function.Nested);

    /// <summary>A helper is walked only where its outputs are variables that it cannot reach in any other way.</summary>
    private bool HasSlot(ISymbol variable) => !Variables.IsShared(variable) || (IsHelper && Variables.IsPlainOutput(variable));

    private Value ReadSlot(Slot slot, ITypeSymbol? type) => slots.Get(slot) ?? slots.Set(slot, new Unknown(type));

    private Value Read(ISymbol variable)
    {
        var type = variable.DeclaredType();
        if (UnresolvedCode.MayBeHiddenByBase(variable))
            return new Unknown(type, Provenance.Edited);
        if (variable.IsPrimaryConstructorParameter())
            return ReadStored(self, variable, type);

        var keepsItsValue = !Variables.IsShared(variable) && !Variables.IsAssigned(variable);

        // The parameter of an extension block is the receiver of the helper that is being walked.
        if (variable.ContainingSymbol is ITypeSymbol && Variables != Outermost.Variables)
            return keepsItsValue ? self : new Unknown(type);
        if (EvaluatorThatDeclares(variable) is { } declaring && declaring.HasSlot(variable))
            return declaring.ReadSlot(Slot.Of(variable), type);
        if (Variables == Outermost.Variables && Outermost.closure?.Captured(variable) is { } captured)
            return captured;

        // What is left is shared, or belongs to a function around this one.
        if (!keepsItsValue)
            return heap.Read(Cell.OfVariable(statics, variable), () => new Unknown(type, Provenance.Edited));
        var provenance = variable is IParameterSymbol ? Provenance.Outside : Provenance.Other;
        return statics.Once(new SymbolKey(variable), () => new Unknown(type, provenance));
    }

    /// <summary>
    /// A lambda or a local function that is walked as a helper reads the slots of the functions that call it.
    /// </summary>
    private Evaluator? EvaluatorThatDeclares(ISymbol variable)
    {
        for (var running = this; running?.Variables == Variables; running = running.caller)
        {
            if (running.Declares(variable))
                return running;
        }
        return null;
    }

    /// <summary>The characters under a span may be written, unless they are a string's.</summary>
    private Value ThroughSpan(Value value, IOperation mention)
    {
        if (mention.Type is not { IsRefLikeType: true } type || value.IsImmutableText)
            return value;
        return heap.Read(Cell.OfSpanContent(value), () => new Unknown(type));
    }

    /// <summary>Evaluates the object whose member is used.</summary>
    private Value Receiver(IOperation? instance, ISymbol used)
    {
        if (instance is null)
            return statics;
        var value = Evaluate(instance);
        if (instance.Type is { IsReferenceType: true } && value is not RegexObject && !used.IsInExtensionBlock())
            Needs(!value.IsNull, Failure.NullReference);
        return value;
    }

    private Value ReadMember(IMemberReferenceOperation read, Value owner)
    {
        var arguments = EvaluateArguments(read.CallArguments());
        InitializeTypeOf(read.Member);
        if (arguments is [var position] && read.Instance is { } text && Types.IsText(text.Type))
            NoteIndexing(read, new Operand(owner, text), position.Value);
        if (new PropertyModels(read, owner, Array.ConvertAll(arguments, one => one.Value), this).Read() is { } modelled)
            return modelled;
        if (ElementOfLoop(read, owner) is { } element)
            return element;
        if (SettingIn(read) is { } setting)
            return Constant.Of(setting);
        if (Codebase.Storage.Of(read.Member) != Storage.None)
            return ThroughSpan(ReadStored(owner, read.Member, read.Type), read);
        if (read.Member is IPropertySymbol { GetMethod: { } getter } && CallHelper(getter, owner, arguments) is { } result)
            return result;
        if (arguments is [var index] && index.Code.Type.IsInt32() && read.Member.ContainingType.Is(Types.List))
            return ReadElement(Cell.OfElement(owner, index.Value), read.Type);
        if (read.Instance is { } lazy && lazy.Type.Is(Types.Lazy) && !Codebase.TypeInitializers.IsQuietLazy(lazy))
            heap = new Heap();

        if (arguments.Length > 0 || read.Type.IsBoolean())
            NoteUnreadCall(read.Member, owner, arguments);
        RunUnmodelledCall(read, arguments);
        return ReadUnstored(read, owner);
    }

    private void NoteIndexing(IOperation read, Operand owner, Value index)
    {
        if (!IsHelper && isReachable)
            seen.Indexings.Add(new Indexing(read, owner, index, path));
    }

    /// <summary>The first use of a type runs its static constructor and initializers, which may write any cell.</summary>
    private void InitializeTypeOf(ISymbol used)
    {
        // The object of a class shows that its static constructor has run. A struct can be made without.
        if (used.ContainingType is not { } type || (!used.IsStatic && type.IsReferenceType))
            return;
        if (IsInitializedAtStart(type) || Codebase.TypeInitializers.IsQuiet(type))
            return;

        var mark = Cell.OfInitialization(statics, type);
        if (heap.Read(mark, () => new Unknown(type: null)) != statics)
            heap = new Heap().Write(mark, statics);
    }

    /// <summary>Without a static constructor, the runtime may put off a type's initializers until a field is used.</summary>
    private bool IsInitializedAtStart(INamedTypeSymbol type) =>
        SymbolEqualityComparer.Default.Equals(type, member.ContainingType)
        && (TypeInitializers.HasStaticConstructor(type) || (IsConstructing && member.IsStatic));

    /// <summary>A limit or a <c>StringComparison</c> that is kept in a static readonly field.</summary>
    private int? SettingIn(IMemberReferenceOperation read)
    {
        if (read.Member is not IFieldSymbol { IsStatic: true, IsReadOnly: true, Type: var type })
            return null;
        return type.IsInt32() || type.Is(Types.StringComparison) ? Resolver.Constant(read) as int? : null;
    }

    private Value ReadStored(Value owner, ISymbol stored, ITypeSymbol? type) => IsFixed(owner, stored)
        ? owner.Once<Value>(new SymbolKey(stored), () => PartOf(owner, type))
        : ReadCell(Cell.OfMember(owner, stored), type);

    /// <summary>Whether this member of this owner keeps its value for as long as the function runs.</summary>
    private bool IsFixed(Value owner, ISymbol stored)
    {
        if (Codebase.Storage.Of(stored) != Storage.Fixed)
            return context.TrustsGuards && SettledMembers.Has(stored, Outermost.function.Syntax, Codebase);

        // A struct's `this` is a reference to a variable that others may assign.
        if (owner == self && stored.ContainingType.IsValueType)
            return false;
        var belongsToThis = stored.IsStatic ? member.IsStatic : owner == Outermost.self;
        return !(IsConstructing && belongsToThis);
    }

    private Cell CellOf(IArrayElementReferenceOperation element) =>
        Cell.OfElement(Evaluate(element.ArrayReference), Evaluate(element.Indices[0]));

    private Value ReadElement(Cell cell, ITypeSymbol? type)
    {
        var isInRange = cell.Owner.Once(cell.Key, Formula.Likely);
        Needs(isInRange, Failure.Other);
        return ReadCell(cell, type);
    }
}
