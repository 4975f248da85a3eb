using Qzy.Syntax;
using static Qzy.Analyzers.Tracing.TextFact;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The forms of the strings that the library gives. Each holds on Windows and on Unix, where a backslash may be part of a name, and
/// on every runtime.
/// </summary>
internal static class LibraryForms
{
    private const string Hex = "[0-9a-f]";
    private const string Dashed = $"{Hex}{{8}}(-{Hex}{{4}}){{3}}-{Hex}{{12}}";
    private const string AsFields = $@"\{{0x{Hex}{{8}}(,0x{Hex}{{4}}){{2}},\{{0x{Hex}{{2}}(,0x{Hex}{{2}}){{7}}\}}\}}";

    private static readonly TextFact NoSlash = Lacking("has no \"/\"", CharSet.Of('/'));
    private static readonly TextFact NoCapitals = Lacking("has no capitals", CharSet.Range('A', 'Z'));
    private static readonly TextFact DotFirst = Matching("is empty or starts with a dot", @"|\..*");
    private static readonly TextFact OneDot = Matching("has no dot after its first character", "|.[^.]*");

    public static readonly TextForm FileName = new(NoSlash);

    /// <summary>Of "name.", <c>Path.GetExtension</c> gives nothing, and <c>FileInfo.Extension</c> gives the dot.</summary>
    public static readonly TextForm ExtensionOfPath = new(DotFirst, OneDot, NoSlash, Matching("is never just a dot", "|..+"));

    public static readonly TextForm ExtensionOfInfo = new(DotFirst, OneDot, NoSlash);

    public static readonly TextForm Line = new(Lacking("has no line break", CharSet.Of("\r\n")));

    public static readonly TextForm UriScheme = new(
        Lacking("has no \":\" or \"/\"", CharSet.Of(":/")),
        NoCapitals,
        Matching("is a letter and then letters, digits, \"+\", \"-\" or \".\"", "[a-z][a-z0-9+.-]*"));

    public static readonly TextForm UriHost = new(NoSlash);
    public static readonly TextForm UriQuery = new(Matching("is empty or starts with \"?\"", @"|\?.*"));
    public static readonly TextForm UriFragment = new(Matching("is empty or starts with \"#\"", "|#.*"));

    private static readonly Dictionary<string, TextForm> Guids = new(StringComparer.OrdinalIgnoreCase)
    {
        ["N"] = new(NoCapitals, Matching("is 32 hex digits", $"{Hex}{{32}}")),
        ["D"] = new(NoCapitals, Matching("is 32 hex digits and 4 dashes", Dashed)),
        ["B"] = new(NoCapitals, Matching("is 32 hex digits and 4 dashes, in braces", $@"\{{{Dashed}\}}")),
        ["P"] = new(NoCapitals, Matching("is 32 hex digits and 4 dashes, in parentheses", $@"\({Dashed}\)")),
        ["X"] = new(NoCapitals, Matching("is 11 hex numbers in braces, 68 characters in all", AsFields)),
    };

    /// <summary>The value of a field such as <c>Uri.UriSchemeHttps</c>. Null for one that is not known.</summary>
    public static string? SchemeNamed(string field) => field switch
    {
        "UriSchemeHttp" => "http",
        "UriSchemeHttps" => "https",
        "UriSchemeWs" => "ws",
        "UriSchemeWss" => "wss",
        "UriSchemeFile" => "file",
        "UriSchemeFtp" => "ftp",
        "UriSchemeMailto" => "mailto",
        _ => null,
    };

    /// <summary>A <c>Guid</c> as text. Null for a format that it refuses.</summary>
    public static TextForm? OfGuid(string? format) => Guids.TryGetValue(format is null or "" ? "D" : format, out var form) ? form : null;
}
