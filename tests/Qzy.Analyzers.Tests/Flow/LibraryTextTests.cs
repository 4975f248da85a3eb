namespace Qzy.Analyzers.Tests.Flow;

/// <summary>What is known of the strings that the library gives. <see cref="LibraryFormTests"/> holds that against the runtime.</summary>
public class LibraryTextTests
{
    private const string Parameters = "string s, Uri uri, FileInfo file, DirectoryInfo folder, Guid id, StreamReader reader, int i";

    [Fact]
    public void A_message_says_the_fact_that_settles_the_test()
    {
        var findings = Verify.Classes(
            """
            {|QZY0001:Path.GetExtension(s) == "jpg"|}
            {|QZY0001:Path.GetExtension(s).ToLowerInvariant() is ".tar.gz"|}
            {|QZY0001:Path.GetFileName(s.AsSpan()).Contains('/')|}
            {|QZY0001:file.Extension.Equals("PNG", StringComparison.OrdinalIgnoreCase)|}
            {|QZY0001:uri.Scheme == "https://"|}
            {|QZY0001:uri is { Scheme: "HTTP" }|}
            {|QZY0001:uri.Query.StartsWith("id=", StringComparison.Ordinal)|}
            {|QZY0001:id.ToString("N").Contains('-')|}
            {|QZY0001:id.ToString().Length == 32|}
            {|QZY0001:$"{id:B}".StartsWith('(')|}
            {|QZY0001:reader.ReadLine().EndsWith('\n')|}
            {|QZY0001:s.Split(',', ';')[1].Contains(", ")|}
            {|QZY0001:s.Split("::").Last() == "a::b"|}
            {|QZY0001:s.Split(',', StringSplitOptions.TrimEntries)[i] == " a"|}
            {|QZY0001:file.Extension.Equals("xml", StringComparison.InvariantCultureIgnoreCase)|}
            {|QZY0001:reader.ReadLine().EndsWith("\r\n")|}
            {|QZY0001:reader.ReadLine() == Environment.NewLine|}
            {|QZY0001:s.Split('\n')[0].Contains(Environment.NewLine)|}
            {|QZY0001:s.Split(",;".ToCharArray())[0].EndsWith(';')|}
            s.Split(',') is [var first, _] && {|QZY0001:first == ","|}
            """,
            test => $"int M({Parameters}) => {test} ? 1 : 2;");

        Assert.Equal(
            [
                "'Path.GetExtension(s)' is empty or starts with a dot",
                "'Path.GetExtension(s).ToLowerInvariant()' comes from 'Path.GetExtension(s)', which has no dot after its first character",
                "'Path.GetFileName(s.AsSpan())' has no \"/\"",
                "'file.Extension' is empty or starts with a dot",
                "'uri.Scheme' has no \":\" or \"/\"",
                "'Scheme' has no capitals",
                "'uri.Query' is empty or starts with \"?\"",
                "'id.ToString(\"N\")' is 32 hex digits",
                "'id.ToString()' is 32 hex digits and 4 dashes",
                "'$\"{id:B}\"' is 32 hex digits and 4 dashes, in braces",
                "'reader.ReadLine()' has no line break",
                "'s.Split(',', ';')[1]' has no \",\" or \";\"",
                "'s.Split(\"::\").Last()' has no \"::\"",
                "'s.Split(',', StringSplitOptions.TrimEntries)[i]' has no white space at either end",
                "'file.Extension' is empty or starts with a dot",
                "'reader.ReadLine()' has no line break",
                "'reader.ReadLine()' has no line break",
                "'s.Split('\\n')[0]' has no \"\\n\"",
                "'s.Split(\",;\".ToCharArray())[0]' has no \",\" or \";\"",
                "'first' comes from a part of a 'Split', which has no \",\"",
            ],
            findings.Select(finding => finding.Message().Split(": ", 2)[1].Split(", so ")[0]));
    }

    [Fact]
    public void What_some_platform_or_argument_allows_is_not_ruled_out() => Verify.Classes(
        """
        Path.GetFileName(s).Contains('\\')
        Path.GetExtension(s) == ".JPG"
        Path.GetExtension(s) is null
        file.Extension == "."
        folder.Name == "/"
        uri.AbsolutePath == "a"
        id.ToString(s).Contains('{')
        $"{id,40}".Contains(' ')
        reader.ReadLine() is null
        s.Split('\r')[0].Contains(Environment.NewLine)
        s.Split('\n')[0].EndsWith("\r")
        file.Extension.Equals(".xml", StringComparison.InvariantCulture) && file.Extension.Length > 4
        reader.ReadToEnd().Contains('\n')
        s.Split(',', 2)[1].Contains(',')
        s.Split(',', 2).Last().Contains(',')
        s.Split(',', i)[0].Contains(',')
        s.Split(", ")[0].Contains(',')
        s.Split("")[0].Contains(' ')
        s.Split(',').FirstOrDefault(part => part == "", ",") == ","
        s.Split(',', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault() is null
        s.Split(',').Select(part => part + s).Any(part => part.Contains(','))
        s.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(part => part.Trim()).Any(part => part == "")
        s.Split(',').Append(s).Any(part => part.Contains(','))
        """,
        test => $"int M({Parameters}) => {test} ? 1 : 2;");

    [Fact]
    public void Each_element_has_the_form_unless_the_array_may_be_written() => Verify.Classes(
        """
        foreach (var part in s.Split(',')) if ({|QZY0001:part.Contains(", ")|}) Use(part);
        foreach (var part in s.Split().Skip(1).Select(one => one.Trim('"'))) if ({|QZY0001:part == "a b"|}) Use(part);
        var all = s.Split(','); for (var i = 0; i < all.Length; i++) if ({|QZY0001:all[i].EndsWith(',')|}) Use(all[i]);
        var all = s.Split(',').ToList(); Use(all.Count(part => {|QZY0006:part.StartsWith(',')|}));
        var all = s?.Split(','); Use(s); if (all != null && {|QZY0001:all[^1] == ","|}) Use(s);
        var all = s.Split(','); if ({|QZY0001:all[all.Length - 1] == ","|}) Use(all);
        if ({|QZY0001:s.Split(':') is ["http:", ..]|}) Use(s);
        foreach (var line in File.ReadLines(s)) if ({|QZY0001:line.EndsWith('\r')|}) Use(line);
        foreach (var line in await File.ReadAllLinesAsync(s).ConfigureAwait(false)) if ({|QZY0001:line == "\n"|}) Use(line);
        if ({|QZY0001:await new StringReader(s).ReadLineAsync() == "\r\n"|}) Use(s);
        var all = s.Split(','); all[0] = s; if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); all[0] += ","; foreach (var part in all) if (part.Contains(',')) Use(s);
        var all = s.Split(','); Use(all); if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); var same = all; same[0] = s; if (all.First().Contains(',')) Use(s);
        var all = s.Split(','); if (all is { Length: > 0 } same) same[0] = s; if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); Action fill = () => all[0] = s; fill(); if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); while (!all[0].Contains(',')) all[^1] = s;
        var all = s.Split(','); foreach (ref var one in (Span<string>)all) one = s; if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); all.AsSpan().Fill(s); if (all[0].Contains(',')) Use(s);
        var all = s.Split(','); if (s == "") all = [","]; foreach (var part in all) if (part == ",") Use(s);
        var all = s.Split(',').ToList(); all.Add(s); if (all[1].Contains(',')) Use(s);
        string[] all, same; same = all = s.Split(','); same[0] = s; if (all[0].Contains(',')) Use(s);
        string[] all; var same = (all = s.Split(',')); same[0] = s; if (all[0].Contains(',')) Use(s);
        """,
        code => $"async Task M(string s) {{ await Task.Yield(); {code} }} void Use(object value) {{ }}");

    [Fact]
    public void The_parts_follow_from_the_string() => Verify.Classes(
        """
        if (s.Contains(':')) return 0; return {|QZY0003:s.Split(':').Length > 1|} ? 1 : 2;
        if (!s.Contains(':')) return 0; var all = s.Split(':'); return {|QZY0002:all.Length < 2|} ? 1 : 2;
        if (!s.StartsWith("a=", StringComparison.Ordinal)) return 0; return {|QZY0001:s.Split('=')[0] == "b"|} ? 1 : 2;
        var all = s.Split(' '); if (all[0] == "a") return 0; return {|QZY0003:all[0] == "a"|} ? 1 : 2;
        return {|QZY0001:("id-" + Guid.NewGuid()).Length == 35|} ? 1 : 2;
        if (Path.GetExtension(s) == ".a") return 0; return {|QZY0003:Path.GetExtension(s) == ".a"|} ? 1 : 2;
        if (s == Uri.UriSchemeHttps) return 0; return {|QZY0003:s == "https"|} ? 1 : 2;
        if (!s.Contains(':')) return 0; return s.Split(':', StringSplitOptions.RemoveEmptyEntries).Length < 2 ? 1 : 2;
        """,
        code => $"int M(string s) {{ {code} }}");

    [Fact]
    public void To_make_sure_of_the_form_is_only_redundant()
    {
        var findings = Verify.Classes(
            """
            var end = Path.GetExtension(s); if (end == "") return s; if ({|QZY0002:!end.StartsWith('.')|}) end = "." + end; return end;
            if ({|QZY0002:Path.GetFileName(s).Contains('/')|}) throw new FormatException(); return s;
            if ({|QZY0001:Path.GetExtension(s) == "exe"|}) throw new FormatException(); return s;
            if ({|QZY0001:Path.GetExtension(s) is "exe" or "bat"|}) throw new FormatException(); return s;
            if ({|QZY0001:Path.GetExtension(s).Equals("exe", StringComparison.InvariantCulture)|}) throw new FormatException(); return s;
            var end = Path.GetExtension(s); return end == "" || {|QZY0002:end == "."|} ? ".bin" : end;
            """,
            code => $"string M(string s) {{ {code} }}");

        Assert.EndsWith(", and 'Path.GetExtension(s)' is empty or starts with a dot", findings[0].Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void Separators_may_be_kept_in_a_field_that_nothing_changes() => Verify.Classes(
        """
        static readonly char[] Signs = { ',', ';' }; int M(string s) => {|QZY0001:TEST|} ? s.IndexOfAny(Signs) : 2;
        static readonly string[] Signs = [",", ";"]; int M(string s) => {|QZY0001:TEST|} ? 1 : 2;
        static readonly char[] Signs = [',', ';']; int M(string s) => TEST ? 1 : 2; void Set() => Signs[1] = ' ';
        static readonly char[] Signs = [',', ';']; int M(string s) => TEST ? 1 : 2; void Set(string s) => s.CopyTo(Signs);
        public static readonly char[] Signs = [',', ';']; int M(string s) => TEST ? 1 : 2;
        static char[] Signs = [',', ';']; int M(string s) => TEST ? 1 : 2; void Set() => Signs = [' '];
        """,
        line => line.Replace("TEST", "s.Split(Signs, StringSplitOptions.None)[0].Contains(';')"));

    [Fact]
    public void A_reader_of_the_project_may_give_any_line() => Verify.Members(
        """
        sealed class Raw : TextReader { public override string ReadLine() => "a\n"; }
        int Own(Raw reader) => reader.ReadLine().EndsWith('\n') ? 1 : 2;
        int Any(TextReader reader) => reader.ReadLine().EndsWith('\n') ? 1 : 2;
        int Typed() => Console.ReadLine().EndsWith('\n') ? 1 : 2;
        int Other(StreamReader reader) => {|QZY0001:reader.ReadLine().EndsWith('\n')|} ? 1 : 2;
        """);
}
