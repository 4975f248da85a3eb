using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The step from a collection, a tuple or a delegate to what is put into it.</summary>
internal sealed partial class OriginFinder
{
    /// <summary>With any other computed index than a loop's over all items, an array may have patterns and replacements by turns.</summary>
    private Standing StandingOf(IOperation index)
    {
        var counter = index.Variable() is { } variable ? Declarations.SyntaxOf(variable) : null;
        var takesEach = counter?.Parent?.Parent
            is ForStatementSyntax { Incrementors: [PostfixUnaryExpressionSyntax or PrefixUnaryExpressionSyntax] };
        return takesEach || resolver.Constant(index) is not null ? Standing.Whole : Standing.Doubtful;
    }

    private Lead Indexed(IOperation collection, IEnumerable<IOperation> indexes, Lead lead)
    {
        foreach (var index in indexes.Reverse().Where(index => index.Type?.Name != "Range"))
            lead = lead.AtBest(StandingOf(index)) with { Slot = Slot.Item(lead.Slot, resolver.Constant(index)) };
        return lead.At(collection);
    }

    /// <summary>What stands in a slot of the value that an expression writes out.</summary>
    private IEnumerable<Lead>? InsideOf(IOperation value, Slot slot, Lead lead) => (value, slot.Kind) switch
    {
        (ITupleOperation tuple, SlotKind.Part) => PartOf(tuple, slot, lead),
        (IAnonymousObjectCreationOperation anonymous, SlotKind.Part) => anonymous.Initializers.OfType<ISimpleAssignmentOperation>()
            .Where(part => slot.Key!.Equals(part.Target.Holder()?.Name))
            .Select(part => lead.At(part.Value, slot.Inner)),
        (IArrayCreationOperation array, SlotKind.Item) => array.Initializer is { } items ? [lead.At(items)] : [],
        (IArrayInitializerOperation items, SlotKind.Item) => ItemsOf(items.ElementValues, slot, lead),
        (IDelegateCreationOperation made, SlotKind.Result) => [lead.At(made.Target)],
        (IAnonymousFunctionOperation lambda, SlotKind.Result) => Returned(lambda, lead with { Slot = slot.Inner }),
        (IMethodReferenceOperation group, SlotKind.Result) => Codebase.Compilation.Declares(group.Method)
            ? ResultsOf(group.Method, lead with { Slot = slot.Inner })
            : null,
        (IObjectCreationOperation creation, _) => MadeBy(creation, slot, lead),
        (_, SlotKind.Item) when IsCollectionExpression(value) => ItemsOf([.. value.ChildOperations], slot, lead),
        _ => null,
    };

    /// <summary>The Roslyn that we build against has no interface for these. One also stands for the arguments of <c>params</c>.</summary>
    private static bool IsCollectionExpression(IOperation value)
    {
        var outer = value.Parent is IConversionOperation conversion ? conversion.Parent : value.Parent;
        return value.Syntax is CollectionExpressionSyntax || (value.IsImplicit && outer is IArgumentOperation { Parameter.IsParams: true });
    }

    private static IEnumerable<Lead> PartOf(IOperation tuple, Slot slot, Lead lead) =>
        slot.Key is int position && Companions.PartsOf(tuple).ElementAtOrDefault(position) is { } part
            ? [lead.HandedOverIn(tuple).At(part, slot.Inner)]
            : [];

    private static IEnumerable<Lead> ItemsOf(IReadOnlyList<IOperation> items, Slot slot, Lead lead)
    {
        if (slot.Key is null)
            return items.Select(item => IsSpread(item) ? lead.At(item.ChildOperations.First()) : lead.At(item, slot.Inner));
        return slot.Key is int position && !items.Any(IsSpread) && items.ElementAtOrDefault(position) is { } only
            ? [lead.At(only, slot.Inner)]
            : [];

        static bool IsSpread(IOperation item) => item.Syntax is SpreadElementSyntax && item.ChildOperations.Any();
    }

    private IEnumerable<Lead>? MadeBy(IObjectCreationOperation creation, Slot slot, Lead lead)
    {
        if (creation.Constructor is not { } constructor)
            return null;

        // A record that is deconstructed.
        if (slot is { Kind: SlotKind.Part, Key: int position } && Codebase.Compilation.Declares(constructor))
        {
            var method = constructor.ContainingType.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault();
            var argument = method?.Parameters.ElementAtOrDefault(position) is { } part ? creation.Arguments.Named(part.Name) : null;
            return argument is null ? null : [lead.HandedOverIn(creation).At(argument, slot.Inner)];
        }

        var copied = Codebase.Compilation.Declares(constructor) ? null : FromLibrary(creation, constructor, lead);
        return (copied ?? []).Concat(EntriesOf(creation.Initializer, lead));
    }

    private IEnumerable<Lead> EntriesOf(IObjectOrCollectionInitializerOperation? initializer, Lead lead)
    {
        IEnumerable<IOperation> entries = initializer?.Initializers ?? Enumerable.Empty<IOperation>();
        if (lead.Slot is { Key: int position } && !TypeShapes.IsKeyed(initializer?.Type))
            (entries, lead) = (entries.Skip(position).Take(1), lead with { Slot = lead.Slot with { Key = null } });
        return entries.SelectMany(entry => Added(entry, lead));
    }

    /// <summary>What a mention of a collection adds to it.</summary>
    private IEnumerable<Lead> AddedTo(IOperation collection, Lead lead)
    {
        if (lead.Slot is not { Kind: SlotKind.Item } item)
            return [];
        switch (collection.Parent)
        {
            case IInvocationOperation call when Stores.Adders.Contains(call.TargetMethod.Name):
                return Added(call, lead);
            case IMemberInitializerOperation nested:
                return EntriesOf(nested.Initializer, lead);
            case IPropertyReferenceOperation { Parent: ISimpleAssignmentOperation entry } element when entry.Target == element:
                return Added(entry, lead);
            case IPropertyReferenceOperation { Property.IsIndexer: true } element:
                var inner = TypeShapes.IsKeyed(collection.Type) ? item.Inner is { Key: 1 } value ? value.Inner : null : item.Inner;
                return AddedTo(element, lead with { Slot = inner });
            case IArrayElementReferenceOperation { Indices: [var index] } element when HasKey(index, item):
                return StoredAt(element, lead with { Slot = item.Inner });
            case IConversionOperation { Parent: IArgumentOperation } conversion:
                return AddedTo(conversion, lead);
            case IArgumentOperation { Parameter: { } parameter, Parent: IInvocationOperation call }
                when Codebase.Compilation.Declares(parameter) && lead.CallDepth < MaxCallDepth && Searching(parameter, lead) is { } inside:
                inside = inside.HandedOverIn(call) with { Call = lead.At(call) };
                return stores.Of(parameter).Where(one => one.Parent is not IArgumentOperation).SelectMany(one => AddedTo(one, inside));
            default:
                return [];
        }
    }

    private bool HasKey(IOperation key, Slot item) => item.Key is null || item.Key.Equals(resolver.Constant(key));

    /// <summary>What an <c>Add</c> or a <c>[key] = value</c> puts into the slot.</summary>
    private IEnumerable<Lead> Added(IOperation entry, Lead lead)
    {
        var element = (entry as ISimpleAssignmentOperation)?.Target as IPropertyReferenceOperation;
        var collection = element is { Arguments: [_] } ? element.Property.ContainingType : entry.CalledMethod()?.ContainingType;
        if (collection?.IsInFramework() != true || lead.Slot is not { Kind: SlotKind.Item } item)
            return [];

        var parts = Companions.PartsOf(entry);
        var isOfKey = parts.Length > 1 && HasKey(parts[0], item);
        if (item.Key is not null && !isOfKey)
            return [];
        if (entry is not IInvocationOperation call)
            return TypeShapes.IsKeyed(collection) && item.Inner is { } half ? PartOf(entry, half, lead) : [lead.At(parts[1], item.Inner)];

        return TypeShapes.Enter(collection.OriginalDefinition, item) is var (parameter, rest)
            ? InArguments(call, parameter, rest, lead.HandedOverIn(call))
            : [];
    }
}
