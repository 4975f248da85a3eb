using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Cli.Projects;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Benchmarks;

/// <summary>
/// Counts the strings of a code base that look like patterns, and how many of those a scan reads. It tells them by their spelling
/// alone, so that what the analyzer overlooks is still counted.
/// </summary>
internal static partial class PatternCensus
{
    /// <summary>Prints each string that is not read, since some are no patterns; and then the totals.</summary>
    public static void Print(string folder)
    {
        var problems = new Problems();
        using var loader = new ProjectLoader(FileTree.Disk, problems);
        var selection = new Selection(Target.Of([folder]), loader);
        var scan = new Scanner(loader, problems, _ => { }).Scan(selection.Projects, selection.Has);
        var read = scan.Patterns.Where(pattern => pattern.WhyUnread is null)
            .SelectMany(pattern => pattern.Pieces.Select(piece => piece.Place))
            .ToLookup(place => place.File);

        var files = selection.Projects.SelectMany(project => project.Sources).Distinct().Where(File.Exists);
        var strings = files.SelectMany(StringsLikePatterns).ToList();
        var unread = strings.FindAll(place => !read[place.File].Any(piece => Overlap(piece, place)));
        foreach (var place in unread)
            Console.WriteLine($"{Path.GetRelativePath(folder, place.File)}({place.Line},{place.Column}): {place.LineText.Trim()}");
        Console.WriteLine($"{new DirectoryInfo(folder).Name}: {strings.Count - unread.Count} of {strings.Count} are read");
    }

    private static bool Overlap(Place one, Place other) => StartsBeforeEndOf(one, other) && StartsBeforeEndOf(other, one);

    private static bool StartsBeforeEndOf(Place one, Place other) => (one.Line, one.Column).CompareTo((other.EndLine, other.EndColumn)) < 0;

    private static IEnumerable<Place> StringsLikePatterns(string file) => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file)
        .GetRoot()
        .DescendantTokens()
        .Where(token => token is { Value: string, Parent: LiteralExpressionSyntax or InterpolatedStringTextSyntax })
        .Where(token => Sign().IsMatch(token.ValueText))
        .Select(token => token.Parent is InterpolatedStringTextSyntax { Parent: { } whole } ? whole : token.Parent!)
        .Distinct()
        .Select(Place.Of);

    /// <summary>An escape that is no part of a path, a special group, a class, a repeated dot, or both anchors.</summary>
    [GeneratedRegex(
        @"\\[dwsDWS](?![a-zA-Z]{2}|[0-9])|\\p\{|\\[(\[?+|]|\\\.[a-z(]|"
        + @"\(\?[:<=!i']|\[\^|\[[^\]]*(?:a-z|A-Z|0-9)|\.[*+][?)$]|\(\.[*+]|\A\^.*\$\z")]
    private static partial Regex Sign();
}
