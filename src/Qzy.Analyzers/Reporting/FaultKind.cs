namespace Qzy.Analyzers.Reporting;

/// <summary>Which sort of fault a finding is, where one rule id has several and their fixes differ.</summary>
internal enum FaultKind
{
    /// <summary>Parts of a pattern exclude each other, and none is plainly the wrong one.</summary>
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
    DotAsSeparator,
    QuantifierInClass,
    GroupInClass,
    BracketInClass,
    QuantifierAsText,
    QuantifierAsHole,
    GroupWithoutQuestionMark,
    MatchesEverything,
    LoopIsLazy,
    LoopIsGreedy,
    GroupName,
    LengthBound,
    CoveredRow,
    GroupCount,
    OptionsJoinedByAnd,
    SwappedArguments,
    TextInPattern,
    TextInReplacement,
    Backtracking,
}
