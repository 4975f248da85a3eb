using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// Says that the silence of some rules about some code means nothing: the solver gave up, or a rule threw.
/// </summary>
/// <param name="Code">The code. Null for the project as a whole.</param>
/// <param name="Reason">Why it is open.</param>
/// <param name="Rules">The rules that might have had a finding there.</param>
internal sealed record OpenQuestion(SyntaxNode? Code, string Reason, IEnumerable<Rule> Rules)
{
    public static readonly DiagnosticDescriptor Descriptor = Rule.Describe(
        "QZY9000",
        "Test not decided",
        "Analysis",
        DiagnosticSeverity.Info,
        isEnabledByDefault: false,
        "The solver ran into its budget, a limit or a construct that it cannot model, so nothing is known of this test.");

    /// <summary>What a rule threw, which is a bug in the analyzer.</summary>
    public Exception? Crash { get; private init; }

    public IEnumerable<string> RuleIds =>
        Rules.SelectMany(rule => rule.Descriptors).Select(descriptor => descriptor.Id);

    /// <summary>A squiggle under a whole body or table would hide all others there.</summary>
    private Location Location => Code switch
    {
        null => Location.None,
        InitializerExpressionSyntax or CollectionExpressionSyntax or LambdaExpressionSyntax =>
            Code.GetFirstToken().GetLocation(),
        ExpressionSyntax or PatternSyntax => Code.GetLocation(),
        _ => Code.GetFirstToken().GetLocation(),
    };

    public static OpenQuestion Of(Exception exception, SyntaxNode? code, IEnumerable<Rule> rules)
    {
        if (exception is InsufficientExecutionStackException)
            return new OpenQuestion(code, "the code is nested too deeply", rules);
        var reason = $"Qzy failed here with {exception.GetType().Name}: {exception.Message}";
        return new OpenQuestion(code, reason, rules) { Crash = exception };
    }

    public Finding ToFinding()
    {
        var finding = new Finding(Descriptor, Location, $"Not decided: {Wording.OneLine(Reason)}");
        return Crash is null ? finding : finding.With(FindingProperties.Fault, Crash.ToString());
    }
}
