namespace Qzy.Analyzers.Reporting;

/// <summary>
/// The keys of <see cref="Diagnostic.Properties"/>, through which a finding tells its fix what it has proved.
/// </summary>
internal static class FindingProperties
{
    /// <summary>The example string, as a C# literal.</summary>
    public const string Example = nameof(Example);

    /// <summary>Roslyn's own key: a JSON array of the indexes of the additional locations to fade.</summary>
    public const string Faded = WellKnownDiagnosticTags.Unnecessary;

    /// <summary>On QZY9000, the exception that stopped a rule.</summary>
    public const string Fault = nameof(Fault);

    /// <summary>The name of a <see cref="FaultKind"/>.</summary>
    public const string Kind = nameof(Kind);

    /// <summary>The group name or the length bound that was probably meant.</summary>
    public const string Intended = nameof(Intended);

    /// <summary>On a test, "true" or "false": the constant that can stand in its place.</summary>
    public const string Outcome = nameof(Outcome);

    /// <summary>Present on a test unless it is proved that evaluating it never throws and has no effect.</summary>
    public const string MayThrow = nameof(MayThrow);

    /// <summary>
    /// Present on a shadowed test if it and all its guards are alive once it stands above the first of them. It holds the
    /// offset in the file of the first test that takes its strings.
    /// </summary>
    public const string Movable = nameof(Movable);

    /// <summary>Present on a movable test if it would pass one that may be a check which its code relies on.</summary>
    public const string PassesCheck = nameof(PassesCheck);

    /// <summary>Present on a test that could match if its letters had another case.</summary>
    public const string WrongCase = nameof(WrongCase);

    /// <summary>
    /// Present if the code may well need another repair than the finding's removal or edits, so that someone must look at it.
    /// </summary>
    public const string Doubtful = nameof(Doubtful);

    /// <summary>The whole pattern. Missing where only parts of it are known.</summary>
    public const string Pattern = nameof(Pattern);

    /// <summary>The pattern's options, as a number.</summary>
    public const string Options = nameof(Options);

    /// <summary>The name of the pattern's <see cref="Tracing.PatternUse"/>.</summary>
    public const string Use = nameof(Use);

    /// <summary>The whole pattern after the finding's <see cref="SourceEdits"/>.</summary>
    public const string FixedPattern = nameof(FixedPattern);

    /// <summary>
    /// Present on a row if no code goes by the positions or the number of the rows, so that it can be taken out.
    /// </summary>
    public const string CanRemove = nameof(CanRemove);

    /// <summary>
    /// Present on a row if it, and each row that it passes, is alive once it stands above the first that covers it.
    /// </summary>
    public const string CanMoveUp = nameof(CanMoveUp);

    /// <summary>Present on a row of a table that other types can see, whose finding rests on their leaving it alone.</summary>
    public const string Assumed = nameof(Assumed);

    /// <summary>Present on a row for a keyword that, once moved up, would also take the start of longer words.</summary>
    public const string NeedsBoundary = nameof(NeedsBoundary);
}
