using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1001: a test or a group that is plainly there to make sure of a number lets through a string on which Parse throws.</summary>
internal sealed class ParseCanThrow(Decisions decisions, ParseSite site)
{
    private readonly MatchGroup? group = Sources(site.Text).OfType<CapturedText>().FirstOrDefault()?.Group;

    private Decider Decider => decisions.Decider;
    private KnownTypes Types => decisions.Context.Types;

    public static void Check(Decisions decisions)
    {
        foreach (var site in decisions.Reading.Parses)
        {
            if (site.Text is not Constant && !Sources(site.Text).Any(text => text.IsCheckedElsewhere) && !decisions.IsDead(site.Path))
                new ParseCanThrow(decisions, site).Check();
        }
    }

    private static IEnumerable<Value> Sources(Value? text)
    {
        for (; text is not null; text = text.Source)
            yield return text;
    }

    private static (long Min, ulong Max) RangeOf(SpecialType type) => type switch
    {
        SpecialType.System_SByte => (sbyte.MinValue, (ulong)sbyte.MaxValue),
        SpecialType.System_Byte => (0, byte.MaxValue),
        SpecialType.System_Int16 => (short.MinValue, (ulong)short.MaxValue),
        SpecialType.System_UInt16 => (0, ushort.MaxValue),
        SpecialType.System_Int32 => (int.MinValue, int.MaxValue),
        SpecialType.System_UInt32 => (0, uint.MaxValue),
        SpecialType.System_Int64 => (long.MinValue, long.MaxValue),
        _ => (0, ulong.MaxValue),
    };

    private void Check()
    {
        if (!IsGuarded())
            return;
        var (min, max) = RangeOf(site.Call.TargetMethod.ReturnType.SpecialType);
        var (tooLarge, name) = (((decimal)max + 1).ToString(CultureInfo.InvariantCulture), site.Call.TargetMethod.ReturnType.ToDisplayString());
        Hazard[] hazards =
        [
            new(@"\A\z", Types.FormatException, "is empty"),
            new(@"\A\d*[\d-[0-9]]\d*\z", Types.FormatException, "has a digit that is not ASCII") { IsCuredByAscii = true },
            new($@"\A{tooLarge}\z", Types.OverflowException, $"is too large for {name}"),
            new($@"\A(?:9{{{tooLarge.Length}}}|[1-9][0-9]{{{tooLarge.Length},}})\z", Types.OverflowException, $"is too large for {name}"),
            new(min == 0 ? @"\A-[1-9][0-9]*\z" : "(?!)", Types.OverflowException, "is negative"),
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

    /// <summary>Whether what is known here lets a number through, and no word.</summary>
    private bool IsGuarded() =>
        (group is not null || Cause.GuardsIn(Decider.Slice(site.Path, site.Text.HasMinLength(1))).Exists(guard => !guard.AsksOnlyLength))
        && Check(Is(@"\A[A-Za-z]+\z")).Status == Status.Unsatisfiable
        && Check(Is(@"\A[0-9]+\z")).Status == Status.Satisfiable;

    private Formula Is(string pattern) => site.Text.Ask(new TextQuestion(pattern, Pattern.Parse(pattern, RegexOptions.None).Search));

    /// <summary>Code that reads a group without asking whether there was a match has a fault of another kind.</summary>
    private Verdict Check(Formula goal) => Decider.Solve(Decider.Slice(site.Path, goal & (group?.Match.Success ?? Formula.True)));

    /// <summary>An input on which the call throws.</summary>
    private string? Find(Hazard hazard)
    {
        var root = Sources(site.Text).Last();
        if (root is not Unknown || Check(Is(hazard.Pattern)).Model is not { } model)
            return null;
        if (group is null)
            return model[root];

        // Which groups take part together is not modelled, so a test of another one may be what makes sure of this one.
        var isAbsent = !model.Satisfies(group.Success);
        if (isAbsent && site.Path.Facts().Any(group.ReadsAnother))
            return null;

        // A group's language is an upper bound, so an example counts only once some input is shown to have it there.
        return group.Nodes.Select(place => InputFor(place.Regex, (place.Node as GroupNode)?.Body ?? place.Node, isAbsent ? null : model[root]))
            .FirstOrDefault(input => input is not null);
    }

    /// <summary>An input that gets here, with a match in which a part of the pattern takes this text, or no part at all.</summary>
    private string? InputFor(KnownRegex regex, Node part, string? text)
    {
        var tree = regex.Pattern.Tree;
        var marked = PatternEdit.Apply(tree.Text, [new(part.Span, text is null ? "(?!)" : $"(?:{Regex.Escape(text)})")]);
        if (!Pattern.TryParse(marked, tree.Options, out var pattern, out _))
            return null;
        var input = group!.Input ?? Unknown.String();
        var mark = pattern.Tree.Root.DescendantsAndSelf().LastOrDefault(node => node is GroupNode && node.Span.Start == part.Span.Start);
        var language = text is null || mark is null ? pattern.Search : pattern.SearchThrough(mark);
        var goal = input.Ask(new TextQuestion(language, language)) & input.Ask(TextQuestion.Matches(regex));
        var facts = Decider.Slice(site.Path, goal & (text is null ? !group.Success : group.Success));
        return Decider.Solve(facts).Status == Status.Satisfiable ? Decider.Example(input, facts) : null;
    }

    private bool IsCaught(INamedTypeSymbol? exception)
    {
        var model = decisions.Context.Facts.Declarations.ModelOf(site.Spelling);
        return site.Spelling.Ancestors()
            .Where(node => node.Parent is TryStatementSyntax attempt && attempt.Block == node)
            .SelectMany(block => ((TryStatementSyntax)block.Parent!).Catches)
            .Any(handler => handler.Declaration is not { } caught || exception.IsOrDerivesFrom(model.GetTypeInfo(caught.Type).Type));
    }

    private void Report(Hazard hazard, string input)
    {
        var (method, subject) = (site.Call.TargetMethod, Wording.Code(site.Spelling));
        var owner = method.Name == "Parse" ? method.ReturnType.ToDisplayString() : method.ContainingType.Name;
        var source = (group is null ? "the tests before it let through " : "the pattern accepts ") + Wording.Example(input)
            + (group is null && site.Text.Source is null ? $", which {hazard.Reason}" : $", and {subject} then {hazard.Reason}");
        var finding = new Finding(
            Descriptors.ParseCanThrow, site.Call.Syntax.GetLocation(), $"{owner}.{method.Name} can throw {hazard.Exception?.Name}: {source}")
        {
            Example = input,
        };
        decisions.Context.Report(hazard.IsCuredByAscii ? WithAsciiDigits(finding) : finding);
    }

    private Finding WithAsciiDigits(Finding finding)
    {
        var guards = Cause.GuardsIn(site.Path.Facts()).Select(guard => guard.Search).Where(search => Sources(site.Text).Contains(search?.Input));
        var parts = (group?.Nodes ?? guards.Select(search => (search!.Value.Regex, search.Value.Regex.Pattern.Tree.Root))).ToList();
        if (parts.Select(part => part.Regex).Distinct().ToList() is not [var regex])
            return finding;
        var edits = parts.SelectMany(part => part.Node.DescendantsAndSelf())
            .SelectMany(node => node is ClassNode list ? list.Items.Select(item => new PatternEdit(item.Span, "0-9")) : [new(node.Span, "[0-9]")])
            .Where(edit => regex.Pattern.Tree.TextOf(edit.Span) == @"\d");
        return finding.WithRepair(regex, PatternUse.Test, [.. edits.Distinct()]);
    }

    /// <param name="Pattern">Some of the strings on which Parse throws.</param>
    /// <param name="Exception">What it throws.</param>
    /// <param name="Reason">What is wrong with them.</param>
    private sealed record Hazard(string Pattern, INamedTypeSymbol? Exception, string Reason)
    {
        public bool IsCuredByAscii { get; init; }
    }
}
