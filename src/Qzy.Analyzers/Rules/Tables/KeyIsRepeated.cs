using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tables;

namespace Qzy.Analyzers.Rules.Tables;

/// <summary>A string that stands twice in a set or a list which is only ever asked whether it contains something.</summary>
internal sealed class KeyIsRepeated() : TableRule(TestIsRedundant.Descriptor)
{
    public override IEnumerable<Finding> Check(SearchedTable subject, RuleContext context)
    {
        if (subject.Searches.Count > 0 || subject.IsListed || !subject.Lookups.TrueForAll(lookup => lookup.OnlyAsks))
            yield break;

        var firstRows = new Dictionary<string, int>();
        for (var row = 0; row < subject.Rows.Count; row++)
        {
            if (IdentityOf(row, subject.Lookups) is not { } identity)
                continue;
            if (firstRows.TryGetValue(identity, out var first))
                yield return FindingFor(row, first, subject);
            else
                firstRows[identity] = row;
        }
    }

    /// <summary>The same for two rows only if every lookup takes their keys for equal. Each may be in another copy of the table.</summary>
    private static string? IdentityOf(int row, List<TableLookup> lookups)
    {
        var searches = lookups.ConvertAll(lookup => lookup.KeyOf(row)?.Search);
        if (searches.Contains(null))
            return null;
        return string.Concat(searches.Select(search => Wording.Literal(search!.IsModelled ? search.Folded : search.Part)));
    }

    private static Finding FindingFor(int row, int first, SearchedTable table)
    {
        var (later, earlier) = (table.Lookups[0].KeyOf(row)!, table.Lookups[0].KeyOf(first)!);
        var lookups = table.IsVisible ? $" for {TableWording.Uses("lookup", table.Lookups.Select(one => one.Code.Syntax), table)}" : "";
        var aside = later.Search.Part == earlier.Search.Part ? "" : ", and case is ignored";
        var message = $"This row is redundant{lookups}: {Wording.Example(earlier.Search.Part)} is also on {Wording.Line(earlier.Syntax)}";
        var finding = new Finding(TestIsRedundant.Descriptor, later.Syntax.GetLocation(), message + aside + TableWording.Assumption(table))
        {
            Related = [earlier.Syntax.GetLocation()],
        };

        // Two constants may have one value today, and stand for different things.
        var areLiterals = later.Syntax is LiteralExpressionSyntax && earlier.Syntax is LiteralExpressionSyntax;
        return finding.With(FindingProperties.Kind, nameof(FaultKind.CoveredRow))
            .WithFlag(FindingProperties.CanRemove, table.CanLoseRows)
            .WithFlag(FindingProperties.Doubtful, !areLiterals);
    }
}
