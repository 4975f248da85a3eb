using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

public class HazardTests
{
    [Fact]
    public void Each_way_in_which_Parse_throws_has_an_example() => Assert.Equal(
        [
            @"int.Parse can throw FormatException: the tests before it let through ""\u0660"", which has a digit that is not ASCII",
            @"short.Parse can throw OverflowException: the tests before it let through ""32768"", which is too large for short",
            @"Convert.ToUInt32 can throw OverflowException: the tests before it let through ""-1"", which is negative",
            @"int.Parse can throw FormatException: the tests before it let through ""#"", and 's[1..]' then is empty",
            @"int.Parse can throw FormatException: the tests before it let through ""0.0"", which is no integer",
            @"long.Parse can throw FormatException: the pattern accepts ""p"", and 'm.Groups[""n""].Value' then is empty",
            @"byte.Parse can throw OverflowException: the pattern accepts ""n256"", and 'm.Groups[1].ValueSpan' then is too large for byte",
        ],
        Verify.Members("""
            int A(string s) => s.Length == 1 && s.All(char.IsDigit) ? {|QZY1001:int.Parse(s)|} : 0;
            int B(string s) => Regex.IsMatch(s, @"\A[0-9]{1,5}\z") ? {|QZY1001:short.Parse(s)|} : 0;
            uint D(string s) => Regex.IsMatch(s, @"\A-?[0-9]\z") ? {|QZY1001:Convert.ToUInt32(s)|} : 0;
            int E(string s) => Regex.IsMatch(s, @"\A#[0-9]?\z") ? {|QZY1001:int.Parse(s[1..])|} : 0;
            int F(string s) => Regex.IsMatch(s, @"\A[0-9](\.[0-9])?\z") ? {|QZY1001:int.Parse(s)|} : 0;
            long G(string s) => Regex.Match(s, "p(?<n>[0-9])?") is { Success: true } m ? {|QZY1001:long.Parse(m.Groups["n"].Value)|} : 0;
            void H(string s)
                { foreach (Match m in Regex.Matches(s, "n([0-9]{3})|x")) if (m.Groups[1].Success)
                {|QZY1001:byte.Parse(m.Groups[1].ValueSpan)|}; }
            """).Select(Verify.Message));

    [Fact]
    public void A_catch_silences_only_what_it_handles() => Verify.Members("""
        int Both(string s) { try { return Regex.IsMatch(s, @"\A\d+\z") ? int.Parse(s) : 0; } catch (SystemException) { return 0; } }
        int Format(string s) { try { return Regex.IsMatch(s, @"\A\d\z") ? int.Parse(s) : 0; } catch (FormatException) { return 0; } }
        int Overflow(string s)
            { try { return Regex.IsMatch(s, @"\A\d+\z") ? {|QZY1001:int.Parse(s)|} : 0; } catch (FormatException) { return 0; } }
        """);

    [Fact]
    public void Parse_is_left_alone_where_it_is_safe_or_unguarded() => Verify.Members("""
        int Bounded(string s) => s.Length < 8 && Regex.Match(s, @"\A([0-9]+)s\z") is { Success: true } m ? int.Parse(m.Groups[1].Value) : 0;
        int Looks(string s) => Regex.Match(s, @"\A(?=.{1,4}\z)([0-9]+)") is { Success: true } m ? int.Parse(m.Groups[1].Value) : 0;
        int Either(string s) => Regex.Match(s, "([0-9])h|([0-9])m") is { Success: true }
            m ? m.Groups[1].Success ? 60 : int.Parse(m.Groups[2].Value) : 0;
        int Greedy(string s) => Regex.Match(s, @"\A.*([0-9]+)\z") is { Success: true } m ? int.Parse(m.Groups[1].Value) : 0;
        int Short(string s) => Regex.Match(s, @"\Av([0-9]+)\z") is { Success: true, Length: < 6 } m ? int.Parse(m.Groups[1].Value) : 0;
        int Limited(string s, int most) => Regex.IsMatch(s, @"\A[0-9]+\z") && s.Length <= most ? int.Parse(s) : 0;
        int Made(int n) => n.ToString() is var text && text.All(char.IsDigit) ? int.Parse(text) : 0;
        int Tried(string s) => Regex.IsMatch(s, @"\A\d+\z") && int.TryParse(s, out _) ? int.Parse(s) : 0;
        int Hex(string s) => Regex.IsMatch(s, @"\A[0-9][0-9a-f]\z") ? Convert.ToInt32(s, 16) : 0;
        int Unguarded(string s) => s.Length == 2 && s != "no" ? int.Parse(s) : 0;
        """, also: "QZY1001");

    [Fact]
    public void A_validator_that_ends_in_a_dollar_lets_a_newline_through()
    {
        var findings = Verify.Members("""
            bool IsTag(string s) => {|QZY1002:Regex.IsMatch(s, "^v[0-9]$")|};
            void Demand(string s) { if (!{|QZY1002:Regex.Match(s, "^on$|^off$").Success|}) throw new FormatException(); }
            """);
        Assert.Equal(@"'$' also matches before a final newline, so this accepts ""v0\n""; write '\z'", findings[0].Message());
        Assert.Equal([@"^v[0-9]\z", @"^on\z|^off\z"], findings.Select(Fixed));
    }

    [Fact]
    public void But_not_where_there_is_no_newline_or_no_validator() => Verify.Members("""
        bool Trimmed(string s) { s = s.TrimEnd(); return Regex.IsMatch(s.ToUpper(), "^V[0-9]$"); }
        bool Typed() => Regex.IsMatch(Console.ReadLine() ?? "", "^v[0-9]$");
        bool Read(string path) { foreach (var one in File.ReadLines(path)) if (!Regex.IsMatch(one, "^v$")) return false; return true; }
        bool Split(string s) => Regex.IsMatch(s.Split('\n')[0], "^v[0-9]$");
        bool Stripped(string s) => Regex.IsMatch(Regex.Replace(s, @"\s", ""), "^v[0-9]$");
        bool Compared(string s) => s == s.Trim() && Regex.IsMatch(s, "^v[0-9]$");
        bool Each(string path) => File.ReadLines(path).All(one => Regex.IsMatch(one, "^v$"));
        bool Counted(string s) => Regex.IsMatch(s, "^v[0-9]$") && s.Length == 2;
        bool Later(string s) { if (!Regex.IsMatch(s, "^v$")) return false; return !s.Contains('\n'); }
        bool Earlier(string s) { var isOneLine = !s.Contains('\n'); var fits = Regex.IsMatch(s, "^v$"); return isOneLine && fits; }
        void Listed(string s, List<int> faults) { if (!Regex.IsMatch(s, "^v$")) faults.Add(1); if (s.EndsWith('\n')) faults.Add(2); }
        bool Padded(string s) => Regex.IsMatch(s, @"^v\s*$");
        bool Suffix(string s) => Regex.IsMatch(s, @"\.cs$");
        int Sorted(string s) { if (Regex.IsMatch(s, "^v$")) return 1; return 2; }
        string Parsed(string s) { var m = Regex.Match(s, "^v([0-9])$"); if (!m.Success) return null; return m.Groups[1].Value; }
        """, also: "QZY1002");

    [Fact]
    public void Nor_where_a_match_turns_the_value_away() => Verify.Members("""
        bool IsReserved(string s) => Regex.IsMatch(s, "^(admin|root)$");
        bool IsFree(string s) { if (Regex.IsMatch(s, "^(admin|root)$")) return false; return true; }
        bool MayRegister(string s) => !Regex.IsMatch(s, "^(admin|root)$");
        string Checked(string s) => Regex.IsMatch(s, "^(admin|root)$") ? throw new FormatException() : s;
        bool IsInvalid(string s) => !{|QZY1002:Regex.IsMatch(s, "^v[0-9]$")|};
        """);
}
