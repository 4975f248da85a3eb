using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Rules;

/// <summary>Which sort of fault a finding on a pattern, a group or a validator is.</summary>
internal enum FaultKind
{
    /// <summary>Parts of a pattern, or rules of a validator, exclude each other, and none is plainly the wrong one.</summary>
    Conflict,

    LiteralAnchor,
    Slashes,
    PreemptedAlternative,
    CoveredAlternative,
    UngroupedAlternatives,
    MixedRange,
    DashMakesRange,
    SingleRange,
    SpacedRange,
    SeparatorInClass,
    Backspace,
    BareDot,
    MatchesEverything,
    GroupName,
    LengthBound,
    CoveredRow,
}

/// <summary>What findings on patterns, groups and validators tell their fixes, through <see cref="Diagnostic.Properties"/>.</summary>
internal static class FixHints
{
    /// <summary>The name of a <see cref="FaultKind"/>.</summary>
    public const string Kind = nameof(Kind);

    /// <summary>The whole pattern. Missing where only parts of it are known.</summary>
    public const string Pattern = nameof(Pattern);

    /// <summary>Its options, as a number.</summary>
    public const string Options = nameof(Options);

    /// <summary>The name of its <see cref="Patterns.PatternUse"/>.</summary>
    public const string Use = nameof(Use);

    /// <summary>The whole pattern after the edits.</summary>
    public const string FixedPattern = nameof(FixedPattern);

    /// <summary>The group name or the length bound that was probably meant.</summary>
    public const string Intended = nameof(Intended);

    /// <summary>Present on a row of a table if no code goes by the positions of the rows, so that it can be taken out.</summary>
    public const string CanRemove = nameof(CanRemove);

    /// <summary>Present on a row if moving it above the first additional location makes it live, and leaves the other rows so.</summary>
    public const string CanMoveUp = nameof(CanMoveUp);

    private const string Edit = nameof(Edit);

    /// <summary>
    /// Adds the edits that repair the fault. Inside a string literal, an edit's text is the string's value, still to be escaped for that
    /// kind of literal; elsewhere it is code.
    /// </summary>
    public static Finding WithEdits(this Finding finding, IEnumerable<TextChange> edits)
    {
        var count = 0;
        foreach (var edit in edits)
        {
            var offset = edit.Span.Start - finding.Location.SourceSpan.Start;
            finding = finding.With(
                Edit + Wording.Number(count++), $"{Wording.Number(offset)},{Wording.Number(edit.Span.Length)},{edit.NewText}");
        }
        return finding;
    }

    /// <summary>The edits of a finding, in its own file and in the order of the text. Empty if no repair is known.</summary>
    public static List<TextChange> EditsOf(Diagnostic diagnostic)
    {
        var edits = new List<TextChange>();
        while (diagnostic.Properties.TryGetValue(Edit + Wording.Number(edits.Count), out var edit)
            && edit?.Split([','], 3) is [var offset, var length, var text])
        {
            edits.Add(new TextChange(new TextSpan(diagnostic.Location.SourceSpan.Start + Number(offset), Number(length)), text));
        }
        return edits;

        static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
    }
}
