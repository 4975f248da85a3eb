using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// The step of a <see cref="Trace"/> from a row, or a part of one, to what the table holds there: in every row, or in the one that
/// the origin has chosen. In <c>foreach (var route in Routes)</c>, it leads from <c>route.Pattern</c> to each route's pattern.
/// </summary>
internal sealed class RowTrace(TableIndex index, Trace trace)
{
    /// <summary>Far more variables and members than lie between a row and its use. It ends cycles in code that does not compile.</summary>
    private const int MaxDepth = 24;

    private int depth;

    private Declarations Declarations => index.Declarations;

    /// <summary>Null if the expression is not known to come from a table.</summary>
    public List<Origin>? Step(Origin at) => at.Operation switch
    {
        IConversionOperation => null,
        ILocalReferenceOperation local when Declarations.SyntaxOf(local.Local) is VariableDeclaratorSyntax => null,
        var value => CellsOf(at) is { Values: [_, ..] } cells && !(cells.MayBeDefault && Trace.DefaultIsAValue(value.Type))
            ? cells.Values
            : null,
    };

    private Cells? CellsOf(Origin at)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var cells = ++depth > MaxDepth ? null : at.Operation switch
        {
            IConversionOperation { OperatorMethod: null } conversion => CellsOf(at.Part(conversion.Operand)),
            ILocalReferenceOperation local => OfLocal(local.Local, at),
            IParameterReferenceOperation parameter => OfParameter(parameter, at),
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => OfReceiver(at),
            IArrayElementReferenceOperation { Indices: [var position] } element => Indexed(element.ArrayReference, position, at),
            IPropertyReferenceOperation { Arguments: [var position], Instance: { } table } => Indexed(table, position.Value, at),
            IMemberReferenceOperation { Instance: { } row, Member: IFieldSymbol or IPropertySymbol } member =>
                Select(CellsOf(at.Part(row)), member.Member, at),
            IInvocationOperation call => Found(call, at),
            _ => null,
        };
        depth--;
        return cells;
    }

    private Cells? OfLocal(ILocalSymbol local, Origin at) => Declarations.SyntaxOf(local) switch
    {
        ForEachStatementSyntax loop when local.RefKind == RefKind.None => OfLoop(loop, at),
        SingleVariableDesignationSyntax part when Declarations.AssignmentsTo(local) is [] => Deconstructed(part, at).Cells,
        VariableDeclaratorSyntax when Declarations.InitializerOf(local) is { } value && CellsOf(at.Part(value)) is { } cells =>
            Declarations.AssignmentsTo(local) is [] ? cells : null,
        _ => null,
    };

    private Cells? OfLoop(CommonForEachStatementSyntax loop, Origin at) =>
        Declarations.OperationOf(loop) is IForEachLoopOperation { Collection: var table } && Elements(at.Part(table)) is { } cells
        && !Declarations.ModelOf(loop).GetForEachStatementInfo(loop).ElementConversion.IsUserDefined
            ? cells
            : null;

    /// <summary>What a part of the left side of a deconstruction is given, and its type.</summary>
    private (Cells? Cells, ITypeSymbol? Type) Deconstructed(SyntaxNode part, Origin at)
    {
        switch (part.Parent)
        {
            case ForEachVariableStatementSyntax loop:
                return (OfLoop(loop, at), Declarations.ModelOf(loop).GetForEachStatementInfo(loop).ElementType);
            case AssignmentExpressionSyntax assignment
                when Declarations.OperationOf(assignment) is IDeconstructionAssignmentOperation { Value: var row }:
                return (CellsOf(at.Part(row)), row.WithoutConversions().Type);
            case DeclarationExpressionSyntax or ArgumentSyntax:
                return Deconstructed(part.Parent, at);
            case ParenthesizedVariableDesignationSyntax or TupleExpressionSyntax:
                var (whole, type) = Deconstructed(part.Parent, at);
                var parts = part.Parent.ChildNodes().ToList();
                return whole is not null && index.Members.At(type, parts.IndexOf(part), parts.Count) is { } member
                    ? (Select(whole, member, at), member.DeclaredType())
                    : default;
            default:
                return default;
        }
    }

    private Cells? OfParameter(IParameterReferenceOperation reference, Origin at)
    {
        var parameter = reference.Parameter;
        var cells = parameter.ContainingSymbol switch
        {
            IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } when parameter.Ordinal == 0 => OfLambda(reference, at),
            IMethodSymbol { MethodKind: MethodKind.Constructor }
                when Declarations.SyntaxOf(parameter)?.Parent?.Parent is TypeDeclarationSyntax => Select(OfReceiver(at), parameter, at),
            var method when at.Call is { Operation: IInvocationOperation call } caller && call.TargetMethod.Is(method) =>
                call.Arguments.At(parameter.Ordinal) is { } argument ? CellsOf(caller.Part(argument)) : null,
            _ => null,
        };
        return cells is not null && Declarations.KeepsItsArgument(parameter) ? cells : null;
    }

    private Cells? OfLambda(IParameterReferenceOperation reference, Origin at)
    {
        var lambda = Enclosing.Lambda(reference);
        if (lambda is null && Declarations.SyntaxOf(reference.Parameter.ContainingSymbol) is AnonymousFunctionExpressionSyntax syntax)
            lambda = Declarations.OperationOf(syntax);
        if (at.Row?.For(lambda?.Syntax) is { } choice)
            return new(choice.Table, [choice.Value]);
        return lambda?.Parent?.Parent is IArgumentOperation
        {
            Parameter.Name: "predicate" or "match" or "selector" or "converter" or "keySelector" or "collectionSelector" or "action",
            Parent: IInvocationOperation call,
        }
            && index.Collections.SourceOf(call) is { } source
                ? Elements(at.Part(source))
                : null;
    }

    /// <summary>The <c>this</c> of a method or getter that is called on a row.</summary>
    private Cells? OfReceiver(Origin at) => at.Call?.Operation switch
    {
        IInvocationOperation { Instance: { } row } => CellsOf(at.Call.Part(row)),
        IPropertyReferenceOperation { Instance: { } row } => CellsOf(at.Call.Part(row)),
        _ => null,
    };

    private Cells? Indexed(IOperation collection, IOperation position, Origin at)
    {
        if (index.Named(collection.WithoutConversions()) is not { } table || position.Type is { Name: "Range" })
            return null;
        var choice = position is ILocalReferenceOperation counter ? at.Row?.For(Declarations.SyntaxOf(counter.Local)) : null;
        if (choice is not null && ReferenceEquals(choice.Table, table))
            return new(table, [choice.Value]);
        var isKeyed = index.Collections.Has(collection.Type, CollectionTraits.Keyed);
        var rows = position.ConstantValue.Value is not { } key || Declarations.VariesByBuild(position) ? All(table)
            : isKeyed ? WithKey(table, key)
            : AtPosition(table, key as int?);
        return isKeyed ? OfPairs(rows, "Value") : rows;
    }

    private Cells? WithKey(Table table, object key) => table.Rows.Select(row => new Cells(table, [row.Value])).FirstOrDefault(pair =>
        OfPairs(pair, "Key") is { Values: [{ Operation: var own }] }
        && key.Equals(own.ConstantValue.Value) && !Declarations.VariesByBuild(own));

    private static Cells? AtPosition(Table table, int? position) =>
        position >= 0 && position < table.Rows.Count && table.IsOrdered && !table.Rows.Any(row => row.Syntax is SpreadElementSyntax)
            ? new(table, [table.Rows[position.Value].Value])
            : null;

    /// <summary>The row that a search comes back with.</summary>
    private Cells? Found(IInvocationOperation call, Origin at)
    {
        var name = call.TargetMethod.Name;
        var mayBeDefault = name is "FirstOrDefault" or "LastOrDefault" or "SingleOrDefault" or "Find" or "FindLast";
        return (mayBeDefault || name is "First" or "Last" or "Single" or "ElementAt") && call.Arguments.Named("defaultValue") is null
            && index.Collections.SourceOf(call) is { } source && Elements(at.Part(source)) is { } cells
                ? cells with { MayBeDefault = mayBeDefault && Trace.DefaultIsAValue(call.Type) }
                : null;
    }

    /// <summary>What enumerating a sequence may give.</summary>
    private Cells? Elements(Origin at)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (at.Operation)
        {
            case IConversionOperation conversion:
                return index.KeepsRows(conversion) ? Elements(at.Part(conversion.Operand)) : null;
            case ITranslatedQueryOperation query:
                return Elements(at.Part(query.Operation));
            case IPropertyReferenceOperation { Property.Name: "Keys" or "Values", Instance: { } pairs } view
                when index.Collections.Has(pairs.Type, CollectionTraits.Keyed):
                return OfPairs(Elements(at.Part(pairs)), view.Property.Name.TrimEnd('s'));
            case IInvocationOperation call when index.Collections.SourceOf(call) is { } source:
                return Elements(at.Part(source)) is { } cells ? Passed(cells, call, at) : null;
            default:
                return at.Row?.For(at.Operation.Syntax) is { } choice ? new(choice.Table, [choice.Value])
                    : (index.Named(at.Operation) ?? index.Inline(at.Operation)) is { } table ? All(table)
                    : null;
        }
    }

    /// <summary>What a call in a LINQ chain makes of the elements that it is given.</summary>
    private static Cells? Passed(Cells cells, IInvocationOperation call, Origin at) => call.TargetMethod.Name switch
    {
        "Where" or "FindAll" or "AsEnumerable" or "ToArray" or "ToList" or "Distinct" or "Skip" or "Take" or "SkipWhile" or "TakeWhile"
            or "Reverse" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" => cells,
        "Select" when KnownCollections.LambdaOf(call) is { } lambda && KnownCollections.ResultOf(lambda.Body) is { } result =>
            cells with { Values = cells.Values.ConvertAll(value => at.Part(result).InRow(lambda.Syntax, cells.Table, value)) },
        _ => null,
    };

    private static Cells All(Table table) => new(table, [.. table.Rows.Select(row => row.Value)]);

    private Cells? OfPairs(Cells? pairs, string name) =>
        pairs is { Values: [var first, ..] } && index.Collections.Pair?.GetMembers(name) is [var part] ? Select(pairs, part, first) : null;

    private Cells? Select(Cells? rows, ISymbol member, Origin at) =>
        rows is not null && index.Members.ValuesOf(member, rows.Values, rows.Table, at.Operation.Syntax, trace) is { } values
            ? rows with { Values = values }
            : null;

    /// <summary>Values out of one table.</summary>
    private sealed record Cells(Table Table, List<Origin> Values)
    {
        /// <summary>Whether a search that finds nothing may give the default of a struct or a string instead.</summary>
        public bool MayBeDefault { get; init; }
    }
}
