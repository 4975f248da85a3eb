using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A string, an integer or a Boolean that is known. With none of those, it is null.</summary>
internal sealed class Constant : Value
{
    public string? Text { get; init; }

    /// <summary>An integer of any size, a character or an enum.</summary>
    public long? Integer { get; init; }

    public bool? Boolean { get; init; }

    public bool IsNullConstant => Text is null && Integer is null && Boolean is null;

    public override bool IsImmutableText => true;

    public override CharSet Lacks => Text?.Length > TextQuestion.MaxCount ? CharSet.Empty : ~CharSet.Of(Text ?? "");

    public static Constant Null() => new();

    public static Constant Of(string text) => new() { Text = text };

    public static Constant Of(long integer) => new() { Integer = integer };

    public override string? TextIn(Valuation valuation) => Text;

    protected override Formula Answer(Question question)
    {
        var answer = question switch
        {
            NullQuestion => IsNullConstant,
            TruthQuestion => Boolean,
            TextQuestion text when Text is not null || IsNullConstant => Holds(text, Text ?? ""),
            RangeQuestion range when Integer is { } number => range.Min <= number && number <= range.Max,
            SetQuestion characters when Integer is { } code => characters.Set.Contains((int)code),
            _ => null,
        };
        return answer is null ? new FreeBoolean { IsMoot = IsNullConstant } : Formula.Of(answer.Value);
    }

    /// <summary>Null if the answer is not the same in every culture.</summary>
    private static bool? Holds(TextQuestion question, string text)
    {
        if (question.MinLength is { } length)
            return text.Length >= length;

        var language = question.Language;
        var answer = language.Contains(text);
        if (!language.DependsOnCulture)
            return answer;
        var isTheSame = language.Contains(text, Casing.Invariant) == answer
            && language.Contains(text, Casing.Turkish) == answer;
        return isTheSame ? answer : null;
    }
}
