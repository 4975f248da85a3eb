using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Holds the forms of the library's strings, and the parts of a <c>Split</c>, against the runtime.</summary>
public class LibraryFormTests
{
    private static readonly string[] Separators =
        ["','", "new[] { ',', ' ' }", "(char[])null", "\",\"", "\",,\"", "\", \"", "new[] { \"a,\", \",a\", \" \" }"];

    private static readonly string[] Reads = [".Length", "[0]", "[1]", "[2]", "[^1]", "[^2]", ".Last()"];

    [Fact]
    public void Paths_and_lines_have_their_forms()
    {
        foreach (var text in UpTo(5, "a./\\"))
        {
            AssertHas(LibraryForms.ExtensionOfPath, Path.GetExtension(text), Path.GetExtension(text.AsSpan()).ToString());
            AssertHas(LibraryForms.FileName, Path.GetFileName(text), Path.GetFileNameWithoutExtension(text), new FileInfo("a" + text).Name);
            AssertHas(LibraryForms.ExtensionOfInfo, new FileInfo("a" + text).Extension, new DirectoryInfo("/" + text).Extension);
        }
        foreach (var reader in UpTo(4, "a\r\n").Select(text => new StringReader(text)))
        {
            while (reader.ReadLine() is { } line)
                AssertHas(LibraryForms.Line, line);
        }
    }

    [Fact]
    public void The_parts_of_a_Uri_and_a_Guid_have_their_forms()
    {
        string[] starts = ["HTTP://", "http://a", "File:", "X+1.b-:", "mailto:", "ftp://a", "x://", "http://[::1", "\\\\", "C:\\", "/"];
        var texts = starts.SelectMany(_ => UpTo(Fuzz.Scale > 1 ? 5 : 3, "A/?#%]\u2100"), string.Concat);
        var uris = texts.Select(text => Uri.TryCreate(text, UriKind.Absolute, out var uri) ? uri : null).OfType<Uri>().ToList();
        Assert.True(uris.Count > 1000, $"{uris.Count} are valid");
        foreach (var uri in uris)
        {
            AssertHas(LibraryForms.UriScheme, uri.Scheme);
            AssertHas(LibraryForms.UriHost, uri.Host);
            AssertHas(LibraryForms.UriQuery, uri.Query);
            AssertHas(LibraryForms.UriFragment, uri.Fragment);
        }

        var schemes = typeof(Uri).GetFields().Where(field => LibraryForms.SchemeNamed(field.Name) is not null).ToList();
        Assert.NotEmpty(schemes);
        Assert.All(schemes, field => Assert.Equal(field.GetValue(null), LibraryForms.SchemeNamed(field.Name)));

        Guid[] guids = [Guid.Empty, Guid.AllBitsSet, new("01234567-89ab-cdef-0123-456789abcdef")];
        foreach (var format in new[] { null, "", "N", "n", "D", "d", "B", "b", "P", "p", "X", "x" })
            AssertHas(LibraryForms.OfGuid(format), [.. guids.Select(guid => guid.ToString(format))]);
    }

    [Fact]
    public void The_parts_of_a_Split_are_those_of_the_runtime()
    {
        var reads = (
            from separator in Separators
            from count in new[] { "", ", 3" }
            from options in Enumerable.Range(0, 4)
            from read in Reads
            select $"s.Split({separator}{count}, (StringSplitOptions){options}){read}").ToList();
        var methods = reads.Select((read, index) =>
            $"public static {(read.EndsWith(Reads[0], StringComparison.Ordinal) ? "int" : "string")} M{index}(string s) => {read};");
        var compilation = TestCompilation.Of($"public class C {{ {string.Join('\n', methods)} }}");
        var type = compilation.Load().GetType("C");

        foreach (var (index, function) in compilation.AnalyzeFunctions().Index())
        {
            var (input, result) = (function.Seen.Calls[0].Call[0], function.Seen.Exits.Single().Result);
            var count = type.GetMethod($"M{index - (index % Reads.Length)}").CreateDelegate<Func<string, int>>();
            var needed = Reads[index % Reads.Length] switch { "[2]" => 3, "[1]" or "[^2]" => 2, _ => 1 };
            foreach (var text in UpTo(Fuzz.Scale > 1 ? 6 : 4, "a, "))
            {
                var valuation = new Valuation(new() { [input] = text }, []);
                if (result is Number)
                    Assert.True(MayBe(result, count(text), valuation), $"{reads[index]} of \"{text}\"");
                else if (count(text) >= needed && (string)type.GetMethod($"M{index}").Invoke(null, [text]) is var part)
                    Assert.True(MayBe(result, part, valuation), $"{reads[index]} of \"{text}\"");
            }
        }
    }

    private static bool MayBe(Value number, int real, Valuation valuation) => number.Ask(new RangeQuestion(real, real)).Evaluate(
        part => part is ValueFormula { Meaning: null } ? valuation.Satisfies(part) : null, known: []) != false;

    private static bool MayBe(Value part, string real, Valuation valuation) =>
        part is LibraryText known ? Has(known.Form, real) : part.TextIn(valuation) == real;

    private static IEnumerable<string> UpTo(int length, string alphabet) =>
        Enumerable.Range(0, length + 1).SelectMany(one => ShortStrings.Of(alphabet, one));

    private static bool Has(TextForm form, string text) => Array.TrueForAll(form.Facts, fact => fact.Strings.Contains(text) == true);

    private static void AssertHas(TextForm form, params string[] texts) =>
        Assert.All(texts, text => Assert.True(Has(form, text), $"\"{text}\" {form.Facts[0].Words}"));
}
