using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>A lambda that each row goes through.</summary>
/// <param name="Lambda">The lambda.</param>
/// <param name="Keeps">The result on which a row gets to the next stage. Null where the result takes the row's place.</param>
internal sealed record Stage(IAnonymousFunctionOperation Lambda, bool? Keeps);

/// <summary>
/// Code that takes the rows of a table one by one: each goes through the stages, and then into the loop's body, or else ends the search.
/// </summary>
/// <param name="Table">The table.</param>
/// <param name="Cursor">What stands for the current row: see <see cref="RowChoice"/>.</param>
internal sealed record Walk(Table Table, SyntaxNode Cursor)
{
    /// <summary>All of its code.</summary>
    public SyntaxNode Scope { get; private init; } = Cursor;

    public ImmutableList<Stage> Stages { get; private init; } = ImmutableList<Stage>.Empty;

    /// <summary>Null in a search such as <c>First</c> or <c>Any</c>.</summary>
    public ILoopOperation? Loop { get; private init; }

    /// <summary>Whether a search tells which row it stopped at, and not only that there is one.</summary>
    public bool GivesRow { get; private init; }

    public bool IsBackwards { get; private init; }

    /// <summary>Whether the position of a row is used for more than to look the row up, so that the rows cannot be moved.</summary>
    public bool UsesPosition { get; private init; }

    /// <summary>The walk that a mention of the table starts, or is the indexed row of.</summary>
    public static Walk? At(IOperation mention, Table table, TableIndex index) => PositionIn(mention) is ILocalReferenceOperation counter
        ? Counted(counter, table, index)
        : new Walk(table, mention.Syntax).From(mention, index);

    /// <summary>The index, if the mention is that in <c>table[index]</c>.</summary>
    public static IOperation? PositionIn(IOperation mention) => mention.Parent switch
    {
        IArrayElementReferenceOperation { Indices: [var position] } => position,
        IPropertyReferenceOperation { Arguments: [var position] } => position.Value,
        _ => null,
    };

    private Walk? From(IOperation rows, TableIndex index) => rows.Parent switch
    {
        IConversionOperation or ITranslatedQueryOperation or IArgumentOperation { Parameter.Ordinal: 0 } => From(rows.Parent, index),
        IPropertyReferenceOperation { Property.Name: "Keys" or "Values" } view when Stages.IsEmpty => From(view, index),
        IForEachLoopOperation { IsAsynchronous: false } loop => this with { Loop = loop, Scope = loop.Syntax },
        IInvocationOperation call when index.Collections.SourceOf(call) == ((rows as IArgumentOperation)?.Value ?? rows) =>
            Through(call, index),
        _ => null,
    };

    private Walk? Through(IInvocationOperation call, TableIndex index)
    {
        var others = KnownCollections.OthersOf(call);
        var lambda = KnownCollections.LambdaOf(call);
        if (call.Arguments.Named("defaultValue") is { } fallback && others.Remove(fallback) && others is [IDelegateCreationOperation given])
            lambda = given.Target as IAnonymousFunctionOperation;
        if (others.Count > 0 && lambda is null)
            return null;

        var name = call.TargetMethod.Name;
        var next = this with
        {
            Scope = call.Syntax.Contains(Scope) ? call.Syntax : call.Syntax.Parent!,
            Stages = lambda is null ? Stages : Stages.Add(new(lambda, name == "Select" ? null : name is not ("All" or "TrueForAll"))),
        };
        return name switch
        {
            "Where" or "Select" or "AsEnumerable" => next.From(call, index),
            "ToArray" or "ToList" when Stages.IsEmpty => next.From(call, index),
            "Reverse" when Stages.IsEmpty => (next with { IsBackwards = !IsBackwards }).From(call, index),
            "Any" or "Exists" or "All" or "TrueForAll" => next,
            "First" or "FirstOrDefault" or "Find" => next with { GivesRow = !IsOnlyComparedWithNull(call) },
            "Last" or "LastOrDefault" or "FindLast" => next with { GivesRow = !IsOnlyComparedWithNull(call), IsBackwards = !IsBackwards },
            "FindIndex" => next with { GivesRow = true, UsesPosition = true },
            "FindLastIndex" => next with { GivesRow = true, UsesPosition = true, IsBackwards = !IsBackwards },
            _ => null,
        };
    }

    private bool IsOnlyComparedWithNull(IOperation found) => !Stages.Exists(stage => stage.Keeps is null) && found.Parent switch
    {
        IConversionOperation { OperatorMethod: null } conversion => IsOnlyComparedWithNull(conversion),
        IBinaryOperation comparison => comparison.LeftOperand.IsNullConstant() || comparison.RightOperand.IsNullConstant(),
        IIsPatternOperation test =>
            ((test.Pattern as INegatedPatternOperation)?.Pattern ?? test.Pattern) is IConstantPatternOperation one
            && one.Value.IsNullConstant(),
        _ => false,
    };

    /// <summary>The <c>for</c> loop that counts through every position, up or down.</summary>
    private static Walk? Counted(ILocalReferenceOperation position, Table table, TableIndex index)
    {
        IOperation? outer = position;
        while (outer is not null && !(outer is IForLoopOperation declaring && declaring.Locals.Any(position.Local.Is)))
            outer = outer.Parent;
        if (outer is not IForLoopOperation { AtLoopBottom: [IExpressionStatementOperation { Operation: var step }] } loop
            || loop.Condition is not IBinaryOperation { LeftOperand: var left, RightOperand: var bound, OperatorKind: var comparison }
            || !IsCounter(left) || index.Declarations.InitializerOf(position.Local) is not { } start)
        {
            return null;
        }

        var (target, direction) = step switch
        {
            IIncrementOrDecrementOperation one => (one.Target, one.Kind == OperationKind.Increment ? 1 : -1),
            ICompoundAssignmentOperation { Value.ConstantValue.Value: 1 } one =>
                (one.Target, one.OperatorKind switch { BinaryOperatorKind.Add => 1, BinaryOperatorKind.Subtract => -1, _ => 0 }),
            _ => (step, 0),
        };
        var takesAll = (direction, comparison) switch
        {
            (1, BinaryOperatorKind.LessThan or BinaryOperatorKind.NotEquals) => start.ConstantValue.Value is 0 && IsSize(bound),
            (1, BinaryOperatorKind.LessThanOrEqual) => start.ConstantValue.Value is 0 && IsLast(bound),
            (-1, BinaryOperatorKind.GreaterThanOrEqual) => IsLast(start) && bound.ConstantValue.Value is 0,
            _ => false,
        };
        var uses = loop.Body.Descendants().Where(IsCounter).ToList();
        var isKeyed = index.Collections.Has(table.Mentions[0].Type, CollectionTraits.Keyed);
        return takesAll && !isKeyed && IsCounter(target) && !uses.Exists(TableUses.IsWritten)
            ? new Walk(table, index.Declarations.SyntaxOf(position.Local)!)
            {
                Loop = loop,
                Scope = loop.Syntax,
                IsBackwards = direction < 0,
                UsesPosition = uses.Exists(use => !table.Mentions.Any(mention => PositionIn(mention)?.Syntax == use.Syntax)),
            }
            : null;

        bool IsCounter(IOperation value) => value is ILocalReferenceOperation local && local.Local.Is(position.Local);

        bool IsSize(IOperation value) => table.Mentions.Any(mention => TableUses.SizeOf(mention)?.Syntax == value.Syntax);

        bool IsLast(IOperation value) =>
            value is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, RightOperand.ConstantValue.Value: 1 } last
            && IsSize(last.LeftOperand);
    }

    /// <summary>The origin of code in this walk, when it has come to the row.</summary>
    public Origin In(Origin origin, Row row) =>
        origin.Call is { } call ? origin with { Call = In(call, row) } : origin with { Row = new(Cursor, Table, row.Value, null) };
}
