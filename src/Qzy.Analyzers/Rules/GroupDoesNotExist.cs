using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0008, in <c>Groups[...]</c> and in replacement strings. Of several possible patterns, all must lack the group.</summary>
internal static class GroupDoesNotExist
{
    /// <summary>More names than this make the message hard to read.</summary>
    private const int MaxListed = 6;

    /// <summary>Comparing two names takes the product of their lengths.</summary>
    private const int MaxComparedLength = 100;

    public static void Analyze(RuleContext context, IOperation operation)
    {
        switch (operation)
        {
            case IPropertyReferenceOperation { Arguments: [{ Value: var key }], Instance: { } groups }
                when groups.Type.Is(context.Types.GroupCollection):
                CheckIndex(context, groups, key);
                break;
            case IInvocationOperation { TargetMethod.Name: "Replace" or "Result" } call
                when call.Arguments.Named("replacement") is { } replacement:
                CheckReplacement(context, call, replacement);
                break;
        }
    }

    private static void CheckIndex(RuleContext context, IOperation groups, IOperation key)
    {
        var number = key.ConstantValue.Value is int value && !context.Facts.Declarations.VariesByBuild(key) ? value : (int?)null;
        var text = number is null && key.Type?.SpecialType == SpecialType.System_String ? context.Resolver.Text(key) : null;
        if ((number is null or 0 && text is null) || MatchSources.Of(groups, context.Facts) is not [_, ..] regexes)
            return;
        var trees = regexes.ConvertAll(regex => regex.Pattern.Tree);
        if (trees.Exists(tree => text is null ? tree.GroupNumbers.Contains(number!.Value) : tree.GroupNumber(text.Value) is not null))
            return;

        var name = text?.Value ?? Wording.Number(number!.Value);
        var source = text?.Pieces is [var piece] && piece.Syntax == key.Syntax
            ? LiteralMap.SourceOf(text, piece, 0, Math.Max(name.Length, 1))
            : null;
        Report(context, key.Syntax.GetLocation(), name.Length == 0 ? null : source, name, "so this is always empty", trees);
    }

    private static void CheckReplacement(RuleContext context, IInvocationOperation call, IOperation replacement)
    {
        var replace = RegexCall.Of(call, context.Types);
        if ((replace is null && !call.TargetMethod.ContainingType.Is(context.Types.Match))
            || context.Resolver.Text(replacement) is not { } text || text.Value.IndexOf('$') < 0)
        {
            return;
        }

        var regexes = replace is null ? MatchSources.Of(call.Instance!, context.Facts) : [.. context.Resolver.PossibleRegexes(replace)];
        var trees = regexes.ConvertAll(regex => regex.Pattern.Tree);
        foreach (var (whole, nameSpan) in References(text.Value))
        {
            var name = text.Value.Substring(nameSpan.Start, nameSpan.Length);
            if (trees.Count == 0 || trees.Exists(tree => Substitutes(tree, name, isBraced: whole.End > nameSpan.End))
                || IsPrice(text.Value, whole, trees))
            {
                continue;
            }
            var source = LiteralMap.PiecesOf(text, nameSpan.Start, nameSpan.End) is [var piece] && replacement.Syntax.Contains(piece.Syntax)
                ? LiteralMap.SourceOf(text, piece, nameSpan.Start, nameSpan.End)
                : null;
            var location = source is { } span ? Location.Create(call.Syntax.SyntaxTree, span) : replacement.Syntax.GetLocation();
            var reference = Wording.Code(text.Value.Substring(whole.Start, whole.Length));
            Report(context, location, source, name, $"so {reference} is copied as it stands", trees);
        }
    }

    /// <summary>Each <c>$1</c> and <c>${name}</c>, and the name in it.</summary>
    private static IEnumerable<(PatternSpan Whole, PatternSpan Name)> References(string replacement)
    {
        var scanner = new Scanner(replacement, RegexOptions.None, CancellationToken.None);
        while (scanner.HasMore())
        {
            var start = scanner.Position++;
            if (replacement[start] != '$' || scanner.Take('$'))
                continue;
            var isBraced = scanner.Take('{');
            var nameStart = scanner.Position;
            if (Scanner.IsDigit(scanner.Peek()))
                scanner.ReadNumber();
            else if (isBraced)
                scanner.ReadName();
            var name = scanner.From(nameStart);
            if (scanner.Error is null && name.Length > 0 && (!isBraced || scanner.Take('}')))
                yield return (scanner.From(start), name);
        }
    }

    private static bool Substitutes(PatternTree tree, string name, bool isBraced)
    {
        if (!Scanner.IsDigit(name[0]))
            return tree.GroupNumber(name) is not null;

        // ECMAScript reads $12 as $1 and a 2 when there is no group 12.
        var shortest = !isBraced && (tree.Options & RegexOptions.ECMAScript) != 0 ? 1 : name.Length;
        return Enumerable.Range(shortest, name.Length - shortest + 1)
            .Any(length => tree.GroupNumbers.Contains(int.Parse(name.Substring(0, length), CultureInfo.InvariantCulture)));
    }

    /// <summary>Beside a pattern with no groups at all, "$20" and "$4.99" are money.</summary>
    private static bool IsPrice(string replacement, PatternSpan reference, List<PatternTree> trees) =>
        trees.TrueForAll(tree => tree.GroupNumbers.Length == 1) && Scanner.IsDigit(replacement[reference.Start + 1])
        && (reference.Length > 2 || replacement.Substring(reference.End) is ['.', >= '0' and <= '9', ..]);

    private static void Report(
        RuleContext context, Location location, TextSpan? nameSource, string name, string effect, List<PatternTree> trees)
    {
        var groups = trees.SelectMany(tree => tree.GroupNames.Skip(1)).Distinct().ToList();
        var nearest = IsNumber(name) || name.Length > MaxComparedLength
            ? null
            : groups.Where(group => !IsNumber(group) && group.Length <= MaxComparedLength)
                .OrderBy(group => Distance(group, name))
                .FirstOrDefault();
        var isMisspelt = trees.Exists(tree => tree.Text.Contains($"(<{name}>"));
        var hint = isMisspelt ? $"{Wording.Code($"(<{name}>")} lacks its '?'"
            : groups.Count == 0 ? "it has no groups"
            : groups.Count <= MaxListed ? $"it has {(groups.Count == 1 ? "only " : "")}{Wording.List(groups.ConvertAll(Quote))}"
            : nearest is null ? $"it has {Wording.Number(groups.Count)} groups"
            : $"the nearest is {Quote(nearest)}";
        var finding = new Finding(Descriptors.NoSuchGroup, location, $"The pattern has no group {Quote(name)}, {effect}; {hint}");
        if (nearest is not null && !isMisspelt)
        {
            finding = finding.With(FixHints.Kind, nameof(FaultKind.GroupName)).With(FixHints.Intended, nearest)
                .WithEdits(nameSource is { } span ? [new TextChange(span, nearest)] : []);
        }
        context.Report(finding);
    }

    private static bool IsNumber(string name) => name.Length > 0 && name.TrimStart('-').All(character => Scanner.IsDigit(character));

    private static string Quote(string name) => IsNumber(name) ? name : Wording.Code(name);

    /// <summary>Levenshtein's distance, with case left aside.</summary>
    private static int Distance(string one, string other)
    {
        var row = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var character in one)
        {
            var diagonal = row[0]++;
            for (var i = 1; i < row.Length; i++)
            {
                var change = diagonal + (char.ToUpperInvariant(character) == char.ToUpperInvariant(other[i - 1]) ? 0 : 1);
                (diagonal, row[i]) = (row[i], Math.Min(change, Math.Min(row[i], row[i - 1]) + 1));
            }
        }
        return row[other.Length];
    }
}
