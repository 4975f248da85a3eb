using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tables;

namespace Qzy.Analyzers.Rules.Tables;

/// <summary>A key that no use of its table can find, since the string that is looked up there is never like it.</summary>
internal sealed class KeyIsNeverFound() : TableRule(BranchIsDead.Descriptor, TestIsRedundant.Descriptor)
{
    /// <summary>Where more keys than this all fail, the fault is one, and is reported once.</summary>
    private const int MaxKeysOfOneFault = 8;

    public override IEnumerable<Finding> Check(SearchedTable subject, RuleContext context)
    {
        var lookups = subject.Lookups.Concat(subject.Searches.Select(TableLookup.Of)).ToList();
        if (subject.IsSizeRead || lookups.Contains(null))
            return [];

        var uses = new List<Use>();
        var dead = Enumerable.Range(0, subject.Rows.Count).ToList();
        foreach (var lookup in lookups.OfType<TableLookup>())
        {
            var input = ComparedText.Of(lookup.Input, lookup.Code, context.Resolver, context.Solver, context.CancellationToken);
            if (input is not { MayBeAnything: false })
                return [];
            dead.RemoveAll(row => lookup.KeyOf(row) is not { } key || !input.NeverHas(key.Search));
            if (dead.Count == 0)
                return [];
            uses.Add(new Use(lookup, input));
        }

        var report = new Report(subject, uses, dead);
        var findings = dead.Select(report.FindingFor).OfType<Finding>();
        return report.IsOneFault ? findings.Take(1) : findings;
    }

    private sealed record Use(TableLookup Lookup, ComparedText Input);

    /// <summary>Judges and words the keys that are never found.</summary>
    private sealed class Report(SearchedTable table, List<Use> uses, List<int> dead)
    {
        public bool IsOneFault => dead.Count == table.Rows.Count && dead.Count > MaxKeysOfOneFault;

        private HashSet<(string, string)> LiveRows => field ??=
            [.. Enumerable.Range(0, table.Rows.Count).Except(dead).Select(GistOf).OfType<(string, string)>()];

        private ILookup<string, int> RowsByKey => field ??= Enumerable.Range(0, table.Rows.Count)
            .ToLookup(row => uses[0].Lookup.KeyOf(row)?.Search.Part ?? "", StringComparer.OrdinalIgnoreCase);

        /// <summary>Null for a key that its author may well know to be idle.</summary>
        public Finding? FindingFor(int row)
        {
            foreach (var use in uses)
            {
                var key = use.Lookup.KeyOf(row)!;
                if (use.Lookup.UsesPosition && key.Search.IsFiller())
                    return null;
                if (!string.IsNullOrWhiteSpace(key.Search.Part) && use.Input.WhyNot(key.Search) is { } conflict && !IsByName(conflict))
                    return FindingFor(row, key, use, conflict);
            }
            return null;
        }

        /// <summary>Whether earlier code picks some keys out by name: to handle them itself, or to look up only those.</summary>
        private static bool IsByName(Conflict conflict) => conflict.Covers.Count > 0 && conflict.Covers.TrueForAll(IsEquality);

        private static bool IsEquality(Test guard) =>
            guard.Questions.Exists(question => question is TextQuestion { Sought.Anchoring: Anchoring.Both });

        /// <summary>As the stop word "an" is by <c>word.Length > 2 &amp;&amp; !stopWords.Contains(word)</c>.</summary>
        private static bool IsTreatedAsIfFound(TableLookup lookup, Conflict conflict) =>
            lookup.OnlyAsks && !conflict.IsDueToOrigin
            && conflict.Covers.TrueForAll(guard => LookupOutcome.IsAlsoThatOf(guard.Operation.Syntax, lookup.Code.Syntax));

        private static bool HasWrongCase(TextSearch search, ComparedText input) =>
            search.Comparison == StringComparison.Ordinal
            && !input.NeverHas(search with { Comparison = StringComparison.OrdinalIgnoreCase });

        private static string ReasonFor(TextSearch search, ComparedText input, Conflict conflict)
        {
            var name = Wording.Code(input.Subject.Spelling);
            var never = $"{name} never {TableWording.Has(search)}";
            var guards = new GuardWording(conflict, input.Function.Solver);
            if (guards.Guards.Count > 0 && !conflict.IsDueToOrigin)
                return $"{never} there, {guards.Since(name)}";

            // Of a string that is made in several ways, the places alone would not tell what is wrong with the key.
            var fact = new OriginWording(conflict, input.Subject, input.Function).Fact();
            if (fact is null || input.Subject.Value is not Choice { Maker: null })
                return fact ?? never;
            return input.FirstMissingFrom(search.Part) is { } missing
                ? $"{fact}, and never has {Wording.Example($"{missing}")}"
                : $"{fact}, and never {TableWording.Has(search)}";
        }

        private Finding? FindingFor(int row, TableKey key, Use use, Conflict conflict)
        {
            var subject = $"The key {Wording.Example(key.Search.Part)}";
            var others = IsOneFault ? $", like all the {Wording.Number(dead.Count - 1)} others," : "";
            var lookups = TableWording.Uses("lookup", uses.OrderBy(one => one != use).Select(one => one.Lookup.Code.Syntax), table);
            var reason = ReasonFor(key.Search, use.Input, conflict) + TableWording.Assumption(table);

            // Beside "gif", a "GIF" or a ".gif" with the same value only says it twice.
            var isSpare = (GistOf(row) is { } gist && LiveRows.Contains(gist)) || IsTreatedAsIfFound(use.Lookup, conflict);
            if (isSpare && table.IsListed)
                return null;
            var descriptor = isSpare ? TestIsRedundant.Descriptor : BranchIsDead.Descriptor;
            var message = $"{subject}{others} is never found by {lookups}: {reason}";
            var related = uses.ConvertAll(one => one.Lookup.Code.Syntax.GetLocation());
            var canChangeCase = !isSpare && !table.IsVisible && HasWrongCase(key.Search, use.Input) && !HasTwin(key);
            return new Finding(descriptor, key.Syntax.GetLocation(), message) { Related = related }
                .WithFlag(FindingProperties.WrongCase, canChangeCase);
        }

        /// <summary>Whether another key differs only in case. A dictionary that gets one key twice throws, or loses a row.</summary>
        private bool HasTwin(TableKey key) => RowsByKey[key.Search.Part].Count() > 1;

        /// <summary>The letters and digits of a row's key, in one case, and the rest of its code.</summary>
        private (string Key, string Code)? GistOf(int row)
        {
            if (uses[0].Lookup.KeyOf(row) is not { Search.Part: var part })
                return null;
            var tokens = table.Rows[row].Syntax.DescendantTokens().Select(token => token.ValueText).ToList();
            tokens.Remove(part);
            return (string.Concat(part.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant)), string.Join(" ", tokens));
        }
    }
}
