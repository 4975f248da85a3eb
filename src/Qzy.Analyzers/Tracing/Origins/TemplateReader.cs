using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>Tells the texts that a string may have, as far as they are written in the source. One reader serves one regex.</summary>
/// <param name="resolver">The compilation.</param>
/// <param name="origins">Finds what makes a value.</param>
internal sealed partial class TemplateReader(Resolver resolver, OriginFinder origins)
{
    /// <summary>Text that is joined more often than this, one in the other, is made by a generator.</summary>
    private const int MaxNesting = 30;

    /// <summary>A literal may come to a regex in very many surroundings. A few show its faults.</summary>
    private const int MaxTextsOfLiteral = 2;

    /// <summary>What no plain text, path or wildcard has: a shorthand, a range, a repeated class, a special group or an anchor.</summary>
    private static readonly Regex SignOfPattern = new(
        @"\\[dwsbDWS](?![a-z]{2})|\\\.|\[[^\]]*\w-\w|\][+*{]|\(\?[:<=!i]|\.[*+][^.]|\A\^|[^\\]\$\z", RegexOptions.CultureInvariant);

    private readonly Dictionary<(SyntaxNode Code, SyntaxNode? Call), List<Template>> known = [];
    private int nesting;

    /// <summary>Whether plain words count, and text that goes through <c>Regex.Escape</c>. No rule can find fault with those.</summary>
    public bool TakesPlainText { get; init; }

    public static bool HasSigns(string text) => text.Any(character => !char.IsLetterOrDigit(character) && character != ' ');

    public List<Template> TextsOf(Lead lead)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var counts = new Dictionary<SyntaxNode, int>();
        var all = origins.OriginsOf(lead).SelectMany(MadeBy).ToList();
        var texts = all.FindAll(IsStillWanted);

        // Of the others, it matters only that there are some, and whether one changes how the text after it is read.
        var others = all.Except(texts).ToList();
        if (others.Count > 1)
            others = [Template.Hole, .. others.Where(text => text.MayChangeWhatFollows()).Take(1)];
        return [.. texts, .. others.Select(text => text.AsSurroundings())];

        bool IsStillWanted(Template text)
        {
            foreach (var literal in text.Subjects)
                counts[literal] = counts.TryGetValue(literal, out var count) ? count + 1 : 1;
            return text.Subjects.Any(literal => counts[literal] <= MaxTextsOfLiteral);
        }
    }

    /// <summary>The parts of a concatenation, also of one that is appended, goes to a handler or has a part of an unknown type.</summary>
    private static List<IOperation>? PartsOf(IOperation value) => value switch
    {
        ICompoundAssignmentOperation sum => [sum.Target, sum.Value],
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum when IsUntyped(sum) => [sum.LeftOperand, sum.RightOperand],
        _ => Concatenation.PartsOf(value)?.ConvertAll(part =>
            part is IInterpolatedStringAppendOperation { AppendCall: IInvocationOperation { Arguments: [var only] } } ? only.Value : part),
    };

    private static bool IsUntyped(IOperation value) => value is IBinaryOperation && UnresolvedCode.IsError(value.Type);

    private List<Template> MadeBy(Lead origin)
    {
        if (origin.Slot is not null)
            return [Template.Hole];
        if (PartsOf(origin.Operation) is null && origin.Operation.ConstantValue.HasValue)
            return OfConstant(origin);

        // A text that is made of itself has a hole there.
        var key = (origin.Operation.Syntax, origin.Call?.Operation.Syntax);
        if (known.TryGetValue(key, out var texts))
            return texts;
        known[key] = [Template.Hole];
        if (nesting == MaxNesting)
            return known[key];
        nesting++;
        known[key] = Computed(origin) ?? [Template.Hole];
        nesting--;
        return known[key];
    }

    private List<Template> OfConstant(Lead origin)
    {
        var value = origin.Operation;
        if (Concatenation.TextOf(value) is not { } text)
            return [Template.Hole];
        if (text.Length == 0 || !value.Type.IsString() || value.Syntax is not (LiteralExpressionSyntax or InterpolatedStringTextSyntax))
            return [Template.Of(new Stretch(text))];

        if (!TakesPlainText && !HasSigns(text))
            return [Template.Of(new Stretch(text, value.Syntax)).AsSurroundings()];

        var passage = new GuardJudge(origin, resolver) { Text = text }.Judge();
        if (passage == Passage.Closed)
            return [];
        var standing = passage == Passage.Flagged ? Standing.Doubtful : origin.Standing;
        var template = Template.Of(new Stretch(text, value.Syntax)) with { IsFragment = standing != Standing.Whole };
        var mayBePlain = standing == Standing.Doubtful && !SignOfPattern.IsMatch(text);
        return [mayBePlain ? template.AsSurroundings() : template];
    }

    private List<Template>? Computed(Lead origin)
    {
        if (PartsOf(origin.Operation) is { } parts)
            return Joined(parts, origin);
        if (origin.Operation is IFieldReferenceOperation { Field: { Name: nameof(string.Empty) } field } && field.ContainingType.IsString())
            return [Template.Empty];
        return origin.Operation is IInvocationOperation call ? OfCall(call, origin) : null;
    }

    private List<Template> Joined(IEnumerable<IOperation> parts, Lead whole) =>
        Template.Join([.. parts.Select(part => TextsOf(part, whole))]);

    /// <summary>A value of any other type is written by its own <c>ToString</c>.</summary>
    private List<Template> TextsOf(IOperation part, Lead whole)
    {
        var value = part.WithoutConversions();
        if (value.Type.IsString() || IsUntyped(value) || value is IInterpolatedStringHandlerCreationOperation)
            return TextsOf(whole.At(value, slot: null));
        return [Concatenation.TextOf(value) is { } text ? Template.Of(new Stretch(text)) : Template.Hole];
    }
}
