using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Qzy.Analyzers.Tests;

/// <summary>A build sees another project as a reference assembly, and an IDE as source. Both must find the same.</summary>
public class OtherProjectTests
{
    private const string Library = """
        public class Order
        {
            public string Settable { get; set; }
            public string Initialized { get; init; }
            public string GetOnly { get; }
            public string Hidden { get; private set => field = value.Trim(); }
            public string HiddenInit { get; private init; }
            public string Trimmed { get; set => field = value.Trim(); }
            public string Computed => Settable;
            public virtual string Virtual { get; set; }
            public string Field;
            public static readonly string Pattern = "x";
            public static bool IsLong(string text) => text.Length > 1;
        }
        public record Parcel(string Code);
        public partial class Codes
        {
            const string Letters = "[a-z]+";
            [GeneratedRegex(@"\A[0-9]+\z")] public static partial Regex Digits();
            [GeneratedRegex(options: RegexOptions.IgnoreCase, pattern: $"(?<word>{Letters})")] public static partial Regex Word { get; }
            [GeneratedRegex("a")] public virtual partial Regex Own();
            public static Regex Wrapped => Digits();
        }
        """;

    private static readonly string[] Places =
        ["o.Settable", "o.Initialized", "o.GetOnly", "o.Hidden", "o.HiddenInit", "o.Trimmed", "o.Computed", "o.Virtual", "o.Field", "p.Code"];

    private static readonly Lazy<(MetadataReference InBuild, MetadataReference InIde)> References = new(() =>
    {
        var library = TestCompilation.Of(Library).WithAssemblyName("Library");
        using var image = new MemoryStream();
        Assert.True(library.Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false)).Success);
        return (MetadataReference.CreateFromImage(image.ToArray()), ((CSharpCompilation)library).ToMetadataReference());
    });

    [Fact]
    public void A_generated_regex_is_read_from_its_attribute()
    {
        var user = TestCompilation.Of("""
            class C
            {
                static readonly Regex[] T = [Codes.Digits(), new(@"\A[0-9]\z")];
                Regex Row(string s) => T.First(r => r.IsMatch(s));
                int Dead(string s) => Codes.Digits().IsMatch(s) && s.StartsWith('x') ? 1 : 0;
                int Options(string s) => Codes.Word.IsMatch(s) && s == "A" ? 1 : 0;
                string Group(string s) => Codes.Word.Match(s).Groups["word"].Value + Codes.Word.Match(s).Groups["wort"].Value;
                int Overridden(string s, Codes codes) => codes.Own().IsMatch(s) && s == "b" ? 1 : 0;
                int Wrapped(string s) => Codes.Wrapped.IsMatch(s) && s == "b" ? 1 : 0;
            }
            """);
        var inBuild = user.AddReferences(References.Value.InBuild).Analyze();
        var inIde = user.AddReferences(References.Value.InIde).Analyze();

        Assert.Equal(inBuild.Select(finding => finding.ToString()), inIde.Select(finding => finding.ToString()));
        Assert.Equal(["QZY0003", "QZY0001", "QZY0008"], inBuild.Select(finding => finding.Id));
    }

    [Fact]
    public void Source_and_assembly_give_the_same_findings()
    {
        var (inBuild, inIde) = (FindingsWith(References.Value.InBuild), FindingsWith(References.Value.InIde));

        Assert.Equal(inBuild, inIde);
        Assert.Contains(inIde, finding => finding.Contains("'o.Settable'", StringComparison.Ordinal));
        Assert.DoesNotContain(inIde, finding => finding.Contains("'o.Virtual'", StringComparison.Ordinal));
    }

    private static List<string> FindingsWith(MetadataReference library)
    {
        var classes = Places.Select((place, index) => $$"""
            class C{{index}}
            {
                static readonly Regex[] T = [new("a"), new("ab")];
                int Twice(Order o, Parcel p) => {{place}} == "a" && {{place}} == "b" ? 1 : 0;
                int AfterCall(Order o, Parcel p) => {{place}} == "a" && Console.KeyAvailable && {{place}} == "b" ? 1 : 0;
                Regex Search(Order o, Parcel p) => T.First(r => r.IsMatch({{place}}));
                int Foreign(string s) => s == "b" && (Order.IsLong(s) || Regex.IsMatch(s, Order.Pattern)) ? 1 : 0;
            }
            """);
        return [.. TestCompilation.Of(string.Join('\n', classes)).AddReferences(library).Analyze().Select(finding => finding.ToString())];
    }
}
