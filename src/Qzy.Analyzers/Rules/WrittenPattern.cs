using System.Text;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Tables;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>A text that a site may be given, and the way from a fault in it to a finding in the source.</summary>
/// <param name="Site">Where it is given.</param>
/// <param name="Text">The text, with a stand-in for each hole.</param>
/// <param name="Expression">The expression that puts it together.</param>
/// <param name="Holes">The parts that are not known until the code runs.</param>
internal sealed record WrittenPattern(PatternSite Site, KnownText Text, SyntaxNode Expression, List<PatternSpan> Holes)
{
    /// <summary>What is put into a pattern at run time is most often a word.</summary>
    private const string StandIn = @"\w";

    public bool IsComplete => Holes.Count == 0;

    public static IEnumerable<WrittenPattern> All(PatternSite site, RuleContext context)
    {
        Trace NewTrace() => new(context.Types, context.Facts.Declarations);
        if (site.Text is { } made)
        {
            yield return new(site, made, site.Pattern.Syntax, []);
            yield break;
        }

        // A row that never comes to the site need not be a pattern at all.
        var trace = NewTrace();
        var ends = trace.Ends(Origin.Of(site.Pattern));
        if (trace.HasReadTable && RowFilter.StandsBefore(site.Pattern.Syntax))
            yield break;
        foreach (var end in ends)
        {
            if (TextBuilder.Build(end, NewTrace(), context.Types, context.Facts.Declarations) is { } text)
                yield return new(site, text, end.Operation.Syntax, []);
            else if (end.Operation.Kind is OperationKind.Binary or OperationKind.InterpolatedString)
                yield return WithHoles(site, end.Operation, context);
        }
    }

    /// <summary>The finding, at the faulty part of the literal if there is one. Null if it is not worth saying there.</summary>
    public Finding? Place(PatternFault fault, PatternUse use, Declarations declarations)
    {
        if (Holes.Exists(hole => hole.Start < fault.Span.End && fault.Span.Start < hole.End))
            return null;

        // A fault in a factory's own text is none of its caller's.
        var pieces = LiteralMap.PiecesOf(Text, fault.Span.Start, fault.Span.End);
        if (Site.Text is not null && !pieces.Exists(piece => Site.Consumer.Syntax.Contains(piece.Syntax)))
            return null;

        // A named part of a pattern may be right wherever else it is used, unless it is misspelt in itself.
        var home = Enclosing.Member(fault.Rule == Descriptors.Misleading && pieces.Count > 0 ? pieces[0].Syntax : Expression);
        var isShared = pieces.Exists(piece => Enclosing.Member(piece.Syntax) != home);
        if ((fault.Rule == Descriptors.Redundant || fault.Rule == Descriptors.DeadAlternative)
            && fault.Kind is FaultKind.CoveredAlternative or FaultKind.Conflict && (isShared || MayServeElsewhere(fault, declarations)))
        {
            return null;
        }

        var location = isShared ? Expression.GetLocation() : Locate(pieces, fault.Span) ?? Expression.GetLocation();
        var finding = new Finding(fault.Rule, location, fault.Message) { Example = IsComplete ? fault.Example : null }
            .With(FixHints.Kind, fault.Kind.ToString())
            .With(FixHints.Options, Wording.Number((int)Site.Options))
            .With(FixHints.Use, use.ToString());
        if (IsComplete)
            finding = finding.With(FixHints.Pattern, Text.Value);

        var editable = isShared ? Enclosing.Member(Expression) : home;
        if (PatternRepair.InSource(fault.Edits, Text, piece => Enclosing.Member(piece) == editable) is not { } changes)
            return finding;
        return (IsComplete ? finding.With(FixHints.FixedPattern, PatternEdit.Apply(Text.Value, fault.Edits)) : finding).WithEdits(changes);
    }

    /// <summary>
    /// Whether the text has a name, under which an alternative may be of use to other code: in a longer pattern, or, if it is only
    /// redundant here, under any other use.
    /// </summary>
    private bool MayServeElsewhere(PatternFault fault, Declarations declarations)
    {
        if (Expression.Parent is not ((EqualsValueClauseSyntax or ArrowExpressionClauseSyntax) and { Parent: { } declaration })
            || declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) is not { } holder)
        {
            return false;
        }
        var mentions = RegexUses.MentionsOf(holder, declarations);
        return fault.Rule == Descriptors.Redundant
            ? !RegexUses.IsHidden(holder) || mentions.Skip(1).Any()
            : mentions.Any(mention => mention.Parent is BinaryExpressionSyntax or InterpolationSyntax);
    }

    private static WrittenPattern WithHoles(PatternSite site, IOperation whole, RuleContext context)
    {
        var (value, pieces, holes) = (new StringBuilder(), ImmutableArray.CreateBuilder<TextPiece>(), new List<PatternSpan>());
        var pending = new Stack<IOperation>([whole]);
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (part is IInterpolatedStringOperation
                or IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, Type.SpecialType: SpecialType.System_String })
            {
                foreach (var child in part.ChildOperations.Reverse())
                    pending.Push(child);
            }
            else if (((part as IInterpolatedStringTextOperation)?.Text ?? part).ConstantValue.Value is string text)
            {
                pieces.Add(new TextPiece(value.Length, text.Length, part.Syntax));
                value.Append(text);
            }
            else
            {
                holes.Add(new PatternSpan(value.Length, value.Length + StandIn.Length));
                value.Append(StandIn);
            }
            context.CancellationToken.ThrowIfCancellationRequested();
        }

        // Constants that #if may change leave no hole, and still nothing is proved of them.
        holes.Add(new PatternSpan(value.Length, value.Length));
        return new(site, new KnownText(value.ToString(), pieces.ToImmutable()), whole.Syntax, holes);
    }

    private Location? Locate(List<TextPiece> pieces, PatternSpan span)
    {
        if (pieces.Count == 0)
            return null;
        var (first, last) = (SourceOf(pieces[0]), SourceOf(pieces[pieces.Count - 1]));
        return first.Start <= last.End ? Location.Create(pieces[0].Syntax.SyntaxTree, TextSpan.FromBounds(first.Start, last.End)) : null;

        TextSpan SourceOf(TextPiece piece) => LiteralMap.SourceOf(Text, piece, span.Start, span.End) ?? piece.Syntax.Span;
    }
}
