using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>A function in a LINQ chain, which each row goes through.</summary>
/// <param name="Function">A lambda, or the method group of a test.</param>
/// <param name="KeepsWhen">
/// The result on which a row gets to the next stage. Null where the result takes the row's place.
/// </param>
/// <param name="Test">What the method group does.</param>
internal sealed record Stage(IOperation Function, bool? KeepsWhen, TextTest? Test = null)
{
    /// <summary>Whether it gives a sequence, whose elements take the row's place.</summary>
    public bool Flattens { get; init; }
}

/// <summary>
/// Code that takes the rows of a table one by one, be it a loop or a LINQ chain. Each row goes through the stages, and
/// then into the body of the statement. Where there is no statement, the first row to get through ends the loop.
/// </summary>
/// <param name="Table">The table.</param>
/// <param name="Cursor">What stands for the row at hand: see <see cref="CurrentRow"/>.</param>
/// <param name="Scope">All of the loop's code.</param>
/// <param name="Variables">The variables of the member that it stands in.</param>
internal sealed record TableLoop(Table Table, SyntaxNode Cursor, SyntaxNode Scope, MemberVariables Variables)
{
    public ImmutableList<Stage> Stages { get; init; } = ImmutableList<Stage>.Empty;

    /// <summary>Null in a call such as <c>First</c> or <c>Any</c>.</summary>
    public ILoopOperation? Statement { get; init; }

    /// <summary>Set on a <c>for</c> and a <c>while</c>.</summary>
    public LoopControl? Control { get; init; }

    /// <summary>Whether such a call tells which row it stopped at, and not only that there is one.</summary>
    public bool GivesRow { get; init; }

    public bool IsBackwards { get; init; }

    /// <summary>
    /// Whether it may try every row, and keep the last that matches. <c>Last</c> does so on anything but a list.
    /// </summary>
    public bool MayTryEveryRow { get; init; }

    /// <summary>
    /// Whether the position of a row is used for more than to look the row up, so that rows cannot be moved.
    /// </summary>
    public bool UsesPosition { get; init; }

    /// <summary>The loop that a mention of the table starts, or is the indexed row of.</summary>
    public static TableLoop? At(IOperation mention, Table table, Codebase codebase)
    {
        if (TableUses.IndexInto(mention) is ILocalReferenceOperation counter)
            return CountedLoop.Of(counter, mention, table, codebase);
        var start = new TableLoop(table, mention.Syntax, mention.Syntax, codebase.VariablesAround(mention));
        return start.ToUserOf(mention, codebase);
    }

    /// <summary>An expression of this loop, when the loop has come to the row.</summary>
    public TracedValue In(TracedValue value, Row row) =>
        value.Call is { } call ? value with { Call = In(call, row) } : value.InRow(Cursor, Table, row.Value);

    /// <summary>Whether the code is where the loop's counter starts or stops.</summary>
    public bool IsBoundedBy(SyntaxNode code) => Control?.Bounds.Exists(bound => bound.Contains(code)) == true;

    private static bool? KeepsWhen(string method) => method switch
    {
        "Select" or "SelectMany" => null,

        // These go on until a row fails.
        "All" or "TrueForAll" => false,
        _ => true,
    };

    /// <summary>
    /// Follows the rows outward, to the loop or the call that uses them up. Null if anything else takes them.
    /// </summary>
    private TableLoop? ToUserOf(IOperation rows, Codebase codebase) => rows.Parent switch
    {
        IConversionOperation conversion when codebase.Collections.KeepsElements(conversion) => ToUserOf(conversion, codebase),
        ITranslatedQueryOperation or IArgumentOperation { Parameter.Ordinal: 0 } => ToUserOf(rows.Parent, codebase),
        IPropertyReferenceOperation { Property.Name: "Keys" or "Values" } view when Stages.IsEmpty =>
            ToUserOf(view, codebase),
        IForEachLoopOperation { IsAsynchronous: false } loop => this with { Statement = loop, Scope = loop.Syntax },
        IInvocationOperation call when codebase.Collections.SourceOf(call) == ((rows as IArgumentOperation)?.Value ?? rows) =>
            Through(call, codebase),
        _ => null,
    };

    private TableLoop? Through(IInvocationOperation call, Codebase codebase)
    {
        if (call.TargetMethod.Name == "GetEnumerator")
            return Stages.IsEmpty ? WithEnumerator(call, codebase) : null;
        if (WithStageOf(call, codebase.Collections.SourceOf(call)!) is not { } next)
            return null;

        var reversed = next with { IsBackwards = !IsBackwards };
        var givesRow = Stages.Exists(stage => stage.KeepsWhen is null) || !SearchResults.IsOnlyAskedIfFound(call);
        return call.TargetMethod.Name switch
        {
            "Where" or "Select" or "SelectMany" or "AsEnumerable" => next.ToUserOf(call, codebase),

            // These run the stages before them on every row at once.
            "ToArray" or "ToList" when Stages.IsEmpty => next.ToUserOf(call, codebase),
            "Reverse" when Stages.IsEmpty => reversed.ToUserOf(call, codebase),

            "Any" or "Exists" or "All" or "TrueForAll" => next,
            "First" or "FirstOrDefault" or "Find" => next with { GivesRow = givesRow },
            "Last" or "LastOrDefault" => reversed with { GivesRow = givesRow, MayTryEveryRow = true },
            "FindLast" => reversed with { GivesRow = givesRow },
            "FindIndex" => next with { GivesRow = givesRow, UsesPosition = givesRow },
            "FindLastIndex" => reversed with { GivesRow = givesRow, UsesPosition = givesRow },
            _ => null,
        };
    }

    /// <summary>
    /// The loop with the call's lambda as one more stage. Null if the call is given anything else that counts.
    /// </summary>
    private TableLoop? WithStageOf(IInvocationOperation call, IOperation source)
    {
        // In a query, the syntax of a call is only its own clause.
        var wider = this with { Scope = call.Syntax.Contains(Scope) ? call.Syntax : call.Syntax.Parent! };

        var fallback = call.Arguments.Named("defaultValue");
        var others = KnownCollections.OtherArguments(call).FindAll(argument => argument != fallback);
        if (others.Count == 0)
            return wider;
        if (others is not [var only])
            return null;

        var keepsWhen = KeepsWhen(call.TargetMethod.Name);
        if (KnownCollections.LambdaIn(only) is { } lambda)
            return wider with { Stages = Stages.Add(new Stage(lambda, keepsWhen) { Flattens = call.TargetMethod.Name == "SelectMany" }) };
        return TextTest.OfMethodGroup(only, source) is { } test
            ? wider with { Stages = Stages.Add(new Stage(only, keepsWhen, test)) }
            : null;
    }

    private TableLoop? WithEnumerator(IInvocationOperation creation, Codebase codebase)
    {
        var holder = creation.Ancestors().FirstOrDefault(outer => outer is not IConversionOperation)?.AssignedHolder();
        if (holder is not ILocalSymbol enumerator || EnumeratorLoop.Of(enumerator, codebase) is not { Statement: var loop } found)
            return null;
        if (!LoopControl.StartsAfresh(loop, creation.Syntax))
            return null;
        var control = new LoopControl(enumerator, [.. LoopControl.ConditionsOf(loop).Where(one => one.Syntax != found.Move.Syntax)]);
        return this with { Statement = loop, Scope = loop.Syntax, Control = control };
    }
}
