using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says what the guards of a conflict have shown on the way to its test.</summary>
internal sealed class GuardWording(Conflict conflict, PathSolver solver)
{
    public List<Test> Guards { get; } = conflict.VisibleGuards;

    /// <summary>"since it matches 'Word' on line 3 and 's.Length > 5' on line 4 is false".</summary>
    /// <param name="subject">The string that the sentence has spoken of, which is then "it".</param>
    public string Since(string subject) =>
        Clauses(subject) is { } clauses ? $"since {clauses}" : $"because of {TestNames.Of(Guards, "and")}";

    /// <summary>An afterthought to a reason that says enough: the one guard, or the lines of a few, or else nothing.</summary>
    public string InShort(string subject)
    {
        if (Guards.Count == 1)
            return $", {Since(subject)}";

        List<string> lines = [.. Guards.Select(guard => Wording.Line(guard.Syntax)).Distinct()];
        return lines.Count > Wording.MaxNamed ? "" : $", after the tests on {Wording.List(lines)}";
    }

    /// <summary>The result that a guard has on every path to the test. Null if it may have either.</summary>
    public bool? ResultOf(Test guard)
    {
        var path = conflict.Decided.Facts.Skip(1);
        if (solver.Refutes([!guard.Meaning, .. path]))
            return true;

        return solver.Refutes([guard.Meaning, .. path]) ? false : null;
    }

    /// <summary>Null if there are too many guards, or if it is only their results together that count.</summary>
    private string? Clauses(string subject)
    {
        if (Guards.Count > Wording.MaxNamed)
            return null;

        var clauses = Guards.Select(guard => Clause(guard, subject)).OfType<string>().ToList();
        return clauses.Count == Guards.Count ? Wording.List(clauses) : null;
    }

    private string? Clause(Test guard, string subject)
    {
        if (ResultOf(guard) is not { } result)
            return null;

        var line = Wording.Line(guard.Syntax);
        var where = line == Wording.Line(conflict.Test.Syntax) ? "" : $" on {line}";
        if (guard.Search is { } search && search.Input == guard.Subject?.Value)
        {
            var searched = TestNames.SubjectOf(guard);
            var verb = result == guard.ResultOnMatch ? "matches" : "does not match";
            return $"{(searched == subject ? "it" : searched)} {verb} {TestNames.OfRegex(guard)}{where}";
        }

        var name = TestNames.NameOf(guard) + where;
        if (guard.PassesWhen is not null)
            return $"{name} has not thrown";
        if (guard.Syntax is PatternSyntax or { Parent: SwitchLabelSyntax })
            return $"{name} {(result ? "is" : "is not")} taken";

        return $"{name} is {Wording.Boolean(result)}{WhereFlagIsSet(guard)}";
    }

    private string WhereFlagIsSet(Test guard)
    {
        var setters = guard.Kind == TestKind.Flag ? TestFormula.TestsIn(guard.Meaning).Intersect(conflict.Guards) : [];
        return setters.Select(setter => Wording.Line(setter.Syntax)).Distinct().ToList() is [var line] ? $" (set on {line})" : "";
    }
}
