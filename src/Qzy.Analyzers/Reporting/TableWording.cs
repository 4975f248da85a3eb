using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tables;

namespace Qzy.Analyzers.Reporting;

/// <summary>What a message about a row says of the code that uses its table.</summary>
internal static class TableWording
{
    /// <summary>"the loop in 'Parse' on line 12 of Parser.cs", or "the loops in 'A' on line 3 and in 'B' on line 9".</summary>
    /// <param name="noun">What one use is called.</param>
    /// <param name="uses">Their code.</param>
    /// <param name="table">The table. Its own file is not named.</param>
    public static string Uses(string noun, IEnumerable<SyntaxNode> uses, SearchedTable table)
    {
        var places = uses.Select(use => PlaceOf(use, table.Rows[0].Syntax)).Distinct().ToList();
        return $"the {noun}{(places.Count > 1 ? "s" : "")} {Wording.ShortList(places, "and", more => $"in {more} more places")}";
    }

    /// <summary>The end of a message, for a table that other types can see. Otherwise empty.</summary>
    public static string Assumption(SearchedTable table) =>
        table.IsVisible ? " (assuming that no other code changes the table, or reads it in another way)" : "";

    /// <summary>"starts with "a"".</summary>
    public static string Has(TextSearch search) => $"{VerbOf(search.Anchoring)} {Wording.Example(search.Part)}";

    private static string VerbOf(Anchoring anchoring) => anchoring switch
    {
        Anchoring.Both => "equals",
        Anchoring.Start => "starts with",
        Anchoring.End => "ends with",
        _ => "contains",
    };

    private static string PlaceOf(SyntaxNode use, SyntaxNode row)
    {
        var name = Enclosing.Member(use) switch
        {
            MethodDeclarationSyntax method => method.Identifier.ValueText,
            ConstructorDeclarationSyntax constructor => constructor.Identifier.ValueText,
            PropertyDeclarationSyntax property => property.Identifier.ValueText,
            _ => null,
        };
        var file = use.GetLocation().GetMappedLineSpan().Path.Split('/', '\\').Last();
        var line = Wording.Line(use) + (use.SyntaxTree == row.SyntaxTree || file.Length == 0 ? "" : $" of {Wording.OneLine(file)}");
        return name is null ? $"on {line}" : $"in {Wording.Code(name)} on {line}";
    }
}
