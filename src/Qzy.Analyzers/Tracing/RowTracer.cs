using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The tracer's step from a row, or a part of one, to what the table holds there: in every row, or in the
/// <see cref="CurrentRow"/>. In <c>foreach (var route in Routes)</c>, it leads from <c>route.Pattern</c> to the pattern
/// of each route.
/// </summary>
internal sealed class RowTracer(Tracer tracer, TableIndex tables)
{
    /// <summary>
    /// Far more variables and members than lie between a row and its use. It ends cycles in broken code.
    /// </summary>
    private const int MaxDepth = 24;

    private readonly Elements elements = new(tracer.Codebase);
    private int depth;

    private Codebase Codebase => tracer.Codebase;
    private Declarations Declarations => Codebase.Declarations;

    /// <summary>Null if the expression is not known to come from a table.</summary>
    public List<TracedValue>? Step(TracedValue value)
    {
        // The tracer's own steps lead through these.
        if (value.Operation is IConversionOperation)
            return null;
        if (value.Operation is ILocalReferenceOperation local && Declarations.SyntaxOf(local.Local) is VariableDeclaratorSyntax)
            return null;

        if (CellsOf(value) is not { Values.Count: > 0 } cells)
            return null;
        return cells.MayBeDefault && StoredValues.HasUsableDefault(value.Operation.Type) ? null : cells.Values;
    }

    /// <summary>The element of a sequence, if a loop over it has come to one row.</summary>
    public TracedValue? OnlyElementOf(TracedValue sequence) => RowsIn(sequence) is { Values: [var only] } ? only : null;

    private static Cells AllRowsOf(Table table) => new(table, [.. table.Rows.Select(row => row.Value)]);

    private static Cells? Only(CurrentRow? row) => row is null ? null : new Cells(row.Table, [row.Value]);

    private Cells? CellsOf(TracedValue value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (depth == MaxDepth)
            return null;

        depth++;
        var cells = value.Operation switch
        {
            IConversionOperation conversion when conversion.KeepsValue() => CellsOf(value.At(conversion.Operand)),
            ILocalReferenceOperation local => OfLocal(local.Local, value),
            IParameterReferenceOperation parameter => OfParameter(parameter, value),
            IInstanceReferenceOperation self when self.IsThis() => OfReceiver(value),
            IArrayElementReferenceOperation { Indices: [var index] } element =>
                OfIndex(element.ArrayReference, index, value),
            IPropertyReferenceOperation { Arguments: [var index], Instance: { } table } =>
                OfIndex(table, index.Value, value),
            IPropertyReferenceOperation { Property.Name: "Current", Instance: ILocalReferenceOperation } when OfElement(value) is { } row =>
                row,
            IMemberReferenceOperation { Instance: { } row, Member: IFieldSymbol or IPropertySymbol } member =>
                MemberOf(CellsOf(value.At(row)), member.Member, value),
            IInvocationOperation => OfElement(value),
            _ => null,
        };
        depth--;
        return cells;
    }

    /// <summary>
    /// The variable of a loop, the parameter of a lambda, or the row that a call such as <c>First</c> gives.
    /// </summary>
    private Cells? OfElement(TracedValue element)
    {
        if (elements.SequenceOf(element.Operation) is not { } sequence || RowsIn(element.At(sequence)) is not { } rows)
            return null;
        var mayBeDefault = Elements.MayBeDefault(element.Operation)
            && StoredValues.HasUsableDefault(element.Operation.Type);
        return rows with { MayBeDefault = mayBeDefault };
    }

    private Cells? OfLocal(ILocalSymbol local, TracedValue read)
    {
        var declaration = Declarations.SyntaxOf(local);
        if (declaration is ForEachStatementSyntax)
            return OfElement(read);

        var cells = declaration switch
        {
            SingleVariableDesignationSyntax part => OfDeconstructed(part, read)?.Cells,
            VariableDeclaratorSyntax when Declarations.InitializerOf(local) is { } value => CellsOf(read.At(value)),
            _ => null,
        };
        return cells is not null && Codebase.Assignments.KeepsItsValue(local) ? cells : null;
    }

    /// <summary>What a part of the left side of a deconstruction is given, and its type.</summary>
    private (Cells? Cells, ITypeSymbol? Type)? OfDeconstructed(SyntaxNode part, TracedValue read)
    {
        switch (part.Parent)
        {
            case ForEachVariableStatementSyntax loop when elements.SequenceOf(loop) is { } sequence:
                return (RowsIn(read.At(sequence)), Declarations.ModelOf(loop).GetForEachStatementInfo(loop).ElementType);
            case AssignmentExpressionSyntax syntax
                when Declarations.OperationOf(syntax) is IDeconstructionAssignmentOperation all:
                var given = all.Value.WithoutConversions();
                return (CellsOf(read.At(given)), given.Type);
            case DeclarationExpressionSyntax or ArgumentSyntax:
                return OfDeconstructed(part.Parent, read);
            case ParenthesizedVariableDesignationSyntax or TupleExpressionSyntax:
                var parts = part.Parent.ChildNodes().ToList();
                var whole = OfDeconstructed(part.Parent, read);
                var member = DeconstructedMember(whole?.Type, parts.IndexOf(part), parts.Count);
                return member is null ? null : (MemberOf(whole?.Cells, member, read), member.DeclaredType());
            default:
                return null;
        }
    }

    /// <summary>The member that a deconstruction into so many parts reads at this position.</summary>
    private ISymbol? DeconstructedMember(ITypeSymbol? type, int position, int count)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
            return tuple.TupleElements.Length == count ? tuple.TupleElements[position] : null;
        if (type.Is(Codebase.Types.KeyValuePair))
            return type!.GetMembers(position == 0 ? "Key" : "Value").FirstOrDefault();

        // Only the method that the compiler writes for a record is known to read the members that it names.
        var methods = type?.GetMembers(WellKnownMemberNames.DeconstructMethodName);
        if (methods is [IMethodSymbol { IsImplicitlyDeclared: true } method] && method.Parameters.Length == count)
            return type!.GetMembers(method.Parameters[position].Name).FirstOrDefault();
        return null;
    }

    private Cells? OfParameter(IParameterReferenceOperation reference, TracedValue read)
    {
        var parameter = reference.Parameter;
        if (parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction })
            return Only(read.Row?.Of(elements.LambdaOf(reference)?.Syntax)) ?? OfElement(read);

        var cells = parameter.IsPrimaryConstructorParameter()
            ? MemberOf(OfReceiver(read), parameter, read)
            : OfArgument(parameter, read.Call);
        return cells is not null && Codebase.Assignments.KeepsItsValue(parameter) ? cells : null;
    }

    private Cells? OfArgument(IParameterSymbol parameter, TracedValue? caller)
    {
        if (caller?.Operation is not IInvocationOperation call || !call.TargetMethod.Is(parameter.ContainingSymbol))
            return null;
        return call.Arguments.At(parameter.Ordinal) is { } argument ? CellsOf(caller.At(argument)) : null;
    }

    /// <summary>The <c>this</c> of a method or getter that is called on a row.</summary>
    private Cells? OfReceiver(TracedValue read) => read.Call?.Operation switch
    {
        IInvocationOperation { Instance: { } row } => CellsOf(read.Call.At(row)),
        IPropertyReferenceOperation { Instance: { } row } => CellsOf(read.Call.At(row)),
        _ => null,
    };

    private Cells? OfIndex(IOperation collection, IOperation index, TracedValue read)
    {
        var mention = collection.WithoutConversions();
        var current = TableUses.BeforeStep(index) is ILocalReferenceOperation counter
            ? read.Row?.Of(Declarations.SyntaxOf(counter.Local))
            : null;
        if (current?.Table.Mentions.Any(own => own.Syntax == mention.Syntax) == true)
            return Only(current);
        if (tables.NamedBy(mention) is not { } table || index.Type is { Name: "Range" })
            return null;

        var key = tracer.ConstantOf(read.At(index));
        if (Codebase.Collections.Has(collection.Type, CollectionTraits.Keyed))
            return PartOfPairs(key is null || table.MayLackRows ? AllRowsOf(table) : RowWithKey(table, key), "Value");
        return key is null ? AllRowsOf(table) : RowAt(table, key as int?);
    }

    private Cells? RowWithKey(Table table, object key)
    {
        return table.Rows.Select(row => new Cells(table, [row.Value])).FirstOrDefault(HasKey);

        bool HasKey(Cells pair) =>
            PartOfPairs(pair, "Key") is { Values: [var own] } && key.Equals(Codebase.ConstantOf(own.Operation).Value);
    }

    private static Cells? RowAt(Table table, int? position)
    {
        if (position is null || !table.IsOrdered || table.Rows.Any(row => row.Syntax is SpreadElementSyntax))
            return null;
        return table.Rows.ElementAtOrDefault(position.Value) is { } found ? new Cells(table, [found.Value]) : null;
    }

    /// <summary>What enumerating a sequence may give.</summary>
    private Cells? RowsIn(TracedValue sequence)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var operation = sequence.Operation;
        if (elements.SourceOf(operation) is { } unfiltered)
            return RowsIn(sequence.At(unfiltered));
        if (operation is IInvocationOperation call && Codebase.Collections.SourceOf(call) is { } source)
            return Projected(RowsIn(sequence.At(source)), call, sequence);
        if (operation is IPropertyReferenceOperation { Property.Name: "Keys" or "Values", Instance: { } pairs } view
            && Codebase.Collections.Has(pairs.Type, CollectionTraits.Keyed))
        {
            return PartOfPairs(RowsIn(sequence.At(pairs)), view.Property.Name == "Keys" ? "Key" : "Value");
        }

        if (sequence.Row?.Of(operation.Syntax) is { } current)
            return Only(current);
        return (tables.NamedBy(operation) ?? tables.WrittenInline(operation)) is { } table ? AllRowsOf(table) : null;
    }

    /// <summary>What a <c>Select</c> makes of each of the rows.</summary>
    private static Cells? Projected(Cells? rows, IInvocationOperation call, TracedValue sequence)
    {
        if (rows is null || call.TargetMethod.Name != "Select")
            return null;
        if (KnownCollections.LambdaOf(call) is not { } lambda || lambda.Body.OnlyResult() is not { } result)
            return null;
        return rows with { Values = rows.Values.ConvertAll(row => sequence.At(result).InRow(lambda.Syntax, rows.Table, row)) };
    }

    private Cells? PartOfPairs(Cells? pairs, string name) =>
        pairs is { Values: [var first, ..] } && Codebase.Types.KeyValuePair?.GetMembers(name) is [var part]
            ? MemberOf(pairs, part, first)
            : null;

    /// <summary>The member's value in each of the rows. Null unless all are known, and stay as they are.</summary>
    private Cells? MemberOf(Cells? rows, ISymbol member, TracedValue read)
    {
        var members = new RowMembers(Codebase);
        if (rows is null || !members.StaysTheSame(member, rows.Values, rows.Table, read.Operation.Syntax))
            return null;

        var construction = new Construction(Codebase);
        var values = new List<TracedValue>();
        foreach (var made in rows.Values.SelectMany(MakersOf))
        {
            if (!members.IsLeftAloneByTypeOf(made, member) || construction.ValueOf(member, made) is not { } value)
                return null;
            values.Add(value);
        }
        return rows with { Values = values };
    }

    /// <summary>
    /// The tracer would follow the entry <c>[key] = value</c> of a dictionary as if it were any assignment.
    /// </summary>
    private List<TracedValue> MakersOf(TracedValue row) =>
        row.Operation.Parent is IObjectOrCollectionInitializerOperation ? [row] : tracer.SourcesOf(row);

    /// <summary>Values out of one table: some of its rows, or one member of each.</summary>
    private sealed record Cells(Table Table, List<TracedValue> Values)
    {
        /// <summary>Whether a search that finds nothing may give the default of a struct or a string instead.</summary>
        public bool MayBeDefault { get; init; }
    }
}
