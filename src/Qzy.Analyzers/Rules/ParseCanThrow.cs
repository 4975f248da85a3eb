using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1001: a test or a group that is there to make sure of a number lets through a string on which Parse throws.</summary>
internal sealed class ParseCanThrow(Decisions decisions, ParseSite site, Unknown root)
{
    private readonly MatchGroup? group = (root as CapturedText)?.Group;

    private Decider Decider => decisions.Decider;
    private KnownTypes Types => decisions.Context.Types;

    public static void Check(Decisions decisions)
    {
        foreach (var site in decisions.Reading.Parses)
        {
            if (site.Text.Roots.Distinct().ToList() is [var root] && !decisions.IsDead(site.Path))
                new ParseCanThrow(decisions, site, root).Check();
        }
    }

    private static (bool IsSigned, ulong Max) RangeOf(SpecialType type) => type switch
    {
        SpecialType.System_SByte => (true, (ulong)sbyte.MaxValue),
        SpecialType.System_Byte => (false, byte.MaxValue),
        SpecialType.System_Int16 => (true, (ulong)short.MaxValue),
        SpecialType.System_UInt16 => (false, ushort.MaxValue),
        SpecialType.System_Int32 => (true, int.MaxValue),
        SpecialType.System_UInt32 => (false, uint.MaxValue),
        SpecialType.System_Int64 => (true, long.MaxValue),
        _ => (false, ulong.MaxValue),
    };

    private void Check()
    {
        if (IsBeyondSight() || !IsGuarded())
            return;
        var type = site.Call.TargetMethod.ReturnType;
        var (isSigned, max) = RangeOf(type.SpecialType);
        var (beyond, tooLarge) = (((decimal)max + 1).ToString(CultureInfo.InvariantCulture), $"is too large for {type.ToDisplayString()}");
        Hazard[] hazards =
        [
            new(@"\A\z", Types.FormatException, "is empty"),
            new(@"\A\d*[\d-[0-9]]\d*\z", Types.FormatException, "has a digit that is not ASCII") { IsCuredByAscii = true },
            new($@"\A{beyond}\z", Types.OverflowException, tooLarge),
            new($@"\A(?:9{{{beyond.Length}}}|[1-9][0-9]{{{beyond.Length},}})\z", Types.OverflowException, tooLarge),
            new(isSigned ? "(?!)" : @"\A-[1-9][0-9]*\z", Types.OverflowException, "is negative"),
            new(@"[A-Za-z]|[0-9][.,_ -][0-9]|\A[+.-]\z", Types.FormatException, "is no integer"),
        ];
        foreach (var hazard in hazards.Where(hazard => !IsCaught(hazard.Exception)))
        {
            if (Find(hazard) is { } input)
            {
                Report(hazard, input);
                return;
            }
        }
    }

    /// <summary>Whether code that is not understood has made or checked the string, so that an example may not be real.</summary>
    private bool IsBeyondSight()
    {
        // A match from a loop or an evaluator is not tied to its input, of which other regexes may have made sure.
        if (group is { Input: null } && Cause.GuardsIn(site.Path.Facts()).Exists(guard => guard.Search is not null))
            return true;
        Unknown[] sources = [root, .. group?.Input?.Roots ?? []];
        return Array.Exists(sources, source => source.Provenance == Provenance.Edited)
            || decisions.Reading.ChecksUnseen(
                [site.Spelling, .. sources.Select(source => source.Spelling)], before: site.Spelling.SpanStart);
    }

    /// <summary>Whether what is known here lets a number through, and no word.</summary>
    private bool IsGuarded() =>
        (group is not null || Cause.GuardsIn(Decider.Slice(site.Path, site.Text.HasMinLength(1))).Exists(guard => !guard.AsksOnlyLength))
        && Decider.Check(Facts(@"\A[0-9]+\z", sample: "1")).Status == Status.Satisfiable
        && Decider.Refutes(Facts(@"\A[A-Za-z]+\z"));

    /// <summary>That the string is of this pattern here. Reading a group of a failed match is a fault of another kind.</summary>
    private List<Formula> Facts(string pattern, string? sample = null) => Decider.Slice(
        site.Path,
        site.Text.Ask(new TextQuestion(pattern, Pattern.Parse(pattern, default).Search) { Sample = sample })
            & (group?.Match.Success ?? Formula.True));

    /// <summary>An input on which the call throws.</summary>
    private string? Find(Hazard hazard)
    {
        var facts = Facts(hazard.Pattern);
        return Decider.Solve(facts).Model is not { } model ? null
            : group is null ? model[root]
            : GroupExample.Find(group, model, facts, Decider);
    }

    private bool IsCaught(INamedTypeSymbol? exception) => site.Spelling.Ancestors()
        .Where(node => node.Parent is TryStatementSyntax attempt && attempt.Block == node)
        .SelectMany(block => ((TryStatementSyntax)block.Parent!).Catches)
        .Any(handler => handler.Declaration is not { } caught
            || exception.IsOrDerivesFrom(decisions.Context.Facts.Declarations.ModelOf(caught).GetTypeInfo(caught.Type).Type));

    private void Report(Hazard hazard, string input)
    {
        var method = site.Call.TargetMethod;
        var owner = method.Name == "Parse" ? method.ReturnType.ToDisplayString() : method.ContainingType.Name;
        var message = $"{owner}.{method.Name} can throw {hazard.Exception?.Name}: "
            + (group is null ? "the tests before it let through " : "the pattern accepts ") + Wording.Example(input)
            + (group is null && site.Text == root
                ? $", which {hazard.Reason}"
                : $", and {Wording.Code(site.Spelling)} then {hazard.Reason}");
        var finding = new Finding(Descriptors.ParseCanThrow, site.Call.Syntax.GetLocation(), message) { Example = input };
        decisions.Context.Report(hazard.IsCuredByAscii ? WithAsciiDigits(finding) : finding);
    }

    private Finding WithAsciiDigits(Finding finding)
    {
        var parts = (group?.Nodes ?? Cause.GuardsIn(site.Path.Facts())
            .Select(guard => guard.Search)
            .Where(search => search?.Input.Roots.Contains(root) == true)
            .Select(search => (search!.Value.Regex, search.Value.Regex.Pattern.Tree.Root))).ToList();
        if (parts.Select(part => part.Regex).Distinct().ToList() is not [var regex])
            return finding;
        var edits = parts.SelectMany(part => part.Node.DescendantsAndSelf()).SelectMany(Candidates)
            .Where(edit => regex.Pattern.Tree.TextOf(edit.Span) == @"\d");
        return finding.WithRepair(regex, PatternUse.Test, [.. edits.Distinct()]);

        static IEnumerable<PatternEdit> Candidates(Node node) =>
            node is ClassNode list ? list.Items.Select(item => new PatternEdit(item.Span, "0-9")) : [new(node.Span, "[0-9]")];
    }

    /// <param name="Pattern">Some of the strings on which Parse throws.</param>
    /// <param name="Exception">What it throws.</param>
    /// <param name="Reason">What is wrong with them.</param>
    private sealed record Hazard(string Pattern, INamedTypeSymbol? Exception, string Reason)
    {
        public bool IsCuredByAscii { get; init; }
    }
}
