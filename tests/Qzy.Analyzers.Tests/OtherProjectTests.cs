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
        """;

    private static readonly string[] Places =
        ["o.Settable", "o.Initialized", "o.GetOnly", "o.Hidden", "o.HiddenInit", "o.Trimmed", "o.Computed", "o.Virtual", "o.Field", "p.Code"];

    [Fact]
    public void Source_and_assembly_give_the_same_findings()
    {
        var library = TestCompilation.Of(Library).WithAssemblyName("Library");
        using var image = new MemoryStream();
        Assert.True(library.Emit(image, options: new EmitOptions(metadataOnly: true, includePrivateMembers: false)).Success);

        var inBuild = FindingsWith(MetadataReference.CreateFromImage(image.ToArray()));
        var inIde = FindingsWith(((CSharpCompilation)library).ToMetadataReference());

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
