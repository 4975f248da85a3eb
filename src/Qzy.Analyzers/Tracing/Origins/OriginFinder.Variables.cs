using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The step from a variable to what is stored in it.</summary>
internal sealed partial class OriginFinder
{
    private static Lead HeldBy(ISymbol holder, Lead lead) =>
        lead.Slot is null && lead.Operation.Type.IsString() ? lead with { Holders = lead.Holders.Add(holder) } : lead;

    /// <summary>The assignment that a mention is the target of, itself or by an element.</summary>
    private static IAssignmentOperation? AssignmentTo(IOperation mention) => mention.Parent switch
    {
        IAssignmentOperation assignment when assignment.Target == mention => assignment,
        IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } => AssignmentTo(mention.Parent),
        _ => null,
    };

    private static bool Reads(IOperation code, ISymbol holder) =>
        code.DescendantsAndSelf().Any(part => holder.Is(part.Variable() ?? part.Holder()));

    /// <summary>Text that may be added later makes a fragment of what was there.</summary>
    private static bool IsAddedToLater(ISymbol holder, List<IOperation> mentions, Lead lead) =>
        lead.Slot is null && lead.Operation.Type.IsString() && mentions.Select(AssignmentTo)
            .Any(assignment => assignment is ICompoundAssignmentOperation || (assignment is not null && Reads(assignment.Value, holder)));

    /// <summary>
    /// After <c>if (!isRegex) text = Regex.Escape(text);</c> it is not known whether the earlier values are patterns, so only the
    /// rewritten ones are followed.
    /// </summary>
    private static List<IOperation> RewritesOf(ISymbol holder, List<IOperation> mentions, SyntaxNode read)
    {
        var rewrites = mentions.FindAll(mention => RewriteAt(mention) is not null);
        var own = rewrites.FindIndex(mention => RewriteAt(mention)!.Syntax.Contains(read));
        return own < 0 ? rewrites : rewrites.GetRange(0, own);

        // A generic method, such as `Set(ref field, value)`, cannot make a text.
        IOperation? RewriteAt(IOperation mention) => (AssignmentTo(mention) ?? mention.Parent) switch
        {
            ISimpleAssignmentOperation assignment
                when assignment.Value.DescendantsAndSelf().OfType<IInvocationOperation>().Any(IsGivenHolder) => assignment,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref, Parent: IInvocationOperation { TargetMethod.Arity: 0 } call } => call,
            IArgumentOperation { Parameter.RefKind: RefKind.Out, Parent: IInvocationOperation call } output
                when call.Arguments.Any(other => other != output && Reads(other, holder)) => call,
            _ => null,
        };

        bool IsGivenHolder(IInvocationOperation call) => !call.Type.IsBoolean() && Reads(call, holder);
    }

    /// <summary>Whether it is the target of a <c>+=</c> that runs before the read whenever that does.</summary>
    private static bool IsSureToBeAppendedTo(IOperation mention, SyntaxNode read) =>
        mention.Parent is ICompoundAssignmentOperation { Syntax.Parent: ExpressionStatementSyntax { Parent: BlockSyntax block } statement }
        && block.Contains(read) && statement.Span.End <= read.SpanStart;

    private IEnumerable<Lead>? OfLocal(ILocalSymbol local, Lead lead)
    {
        lead = HeldBy(local, lead);
        return WithStores(local, lead, () => Declarations.SyntaxOf(local) switch
        {
            VariableDeclaratorSyntax => Declarations.InitializerOf(local) is { } value ? [lead.At(value)] : [],
            ForEachStatementSyntax loop when Declarations.OperationOf(loop) is IForEachLoopOperation each =>
                [lead.At(each.Collection, Slot.Item(lead.Slot))],
            SingleVariableDesignationSyntax { Parent: PatternSyntax pattern } => Tested(Declarations.OperationOf(pattern), lead),
            SingleVariableDesignationSyntax part when DeclarationOf(part, local) is { } target => GivenTo(target, lead),
            _ => null,
        });
    }

    /// <summary>What a local or a parameter starts with, unless that is overwritten, and what is stored in it before the read.</summary>
    private IEnumerable<Lead>? WithStores(ISymbol variable, Lead lead, Func<IEnumerable<Lead>?> atStart)
    {
        var (mentions, keepsStart) = StoresThatReach(lead.Operation.Syntax, variable);
        if (RewritesOf(variable, mentions, lead.Operation.Syntax) is [var first, ..])
            (mentions, keepsStart) = ([.. mentions.SkipWhile(mention => mention != first)], false);

        var stored = mentions.SelectMany(mention => StoredAt(mention, lead)).ToList();
        var start = keepsStart ? atStart() : [];
        if (start is null && stored.Count == 0)
            return null;

        // With one value only, such as the last of a row of `+=`, the text is whole.
        var isFragment = (keepsStart || mentions.Count > 1) && IsAddedToLater(variable, mentions, lead);
        var standing = isFragment ? Standing.Fragment : Standing.Whole;
        return (start ?? [lead with { IsLost = true }]).Concat(stored).Select(one => one.AtBest(standing));
    }

    private (List<IOperation> Mentions, bool KeepsStart) StoresThatReach(SyntaxNode read, ISymbol variable)
    {
        var mentions = stores.Of(variable);
        var assignments = mentions.Select(mention => mention.Parent).OfType<IAssignmentOperation>().Select(one => one.Syntax).ToList();
        if (assignments.Count == 0 || variable.IsPrimaryConstructorParameter() || Declarations.SyntaxOf(variable) is not { } declaration)
            return (mentions, true);
        if (ReachingAssignments.Of(read, declaration, assignments) is not { } reaching)
            return (mentions, true);

        mentions = mentions.FindAll(mention => mention.Parent is not IAssignmentOperation write || reaching.Contains(write.Syntax.Span));
        return mentions.FindLastIndex(mention => IsSureToBeAppendedTo(mention, read)) is var last and >= 0
            ? (mentions.GetRange(last, mentions.Count - last), false)
            : (mentions, reaching.Contains(declaration.SpanStart));
    }

    private IOperation? DeclarationOf(SingleVariableDesignationSyntax designation, ILocalSymbol local)
    {
        var whole = designation.FirstAncestorOrSelf<DeclarationExpressionSyntax>();
        var declaration = whole is null ? null : Declarations.OperationOf(whole);
        return declaration.DescendantsAndSelf().FirstOrDefault(part => local.Is(part.Variable()));
    }

    /// <summary>The value that a pattern is held against.</summary>
    private static IEnumerable<Lead>? Tested(IOperation? pattern, Lead lead) => pattern?.Parent switch
    {
        IIsPatternOperation test => [lead.At(test.Value)],
        IPropertySubpatternOperation part => [lead.At(part.Member)],
        ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => [lead.At(choice.Value)],
        IPatternCaseClauseOperation { Parent.Parent: ISwitchOperation choice } => [lead.At(choice.Value)],
        INegatedPatternOperation or IBinaryPatternOperation => Tested(pattern.Parent, lead),
        _ => null,
    };

    private IEnumerable<Lead> StoredAt(IOperation mention, Lead lead) => GivenTo(mention, lead) ?? AddedTo(mention, lead);

    /// <summary>The value that a target is given. Null if it is no target.</summary>
    private IEnumerable<Lead>? GivenTo(IOperation target, Lead lead)
    {
        switch (target.Parent)
        {
            case IDeclarationExpressionOperation:
                return GivenTo(target.Parent, lead);
            case ITupleOperation tuple:
                return GivenTo(tuple, lead with { Slot = Slot.Part(tuple.Elements.IndexOf(target), lead.Slot) });
            case IForEachLoopOperation loop when loop.LoopControlVariable == target:
                return [lead.At(loop.Collection, Slot.Item(lead.Slot))];
            case ICompoundAssignmentOperation sum when sum.Target == target:
                return [lead.At(sum)];
            case IAssignmentOperation assignment when assignment.Target == target:
                Passed.Add(assignment);
                return [lead.At(assignment.Value)];
            case IArgumentOperation { Parameter: { RefKind: RefKind.Out } output, Parent: IInvocationOperation call }:
                return Codebase.Compilation.Declares(output)
                    ? stores.Of(output).SelectMany(mention => StoredAt(mention, lead with { Call = lead.At(call) }))
                    : FromLibrary(call, call.TargetMethod, lead.At(call), output) ?? [];
            default:
                return null;
        }
    }
}
