namespace Qzy.Analyzers.Flow;

/// <summary>Guesses which strings have no line break in them. It only keeps a suggestion quiet, so names are evidence enough.</summary>
internal static class Lines
{
    /// <param name="call">A call of a method that is not modelled.</param>
    /// <param name="source">Its instance, or its first argument.</param>
    public static bool SeemsToGive(IInvocationOperation call, Value? source) => call.TargetMethod.Name switch
    {
        "ReadLine" or "ReadLineAsync" or "ReadLines" or "ReadLinesAsync" or "ReadAllLines" or "ReadAllLinesAsync" or "EnumerateLines" => true,
        "Split" => source is { SeemsALine: true } || call.Arguments.Any(argument => argument.Descendants().Any(SplitsLines))
            || call.Arguments is [{ IsImplicit: true, Value: IArrayCreationOperation { Initializer.ElementValues: [] } }],
        "Join" or "Concat" or "Format" => false,
        var name => source is { SeemsALine: true } || name.EndsWith("Lines", StringComparison.Ordinal),
    };

    private static bool SplitsLines(IOperation separator) =>
        separator is { ConstantValue.Value: '\n' } or IMemberReferenceOperation { Member.Name: "NewLine" or "TrimEntries" }
        || (separator.ConstantValue.Value is string text && text.Contains('\n'));
}
