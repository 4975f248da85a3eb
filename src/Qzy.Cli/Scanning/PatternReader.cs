using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Cli.Scanning;

/// <summary>Describes the patterns that one site is given.</summary>
internal sealed class PatternReader(PatternSite site, Resolver resolver, bool followsUses)
{
    private const string Hole = "{...}";

    private SyntaxNode Argument => site.Pattern.Syntax;

    public List<SeenPattern> Read(CancellationToken token)
    {
        var texts = WrittenPattern.AllAt(site, resolver).ToList();
        var distant = resolver.Distant.AllBesides(site, out var isReadOnTheWay);
        if (texts.Count + distant.Count == 0 && !isReadOnTheWay)
            return [Describe(Argument, Hole, isKnown: false) with { WhyUnread = "it is not known until the code runs" }];

        return [.. texts.Concat(distant).Select(written =>
        {
            var code = texts.Count == 1 && !written.IsDistant ? Argument : written.Expression;
            var isKnown = written.IsComplete && site.OpenOptions == RegexOptions.None;
            var parsed = ParsedPattern.Of(written, resolver, token);
            return Describe(code, WithHolesShown(written), isKnown) with
            {
                Pieces = [.. written.Text.Pieces.Select(piece => (TextOf(piece, written), Place.Of(piece.Syntax)))],
                WhyUnread = parsed is null ? WhyNotJudged(written) : null,
                IsReadInPart = parsed?.Written.IsComplete == false,
            };
        })];
    }

    /// <summary>The regex in a route template. Whether the framework compiles it changes nothing that a user would ask about.</summary>
    public SeenPattern Read(RouteRegex route, CancellationToken token) => Describe(Argument, route.Constraint.Text, isKnown: true) with
    {
        WhyUnread = ParsedPattern.Of(route.Pattern, resolver, token) is null ? WhyNotJudged(route.Pattern) : null,
    };

    private static string TextOf(TextPiece piece, WrittenPattern whole) => whole.Text.Value.Substring(piece.Span.Start, piece.Span.Length);

    private static string WithHolesShown(WrittenPattern written) => written.Holes
        .OrderByDescending(hole => hole.Start)
        .Aggregate(written.Text.Value, (text, hole) => text[..hole.Start] + Hole + text[hole.End..]);

    private SeenPattern Describe(SyntaxNode code, string text, bool isKnown)
    {
        var member = Landmarks.MemberOf(code);
        var holder = code == Argument ? Holder(member) : null;
        var meaning = new PatternMeaning(text, Options(), IsWholeValue: site.Use == PatternUse.WholeValue, isKnown);
        return new SeenPattern(Place.Of(code), meaning)
        {
            Member = member,
            Owner = holder ?? member,
            IsHeld = holder is not null,
            Users = followsUses ? UsersOf(holder, member) : "",
            Call = CallUpToPattern(),
            IsOnlyTested = followsUses && IsOnlyTested(),
        };
    }

    /// <summary>The regex of a rule or an attribute is used by no code.</summary>
    private string UsersOf(string? holder, string member)
    {
        if (holder is null)
            return member;
        if (site.Use is not null)
            return "";
        var mentions = resolver.Codebase.Mentions.Of(holder.Split('.')[^1], Argument.SyntaxTree.GetRoot());
        return string.Join(' ', mentions.Select(Landmarks.MemberOf).Distinct().Order(StringComparer.Ordinal));
    }

    private string CallUpToPattern()
    {
        var parameters = Argument.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>()?.ParameterList.DescendantTokens() ?? [];
        var call = site.Consumer.Syntax.DescendantTokens().TakeWhile(token => token.SpanStart < Argument.SpanStart);
        return Landmarks.Spell(parameters.Concat(call));
    }

    private string WhyNotJudged(WrittenPattern written)
    {
        if (!Pattern.TryParse(written.Text.Value, site.Options, out var pattern, out var error))
            return written.IsComplete ? $"it is not valid: {error.Message}" : "a part of it is not known until the code runs";
        return ParsedPattern.IsTooLarge(pattern) ? "it is too long or too deep" : "the project's frameworks may read it in different ways";
    }

    private RegexOptions Options()
    {
        var isGenerated = (site.Options & OptionLimits.Generated) != 0;
        return isGenerated && !Resolver.NamesCulture(site.Consumer) ? site.Options | RegexOptions.CultureInvariant : site.Options;
    }

    private bool IsOnlyTested() =>
        (site.Use ?? resolver.Uses.OfObject(site.Consumer)).IsOnly(PatternUse.Test | PatternUse.WholeValue);

    /// <summary>The local or the member that the regex is put in, or that it validates.</summary>
    private string? Holder(string member)
    {
        var parent = site.Consumer.Ancestors().FirstOrDefault(outer => outer is not IConversionOperation);
        if (parent is IAttributeOperation || site.Consumer is ISymbolInitializerOperation)
            return member;
        if (FluentSyntax.StartOf(site.Consumer.Syntax)?.ArgumentList.Arguments is [{ Expression: LambdaExpressionSyntax value }])
            return $"{member}.{value.GetLastToken().ValueText}";
        if (site.Use is not null)
            return null;
        return parent switch
        {
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => $"{member}.{local.Symbol.Name}",
            ISymbolInitializerOperation or IReturnOperation => member,
            ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } when IsOwn(target) =>
                $"{Landmarks.MemberOf(target.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? target.Syntax)}.{target.Member.Name}",
            _ => null,
        };

        static bool IsOwn(IMemberReferenceOperation target) => target.Instance is null || target.Instance.IsThis();
    }
}
