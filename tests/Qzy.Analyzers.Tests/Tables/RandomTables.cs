namespace Qzy.Analyzers.Tests.Tables;

/// <summary>
/// The code of a class with a table, and the text of each row in it. A row's first string literal is its pattern.
/// </summary>
internal sealed record TableClass(string Name, string Code, IReadOnlyList<string> Rows)
{
    /// <summary>Whether those literals are plain text.</summary>
    public bool HasPlainRows { get; init; }
}

/// <summary>A way to write a row, and to get at its pattern.</summary>
/// <param name="Type">The type of the table's elements.</param>
/// <param name="Text">A row, made of the literal PATTERN, the literal ID and the regex options OPTIONS.</param>
/// <param name="Member">What leads from a row to its pattern, if the row is more than that.</param>
/// <param name="HoldsRegex">Whether the pattern is kept as a regex, and not as a string.</param>
/// <param name="Declaration">The declaration of the type, if it needs one.</param>
internal sealed record RowKind(string Type, string Text, string Member, bool HoldsRegex, string Declaration = "");

internal enum TableKind
{
    Array,
    List,
    ImmutableArray,
    Dictionary,
}

/// <summary>
/// Writes classes with a table <c>T</c> and one or two methods that loop it. The patterns are small and draw on two letters, so that
/// rows often cover each other.
/// </summary>
internal sealed class RandomTables(int seed)
{
    private static readonly RowKind[] Elements =
    [
        new("Regex", "new Regex(PATTERN, OPTIONS)", "", HoldsRegex: true),
        new("string", "PATTERN", "", HoldsRegex: false),
        new("(Regex Pattern, int Id)", "(new Regex(PATTERN, OPTIONS), ID)", ".Pattern", HoldsRegex: true),
        new("(string Pattern, int Id)", "(PATTERN, ID)", ".Pattern", HoldsRegex: false),
        new("Rule", "new Rule(new(PATTERN, OPTIONS), ID)", ".Pattern", HoldsRegex: true, "internal record Rule(Regex Pattern, int Id);"),
        new("Rule", "new Rule(PATTERN, ID)", ".Pattern", HoldsRegex: false, "internal record struct Rule(string Pattern, int Id);"),
        new("Route", "new Route { Path = new(PATTERN, OPTIONS) }", ".Path", HoldsRegex: true,
            "internal class Route { public Regex Path { get; set; } public override string ToString() => $\"{Path}\"; }"),
        new("Token", "new Token(PATTERN)", ".Start", HoldsRegex: true,
            "internal class Token(string p) { public Regex Start { get; } = new($\"^{p}\"); public override string ToString() => p; }"),
    ];

    private static readonly RowKind[] Entries =
    [
        new("KeyValuePair<string, int>", "[PATTERN] = ID", ".Key", HoldsRegex: false),
        new("KeyValuePair<string, int>", "{ PATTERN, ID }", ".Key", HoldsRegex: false),
        new("KeyValuePair<Regex, int>", "{ new Regex(PATTERN, OPTIONS), ID }", ".Key", HoldsRegex: true),
        new("KeyValuePair<int, Regex>", "[ID] = new Regex(PATTERN, OPTIONS)", ".Value", HoldsRegex: true),
    ];

    private static readonly string[] Atoms = ["a", "a", "a", "b", "b", "[ab]", ".", "a+", "b?", "(?:a|bb)"];

    /// <summary>
    /// These put a body X in its context. The group <c>id</c> takes part in all matches, in some, or is missing.
    /// </summary>
    private static readonly string[] Contexts =
    [
        "X", "X", "X", "X", "X", "X", "^X", "^X", "X$", "^X$", "(X)", "(?i)X", "X(?!b)", "(?<!a)X",
        "(?<id>X)", "(?<id>X)", "X(?<id>b)?", "(?<id>X)|b",
    ];

    private static readonly string[] Words = ["a", "a", "b", "A", "ab", "ab", "ba", "Ab", "aa", "bab", "a-"];

    private readonly Random random = new(seed);

    public TableClass Class(string name)
    {
        if (random.Next(5) == 0)
            return new RandomLookups(random).Class(name);

        var table = Pick(Enum.GetValues<TableKind>());
        var row = Pick(table == TableKind.Dictionary ? Entries : Elements);
        var isPlain = !row.HoldsRegex && random.Next(4) > 0;
        var rows = Rows(table, row, isPlain);
        var declaration = Declaration(table, row.Type, "\n        " + string.Join(",\n        ", rows) + "\n    ");
        var tests = new RandomTests(random, row, isPlain);
        var tableType = declaration[..declaration.IndexOf(" T = ", StringComparison.Ordinal)];
        var members = Members(declaration, new RandomLoops(random, table, tableType, row, tests));
        var code = $$"""
            using System.Collections.Immutable;

            public static class {{name}}
            {
                {{row.Declaration}}
                {{members}}{{tests.Helpers()}}
            }
            """;
        return new TableClass(name, code, rows) { HasPlainRows = isPlain };
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private string Members(string declaration, RandomLoops loops)
    {
        var isLocal = random.Next(6) == 0;
        if (isLocal)
            return loops.Method("M0", declaration);

        var methods = loops.Method("M0");
        if (random.Next(3) == 0)
            methods += loops.Method("M1");
        var isVisible = random.Next(6) == 0 && !methods.Contains("T = [", StringComparison.Ordinal);
        return $"{(isVisible ? "internal static readonly" : "static")} {declaration}\n{methods}";
    }

    private string Declaration(TableKind table, string element, string rows)
    {
        string[] forms = table switch
        {
            TableKind.Array =>
                [$"{element}[] T = [{rows}];", $"{element}[] T = {{{rows}}};", $"{element}[] T = new[] {{{rows}}};"],
            TableKind.List => [$"List<{element}> T = [{rows}];", $"List<{element}> T = new() {{{rows}}};"],
            TableKind.ImmutableArray =>
                [$"ImmutableArray<{element}> T = [{rows}];", $"ImmutableArray<{element}> T = ImmutableArray.Create({rows});"],
            _ => [$"{element.Replace("KeyValuePair", "Dictionary", StringComparison.Ordinal)} T = new() {{{rows}}};"],
        };
        return Pick(forms);
    }

    private List<string> Rows(TableKind table, RowKind row, bool isPlain)
    {
        var patterns = Enumerable.Range(0, random.Next(3, 6)).Select(_ => isPlain ? Pick(Words) : Pattern()).ToList();

        // A dictionary cannot have the same key twice.
        if (table == TableKind.Dictionary && !row.HoldsRegex)
            patterns = [.. patterns.Distinct()];
        return [.. patterns.Select((pattern, id) => Row(row, pattern, id))];
    }

    private string Row(RowKind row, string pattern, int id) => row.Text
        .Replace("PATTERN", $"\"{pattern}\"", StringComparison.Ordinal)
        .Replace("ID", $"{id}", StringComparison.Ordinal)
        .Replace(", OPTIONS", Options(), StringComparison.Ordinal);

    private string Options() => random.Next(16) switch
    {
        0 or 1 => ", RegexOptions.IgnoreCase",
        2 => ", RegexOptions.Multiline",
        3 => ", RegexOptions.RightToLeft",
        4 => ", RegexOptions.ExplicitCapture",
        _ => "",
    };

    private string Pattern()
    {
        var body = string.Concat(random.GetItems(Atoms, random.Next(1, 3)));
        return Pick(Contexts).Replace("X", body, StringComparison.Ordinal);
    }
}
